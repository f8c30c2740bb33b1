//! The tables and keys of a job file. Their comments are the descriptions in the JSON Schema.

use std::fmt;
use std::path::PathBuf;

use serde::Deserialize;
use serde::de::{Deserializer, Error, Visitor};
use toml::Spanned;

use super::preset::Preset;
use crate::formats::Unit;
use crate::formats::cargo::CargoOptions;
use crate::formats::rotation_keys::{RotationName, Side};
use crate::model::Objective;
use crate::search::settings::{DecoderSettings, SearchSettings};

pub const FORMAT: u64 = 1;

/// A boxsweep job: what to pack, into what, and how to search.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema), schemars(title = "boxsweep job", !default))]
#[serde(default, deny_unknown_fields)]
pub struct Tables {
    /// The version of the job format.
    #[cfg_attr(feature = "cli", schemars(range(min = 1, max = FORMAT)))]
    pub format: Option<u64>,
    /// What to optimise. Unset, it is `containers` if the container has a depth, and `depth` if not.
    pub objective: Option<Objective>,
    /// The unit of the job, of the layout, and of cargo files that name none.
    pub unit: Option<Unit>,
    pub container: ContainerTable,
    #[cfg_attr(feature = "cli", schemars(with = "Option<CargoTable>"))]
    pub cargo: CargoOptions,
    /// The key `cargo.file`, which is read apart from the options beside it.
    #[serde(skip)]
    pub cargo_file: Option<Spanned<PathBuf>>,
    /// Boxes, beside or in place of a cargo file.
    #[serde(rename = "box")]
    pub boxes: Vec<BoxTable>,
    /// Wheel arches and cargo already aboard. They may overlap, and stand in every container.
    #[serde(rename = "obstacle")]
    pub obstacles: Vec<ObstacleTable>,
    pub rules: RulesTable,
    pub decoder: DecoderSettings,
    pub search: SearchSettings,
    pub output: OutputTable,
}

/// The inside of the container.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "a [container] table")]
pub struct ContainerTable {
    /// A standard container, instead of the sizes. It needs the job's `unit`.
    #[cfg_attr(feature = "cli", schemars(with = "Option<Preset>"))]
    pub preset: Option<Spanned<Preset>>,
    /// Across, along x.
    pub width: Option<Number>,
    /// Up, along y.
    pub height: Option<Number>,
    /// From the back wall to the door, along z. Unset, it is open.
    pub depth: Option<Number>,
    /// Another name for `depth`.
    pub length: Option<Number>,
    /// The payload.
    pub max_weight: Option<Number>,
}

/// The cargo file, and how to read it.
#[cfg(feature = "cli")]
#[derive(schemars::JsonSchema)]
#[schemars(deny_unknown_fields)]
#[expect(dead_code, reason = "only describes the table")]
struct CargoTable {
    /// A CSV, xlsx or OR-Library file, relative to the job file.
    file: Option<PathBuf>,
    #[schemars(flatten)]
    options: CargoOptions,
}

/// Boxes that are all alike.
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "a [[box]] table")]
pub struct BoxTable {
    /// Shown in layouts. Unset, it is "box 1", "box 2" and so on.
    pub name: Option<String>,
    /// Along z when unturned.
    pub length: Number,
    /// Along x when unturned.
    pub width: Number,
    /// Along y when unturned.
    pub height: Number,
    /// How many there are; 1 if unset.
    pub quantity: Option<u32>,
    /// How each may be turned; `any` if unset.
    pub rotation: Option<RotationName>,
    /// Instead of `rotation`: the sides that may point up.
    pub vertical: Option<Vec<Side>>,
    /// The weight of one box.
    pub weight: Option<Number>,
    /// The most that one box carries; 0 allows nothing on top.
    pub max_load: Option<Number>,
    /// Where it is unloaded; stop 1 comes first.
    pub stop: Option<u32>,
}

/// A fixed solid in the container.
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an [[obstacle]] table")]
pub struct ObstacleTable {
    /// From the left wall.
    pub x: Number,
    /// From the floor.
    pub y: Number,
    /// From the back wall.
    pub z: Number,
    /// Along x.
    pub width: Number,
    /// Along y.
    pub height: Number,
    /// Along z.
    pub depth: Option<Number>,
    /// Another name for `depth`.
    pub length: Option<Number>,
}

/// Rules that hold for every box.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a [rules] table")]
pub struct RulesTable {
    /// The least share of a box's base that rests on something.
    #[cfg_attr(feature = "cli", schemars(range(min = 0, max = 1)))]
    pub support: f64,
}

/// What to write.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an [output] table")]
pub struct OutputTable {
    /// Files that end in .json, .html, .svg or .csv, relative to the job file.
    #[cfg_attr(feature = "cli", schemars(with = "Option<Vec<PathBuf>>"))]
    pub files: Option<Spanned<Vec<PathBuf>>>,
}

/// Where a number stands in the source. Its value is read from the digits there, as TOML's own
/// floats would round it.
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema), schemars(inline, description = ""))]
#[serde(transparent)]
pub struct Number(#[cfg_attr(feature = "cli", schemars(with = "f64"))] pub Spanned<Literal>);

#[derive(Clone, Copy)]
pub enum Literal {
    Integer(i64),
    Float,
}

impl<'de> Deserialize<'de> for Literal {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(LiteralVisitor)
    }
}

struct LiteralVisitor;

impl Visitor<'_> for LiteralVisitor {
    type Value = Literal;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number such as 120 or 12.5, without quotes or unit")
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Literal, E> {
        Ok(Literal::Integer(value))
    }

    fn visit_f64<E: Error>(self, _: f64) -> Result<Literal, E> {
        Ok(Literal::Float)
    }
}

#[cfg(feature = "cli")]
pub fn json_schema() -> String {
    // Draft 7 is what the editors' TOML plug-ins understand.
    let schema =
        schemars::generate::SchemaSettings::draft07().into_generator().into_root_schema_for::<Tables>();
    format!("{:#}\n", schema.as_value())
}

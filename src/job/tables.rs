//! The tables and keys of a job file. Their comments are the descriptions in the JSON Schema.

use std::fmt;
use std::path::PathBuf;

use serde::Deserialize;
use serde::de::{Deserializer, Error, Visitor};
use toml::Spanned;

use crate::formats::cargo::CargoOptions;
use crate::formats::rotation_keys::{RotationName, Side};
use crate::formats::{Preset, Unit};
use crate::model::{LoadedFrom, Objective, TieBreak};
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
    /// The name of the order, for the reports. Unset, it is the cargo file's.
    pub title: Option<Text>,
    /// The date of the order, for the reports. Unset, it is the cargo file's, or the day of the run.
    pub date: Option<Text>,
    /// What to optimise. Unset, it is `depth` or `height` if the container leaves that open, `cost` with
    /// several types of container, and otherwise `containers`.
    pub objective: Option<Objective>,
    /// What decides among equally few and cheap containers. Unset, it is `height` if they are loaded from
    /// the top, and otherwise `depth`.
    pub tie_break: Option<TieBreak>,
    /// The unit of the job, of the layout, and of cargo files that name none.
    pub unit: Option<Unit>,
    #[serde(rename = "container")]
    #[cfg_attr(feature = "cli", schemars(with = "OneOrSeveral"))]
    pub containers: Vec<ContainerTable>,
    /// Whether `container` was written as a list. A single table is read as a list of one.
    #[serde(skip)]
    pub has_container_list: bool,
    #[cfg_attr(feature = "cli", schemars(with = "Option<CargoTable>"))]
    pub cargo: CargoOptions,
    /// The key `cargo.file`, which is read apart from the options beside it.
    #[serde(skip)]
    pub cargo_file: Option<Spanned<PathBuf>>,
    /// Boxes, beside or in place of a cargo file.
    #[serde(rename = "box")]
    pub boxes: Vec<BoxTable>,
    /// Wheel arches and cargo already aboard. They may overlap.
    #[serde(rename = "obstacle")]
    pub obstacles: Vec<ObstacleTable>,
    pub rules: RulesTable,
    pub decoder: DecoderSettings,
    pub search: SearchSettings,
    pub output: OutputTable,
}

/// One type of container.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "a [container] table")]
pub struct ContainerTable {
    /// Shown in layouts. Unset, it is the preset's, or "container 1", "container 2" and so on.
    pub name: Option<Text>,
    /// A standard container, instead of the sizes. It needs a unit, from the job or the cargo file.
    #[cfg_attr(feature = "cli", schemars(with = "Option<Preset>"))]
    pub preset: Option<Spanned<Preset>>,
    /// Across, along x.
    pub width: Option<Number>,
    /// Up, along y. Unset, it is open.
    pub height: Option<Number>,
    /// From the back wall to the door, along z. Unset, it is open.
    pub depth: Option<Number>,
    /// Another name for `depth`.
    pub length: Option<Number>,
    /// The payload.
    pub max_weight: Option<Number>,
    /// The cost of one. Give it for all types or for none; with none, the cost is the volume.
    pub cost: Option<Number>,
    /// How many are on offer. Unset, as many as are needed, or one under the objective `fill`.
    pub quantity: Option<u32>,
    /// Where the boxes go in. Unset, it is `top` for a pallet preset, and otherwise `door`.
    pub loaded_from: Option<LoadedFrom>,
    pub door: Option<DoorTable>,
    /// The two supports that share the cargo's weight.
    #[cfg_attr(feature = "cli", schemars(length(equal = 2)))]
    pub axles: Option<Vec<AxleTable>>,
}

/// One `[container]`, or a `[[container]]` for each of several types.
#[cfg(feature = "cli")]
#[derive(schemars::JsonSchema)]
#[schemars(untagged, inline)]
#[expect(dead_code, reason = "only describes the table")]
enum OneOrSeveral {
    One(Box<ContainerTable>),
    Several(Vec<ContainerTable>),
}

/// The opening. No box, as placed, is wider or higher.
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "a table such as { width = 234, height = 227 }")]
pub struct DoorTable {
    /// Along x.
    pub width: Number,
    /// Along y.
    pub height: Number,
}

/// An axle, or a kingpin.
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "a table such as { z = 130, max_load = 11000 }")]
pub struct AxleTable {
    /// From the back wall; it may lie outside the container.
    pub z: Number,
    /// The most cargo weight on it.
    pub max_load: Number,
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
    /// The article number, for the reports.
    pub sku: Option<Text>,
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
    /// Whether it stands on the floor only.
    pub floor: Option<bool>,
    /// The most tiers in a stack that it is the foot of, itself included.
    pub max_stack: Option<u32>,
    /// For the rules `together` and `apart`.
    pub group: Option<Text>,
    /// What the objective `fill` counts; its volume if unset.
    pub value: Option<Number>,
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
    /// The name of the one type of container that has it. Unset, all have.
    pub container: Option<Text>,
}

/// Rules that hold for every box.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields, expecting = "a [rules] table")]
pub struct RulesTable {
    /// The least share of a box's base that rests on something.
    #[cfg_attr(feature = "cli", schemars(range(min = 0, max = 1)))]
    pub support: f64,
    /// No box rests on a lighter one.
    pub heavy_below: bool,
    /// The centre of gravity is within this share of the length, and of the width, from the middle.
    #[cfg_attr(feature = "cli", schemars(range(min = 0, max = 1)))]
    pub balance: Option<f64>,
    /// Each group goes into one container, or is left over whole.
    pub together: bool,
    /// Lists of groups. The groups of one list share no container.
    pub apart: Vec<Vec<Text>>,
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

/// A name. Order numbers and dates are often left without quotes, and are then taken as written.
#[derive(Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema), schemars(inline, description = ""))]
#[serde(transparent)]
pub struct Text(#[cfg_attr(feature = "cli", schemars(with = "String"))] pub Spanned<toml::Value>);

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

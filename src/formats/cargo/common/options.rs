//! The `[cargo]` keys, which settle what a file leaves open.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::error::quoted;
use crate::formats::Unit;
use crate::formats::rotation_keys::RotationName;

/// How to read a cargo file. Whatever is unset is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct CargoOptions {
    /// Which instance of an OR-Library file, counted from 1.
    pub instance: Option<usize>,
    /// The sheet of a workbook, by name or counted from 1.
    pub sheet: Option<Selector>,
    /// The decimal mark: "point" or "comma".
    pub decimal: Option<DecimalMark>,
    /// The character between the cells of a text file.
    pub separator: Option<char>,
    /// The encoding of a text file, such as "windows-1250".
    pub encoding: Option<String>,
    /// The unit of sizes for which the file names none, if it is not the job's.
    pub unit: Option<Unit>,
    /// The unit of weights for which the file names none.
    pub weight_unit: Option<WeightUnit>,
    /// How the boxes of rows that do not say may be turned.
    pub rotation: Option<RotationName>,
    /// Which column holds what.
    pub columns: Columns,
    /// Whether the objective counts values. Only then does a price stand for one.
    #[serde(skip)]
    pub counts_value: bool,
}

/// A sheet or a column.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(untagged, expecting = "expected a name in quotes, or a position counted from 1")]
pub(crate) enum Selector {
    /// Its position, counted from 1.
    Position(usize),
    /// Its name.
    Name(String),
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Position(position) => write!(f, "{position}"),
            Self::Name(name) => f.write_str(&quoted(name)),
        }
    }
}

/// The mark between the whole part of a number and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
pub(crate) enum DecimalMark {
    /// As in 1,200.5
    #[serde(rename = "point", alias = ".", alias = "dot")]
    Point,
    /// As in 1.200,5
    #[serde(rename = "comma", alias = ",")]
    Comma,
}

impl fmt::Display for DecimalMark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Point { "point" } else { "comma" })
    }
}

/// A unit of weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum WeightUnit {
    /// Grams.
    G,
    /// Kilograms.
    Kg,
    /// Tonnes of 1,000 kg.
    T,
    /// Ounces.
    Oz,
    /// Pounds.
    Lb,
}

/// Columns by header or by position, where the header alone does not tell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Columns {
    /// The name of a box.
    pub name: Option<Selector>,
    /// Its length.
    pub length: Option<Selector>,
    /// Its width.
    pub width: Option<Selector>,
    /// Its height.
    pub height: Option<Selector>,
    /// All three sizes in one cell, such as "120 x 80 x 60".
    pub size: Option<Selector>,
    /// The number of boxes.
    pub quantity: Option<Selector>,
    /// The weight of one box.
    pub weight: Option<Selector>,
    /// The weight of all the boxes of the row.
    pub total_weight: Option<Selector>,
    /// "any", "upright" or "fixed".
    pub rotation: Option<Selector>,
    /// Yes if the box must stay upright.
    pub upright: Option<Selector>,
    /// No if nothing may stand on the box.
    pub stackable: Option<Selector>,
    /// Yes if nothing may stand on the box.
    pub fragile: Option<Selector>,
    /// The most that the box carries.
    pub max_load: Option<Selector>,
    /// The stop at which it is unloaded.
    pub stop: Option<Selector>,
    /// Yes if the box must stand on the floor.
    pub floor: Option<Selector>,
    /// The most tiers in a stack that stands on the box, itself included.
    pub max_stack: Option<Selector>,
    /// Its group or order number.
    pub group: Option<Selector>,
    /// The value of one box.
    pub value: Option<Selector>,
    /// The value of all the boxes of the row.
    pub total_value: Option<Selector>,
    /// Its article number.
    pub sku: Option<Selector>,
    /// Columns that are not to be read.
    pub ignore: Vec<Selector>,
}

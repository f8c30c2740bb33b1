//! What reading a cargo file gives.

use rust_decimal::Decimal;

use super::options::WeightUnit;
use crate::formats::{BoxSpec, Unit};
use crate::model::Rotation;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cargo {
    /// Sizes and weights have at most six decimals. Weights are in kg if the file names their unit.
    pub boxes: Vec<BoxSpec>,
    /// For each box of a packing list, its article number, where that is not its name.
    pub skus: Vec<Option<String>>,
    /// What the sizes are in: the job's unit if it has one, else the file's.
    pub unit: Option<Unit>,
    /// The units that a packing list gave its sizes in, each once. `None` stands for bare numbers.
    pub size_units: Vec<Option<Unit>>,
    /// The same for its weights.
    pub weight_units: Vec<Option<WeightUnit>>,
    /// Length, width and height. Only an OR-Library file has a container, and it always has.
    pub container: Option<[Decimal; 3]>,
    /// The order's name, from the rows above the header.
    pub title: Option<String>,
    /// The order's date, as written there.
    pub date: Option<String>,
    /// How the file was read, a printable line each, for the summary.
    pub notes: Vec<String>,
    /// What the user should check, a printable line each.
    pub warnings: Vec<String>,
}

/// The rotation that lets the length, the width and the height point up, or not.
pub fn with_sides_up(up: [bool; 3]) -> Rotation {
    match up {
        [false, false, true] => Rotation::Upright,
        [true, true, true] => Rotation::Any,
        [length, width, height] => Rotation::Vertical { length, width, height },
    }
}

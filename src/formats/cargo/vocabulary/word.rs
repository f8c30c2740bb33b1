//! What a word or a whole cell can mean. The vocabulary shows what each meaning covers.

use serde::Deserialize;

use crate::formats::Unit;
use crate::formats::cargo::common::WeightUnit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    Length,
    Width,
    Height,
    /// Stands for whichever of the others is missing.
    Depth,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Length, Self::Width, Self::Height, Self::Depth];

    pub fn name(self) -> &'static str {
        ["length", "width", "height", "depth"][self as usize]
    }

    /// Where the length, the width and the height stand among three sides. A depth, or the second of two
    /// sides with one initial (`L x l x H`), is whichever is missing.
    pub fn order(sides: &[Self]) -> [usize; 3] {
        let Ok(mut sides) = <[Self; 3]>::try_from(sides) else { return [0, 1, 2] };
        let repeated = (0..3).filter(|&at| sides[at] != Self::Depth && sides[..at].contains(&sides[at]));
        for at in Vec::from_iter(repeated.chain((0..3).filter(|&at| sides[at] == Self::Depth))) {
            sides[at] = *Self::ALL[..3].iter().rfind(|side| !sides.contains(side)).unwrap_or(&sides[at]);
        }
        [0, 1, 2].map(|at| sides.iter().position(|&side| side == Self::ALL[at]).unwrap_or(0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
#[rustfmt::skip]
pub enum Word {
    Length, Width, Height, Depth, L, W, H, D, X, Y, Z, Size, Outer, Inner,
    Weight, Gross, Net, Load, Value, Price, Currency,
    Quantity, Number, Total, Each, Per, Slash, Unit, Max,
    /// A quantity, but only for want of a better.
    Amount,
    /// Short for "number", or a denial.
    No,
    /// "Nombre" is a name in Spanish and a count in French.
    NameOrCount,
    Name, Description, Goods, Code, Type, Position, Group, Order, Stop, Date,
    Package, Packages, Pallet, Piece, Pieces, Vehicle, Bin,
    Not, May, Forbidden, Forced,
    Upright, Tilt, Rotation, Fixed, Lengthwise, Widthwise, Stack, Layers, Fragile, Floor,
    /// Speaks of handling, but of no rule that is read.
    Handling,
    /// Shows that a column is about something else, as "volumetric" does before "weight".
    OffTopic,
    InOrInches,
    /// A unit that is not converted, and must not be overlooked.
    OddUnit,
    Digits, Filler, Unknown,
    #[serde(untagged)]
    LengthUnit(Unit),
    #[serde(untagged)]
    WeightUnit(WeightUnit),
}

impl Word {
    /// The side that it names, in full or by its initial.
    pub fn side(self) -> Option<Side> {
        use Word::{D, Depth, H, Height, L, Length, W, Width};
        [Length, Width, Height, Depth, L, W, H, D].iter().position(|&w| w == self).map(|at| Side::ALL[at % 4])
    }

    pub fn axis(self) -> Option<usize> {
        [Self::X, Self::Y, Self::Z].iter().position(|&axis| axis == self)
    }

    pub fn is_unit(self) -> bool {
        matches!(self, Self::LengthUnit(_) | Self::WeightUnit(_) | Self::InOrInches | Self::OddUnit)
    }
}

/// What a whole cell says under a header that asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    Yes,
    /// A yes that makes a blank in its column a no.
    Tick,
    No,
    /// No restriction, whichever way the header asks.
    Any,
    /// What people write for an empty cell.
    Blank,
}

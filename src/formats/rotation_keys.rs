//! The keys `rotation` and `vertical`, which job files and layout files spell alike.

use serde::{Deserialize, Serialize};

use crate::model::Rotation;

/// How a box may be turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum RotationName {
    /// Any side may point up.
    Any,
    /// Turns about the vertical axis only.
    Upright,
    /// Width along x, height along y, length along z.
    Fixed,
}

/// A side of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Side {
    Length,
    Width,
    Height,
}

/// The error says why the keys contradict each other.
pub(crate) fn from_keys(
    name: Option<RotationName>,
    vertical: Option<&[Side]>,
) -> Result<Rotation, &'static str> {
    match (name, vertical) {
        (Some(_), Some(_)) => Err("`rotation` and `vertical` both say how the box may turn; keep one"),
        (None | Some(RotationName::Any), None) => Ok(Rotation::Any),
        (Some(RotationName::Upright), None) => Ok(Rotation::Upright),
        (Some(RotationName::Fixed), None) => Ok(Rotation::Fixed),
        (None, Some(sides)) => Ok(Rotation::Vertical {
            length: sides.contains(&Side::Length),
            width: sides.contains(&Side::Width),
            height: sides.contains(&Side::Height),
        }),
    }
}

pub(super) fn to_keys(rotation: Rotation) -> (Option<RotationName>, Option<Vec<Side>>) {
    match rotation {
        Rotation::Any => (Some(RotationName::Any), None),
        Rotation::Upright => (Some(RotationName::Upright), None),
        Rotation::Fixed => (Some(RotationName::Fixed), None),
        Rotation::Vertical { length, width, height } => {
            let sides = [(length, Side::Length), (width, Side::Width), (height, Side::Height)];
            (None, Some(sides.into_iter().filter_map(|(may, side)| may.then_some(side)).collect()))
        }
    }
}

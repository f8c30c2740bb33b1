//! The input that the enumerator refuses.

use std::fmt;

use super::{Extent, Rectangle};
use crate::model::Length;

/// The longest side, and the farthest that a corner may be from the origin along an axis. Within
/// this limit no sum overflows.
pub const MAX_COORDINATE: Length = 1_000_000_000_000_000_000;

/// Why a plane problem was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlaneError {
    /// A width or a height is zero or negative.
    #[error("{0} has a side of zero or less; give it a positive width and height")]
    NotPositive(Part),
    /// A side or a coordinate is beyond [`MAX_COORDINATE`].
    #[error("{0} has a side or a coordinate beyond ±10^18; use a larger unit")]
    TooLarge(Part),
}

/// The part of the input that is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The area.
    Area,
    /// The new rectangle.
    Size,
    /// The placed rectangle with this index. Messages count from 1.
    Placed(usize),
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Area => f.write_str("the area"),
            Self::Size => f.write_str("the new rectangle"),
            Self::Placed(index) => write!(f, "placed rectangle {}", index + 1),
        }
    }
}

pub(crate) fn validate(area: Extent, size: Extent, placed: &[Rectangle]) -> Result<(), PlaneError> {
    let at_origin = |size| Rectangle { size, ..Rectangle::default() };
    validate_part(at_origin(area), Part::Area)?;
    validate_part(at_origin(size), Part::Size)?;
    placed.iter().enumerate().try_for_each(|(index, &placed)| validate_part(placed, Part::Placed(index)))
}

fn validate_part(Rectangle { corner, size }: Rectangle, part: Part) -> Result<(), PlaneError> {
    let in_range = |value| (-MAX_COORDINATE..=MAX_COORDINATE).contains(value);
    if size.width <= 0 || size.height <= 0 {
        Err(PlaneError::NotPositive(part))
    } else if [corner.x, corner.y, size.width, size.height].iter().all(in_range) {
        Ok(())
    } else {
        Err(PlaneError::TooLarge(part))
    }
}

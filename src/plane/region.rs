//! Rectangular sets of positions, which turn "do two rectangles overlap?" into "is a point covered?".

use super::{Extent, Rectangle};
use crate::model::Length;

/// The positions with `left <= x < right` and `bottom <= y < top`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Region {
    pub(crate) left: Length,
    pub(crate) right: Length,
    pub(crate) bottom: Length,
    pub(crate) top: Length,
}

impl Region {
    /// Where a rectangle of `size` lies inside `area`.
    pub(crate) fn inside(area: Extent, size: Extent) -> Self {
        Self { left: 0, right: area.width - size.width + 1, bottom: 0, top: area.height - size.height + 1 }
    }

    /// Where a rectangle of `size` overlaps `placed`. Touching is allowed, so a gap of exactly
    /// `size` between two rectangles leaves one free position between their no-fit regions.
    pub(crate) fn no_fit(placed: Rectangle, size: Extent) -> Self {
        Self {
            left: placed.corner.x - size.width + 1,
            right: placed.corner.x + placed.size.width,
            bottom: placed.corner.y - size.height + 1,
            top: placed.corner.y + placed.size.height,
        }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            right: self.right.min(other.right),
            bottom: self.bottom.max(other.bottom),
            top: self.top.min(other.top),
        }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.bottom >= self.top
    }
}

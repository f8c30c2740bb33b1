//! A cuboid as two opposite corners, the form that loops over the axes want.

use crate::model::{Cuboid, Length, Point, Size};

pub const X: usize = 0;
pub const Y: usize = 1;
pub const Z: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Region {
    pub low: [Length; 3],
    pub high: [Length; 3],
}

impl Region {
    #[inline]
    pub fn corner(&self) -> Point {
        Point::new(self.low[X], self.low[Y], self.low[Z])
    }

    #[inline]
    pub fn size(&self) -> Size {
        Size::new(self.extent(X), self.extent(Y), self.extent(Z))
    }

    #[inline]
    pub fn extent(&self, axis: usize) -> Length {
        self.high[axis] - self.low[axis]
    }

    /// The length shared along `axis`; negative where there is a gap.
    #[inline]
    pub fn common(&self, other: &Region, axis: usize) -> Length {
        self.high[axis].min(other.high[axis]) - self.low[axis].max(other.low[axis])
    }

    /// The area shared as seen from above.
    #[inline]
    pub fn common_footprint(&self, other: &Region) -> u128 {
        self.common(other, X).max(0) as u128 * self.common(other, Z).max(0) as u128
    }

    #[inline]
    pub fn overlaps(&self, other: &Region) -> bool {
        (0..3).fold(true, |all, axis| all & (self.common(other, axis) > 0))
    }

    #[inline]
    pub fn contains(&self, other: &Region) -> bool {
        // One test of the sign for all six margins, which is quicker than six comparisons.
        let margins = |axis: usize| (other.low[axis] - self.low[axis]) | (self.high[axis] - other.high[axis]);
        margins(X) | margins(Y) | margins(Z) >= 0
    }
}

impl From<Cuboid> for Region {
    #[inline]
    fn from(cuboid: Cuboid) -> Self {
        Self { low: cuboid.corner.axes(), high: cuboid.far_corner().axes() }
    }
}

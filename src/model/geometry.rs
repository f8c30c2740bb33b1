//! Points, sizes and cuboids: x runs across the width, y up, and z from the back wall to the door.

use serde::{Deserialize, Serialize};

/// A length or a coordinate, in a unit small enough to make every size whole.
pub type Length = i64;
/// A weight, in a unit small enough to make every weight whole.
pub type Weight = u64;
/// A product of three lengths.
pub type Volume = u128;
/// What a container costs, in a unit small enough to make every cost whole.
pub type Cost = u128;
/// What a box is worth, in a unit small enough to make every value whole.
pub type Value = u128;

/// A position, measured from the container's back-bottom-left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Point {
    /// From the left wall.
    pub x: Length,
    /// From the floor.
    pub y: Length,
    /// From the back wall.
    pub z: Length,
}

impl Point {
    /// The point with these coordinates.
    pub const fn new(x: Length, y: Length, z: Length) -> Self {
        Self { x, y, z }
    }

    pub(crate) const fn axes(self) -> [Length; 3] {
        [self.x, self.y, self.z]
    }

    pub(crate) const fn from_axes([x, y, z]: [Length; 3]) -> Self {
        Self { x, y, z }
    }
}

/// Extents along the three axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Size {
    /// Along x.
    pub width: Length,
    /// Along y.
    pub height: Length,
    /// Along z.
    pub depth: Length,
}

impl Size {
    /// The size with these extents along x, y and z.
    pub const fn new(width: Length, height: Length, depth: Length) -> Self {
        Self { width, height, depth }
    }

    /// Width × height × depth, saturating; 0 if an extent is negative.
    pub fn volume(self) -> Volume {
        let [width, height, depth] = self.axes().map(|side| side.max(0) as Volume);
        (width * height).saturating_mul(depth)
    }

    /// Whether this size goes into `room` without turning.
    pub const fn fits_in(self, room: Size) -> bool {
        self.width <= room.width && self.height <= room.height && self.depth <= room.depth
    }

    pub(crate) const fn axes(self) -> [Length; 3] {
        [self.width, self.height, self.depth]
    }

    pub(crate) const fn with_extent(self, axis: usize, extent: Length) -> Self {
        let mut extents = self.axes();
        extents[axis] = extent;
        Self::from_axes(extents)
    }

    pub(crate) const fn from_axes([width, height, depth]: [Length; 3]) -> Self {
        Self { width, height, depth }
    }
}

/// A region of space with its sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cuboid {
    /// The back-bottom-left corner.
    pub corner: Point,
    /// The extents from that corner.
    pub size: Size,
}

impl Cuboid {
    /// The cuboid of `size` whose back-bottom-left corner is `corner`.
    pub const fn new(corner: Point, size: Size) -> Self {
        Self { corner, size }
    }

    /// The corner opposite to [`corner`](Self::corner).
    pub const fn far_corner(&self) -> Point {
        Point::new(
            self.corner.x + self.size.width,
            self.corner.y + self.size.height,
            self.corner.z + self.size.depth,
        )
    }

    /// Whether the two share any volume. Touching is not overlapping.
    ///
    /// ```
    /// use boxsweep::{Cuboid, Point, Size};
    ///
    /// let cube_at = |x| Cuboid::new(Point::new(x, 0, 0), Size::new(2, 2, 2));
    /// assert!(cube_at(0).overlaps(&cube_at(1)));
    /// assert!(!cube_at(0).overlaps(&cube_at(2)));
    /// ```
    pub fn overlaps(&self, other: &Cuboid) -> bool {
        self.common(other).iter().all(|&length| length > 0)
    }

    /// The length that the two share along each axis; negative where there is a gap.
    pub(crate) fn common(&self, other: &Cuboid) -> [Length; 3] {
        let (low, high) = (self.corner.axes(), self.far_corner().axes());
        let (other_low, other_high) = (other.corner.axes(), other.far_corner().axes());
        std::array::from_fn(|axis| high[axis].min(other_high[axis]) - low[axis].max(other_low[axis]))
    }
}

//! The three directions that a load is drawn from.
//!
//! Each looks along a vector of noughts and ones, so a line of sight is named by two integer
//! differences of coordinates, and whether one box hides part of another is decided exactly.

use crate::model::{Cuboid, Length, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    /// From above the door's right-hand corner.
    Isometric,
    /// From above, with the door on the left.
    Top,
    /// Through the right-hand wall, with the door on the left.
    Side,
}

/// An open interval.
pub(super) type Span = (Length, Length);

impl View {
    /// The axes whose far faces can be seen.
    pub fn faces(self) -> &'static [usize] {
        match self {
            Self::Isometric => &[0, 1, 2],
            Self::Top => &[1],
            Self::Side => &[0],
        }
    }

    /// Rightwards and downwards on the paper.
    pub fn project(self, [x, y, z]: [f64; 3]) -> [f64; 2] {
        match self {
            Self::Isometric => [(x - z) * 0.75_f64.sqrt(), (x + z) / 2.0 - y],
            Self::Top => [-z, x],
            Self::Side => [-z, -y],
        }
    }

    /// A cuboid's outline as three spans. Outlines overlap when all their spans do, and the first
    /// two spans are in the coordinates that [`hit`](Self::hit) takes.
    pub fn outline(self, cuboid: &Cuboid) -> [Span; 3] {
        let (low, high) = (cuboid.corner.axes(), cuboid.far_corner().axes());
        let along = |axis: usize| (low[axis], high[axis]);
        let difference = |a: usize, b: usize| (low[a] - high[b], high[a] - low[b]);
        match self {
            Self::Isometric => [difference(0, 1), difference(2, 1), difference(0, 2)],
            Self::Top => [0, 2, 2].map(along),
            Self::Side => [1, 2, 2].map(along),
        }
    }

    /// How near to the viewer, at most, the lines of sight from `(a[0], b[0])` to `(a[1], b[1])` meet a
    /// cuboid whose first two spans hold them. It is exact for a single line.
    pub fn hit(self, cuboid: &Cuboid, a: [f64; 2], b: [f64; 2]) -> Option<f64> {
        let (low, high) = (position(cuboid.corner), position(cuboid.far_corner()));
        match self {
            Self::Isometric => {
                let enters = high[1].min(high[0] - a[0]).min(high[2] - b[0]);
                (enters > low[1].max(low[0] - a[1]).max(low[2] - b[1])).then_some(enters)
            }
            Self::Top => Some(high[1]),
            Self::Side => Some(high[0]),
        }
    }

    /// Whether `near` is in front of `far`, given that their outlines overlap.
    pub fn is_in_front(self, near: &Cuboid, far: &Cuboid) -> bool {
        self.faces().iter().any(|&axis| near.corner.axes()[axis] >= far.far_corner().axes()[axis])
    }
}

pub(super) fn position(point: Point) -> [f64; 3] {
    point.axes().map(|coordinate| coordinate as f64)
}

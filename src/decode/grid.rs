//! Equal boxes in rows, columns and layers: the unit that the rules are tested on.

use super::{Region, Y};
use crate::model::{BoxType, Cuboid, Length, Point, Size, Weight};

/// A solid block of one box type. A single box is a grid of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    /// The extents of the whole.
    pub size: Size,
    /// The extents of one box.
    pub unit: Size,
    /// Of one box.
    pub weight: Weight,
    /// Of one box.
    pub max_load: Option<Weight>,
    pub stop: u32,
    pub floor: bool,
    pub max_stack: Option<u32>,
}

impl Grid {
    pub fn new(kind: &BoxType, unit: Size, size: Size) -> Self {
        let BoxType { weight, max_load, stop, floor, max_stack, .. } = *kind;
        Self { size, unit, weight, max_load, stop, floor, max_stack }
    }

    pub fn single(kind: &BoxType, size: Size) -> Self {
        Self::new(kind, size, size)
    }

    /// The boxes along each axis.
    pub fn counts(&self) -> [Length; 3] {
        let (size, unit) = (self.size.axes(), self.unit.axes());
        std::array::from_fn(|axis| size[axis] / unit[axis])
    }

    pub fn total_weight(&self) -> Weight {
        if self.weight == 0 { 0 } else { self.weight * self.counts().iter().product::<Length>() as Weight }
    }

    /// The most of its boxes that may stand on top of each other.
    pub fn tallest_column(&self) -> Length {
        let by_load = match self.max_load {
            Some(0) => 1,
            Some(max_load) if self.weight > 0 => 1 + (max_load / self.weight) as Length,
            _ => Length::MAX,
        };
        if self.floor { 1 } else { by_load.min(self.max_stack.map_or(Length::MAX, Length::from)) }
    }

    /// The height of cargo that it can still bear, if that has this density and comes in tiers of
    /// `tier_height`.
    pub fn bearable_height(&self, density: f64, tier_height: f64) -> f64 {
        let spare_tiers = self.max_stack.map(|most| (Length::from(most) - self.counts()[Y]) as f64);
        (self.spare_pressure() / density).min(spare_tiers.map_or(f64::INFINITY, |tiers| tiers * tier_height))
    }

    /// The weight that each unit of its top can still take.
    pub fn spare_pressure(&self) -> f64 {
        let Some(max_load) = self.max_load else { return f64::INFINITY };
        let own_load = (self.counts()[Y] - 1) as f64 * self.weight as f64;
        (max_load as f64 - own_load) / (self.unit.width as f64 * self.unit.depth as f64)
    }

    pub fn region_at(&self, corner: Point) -> Region {
        Cuboid::new(corner, self.size).into()
    }
}

/// The most boxes of a type that may stand on top of each other.
pub fn tallest_column(kind: &BoxType) -> Length {
    Grid::single(kind, kind.unturned()).tallest_column()
}

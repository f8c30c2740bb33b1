//! How scarce the floor and the top of the load are.
//!
//! A box that must stand on the floor, or that bears little, claims area more than volume: however low
//! it is, no other such box shares its column. Where those claims add up to the whole floor, they decide
//! the depth, and such a box should go in early and on its smallest side.

use std::collections::BTreeMap;

use crate::decode::Grid;
use crate::model::{BoxType, Size};
use crate::search::instance::Instance;

/// A figure for the floor, and one for the top.
#[derive(Clone, Copy, Default)]
pub struct Areas {
    pub floor: f64,
    pub top: f64,
}

pub struct Scarcity {
    /// Of the load.
    pub height: f64,
    /// Of average cargo.
    density: f64,
    tier_height: f64,
    /// By stop, from 0 to 1: the share of each area that its boxes claim, if they are packed solid.
    claimed: BTreeMap<u32, Areas>,
    /// By kind: the most [`reach`](Self::reach), and the height of the box that has it.
    strongest: Vec<(f64, f64)>,
    /// By kind.
    least_footprints: Vec<f64>,
}

impl Scarcity {
    /// `None` if any box may stand anywhere in a stack.
    pub fn new(instance: &Instance, height: f64) -> Option<Self> {
        let (problem, cargo) = (&instance.problem, instance.kinds());
        let is_limited = |kind: &BoxType| kind.max_load.is_some() || kind.max_stack.is_some() || kind.floor;
        if !problem.rules().heavy_below && !cargo.iter().any(is_limited) {
            return None;
        }
        let volume = problem.cargo_volume().max(1) as f64;
        let mut scarcity = Self {
            height,
            density: (cargo.iter().map(total_weight).sum::<f64>() / volume).max(f64::MIN_POSITIVE),
            tier_height: instance.typical_side(),
            claimed: BTreeMap::new(),
            strongest: Vec::new(),
            least_footprints: Vec::new(),
        };
        for (kind, sizes) in cargo.iter().zip(&instance.orientations) {
            let stand = |&size: &Size| (scarcity.reach(&Grid::single(kind, size)), size.height as f64);
            let strongest = sizes.iter().map(stand).reduce(|a, b| if b > a { b } else { a });
            scarcity.strongest.push(strongest.unwrap_or((height, height)));
            scarcity
                .least_footprints
                .push(sizes.iter().copied().map(footprint).reduce(f64::min).unwrap_or(1.0));
        }
        let mut sums: BTreeMap<u32, [f64; 3]> = BTreeMap::new();
        for (index, kind) in cargo.iter().enumerate() {
            let (Areas { floor, top }, sum) =
                (scarcity.claim(index, kind), sums.entry(kind.stop).or_default());
            *sum = [
                sum[0] + floor * total_volume(kind),
                sum[1] + top * total_volume(kind),
                sum[2] + total_volume(kind),
            ];
        }
        let shares = |(stop, [floor, top, all]): (u32, [f64; 3])| {
            (stop, Areas { floor: (floor / all.max(1.0)).min(1.0), top: (top / all.max(1.0)).min(1.0) })
        };
        scarcity.claimed = sums.into_iter().map(shares).collect();
        Some(scarcity)
    }

    /// The height of average cargo that `grid` can carry.
    pub fn bears(&self, grid: &Grid) -> f64 {
        grid.bearable_height(self.density, self.tier_height)
    }

    /// How far below the top of the load the base of `grid` can be.
    pub fn reach(&self, grid: &Grid) -> f64 {
        (self.bears(grid) + grid.size.height as f64).min(self.height)
    }

    pub fn most_reach(&self, kind: usize) -> f64 {
        self.strongest[kind].0
    }

    pub fn least_footprint(&self, kind: usize) -> f64 {
        self.least_footprints[kind]
    }

    pub fn claimed(&self, stop: u32) -> Areas {
        self.claimed[&stop]
    }

    /// A box's claim on the top, weighted by how much of the top its whole stop claims.
    pub fn need_of_top(&self, index: usize, kind: &BoxType) -> f64 {
        self.claim(index, kind).top * self.claimed(kind.stop).top
    }

    /// The columns that a box claims at the least, as multiples of its volume. The more it bears, the
    /// less it needs the very top.
    fn claim(&self, index: usize, kind: &BoxType) -> Areas {
        let (reach, own_height) = self.strongest[index];
        Areas {
            floor: if kind.floor {
                self.height * self.least_footprints[index] / kind.volume() as f64
            } else {
                0.0
            },
            top: if reach < self.height { self.height / reach * own_height / reach } else { 0.0 },
        }
    }
}

pub fn footprint(size: Size) -> f64 {
    size.width as f64 * size.depth as f64
}

pub fn total_weight(kind: &BoxType) -> f64 {
    kind.weight as f64 * f64::from(kind.quantity)
}

pub fn total_volume(kind: &BoxType) -> f64 {
    kind.volume() as f64 * f64::from(kind.quantity)
}

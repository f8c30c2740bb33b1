//! Tests the rules of one container, before each placement. Each rule has a file here.
//!
//! The caller finds empty room; the guard says whether a piece may stand there. What it allows
//! keeps every rule for the boxes placed before as well. Balance and axles hold only for a finished
//! load, so [`Balance`] answers for them apart.

mod balance;
mod floor;
mod heavy_below;
mod loads;
mod max_load;
mod max_stack;
mod sites;
mod stops;
mod support;
#[cfg(test)]
mod tests;

pub use balance::{Balance, Mass, least_shift};
pub use sites::{cover_sites, list_sites};

use self::loads::{Bearing, Loads};
use super::region::{X, Y, Z};
use super::{Grid, Region, Shape};
use crate::model::{Container, Length, LoadedFrom, Point, Problem, Rules};

/// A grid that has been placed, or an obstacle.
#[derive(Clone, Copy)]
struct Solid {
    region: Region,
    /// `None` for an obstacle.
    grid: Option<Grid>,
    first_column: u32,
    /// How many more tiers may stand on it.
    spare_tiers: u32,
}

impl Solid {
    fn takes_load(&self) -> bool {
        self.spare_tiers > 0 && self.grid.is_none_or(|grid| grid.max_load != Some(0))
    }
}

/// The rules that some box is subject to. The others cost nothing.
#[derive(Clone, Copy, Default)]
struct InForce {
    rules: Rules,
    floor: bool,
    max_load: bool,
    max_stack: bool,
    stops: bool,
    loaded_from: LoadedFrom,
}

impl InForce {
    /// Whether it matters to a box what rests on it.
    fn limits_stacks(&self) -> bool {
        self.max_load || self.max_stack || self.rules.heavy_below
    }
}

#[derive(Default)]
pub struct Guard {
    in_force: InForce,
    solids: Vec<Solid>,
    /// The height of each solid's top, with its index, in ascending order.
    tops: Vec<(Length, u32)>,
    /// The solids with room under their base, in ascending order. Kept only if stacks are limited.
    overhanging: Vec<u32>,
    loads: Loads,
    // Scratch: the solids under a grid, and the columns under it.
    under: Vec<Solid>,
    bearings: Vec<Bearing>,
}

impl Guard {
    /// The guard of a floor with nothing on it, not even the obstacles.
    pub fn of_bare_floor(problem: &Problem) -> Self {
        let in_force = InForce {
            rules: problem.rules(),
            floor: problem.cargo().iter().any(|kind| kind.floor),
            max_load: problem.has_load_limits(),
            max_stack: problem.cargo().iter().any(|kind| kind.max_stack.is_some()),
            stops: problem.has_stops(),
            loaded_from: problem.container().loaded_from,
        };
        Self { in_force, ..Self::default() }
    }

    /// The guard of an empty container.
    pub fn new(problem: &Problem) -> Self {
        Self::of_bare_floor(problem).for_empty(problem.container())
    }

    /// The guard of an empty `container` under the same rules, without another look at the cargo.
    pub fn for_empty(&self, container: &Container) -> Self {
        let in_force = InForce { loaded_from: container.loaded_from, ..self.in_force };
        let mut guard = Self { in_force, ..Self::default() };
        for &obstacle in &container.obstacles {
            // Where obstacles overlap with level tops, the common part must count only once.
            let obstacle = Region::from(obstacle);
            let above = Region { low: [obstacle.low[X], obstacle.high[Y], obstacle.low[Z]], ..obstacle };
            let parts = guard.bases_under(&above).fold(vec![obstacle], |parts, earlier| {
                parts.into_iter().flat_map(|part| beside(part, earlier)).collect()
            });
            parts.into_iter().for_each(|part| guard.insert(part, None, u32::MAX));
        }
        guard
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.in_force = other.in_force;
        self.solids.clone_from(&other.solids);
        self.tops.clone_from(&other.tops);
        self.overhanging.clone_from(&other.overhanging);
        self.loads.copy_from(&other.loads);
    }

    /// Whether a rule can break when two boxes of one size and stop change places.
    pub fn tells_boxes_apart(&self) -> bool {
        self.in_force.floor || self.in_force.limits_stacks()
    }

    /// The solids that something with the base of `region` could stand on.
    pub fn bases_under<'a>(&'a self, region: &'a Region) -> impl Iterator<Item = &'a Region> {
        self.solids_under(region).filter(|solid| solid.takes_load()).map(|solid| &solid.region)
    }

    /// Members are added on trial, since each is judged with those before it in place.
    pub fn allows(&mut self, shape: Shape<'_>, corner: Point) -> bool {
        let Some((last, others)) = shape.members.split_last() else {
            return self.allows_grid(shape.outline, corner);
        };
        let (solids, columns) = (self.solids.len(), self.loads.column_count());
        let holds = others.iter().all(|member| {
            let holds = self.allows_grid(&member.grid, member.corner(corner));
            if holds {
                self.add_grid(&member.grid, member.corner(corner));
            }
            holds
        }) && self.allows_grid(&last.grid, last.corner(corner));
        if self.solids.len() > solids {
            self.solids.truncate(solids);
            self.tops.retain(|&(_, index)| (index as usize) < solids);
            self.overhanging.truncate(self.overhanging.partition_point(|&index| (index as usize) < solids));
            self.loads.roll_back(columns);
        }
        holds
    }

    pub fn add(&mut self, shape: Shape<'_>, corner: Point) {
        match shape.members {
            [] => self.add_grid(shape.outline, corner),
            members => members.iter().for_each(|member| self.add_grid(&member.grid, member.corner(corner))),
        }
        self.loads.commit();
    }

    fn allows_grid(&mut self, grid: &Grid, corner: Point) -> bool {
        let (region, in_force) = (grid.region_at(corner), self.in_force);
        if !floor::is_kept(grid, &region) {
            return false;
        }
        self.gather_under(&region);
        self.is_supported(grid, &region)
            && (!in_force.rules.heavy_below || self.keeps_heavy_below(grid, &region))
            && (!in_force.max_stack || self.keeps_max_stack(grid, &region))
            && (!in_force.max_load || self.keeps_max_load(grid, &region))
            && (!in_force.stops || self.keeps_stops(grid.stop, &region))
    }

    fn add_grid(&mut self, grid: &Grid, corner: Point) {
        let region = grid.region_at(corner);
        if !self.in_force.limits_stacks() {
            return self.insert(region, Some(*grid), u32::MAX);
        }
        self.gather_under(&region);
        if corner.y > 0 && self.contact(&region) < region.common_footprint(&region) {
            self.overhanging.push(self.solids.len() as u32);
        }
        let spare_tiers =
            if self.in_force.max_stack { self.spare_tiers(grid).unwrap_or(0) } else { u32::MAX };
        self.insert(region, Some(*grid), spare_tiers);
        if self.in_force.max_load {
            self.pass_weight_down(grid, &region);
        }
    }

    fn insert(&mut self, region: Region, grid: Option<Grid>, spare_tiers: u32) {
        let top = (region.high[Y], self.solids.len() as u32);
        self.tops.insert(self.tops.partition_point(|&other| other < top), top);
        self.solids.push(Solid { region, grid, first_column: self.loads.column_count(), spare_tiers });
    }

    /// The placed grids that would come to rest on something slid into `region`.
    fn grids_above<'a>(&'a self, region: &'a Region) -> impl Iterator<Item = &'a Grid> {
        let solids = self.overhanging.iter().map(|&index| &self.solids[index as usize]);
        solids
            .filter(|solid| {
                solid.region.low[Y] == region.high[Y] && solid.region.common_footprint(region) > 0
            })
            .filter_map(|solid| solid.grid.as_ref())
    }

    fn solids_under<'a>(&'a self, region: &'a Region) -> impl Iterator<Item = &'a Solid> {
        let level = &self.tops[self.tops.partition_point(|&(height, _)| height < region.low[Y])..];
        let level = level.iter().take_while(|&&(height, _)| height == region.low[Y]);
        level
            .map(|&(_, index)| &self.solids[index as usize])
            .filter(|solid| solid.region.common_footprint(region) > 0)
    }

    fn gather_under(&mut self, region: &Region) {
        let mut under = std::mem::take(&mut self.under);
        under.clear();
        under.extend(self.solids_under(region));
        self.under = under;
    }
}

/// The parts of `region` that lie outside `other`, seen from above.
fn beside(mut region: Region, other: &Region) -> Vec<Region> {
    if region.common_footprint(other) == 0 {
        return vec![region];
    }
    let mut parts = Vec::new();
    for axis in [X, Z] {
        let (mut before, mut beyond) = (region, region);
        (before.high[axis], beyond.low[axis]) = (other.low[axis], other.high[axis]);
        parts.extend([before, beyond].into_iter().filter(|part| part.extent(axis) > 0));
        region.low[axis] = region.low[axis].max(other.low[axis]);
        region.high[axis] = region.high[axis].min(other.high[axis]);
    }
    parts
}

/// The columns of a grid in the order of their numbers: across first, then toward the door.
fn columns(grid: &Grid, region: &Region) -> impl Iterator<Item = Region> {
    let ([across, _, along], unit, region) = (grid.counts(), grid.unit, *region);
    (0..along).flat_map(move |row| {
        (0..across).map(move |place| {
            let (x, z) = (region.low[X] + place * unit.width, region.low[Z] + row * unit.depth);
            Region { low: [x, region.low[Y], z], high: [x + unit.width, region.high[Y], z + unit.depth] }
        })
    })
}

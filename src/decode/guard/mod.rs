//! Tests the support, load and stop rules for one container, before each placement.
//!
//! The caller finds empty room; the guard says whether a piece may stand there. What it allows
//! keeps every rule for the boxes placed before as well.

mod loads;
mod sites;
#[cfg(test)]
mod tests;

pub use sites::{cover_sites, list_sites};

use self::loads::{Bearing, Loads};
use super::region::{X, Y, Z};
use super::{Grid, Region, Shape};
use crate::model::{Length, Point, Problem, Rules};

#[derive(Clone, Copy)]
struct Solid {
    region: Region,
    /// `None` for an obstacle.
    grid: Option<Grid>,
    first_column: u32,
}

impl Solid {
    fn takes_load(&self) -> bool {
        self.grid.is_none_or(|grid| grid.max_load != Some(0))
    }
}

#[derive(Default)]
pub struct Guard {
    rules: Rules,
    has_load_limits: bool,
    has_stops: bool,
    solids: Vec<Solid>,
    /// The height of each solid's top, with its index, in ascending order.
    tops: Vec<(Length, u32)>,
    loads: Loads,
    // Scratch: the solids under a grid, and the columns under it.
    under: Vec<Solid>,
    bearings: Vec<Bearing>,
}

impl Guard {
    /// The guard of a floor with nothing on it, not even the obstacles.
    pub fn of_bare_floor(problem: &Problem) -> Self {
        Self {
            rules: problem.rules(),
            has_load_limits: problem.has_load_limits(),
            has_stops: problem.has_stops(),
            ..Self::default()
        }
    }

    /// The guard of an empty container.
    pub fn new(problem: &Problem) -> Self {
        let mut guard = Self::of_bare_floor(problem);
        for &obstacle in &problem.container().obstacles {
            // Where obstacles overlap with level tops, the common part must count only once.
            let obstacle = Region::from(obstacle);
            let above = Region { low: [obstacle.low[X], obstacle.high[Y], obstacle.low[Z]], ..obstacle };
            let parts = guard.bases_under(&above).fold(vec![obstacle], |parts, earlier| {
                parts.into_iter().flat_map(|part| beside(part, earlier)).collect()
            });
            parts.into_iter().for_each(|part| guard.insert(part, None));
        }
        guard
    }

    pub fn copy_from(&mut self, other: &Self) {
        (self.rules, self.has_load_limits, self.has_stops) =
            (other.rules, other.has_load_limits, other.has_stops);
        self.solids.clone_from(&other.solids);
        self.tops.clone_from(&other.tops);
        self.loads.copy_from(&other.loads);
    }

    /// The solids that something may stand on.
    pub fn bases(&self) -> impl Iterator<Item = &Region> {
        self.solids.iter().filter(|solid| solid.takes_load()).map(|solid| &solid.region)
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
        let region = grid.region_at(corner);
        (corner.y == 0 || self.is_carried(grid, &region))
            && (!self.has_stops || self.keeps_stops(grid.stop, &region))
            && !(self.has_load_limits && self.slips_under_a_box(&region))
    }

    fn add_grid(&mut self, grid: &Grid, corner: Point) {
        let region = grid.region_at(corner);
        self.insert(region, Some(*grid));
        if self.has_load_limits {
            self.gather_under(&region);
            self.bearings.clear();
            let own_load = (grid.counts()[Y] - 1) as f64 * grid.weight as f64;
            let max_load = grid.max_load.map_or(f64::INFINITY, |max_load| max_load as f64);
            for column in columns(grid, &region) {
                let start = self.bearings.len();
                push_bearings(&self.under, &column, &mut self.bearings);
                self.loads.push(max_load, own_load, &self.bearings[start..]);
            }
            self.loads.take(column_weight(grid), &self.bearings);
        }
    }

    /// Whether a box of `stop` in `region` neither blocks a placed box nor is blocked by one.
    pub fn keeps_stops(&self, stop: u32, region: &Region) -> bool {
        let blocks = |later: &Region, earlier: &Region| {
            later.common(earlier, X) > 0
                && ((later.common(earlier, Z) > 0 && later.low[Y] >= earlier.high[Y])
                    || (later.common(earlier, Y) > 0 && later.low[Z] >= earlier.high[Z]))
        };
        !self.solids.iter().rev().any(|solid| match solid.grid {
            Some(grid) if grid.stop > stop => blocks(&solid.region, region),
            Some(grid) if grid.stop < stop => blocks(region, &solid.region),
            _ => false,
        })
    }

    fn is_carried(&mut self, grid: &Grid, region: &Region) -> bool {
        self.gather_under(region);
        let is_supported = |part: &Region| {
            let contact = self.under.iter().map(|solid| solid.region.common_footprint(part));
            self.rules.is_supported(contact.sum(), part.common_footprint(part))
        };
        let is_on_one_solid = matches!(&self.under[..], [only] if only.region.common_footprint(region) == region.common_footprint(region));
        let stands = is_on_one_solid
            || (is_supported(region) && columns(grid, region).all(|column| is_supported(&column)));
        if !stands {
            return false;
        }
        if !self.has_load_limits {
            return true;
        }
        if !self.under.iter().all(Solid::takes_load) {
            return false;
        }
        self.bearings.clear();
        columns(grid, region).for_each(|column| push_bearings(&self.under, &column, &mut self.bearings));
        self.loads.can_take(column_weight(grid), &self.bearings)
    }

    /// Such a grid would take over part of that box's weight, which `Loads` does not follow.
    fn slips_under_a_box(&self, region: &Region) -> bool {
        self.solids.iter().any(|solid| {
            solid.region.low[Y] == region.high[Y]
                && solid.grid.is_some()
                && solid.region.common_footprint(region) > 0
        })
    }

    fn insert(&mut self, region: Region, grid: Option<Grid>) {
        let top = (region.high[Y], self.solids.len() as u32);
        self.tops.insert(self.tops.partition_point(|&other| other < top), top);
        self.solids.push(Solid { region, grid, first_column: self.loads.column_count() });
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

fn column_weight(grid: &Grid) -> f64 {
    grid.counts()[Y] as f64 * grid.weight as f64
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

/// Lists the columns on which `column` rests, each with its share of the contact area.
fn push_bearings(under: &[Solid], column: &Region, bearings: &mut Vec<Bearing>) {
    let contact = under.iter().map(|solid| solid.region.common_footprint(column)).sum::<u128>() as f64;
    for solid in under.iter().filter(|solid| solid.region.common_footprint(column) > 0) {
        let Some(grid) = solid.grid else { continue };
        let spans = |axis: usize, unit: Length| {
            let from = (column.low[axis] - solid.region.low[axis]).max(0);
            let to = column.high[axis].min(solid.region.high[axis]) - solid.region.low[axis];
            (from / unit..=(to - 1) / unit).map(move |i| (i, to.min((i + 1) * unit) - from.max(i * unit)))
        };
        let across = grid.counts()[X];
        for (row, depth) in spans(Z, grid.unit.depth) {
            for (place, width) in spans(X, grid.unit.width) {
                let number = solid.first_column + (row * across + place) as u32;
                bearings.push((number, width as f64 * depth as f64 / contact));
            }
        }
    }
}

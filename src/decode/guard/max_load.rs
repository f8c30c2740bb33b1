//! `max_load`: a box passes its weight, and all that it carries, to what is directly under it, in
//! proportion to contact area.

use super::loads::Bearing;
use super::{Guard, Solid, columns};
use crate::decode::{Grid, Region, X, Y, Z};
use crate::model::Length;

impl Guard {
    /// A grid slid under a box would take over part of its weight, which `Loads` does not follow.
    pub(super) fn keeps_max_load(&mut self, grid: &Grid, region: &Region) -> bool {
        if !self.under.iter().all(Solid::takes_load) || self.grids_above(region).next().is_some() {
            return false;
        }
        if self.under.is_empty() {
            return true;
        }
        self.bearings.clear();
        columns(grid, region).for_each(|column| push_bearings(&self.under, &column, &mut self.bearings));
        self.loads.can_take(column_weight(grid), &self.bearings)
    }

    pub(super) fn pass_weight_down(&mut self, grid: &Grid, region: &Region) {
        self.bearings.clear();
        let own_load = (grid.counts()[Y] - 1) as f64 * grid.weight as f64;
        let max_load = grid.max_load.map_or(f64::INFINITY, |max_load| max_load as f64);
        for column in columns(grid, region) {
            let start = self.bearings.len();
            push_bearings(&self.under, &column, &mut self.bearings);
            self.loads.push(max_load, own_load, &self.bearings[start..]);
        }
        self.loads.take(column_weight(grid), &self.bearings);
    }
}

fn column_weight(grid: &Grid) -> f64 {
    grid.counts()[Y] as f64 * grid.weight as f64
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

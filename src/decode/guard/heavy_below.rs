//! `heavy_below`: no box rests on a lighter one.

use super::Guard;
use crate::decode::{Grid, Region};

impl Guard {
    pub(super) fn keeps_heavy_below(&self, grid: &Grid, region: &Region) -> bool {
        self.under.iter().filter_map(|solid| solid.grid).all(|lower| lower.weight >= grid.weight)
            && self.grids_above(region).all(|upper| upper.weight <= grid.weight)
    }
}

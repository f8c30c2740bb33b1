//! `floor`: a box stands on the floor only.

use crate::decode::{Grid, Region, Y};

pub(super) fn is_kept(grid: &Grid, region: &Region) -> bool {
    !grid.floor || region.high[Y] == grid.unit.height
}

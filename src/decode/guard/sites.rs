//! Where in an empty space a block could stand when boxes need something under them.

use super::Guard;
use crate::decode::{Region, Rule, X, Z};
use crate::model::Length;

/// Lists the parts of `space` that start at the corner of a top face in its floor, least corner
/// first. Each reaches as far past those faces as `support` lets a box hang over.
pub fn list_sites(guard: &Guard, space: &Region, support: f64, rule: Rule, sites: &mut Vec<Region>) {
    sites.clear();
    for base in guard.bases_under(space) {
        let mut site = *space;
        for axis in [X, Z] {
            site.low[axis] = site.low[axis].max(base.low[axis]);
        }
        let floor_end = |axis: usize| guard.bases_under(&site).map(|base| base.high[axis]).max().unwrap_or(0);
        let floor_ends = [(X, floor_end(X)), (Z, floor_end(Z))];
        for (axis, floor_end) in floor_ends {
            let reach = ((floor_end - site.low[axis]) as f64 / support + 0.5) as Length;
            site.high[axis] = site.low[axis] + site.extent(axis).min(reach);
        }
        sites.push(site);
    }
    sites.sort_unstable_by_key(|site| (rule.key(site.corner()), site.high));
    sites.dedup();
}

/// The least part of `space`, with the same far corner, that holds all of `sites`.
pub fn cover_sites(space: &Region, sites: &[Region]) -> Region {
    let low =
        std::array::from_fn(|axis| sites.iter().map(|site| site.low[axis]).min().unwrap_or(space.low[axis]));
    Region { low, high: space.high }
}

//! A valid layout in several containers, and how good it is.

use serde::{Deserialize, Serialize};

use super::catalogue::Catalogue;
use crate::model::{Cost, Objective, Value, Volume};
use crate::search::instance::Packing;

/// Less is better, field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Rank {
    /// The worth of the boxes that are left over, and their volume.
    pub lost: (Value, Volume),
    /// The containers and then their cost; under the objectives `cost` and `fill`, the other way round.
    pub charge: (Cost, Cost),
    /// The extent of the last load, or the heft of the heaviest.
    pub tie: u128,
}

impl Rank {
    /// All but the tie-break.
    pub fn objective(self) -> Self {
        Self { tie: 0, ..self }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Shipment {
    /// None is empty, and the last is the shortest.
    pub loads: Vec<Packing>,
    pub rank: Rank,
}

impl Shipment {
    pub fn new(catalogue: &Catalogue, mut loads: Vec<Packing>) -> Self {
        loads.retain(|load| !load.grids.is_empty());
        let tie = match catalogue.tie_axis {
            Some(axis) => {
                let extents = loads.iter().map(|load| load.extent().axes()[axis]).enumerate().rev();
                let (shortest, extent) = extents.min_by_key(|&(_, extent)| extent).unwrap_or_default();
                loads[shortest..].rotate_left(usize::from(extent > 0));
                extent as u128
            }
            None => loads.iter().map(|load| heft(catalogue, load)).max().unwrap_or(0),
        };
        let (count, problem) = (loads.len() as Cost, &catalogue.problem);
        let cost = loads.iter().map(|load| catalogue.container(load.container_type).price()).sum();
        let charge = if problem.objective() == Objective::Containers { (count, cost) } else { (cost, count) };
        let lost =
            problem.cargo().iter().zip(left_by(catalogue, &loads)).fold((0, 0), |sum, (kind, left)| {
                (sum.0 + kind.worth() * Value::from(left), sum.1 + kind.volume() * Volume::from(left))
            });
        Self { loads, rank: Rank { lost, charge, tie } }
    }

    pub fn is_whole(&self) -> bool {
        self.rank.lost.1 == 0
    }

    /// Puts `self` into `best`, if it is better than what is there.
    pub fn offer_to(self, best: &mut Option<Self>) {
        if best.as_ref().is_none_or(|best| self.rank < best.rank) {
            *best = Some(self);
        }
    }
}

/// The kind and the count of each grid of a load.
pub fn lots(load: &Packing) -> impl Iterator<Item = (usize, u32)> + Clone {
    load.grids.iter().map(|grid| (grid.kind as usize, if grid.unit == grid.size { 1 } else { grid.count() }))
}

pub fn heft(catalogue: &Catalogue, load: &Packing) -> u128 {
    lots(load).map(|(kind, count)| catalogue.heft(kind) * u128::from(count)).sum()
}

/// How many copies of a load the boxes `left` allow.
pub fn copies(load: &Packing, left: &[u32]) -> u32 {
    contents(load).into_iter().map(|(kind, count)| left[kind as usize] / count).min().unwrap_or(0)
}

/// Each kind of a load with its count, in ascending order.
pub fn contents(load: &Packing) -> Vec<(u32, u32)> {
    let mut contents: Vec<(u32, u32)> = lots(load).map(|(kind, count)| (kind as u32, count)).collect();
    contents.sort_unstable();
    contents.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
        next.0 == kept.0
    });
    contents
}

/// The sum of the charges of the containers.
pub fn charge(catalogue: &Catalogue, loads: &[Packing]) -> Cost {
    loads.iter().map(|load| catalogue.holds[load.container_type].charge).sum()
}

/// By kind, the boxes that are in none of `loads`.
pub fn left_by(catalogue: &Catalogue, loads: &[Packing]) -> Vec<u32> {
    let mut left = catalogue.quantities.clone();
    loads.iter().flat_map(lots).for_each(|(kind, count)| left[kind] -= count);
    left
}

/// By type, the containers that are still on offer beside `loads`.
pub fn supply_beside(catalogue: &Catalogue, loads: &[Packing]) -> Vec<u32> {
    let mut supply: Vec<u32> = catalogue.holds.iter().map(|hold| hold.supply).collect();
    loads.iter().for_each(|load| supply[load.container_type] = supply[load.container_type].saturating_sub(1));
    supply
}

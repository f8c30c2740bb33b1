//! Finds a cheaper set of containers that might still hold the cargo.

use super::catalogue::Catalogue;
use super::shipment::{lots, supply_beside};
use crate::model::Cost;
use crate::search::Random;
use crate::search::instance::Packing;

/// The most loads that are given up at once.
const MOST_REMOVED: usize = 3;
/// The most exchanges that are compared, and drawn.
const COMPARED: usize = 6;
const DRAWN: usize = 60;

/// Some loads to give up, and the types of container to take for less.
#[derive(Default)]
pub struct Exchange {
    /// In descending order.
    pub removed: Vec<usize>,
    pub added: Vec<usize>,
}

/// The roomiest of a few random exchanges. `bulk` says how hard a load is to give up.
pub fn draw(
    catalogue: &Catalogue,
    loads: &[Packing],
    bulk: impl Fn(&Packing) -> f64,
    random: &mut Random,
) -> Option<Exchange> {
    let holds = &catalogue.holds;
    let fullness: Vec<f64> =
        loads.iter().map(|load| bulk(load) / holds[load.container_type].volume).collect();
    let emptiest = (0..loads.len()).min_by(|&a, &b| fullness[a].total_cmp(&fullness[b]))?;
    if holds.len() == 1 {
        return (loads.len() > 1).then(|| Exchange { removed: vec![emptiest], added: Vec::new() });
    }
    let supply = supply_beside(catalogue, loads);
    let capacity =
        |container_type: usize| [holds[container_type].volume, holds[container_type].payload as f64];
    let cargo = loads.iter().flat_map(lots).map(|(kind, count)| {
        [catalogue.kinds[kind].volume, catalogue.kinds[kind].weight as f64]
            .map(|amount| amount * f64::from(count))
    });
    let (cargo, mut held) = (sum(cargo), vec![0.0; holds.len()]);
    loads.iter().for_each(|load| held[load.container_type] += 1.0);

    let (compared, mut found) = (1 + random.below(COMPARED), Vec::new());
    for _ in 0..DRAWN {
        let mut removed: Vec<usize> =
            (0..=random.below(MOST_REMOVED)).map(|_| random.below(loads.len())).collect();
        removed[0] = if random.chance(0.4) { emptiest } else { removed[0] };
        removed.sort_unstable_by(|a, b| b.cmp(a));
        removed.dedup();
        let (mut supply, mut held) = (supply.clone(), held.clone());
        for container_type in removed.iter().map(|&index| loads[index].container_type) {
            supply[container_type] = supply[container_type].saturating_add(1);
            held[container_type] -= 1.0;
        }
        let budget = removed.iter().map(|&index| holds[loads[index].container_type].charge).sum();
        let added = draw_types(catalogue, budget, &mut supply, 1 + random.below(removed.len() + 2), random);
        added.iter().for_each(|&container_type| held[container_type] += 1.0);

        let in_use = || (0..holds.len()).filter(|&container_type| held[container_type] > 0.0);
        let room = sum(in_use()
            .map(|container_type| capacity(container_type).map(|amount| amount * held[container_type])));
        let tightness = (cargo[0] / room[0]).max(cargo[1] / room[1]);
        let mut homeless = removed.iter().flat_map(|&index| lots(&loads[index]));
        if tightness <= 1.0 + 1e-9 && homeless.all(|(kind, _)| in_use().any(|it| catalogue.admits(it, kind)))
        {
            found.push((tightness, Exchange { removed, added }));
            if found.len() == compared {
                break;
            }
        }
    }
    found.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, exchange)| exchange)
}

/// Up to `count` containers for less than `budget`, the last the roomier of a few.
pub fn draw_types(
    catalogue: &Catalogue,
    mut budget: Cost,
    supply: &mut [u32],
    count: usize,
    random: &mut Random,
) -> Vec<usize> {
    let (holds, mut added) = (&catalogue.holds, Vec::new());
    for at in 1..=count {
        let affordable: Vec<usize> =
            (0..holds.len()).filter(|&it| supply[it] > 0 && holds[it].charge < budget).collect();
        let drawn = (0..if at == count { affordable.len().div_ceil(2) } else { 1 })
            .filter_map(|_| affordable.get(random.below(affordable.len())));
        let Some(&chosen) = drawn.max_by(|&&a, &&b| holds[a].volume.total_cmp(&holds[b].volume)) else {
            break;
        };
        (supply[chosen], budget) = (supply[chosen] - 1, budget - holds[chosen].charge);
        added.push(chosen);
    }
    added
}

/// A random type of which one more is on offer beside `loads`.
pub fn draw_spare(catalogue: &Catalogue, loads: &[Packing], random: &mut Random) -> Option<usize> {
    let supply = supply_beside(catalogue, loads);
    let on_offer: Vec<usize> =
        (0..supply.len()).filter(|&container_type| supply[container_type] > 0).collect();
    on_offer.get(random.below(on_offer.len())).copied()
}

fn sum(amounts: impl Iterator<Item = [f64; 2]>) -> [f64; 2] {
    amounts.fold([0.0; 2], |sum, one| [sum[0] + one[0], sum[1] + one[1]])
}

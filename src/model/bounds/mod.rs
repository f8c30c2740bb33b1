//! Proven bounds on what any layout can reach.
//!
//! They concern the boxes that an empty container could take, and ignore support, load limits and
//! stops: a rule only takes layouts away, so a bound without it holds with it. For the same reason
//! most arguments leave out the obstacles, which only the plain volume argument counts.
//!
//! Each argument has a fixed budget of work, and grows weaker rather than slower on a large cargo.
//! No result depends on the order of the rows.

mod dual_feasible;
mod item;
mod knapsack;
mod obstacles;
mod pairs;
mod subset_sums;
#[cfg(test)]
mod tests;

use std::array;

use super::{Length, Problem, Size, Volume};
use dual_feasible::{Rescalings, rescalings_of};
use item::Item;
use obstacles::FreeSpace;
use subset_sums::Choice;

/// How many rescaled sizes a bound may work out.
const RESCALING_BUDGET: usize = 600_000;

/// No layout of all the boxes in one container is shorter.
pub(crate) fn depth_bound(problem: &Problem) -> Length {
    let items = item::takeable(problem);
    if items.is_empty() {
        return 0;
    }
    let room = problem.container().room();
    let section = [0, 1].map(|axis| usable_length(&items, room, axis));
    let mut least = pairs::least_depth(&items, room);
    Rescalings::new(&items, &section, RESCALING_BUDGET).for_each(|volumes, area| {
        least = least.max(total(&items, volumes).div_ceil(area) as Length);
    });
    // Pushed against the back wall, a load is as deep as some row of its boxes.
    let least = subset_sums::round_up(&extents(&items, 2), least as u128) as Length;
    least.max(FreeSpace::new(problem.container()).depth_for(cargo_volume(&items)))
}

/// No layout of all the boxes takes fewer containers.
pub(crate) fn container_bound(problem: &Problem) -> usize {
    let (items, container) = (item::takeable(problem), problem.container());
    if items.is_empty() || container.depth.is_none() && container.max_weight.is_none() {
        return items.len().min(1);
    }
    let mut least = u128::from(pairs::least_containers(&items, container));
    if let Some(depth) = container.depth {
        Rescalings::new(&items, &usable_room(&items, container.room()), RESCALING_BUDGET)
            .for_each(|volumes, room| least = least.max(total(&items, volumes).div_ceil(room)));
        let free = FreeSpace::new(container).volume_within(depth);
        least = least.max(cargo_volume(&items).div_ceil(free.max(1)));
    }
    if let Some(payload) = container.max_weight {
        let weights = items.iter().map(|item| (item.weight, u128::from(item.weight) * item.count()));
        for rescaling in rescalings_of(weights, payload, RESCALING_BUDGET / 4 / items.len()) {
            let weights = items.iter().map(|item| u128::from(rescaling.apply(item.weight)) * item.count());
            least = least.max(weights.sum::<u128>().div_ceil(rescaling.apply(payload).into()));
        }
    }
    // Only where obstacles leave some box no place could this be passed.
    least.min(items.iter().map(Item::count).sum()) as usize
}

/// No layout holds more volume in one container.
pub(crate) fn fill_bound(problem: &Problem) -> Volume {
    let (items, container) = (item::takeable(problem), problem.container());
    let mut most = cargo_volume(&items);
    if let Some(depth) = container.depth.filter(|_| !items.is_empty()) {
        most = most.min(FreeSpace::new(container).volume_within(depth));
        // Each rescaling costs a sort here.
        Rescalings::new(&items, &usable_room(&items, container.room()), RESCALING_BUDGET / 8)
            .for_each(|volumes, room| most = most.min(knapsack::most_volume(&items, volumes, room)));
    }
    if let Some(payload) = container.max_weight {
        let weights: Vec<u128> = items.iter().map(|item| item.weight.into()).collect();
        most = most.min(knapsack::most_volume(&items, &weights, payload.into()));
    }
    let volumes: Vec<Choice> = items.iter().map(|item| Choice::new([item.volume], item.quantity)).collect();
    subset_sums::round_down(&volumes, most)
}

fn cargo_volume(items: &[Item]) -> Volume {
    items.iter().map(|item| item.volume * item.count()).sum()
}

/// The sum over all boxes, given an amount for one box of each item.
fn total(items: &[Item], amounts: &[u128]) -> u128 {
    items.iter().zip(amounts).map(|(item, amount)| amount * item.count()).sum()
}

fn extents(items: &[Item], axis: usize) -> Vec<Choice> {
    let extents =
        |item: &Item| Choice::new(item.sizes.iter().map(|size| size.axes()[axis] as u128), item.quantity);
    items.iter().map(extents).collect()
}

/// The longest row of boxes that fits along `axis`. Pushed against the wall, no load reaches further.
fn usable_length(items: &[Item], room: Size, axis: usize) -> u64 {
    subset_sums::round_down(&extents(items, axis), room.axes()[axis] as u128) as u64
}

fn usable_room(items: &[Item], room: Size) -> [u64; 3] {
    array::from_fn(|axis| usable_length(items, room, axis))
}

//! Proven bounds on what any layout can reach.
//!
//! They concern the boxes that an empty container could take, and ignore the rules on stacking,
//! stops and balance: a rule only takes layouts away, so a bound without it holds with it. For the
//! same reason most arguments leave out the obstacles, which only the plain volume argument counts.
//!
//! Each argument has a fixed budget of work, and grows weaker rather than slower on a large cargo.
//! No result depends on the order of the rows.

mod dual_feasible;
mod fitting;
mod groups;
mod item;
mod knapsack;
mod obstacles;
mod pairs;
mod partition;
mod patterns;
mod requirements;
mod simplex;
mod subset_sums;
#[cfg(test)]
mod tests;

use std::array;

use super::limits::MAX_BOXES;
use super::{Container, Cost, Cuboid, Length, Point, Problem, Size, Value, Volume};
use dual_feasible::{Rescalings, rescalings_of};
use item::Item;
use obstacles::FreeSpace;
pub(crate) use partition::cheapest_partition;
use requirements::Requirements;
pub(crate) use simplex::{Column, Covering};
use subset_sums::Choice;

/// How many rescaled sizes a bound may work out.
const RESCALING_BUDGET: usize = 600_000;
/// And how many for each box, so that a small order is bounded in a moment.
const RESCALINGS_PER_BOX: usize = 4_000;

/// No layout of all the boxes in one container is shorter.
pub(crate) fn depth_bound(problem: &Problem) -> Length {
    least_depth(&item::takeable(problem.cargo(), problem.container()), problem.container())
}

/// No layout of all the boxes in one container is lower.
pub(crate) fn height_bound(problem: &Problem) -> Length {
    // No argument knows which way is up, so the load may be laid on its back.
    let turn = |size: Size| Size::new(size.width, size.depth, size.height);
    let container = problem.container();
    let mut items = item::takeable(problem.cargo(), container);
    items.iter_mut().flat_map(|item| &mut item.sizes).for_each(|size| *size = turn(*size));
    let turned =
        |&Cuboid { corner, size }: &Cuboid| Cuboid::new(Point::new(corner.x, corner.z, corner.y), turn(size));
    let obstacles = container.obstacles.iter().map(turned).collect();
    let lying = Container { obstacles, ..Container::new(container.width, container.room().depth) };
    least_depth(&items, &lying.with_depth(container.height))
}

/// No layout of all the boxes takes fewer containers.
pub(crate) fn container_bound(problem: &Problem) -> usize {
    let bound = match problem.container_types() {
        [only] => least_containers(&item::takeable(problem.cargo(), only), only),
        types => Requirements::of(problem).cheapest(&vec![1; types.len()], u32::MAX) as usize,
    };
    bound.max(groups::least_containers(problem))
}

/// No layout of all the boxes in at most `containers` containers costs less.
pub(crate) fn cost_bound(problem: &Problem, containers: u32) -> Cost {
    let prices: Vec<Cost> = problem.container_types().iter().map(Container::price).collect();
    match prices[..] {
        [price] => price * container_bound(problem) as Cost,
        _ => Requirements::of(problem).cheapest(&prices, containers),
    }
}

/// No layout of all the boxes has a lesser sum of `charges`, one for each type of container. This takes
/// some hundredths of a second, and often proves more than the bounds above.
pub(crate) fn pattern_bound(problem: &Problem, charges: &[Cost]) -> Cost {
    let mut requirements = Requirements::of(problem);
    requirements.list.extend(patterns::requirement(problem, charges));
    requirements.cheapest(charges, u32::MAX)
}

/// No layout in the containers on offer, one of each type that has no quantity, is worth more.
pub(crate) fn fill_bound(problem: &Problem) -> Value {
    let (cargo, types) = (problem.cargo(), problem.container_types());
    let (mut most, mut is_takeable) = (0 as Value, vec![false; cargo.len()]);
    let (mut volume, mut payload) = (0 as Volume, 0_u128);
    for (index, container) in types.iter().enumerate().filter(|&(index, _)| problem.supply(index) > 0) {
        let items = item::takeable(cargo, container);
        let supply = problem.supply(index).min(container.quantity.unwrap_or(1)).min(MAX_BOXES as u32);
        let worths: Vec<Value> = items.iter().map(|item| cargo[item.row].worth()).collect();
        most = most.saturating_add(most_held(&items, &worths, container, supply, budget(problem) / 8));
        items.iter().for_each(|item| is_takeable[item.row] = true);
        let weight = container.max_weight.map_or(u128::MAX, u128::from);
        volume = volume.saturating_add(container.room().volume().saturating_mul(supply.into()));
        payload = payload.saturating_add(weight.saturating_mul(supply.into()));
    }
    // The types compete for the best boxes, which the sum over them overlooks.
    let mut items = item::takeable(cargo, &Container::new(Length::MAX, Length::MAX));
    items.retain(|item| is_takeable[item.row]);
    let amounts = |amount: &dyn Fn(&Item) -> u128| items.iter().map(amount).collect::<Vec<_>>();
    let worths = amounts(&|item| cargo[item.row].worth());
    for (costs, limit) in
        [(amounts(&|item| item.volume), volume), (amounts(&|item| item.weight.into()), payload)]
    {
        most = most.min(knapsack::most_worth(&items, &worths, &costs, limit, 1));
    }
    round_down(&items, &worths, most)
}

/// The rescaled sizes that may be worked out for one type of container.
fn budget(problem: &Problem) -> usize {
    match problem.container_types().len() {
        1 => RESCALING_BUDGET,
        types => {
            RESCALING_BUDGET.min(RESCALINGS_PER_BOX.saturating_mul(problem.box_count() as usize)) / types
        }
    }
}

fn least_depth(items: &[Item], container: &Container) -> Length {
    if items.is_empty() {
        return 0;
    }
    let room = container.room();
    let section = [0, 1].map(|axis| usable_length(items, room, axis));
    let mut least = pairs::least_depth(items, room);
    Rescalings::new(items, &section, RESCALING_BUDGET).for_each(|volumes, area| {
        least = least.max(total(items, volumes).div_ceil(area) as Length);
    });
    // Pushed against the back wall, a load is as deep as some row of its boxes.
    let least = subset_sums::round_up(&extents(items, 2), least as u128) as Length;
    least.max(FreeSpace::new(container).depth_for(cargo_volume(items)))
}

fn least_containers(items: &[Item], container: &Container) -> usize {
    if items.is_empty() || container.depth.is_none() && container.max_weight.is_none() {
        return items.len().min(1);
    }
    let mut least = u128::from(pairs::least_containers(items, container));
    if let Some(depth) = container.depth {
        Rescalings::new(items, &usable_room(items, container.room()), RESCALING_BUDGET)
            .for_each(|volumes, room| least = least.max(total(items, volumes).div_ceil(room)));
        let free = FreeSpace::new(container).volume_within(depth);
        least = least.max(cargo_volume(items).div_ceil(free.max(1)));
    }
    if let Some(payload) = container.max_weight {
        let weights: Vec<_> = items.iter().map(|item| (item.weight, item.count())).collect();
        least = least.max(least_bins(&weights, payload));
    }
    // Only where obstacles leave some box no place could this be passed.
    least.min(items.iter().map(Item::count).sum()) as usize
}

/// In one dimension: amounts of at most `capacity`, each with how many there are, take this many bins.
fn least_bins(amounts: &[(u64, u128)], capacity: u64) -> u128 {
    let importances = amounts.iter().map(|&(amount, count)| (amount, u128::from(amount) * count));
    let rescalings = rescalings_of(importances, capacity, RESCALING_BUDGET / 4 / amounts.len().max(1));
    let bins = rescalings.into_iter().map(|rescaling| {
        let rescaled = amounts.iter().map(|&(amount, count)| u128::from(rescaling.apply(amount)) * count);
        rescaled.sum::<u128>().div_ceil(rescaling.apply(capacity).into())
    });
    bins.max().unwrap_or(0)
}

/// At least the greatest sum of `worths`, one for each item, that `containers` containers hold.
fn most_held(items: &[Item], worths: &[u128], container: &Container, containers: u32, budget: usize) -> u128 {
    let mut most = total(items, worths);
    let mut limit = |costs: &[u128], limit| {
        most = most.min(knapsack::most_worth(items, worths, costs, limit, containers));
    };
    if let Some(depth) = container.depth.filter(|_| !items.is_empty()) {
        let volumes: Vec<Volume> = items.iter().map(|item| item.volume).collect();
        limit(&volumes, FreeSpace::new(container).volume_within(depth));
        // Each rescaling costs a sort here.
        Rescalings::new(items, &usable_room(items, container.room()), budget).for_each(&mut limit);
    }
    if let Some(payload) = container.max_weight {
        limit(&items.iter().map(|item| item.weight.into()).collect::<Vec<_>>(), payload.into());
    }
    most
}

/// At least the greatest sum of `worths` that is no more than `limit`.
fn round_down(items: &[Item], worths: &[u128], limit: u128) -> u128 {
    let choice = |(item, &worth): (&Item, &u128)| Choice::new([worth], item.quantity);
    subset_sums::round_down(&items.iter().zip(worths).map(choice).collect::<Vec<_>>(), limit)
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

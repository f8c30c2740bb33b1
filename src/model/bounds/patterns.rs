//! The bound of Gilmore and Gomory, for a cargo of few box types.
//!
//! A *pattern* counts the boxes of each type in one container. All real patterns are among those
//! that no argument refutes, and a linear program over these gives each box a price. Whatever the
//! prices, the containers used must hold the price of the whole cargo, which is a [`Requirement`].
//! It is worked out in integers, so the program's rounding cannot make it false.

use super::dual_feasible::{Rescalings, rescalings_of};
use super::fitting::{Fit, fit};
use super::item::{self, Item};
use super::obstacles::FreeSpace;
use super::requirements::Requirement;
use super::simplex::{Column, Covering};
use super::{budget, usable_room};
use crate::model::{Container, Problem, Size};

const MOST_BOX_TYPES: usize = 24;
/// The nodes of all searches for patterns, and of all exact tests.
const BUDGET: usize = 400_000;
const NODES_PER_TEST: usize = 20_000;
/// Prices are rounded down to this many parts of the costliest container's charge.
const PARTS: f64 = (1u64 << 32) as f64;

/// The requirement that bounds the sum of `charges` best, of those that the budget reaches.
pub(super) fn requirement(problem: &Problem, charges: &[u128]) -> Option<Requirement> {
    let (cargo, types) = (problem.cargo(), problem.container_types());
    if cargo.len() > MOST_BOX_TYPES {
        return None;
    }
    let costliest = charges.iter().copied().max()?.max(1) as f64;
    let mut holds: Vec<Hold> = types.iter().map(|container| Hold::new(problem, container)).collect();
    let is_takeable = |row: usize| holds.iter().any(|hold| hold.items.iter().any(|item| item.row == row));
    let demands: Vec<u32> =
        (0..cargo.len()).map(|row| if is_takeable(row) { cargo[row].quantity } else { 0 }).collect();
    let mut program = Covering::new(&demands.iter().map(|&demand| (demand.into(), 1.0)).collect::<Vec<_>>());
    let (mut best, mut budget): (Option<(f64, Requirement)>, _) = (None, BUDGET);
    loop {
        let prices: Vec<u128> = program.prices().iter().map(|price| (price * PARTS) as u128).collect();
        let need: u128 = prices.iter().zip(&demands).map(|(price, &demand)| price * u128::from(demand)).sum();
        let (mut held, mut bound, mut has_gained) = (Vec::new(), f64::INFINITY, false);
        for (hold, &charge) in holds.iter_mut().zip(charges) {
            let Some((worth, entries)) = hold.best_pattern(&prices, &mut budget) else {
                return Some(best?.1);
            };
            let cost = charge as f64 / costliest;
            held.push(worth);
            bound = bound.min(need as f64 * cost / worth.max(1) as f64);
            has_gained |= worth as f64 / PARTS > cost + 1e-6;
            program.add(Column { cost, entries });
        }
        if best.as_ref().is_none_or(|(best, _)| bound > *best) {
            best = Some((bound, Requirement { need, held }));
        }
        if !has_gained {
            return Some(best?.1);
        }
        program.solve();
    }
}

/// The boxes of a pattern, each with the amount of its item, add up to `room` or less.
struct Limit {
    amounts: Vec<u128>,
    room: u128,
}

/// What is known of the patterns of one type of container.
struct Hold {
    /// The largest first.
    items: Vec<Item>,
    room: Size,
    /// The limits that have refuted some pattern, and the rest.
    active: Vec<Limit>,
    idle: Vec<Limit>,
    /// The patterns that the exact test refuted, and those that it did not.
    refuted: Vec<Vec<u32>>,
    passed: Vec<Vec<u32>>,
}

impl Hold {
    fn new(problem: &Problem, container: &Container) -> Self {
        let (mut items, room, mut idle) =
            (item::takeable(problem.cargo(), container), container.room(), Vec::new());
        items.sort_unstable_by(|a, b| b.cmp(a));
        if !items.is_empty() {
            Rescalings::new(&items, &usable_room(&items, room), budget(problem) / 4)
                .for_each(|amounts, room| idle.push(Limit { amounts: amounts.to_vec(), room }));
        }
        if let Some(payload) = container.max_weight {
            for rescaling in
                rescalings_of(items.iter().map(|item| (item.weight, item.count())), payload, usize::MAX)
            {
                let amounts = items.iter().map(|item| rescaling.apply(item.weight).into()).collect();
                idle.push(Limit { amounts, room: rescaling.apply(payload).into() });
            }
        }
        let free = FreeSpace::new(container).volume_within(room.depth);
        let active = vec![Limit { amounts: items.iter().map(|item| item.volume).collect(), room: free }];
        Self { items, room, active, idle, refuted: Vec::new(), passed: Vec::new() }
    }

    /// The greatest price of a pattern that stands, and its counts by row. `None` past the budget.
    fn best_pattern(&mut self, prices: &[u128], budget: &mut usize) -> Option<(u128, Vec<(u32, f64)>)> {
        let prices: Vec<u128> = self.items.iter().map(|item| prices[item.row]).collect();
        loop {
            let (worth, counts) = Knapsack::solve(self, &prices, budget)?;
            if !self.refutes(&counts, budget) {
                let entries =
                    self.items.iter().zip(counts).map(|(item, count)| (item.row as u32, count.into()));
                return Some((worth, entries.collect()));
            }
        }
    }

    /// Looks for an argument against a pattern, and keeps it.
    fn refutes(&mut self, counts: &[u32], budget: &mut usize) -> bool {
        if self.passed.iter().any(|passed| is_within(counts, passed)) {
            return false;
        }
        *budget = budget.saturating_sub(self.idle.len() / 16);
        let excess = |(at, limit): (usize, &Limit)| {
            let used: u128 =
                limit.amounts.iter().zip(counts).map(|(amount, &count)| amount * u128::from(count)).sum();
            (used > limit.room).then(|| ((used as f64 / limit.room as f64).to_bits(), at))
        };
        if let Some((_, at)) = self.idle.iter().enumerate().filter_map(excess).max() {
            self.active.push(self.idle.swap_remove(at));
            return true;
        }
        let each = |(at, &count): (usize, &u32)| std::iter::repeat_n(at, count as usize);
        let boxes: Vec<usize> = counts.iter().enumerate().flat_map(each).take(16).collect();
        let mut nodes = NODES_PER_TEST.min(*budget / 8);
        *budget -= nodes;
        let outcome =
            fit(&boxes.iter().map(|&at| &self.items[at]).collect::<Vec<_>>(), self.room, &mut nodes);
        *budget += nodes;
        let Fit::No(count) = outcome else {
            self.passed.push(counts.to_vec());
            return false;
        };
        let mut part = vec![0; counts.len()];
        boxes[..count].iter().for_each(|&at| part[at] += 1);
        self.refuted.push(part);
        true
    }
}

fn is_within(part: &[u32], whole: &[u32]) -> bool {
    part.iter().zip(whole).all(|(part, whole)| part <= whole)
}

/// Branch and bound for the costliest pattern within the active limits.
struct Knapsack<'a> {
    hold: &'a Hold,
    prices: &'a [u128],
    /// For each item and each limit: the greatest price of a unit of it from that item on.
    rates: Vec<Vec<f64>>,
    counts: Vec<u32>,
    best: (u128, Vec<u32>),
    budget: &'a mut usize,
}

impl<'a> Knapsack<'a> {
    fn solve(hold: &'a Hold, prices: &'a [u128], budget: &'a mut usize) -> Option<(u128, Vec<u32>)> {
        let mut rates = vec![vec![0.0; hold.active.len()]; prices.len() + 1];
        for (at, &price) in prices.iter().enumerate().rev() {
            let rate = |(limit, later): (&Limit, &f64)| later.max(price as f64 / limit.amounts[at] as f64);
            rates[at] = hold.active.iter().zip(&rates[at + 1]).map(rate).collect();
        }
        let counts = vec![0; prices.len()];
        let mut search = Self { hold, prices, rates, best: (0, counts.clone()), counts, budget };
        search.branch(0, &hold.active.iter().map(|limit| limit.room).collect::<Vec<_>>(), 0)?;
        Some(search.best)
    }

    fn branch(&mut self, at: usize, left: &[u128], worth: u128) -> Option<()> {
        *self.budget = self.budget.checked_sub(1)?;
        if worth > self.best.0 {
            self.best = (worth, self.counts.clone());
        }
        // A product that is not a number, of no room and an item that needs none, is passed over by `min`.
        let rest = left
            .iter()
            .zip(&self.rates[at])
            .map(|(&left, rate)| left as f64 * rate)
            .fold(f64::INFINITY, f64::min);
        if at == self.counts.len() || rest * (1.0 + 1e-12) < (self.best.0 - worth + 1) as f64 {
            return Some(());
        }
        let limits = || self.hold.active.iter().map(|limit| limit.amounts[at]).zip(left);
        let fitting = limits().filter_map(|(amount, left)| left.checked_div(amount));
        let most = if self.prices[at] > 0 { fitting.fold(self.hold.items[at].count(), u128::min) } else { 0 };
        for count in (0..=most).rev() {
            self.counts[at] = count as u32;
            if !self.hold.refuted.iter().any(|part| is_within(part, &self.counts)) {
                let left: Vec<u128> = limits().map(|(amount, left)| left - amount * count).collect();
                self.branch(at + 1, &left, worth + self.prices[at] * count)?;
            }
        }
        Some(())
    }
}

//! The cheapest mix of container types that meets some necessary conditions.
//!
//! Give each box an amount, such as its volume. One container of each type holds at most so much
//! of it, and the containers used must hold it all.

use std::collections::BTreeMap;

use super::{budget, item, most_held};
use crate::model::{Cost, Problem};

/// The most sets of types whose own boxes make a requirement.
const MOST_SETS: usize = 16;
/// The most comparisons of a requirement with a type.
const BUDGET: usize = 200_000;
/// Covers the rounding of a product of floats, a thousand times over.
const MARGIN: f64 = 1e-12;

pub(super) struct Requirement {
    /// The amount in the whole cargo.
    pub need: u128,
    /// For each type, at least the most that one container holds.
    pub held: Vec<u128>,
}

pub(super) struct Requirements {
    pub list: Vec<Requirement>,
    supply: Vec<u32>,
}

impl Requirements {
    /// By volume and by weight, and by the volume of the boxes that only some types take.
    pub fn of(problem: &Problem) -> Self {
        let (cargo, types) = (problem.cargo(), problem.container_types());
        let supply: Vec<u32> = (0..types.len()).map(|index| problem.supply(index)).collect();
        let mut takers = vec![vec![false; types.len()]; cargo.len()];
        let (mut volumes, mut weights) = (Vec::new(), Vec::new());
        for (index, container) in types.iter().enumerate() {
            let items = item::takeable(if supply[index] > 0 { cargo } else { &[] }, container);
            items.iter().for_each(|item| takers[item.row][index] = true);
            let amounts: Vec<_> = items.iter().map(|item| item.volume).collect();
            volumes.push(most_held(&items, &amounts, container, 1, budget(problem) / 32));
            let weight: u128 = items.iter().map(|item| u128::from(item.weight) * item.count()).sum();
            weights.push(container.max_weight.map_or(weight, |payload| weight.min(payload.into())));
        }
        let (mut sets, mut weight) = (BTreeMap::<&[bool], u128>::new(), 0);
        for (kind, takers) in cargo.iter().zip(&takers).filter(|(_, takers)| takers.contains(&true)) {
            *sets.entry(takers).or_default() += kind.volume() * u128::from(kind.quantity);
            weight += u128::from(kind.weight) * u128::from(kind.quantity);
        }
        let mut narrowest: Vec<&[bool]> = sets.keys().copied().collect();
        narrowest.sort_by_cached_key(|set| set.iter().filter(|&&takes| takes).count());
        let all = vec![true; types.len()];
        let confined = narrowest.into_iter().take(MOST_SETS).chain([&all[..]]).map(|set| {
            let is_within = |other: &[bool]| other.iter().zip(set).all(|(&other, &own)| own || !other);
            Requirement {
                need: sets.iter().filter(|(other, _)| is_within(other)).map(|(_, volume)| volume).sum(),
                held: volumes
                    .iter()
                    .zip(set)
                    .map(|(&volume, &takes)| if takes { volume } else { 0 })
                    .collect(),
            }
        });
        Self { list: confined.chain([Requirement { need: weight, held: weights }]).collect(), supply }
    }

    /// At most the least cost of up to `containers` containers that meet every requirement. Where the
    /// supply cannot, it is taken as unlimited.
    pub fn cheapest(&self, prices: &[Cost], containers: u32) -> Cost {
        let unlimited = vec![u32::MAX; prices.len()];
        let within = |supply: &[u32], containers| Mix::new(&self.list, prices, supply).cheapest(containers);
        within(&self.supply, containers).or_else(|| within(&unlimited, u32::MAX)).unwrap_or(0)
    }
}

/// Branch and bound on how many of each type are taken.
struct Mix<'a> {
    requirements: &'a [Requirement],
    prices: &'a [Cost],
    supply: &'a [u32],
    /// The types, the best value for money first.
    order: Vec<usize>,
    /// For each place in that order and each requirement: the least price of a unit from there on.
    rates: Vec<Vec<f64>>,
    /// The least cost of a mix, or bound of a branch that the budget cut off.
    least: Option<Cost>,
    budget: usize,
}

impl<'a> Mix<'a> {
    fn new(requirements: &'a [Requirement], prices: &'a [Cost], supply: &'a [u32]) -> Self {
        let rate = |index: usize, requirement: &Requirement| match requirement.held[index] {
            0 => f64::INFINITY,
            held => prices[index] as f64 / held as f64,
        };
        let alone = |index: usize| {
            let costs =
                requirements.iter().filter(|it| it.need > 0).map(|it| it.need as f64 * rate(index, it));
            costs.fold(0.0, f64::max)
        };
        let mut order: Vec<usize> = (0..prices.len()).filter(|&index| supply[index] > 0).collect();
        order.sort_by_cached_key(|&index| alone(index).to_bits());
        let mut rates = vec![vec![f64::INFINITY; requirements.len()]; order.len() + 1];
        for (at, &index) in order.iter().enumerate().rev() {
            rates[at] = requirements
                .iter()
                .zip(&rates[at + 1])
                .map(|(it, later)| later.min(rate(index, it)))
                .collect();
        }
        Self { requirements, prices, supply, order, rates, least: None, budget: BUDGET }
    }

    fn cheapest(mut self, containers: u32) -> Option<Cost> {
        let needs: Vec<u128> = self.requirements.iter().map(|requirement| requirement.need).collect();
        self.branch(0, &needs, 0, containers);
        self.least
    }

    fn branch(&mut self, at: usize, needs: &[u128], spent: Cost, containers: u32) {
        let open = needs.iter().zip(&self.rates[at]).filter(|&(&need, _)| need > 0);
        let rest = open.map(|(&need, rate)| need as f64 * rate).fold(0.0, f64::max);
        let bound = spent.saturating_add((rest * (1.0 - MARGIN)).ceil() as Cost);
        let is_met = needs.iter().all(|&need| need == 0);
        if rest.is_infinite() || self.least.is_some_and(|least| bound >= least) || !is_met && containers == 0
        {
            return;
        }
        let Some(&index) = self.order.get(at).filter(|_| !is_met) else { return self.least = Some(bound) };
        let held = || self.requirements.iter().map(|requirement| requirement.held[index]).zip(needs);
        let useful = held().filter(|&(held, _)| held > 0).map(|(held, need)| need.div_ceil(held)).max();
        let most = useful.unwrap_or(0).min(self.supply[index].min(containers).into());
        for count in (0..=most).rev() {
            let Some(budget) = self.budget.checked_sub(needs.len()) else {
                return self.least = Some(self.least.map_or(bound, |least| least.min(bound)));
            };
            self.budget = budget;
            let left: Vec<_> =
                held().map(|(held, need)| need.saturating_sub(held.saturating_mul(count))).collect();
            let spent = spent.saturating_add(self.prices[index].saturating_mul(count));
            self.branch(at + 1, &left, spent, containers - count as u32);
        }
    }
}

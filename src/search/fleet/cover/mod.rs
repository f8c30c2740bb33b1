//! Set covering: the cheapest set of known loads that holds the cargo.
//!
//! A cycle starts by solving the relaxation. With few kinds, it makes new patterns at its prices, and
//! solves it again. Then it dives for whole containers, and hands a near miss to the pool search.

mod dive;
mod patterns;
mod pricing;
mod relaxation;

use serde::{Deserialize, Serialize};

use self::dive::Diver;
use self::patterns::MOST_GRIDS;
pub use self::patterns::{Harvest, Patterns};
use self::relaxation::{Relaxation, Rest, Tariff};
use super::Round;
use super::loader::Loader;
use super::pool::Attempt;
use super::proof::gcd;
use super::shipment::{Shipment, charge};
use crate::model::Cost;
use crate::search::Random;
use crate::search::evaluation::Halt;

/// The most kinds for which a cover is sought, and for which patterns are made to order.
pub const MOST_KINDS: usize = 300;
pub const MOST_PRICED_KINDS: usize = 30;
/// The multiplications that take as long as an evaluation.
const WORK_PER_EVALUATION: usize = 100_000;
/// The dives choose among this many patterns for each kind, and at least this many.
const CORE: (usize, usize) = (30, 300);
/// A dive is worth a try if the relaxation misses a gain by no more than this share of a container.
const NEAR_MISS: f64 = 0.1;
const PRICINGS: usize = 4;
/// The fewest and the most evaluations of a pricing, and of one task's dives. They grow with the run.
const EFFORT: (u64, u64) = (2, 150);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Cover {
    pub patterns: Patterns,
    root: Relaxation,
    next: Stage,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
enum Stage {
    #[default]
    Relax,
    Price,
    RelaxAgain,
    Dive,
}

impl Cover {
    /// Runs one round. The `attempts` are those of the pool search, if it runs.
    pub fn advance(&mut self, round: &mut Round<'_, '_, '_>, attempts: &mut [Attempt]) -> Result<(), Halt> {
        let tariff = Tariff::new(&round.setup.catalogue, round.incumbent);
        let prices_out = round.setup.catalogue.kinds.len() <= MOST_PRICED_KINDS && !round.setup.is_small();
        self.next = match self.next {
            Stage::Relax if prices_out => self.relax(round, &tariff).map(|()| Stage::Price)?,
            Stage::Price => self.price(round).map(|()| Stage::RelaxAgain)?,
            Stage::Relax | Stage::RelaxAgain => self.relax(round, &tariff).map(|()| Stage::Dive)?,
            Stage::Dive => {
                self.dive(round, &tariff, attempts)?;
                if self.patterns.grids > MOST_GRIDS {
                    let best = self.ranked(round, &tariff);
                    self.patterns.keep(&best[..best.len() / 2]);
                }
                Stage::Relax
            }
        };
        Ok(())
    }

    /// Whether the next round should follow at once, while the relaxation is fresh.
    pub fn is_within_cycle(&self) -> bool {
        !matches!(self.next, Stage::Relax)
    }

    fn relax(&mut self, round: &mut Round<'_, '_, '_>, tariff: &Tariff) -> Result<(), Halt> {
        let catalogue = &round.setup.catalogue;
        let new: Vec<_> =
            round.incumbent.loads.iter().filter(|load| !self.patterns.has_met(load)).cloned().collect();
        self.patterns.extend(catalogue, new);
        let shares: Vec<f64> = catalogue.kinds.iter().map(|kind| kind.share).collect();
        let (list, hint) =
            (&self.patterns.list, if self.root.prices.is_empty() { &shares } else { &self.root.prices });
        let all: Vec<_> =
            (0..list.len()).map(|index| (index, tariff.costs[list[index].load.container_type])).collect();
        self.root = Relaxation::solve(list, &all, &Rest::whole(catalogue), tariff, hint, round.rounds.clock)?;
        // One thread works, and the others wait.
        round.uncounted += 2 * (self.root.work / WORK_PER_EVALUATION) as u64 + 1;
        Ok(())
    }

    /// The patterns, the least reduced cost first.
    fn ranked(&self, round: &Round<'_, '_, '_>, tariff: &Tariff) -> Vec<usize> {
        let rest = Rest::whole(&round.setup.catalogue);
        let reduced = |pattern: &patterns::Pattern| {
            self.root.reduced_cost(pattern, tariff.costs[pattern.load.container_type], &rest)
        };
        let mut ranked: Vec<(f64, usize)> = self.patterns.list.iter().map(reduced).zip(0..).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranked.into_iter().map(|(_, index)| index).collect()
    }

    fn price(&mut self, round: &mut Round<'_, '_, '_>) -> Result<(), Halt> {
        let (setup, catalogue, evaluations) = (round.setup, &round.setup.catalogue, effort(round).max(10));
        let on_offer: Vec<usize> =
            (0..catalogue.holds.len()).filter(|&it| catalogue.holds[it].supply > 0).collect();
        let total = |amount: &dyn Fn(usize) -> f64| -> f64 {
            (0..catalogue.kinds.len()).map(|kind| amount(kind) * f64::from(catalogue.quantities[kind])).sum()
        };
        let rate =
            total(&|kind| self.root.prices[kind]).max(1e-9) / total(&|kind| catalogue.kinds[kind].share);
        let made = round.run(PRICINGS, evaluations, |_, mut task, _| {
            // Prices swing from one solution to the next. Drawn toward the shares and shaken, they give
            // the patterns around the best too, which a whole solution needs.
            let (pull, noise) = (skewed(&mut task.random), 0.6 * skewed(&mut task.random));
            let mut price = |kind: usize| {
                let even = (1.0 - pull) * self.root.prices[kind].max(0.0)
                    + (pull + 0.01) * rate * catalogue.kinds[kind].share;
                even * (1.0 + noise * (2.0 * task.random.uniform() - 1.0))
            };
            let prices: Vec<f64> = (0..catalogue.kinds.len()).map(&mut price).collect();
            let container_type = on_offer[task.random.below(on_offer.len())];
            pricing::price_out(setup, &mut task, container_type, &catalogue.quantities, &prices, evaluations)
        })?;
        round.uncounted += 20 * PRICINGS as u64;
        self.patterns.extend(catalogue, made.into_iter().flatten());
        Ok(())
    }

    fn dive(
        &mut self,
        round: &mut Round<'_, '_, '_>,
        tariff: &Tariff,
        attempts: &mut [Attempt],
    ) -> Result<(), Halt> {
        let (setup, catalogue, incumbent) = (round.setup, &round.setup.catalogue, round.incumbent);
        let budget = if incumbent.is_whole() { charge(catalogue, &incumbent.loads) } else { Cost::MAX };
        let least_gain = catalogue.holds.iter().map(|hold| hold.charge).fold(0, gcd);
        let limit = budget.saturating_sub(least_gain) as f64 / tariff.unit;
        if self.root.cost > limit + NEAR_MISS {
            return Ok(());
        }
        let mut core = self.ranked(round, tariff);
        core.truncate((CORE.0 * catalogue.kinds.len()).max(CORE.1));
        let diver =
            Diver { catalogue, patterns: &self.patterns.list, core: &core, tariff, root: &self.root, budget };
        let allowance = effort(round) as usize * WORK_PER_EVALUATION;
        let outcomes = round.run(2, 1, |index, task, best| {
            let (mut loader, mut work) = (Loader::new(setup, task), 0);
            loader.task.spend()?;
            let mut choice = diver.dive(&mut loader.task, 0.004 * index as f64, f64::INFINITY, &mut work)?;
            while work < allowance {
                let noise = 0.05 * skewed(&mut loader.task.random);
                let other = diver.dive(&mut loader.task, noise, limit, &mut work)?;
                choice = choice.into_iter().chain(other).min_by(|a, b| a.shortfall.total_cmp(&b.shortfall));
                work += 1000;
            }
            let loads = choice.map_or(Ok(Vec::new()), |choice| diver.loads(&mut loader, &choice))?;
            let shipment = Shipment::new(catalogue, loads.clone());
            let mut attempt =
                attempts.get(index).filter(|_| incumbent.is_whole() && !shipment.is_whole()).cloned();
            attempt.iter_mut().for_each(|attempt| attempt.repair(&mut loader, loads.clone(), incumbent));
            *best = Some(shipment);
            Ok((attempt, work))
        })?;
        for (index, (attempt, work)) in outcomes.into_iter().enumerate() {
            round.uncounted += (work / WORK_PER_EVALUATION) as u64;
            if let Some(attempt) = attempt {
                attempts[index] = attempt;
            }
        }
        Ok(())
    }
}

fn effort(round: &Round<'_, '_, '_>) -> u64 {
    (round.effort / 30).clamp(EFFORT.0, EFFORT.1)
}

/// A number from 0 to 1 that is mostly small.
fn skewed(random: &mut Random) -> f64 {
    let draw = random.uniform();
    draw * draw
}

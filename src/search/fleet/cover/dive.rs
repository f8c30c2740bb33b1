//! Rounds the relaxation to whole containers: take the patterns that it uses most, and solve again.

use super::patterns::Pattern;
use super::relaxation::{Relaxation, Rest, Tariff};
use crate::model::Cost;
use crate::search::evaluation::{Halt, Task};
use crate::search::fleet::catalogue::Catalogue;
use crate::search::fleet::loader::Loader;
use crate::search::fleet::proposer::Slot;
use crate::search::fleet::shipment::lots;
use crate::search::instance::Packing;

/// For this many kinds that are still wanted, a step takes one more pattern.
const KINDS_PER_PATTERN: usize = 50;

/// The terms of a round's dives.
pub struct Diver<'a> {
    pub catalogue: &'a Catalogue,
    pub patterns: &'a [Pattern],
    /// The patterns that may be taken.
    pub core: &'a [usize],
    pub tariff: &'a Tariff,
    pub root: &'a Relaxation,
    /// The containers must be charged less than this.
    pub budget: Cost,
}

/// Some patterns, each with how many.
pub struct Choice {
    patterns: Vec<(usize, u32)>,
    /// The price of what they leave out.
    pub shortfall: f64,
}

impl Diver<'_> {
    /// One dive, with the costs shaken by up to the share `noise`. It is given up once its relaxation
    /// costs more than `limit`.
    pub fn dive(
        &self,
        task: &mut Task<'_>,
        noise: f64,
        limit: f64,
        work: &mut usize,
    ) -> Result<Option<Choice>, Halt> {
        let (holds, random) = (&self.catalogue.holds, &mut task.random);
        let type_of = |index: usize| self.patterns[index].load.container_type;
        let shaken = |&index: &usize| {
            (index, self.tariff.costs[type_of(index)] + noise * (random.uniform() - 0.5) * self.worth(index))
        };
        let mut candidates: Vec<(usize, f64)> =
            self.core.iter().map(shaken).map(|(index, cost)| (index, cost.max(0.0))).collect();
        let mut rest = Rest::whole(self.catalogue);
        let (mut chosen, mut budget, mut spent) = (Vec::new(), self.budget, 0.0);
        loop {
            let is_wanted = |index: usize| {
                self.patterns[index].contents.iter().any(|&(kind, _)| rest.boxes[kind as usize] > 0)
            };
            candidates.retain(|&(index, _)| {
                rest.supply[type_of(index)] > 0 && holds[type_of(index)].charge < budget && is_wanted(index)
            });
            let mut levels = if chosen.is_empty() && noise == 0.0 {
                self.root.levels.clone()
            } else {
                let relaxation = Relaxation::solve(
                    self.patterns,
                    &candidates,
                    &rest,
                    self.tariff,
                    &self.root.prices,
                    task.clock,
                )?;
                *work += relaxation.work;
                if spent + relaxation.cost > limit + noise {
                    return Ok(None);
                }
                relaxation.levels
            };
            levels.sort_by_cached_key(|&(_, level)| {
                std::cmp::Reverse((level * (1.0 + 20.0 * noise * random.uniform())).to_bits())
            });
            let (before, quota) =
                (chosen.len(), 1 + rest.boxes.iter().filter(|&&count| count > 0).count() / KINDS_PER_PATTERN);
            let wanted = rest.boxes.clone();
            for (index, level) in levels {
                let (pattern, container_type) = (&self.patterns[index], type_of(index));
                // Whole containers are mostly taken, but some are held back to make the end come out even.
                let whole = ((level + 0.1) as u32).saturating_sub(if noise > 0.0 {
                    random.below(3) as u32
                } else {
                    0
                });
                let affordable =
                    budget.saturating_sub(1).checked_div(holds[container_type].charge).unwrap_or(Cost::MAX);
                let count =
                    whole.max((chosen.len() < before + quota).into()).min(rest.supply[container_type]);
                let count = Cost::from(count).min(affordable) as u32;
                let is_intact =
                    |&(kind, each): &(u32, u32)| rest.boxes[kind as usize] >= each.min(wanted[kind as usize]);
                if count > 0 && pattern.contents.iter().all(is_intact) {
                    for &(kind, each) in &pattern.contents {
                        rest.boxes[kind as usize] =
                            rest.boxes[kind as usize].saturating_sub(each.saturating_mul(count));
                    }
                    rest.supply[container_type] -= count;
                    budget -= holds[container_type].charge * Cost::from(count);
                    spent += self.tariff.costs[container_type] * f64::from(count);
                    chosen.push((index, count));
                }
            }
            if chosen.len() == before || rest.boxes.iter().all(|&count| count == 0) {
                let price = |(kind, &count): (usize, &u32)| self.price_of(kind) * f64::from(count);
                let shortfall: f64 = rest.boxes.iter().enumerate().map(price).sum();
                return Ok(Some(Choice { patterns: chosen, shortfall: shortfall + 1e-9 * spent }));
            }
        }
    }

    /// The loads of a choice, without the boxes that it has too many of.
    pub fn loads(&self, loader: &mut Loader<'_, '_>, choice: &Choice) -> Result<Vec<Packing>, Halt> {
        let (mut loads, mut wanted) = (Vec::new(), self.catalogue.quantities.clone());
        for &(index, count) in &choice.patterns {
            let Pattern { load, contents } = &self.patterns[index];
            for _ in 0..count {
                let is_all_wanted = contents.iter().all(|&(kind, each)| each <= wanted[kind as usize]);
                let slot = Slot::whole(self.catalogue, load.container_type);
                let load = if is_all_wanted { load.clone() } else { loader.thin(load, slot, &wanted)? };
                lots(&load).for_each(|(kind, count)| wanted[kind] -= count);
                loads.push(load);
            }
        }
        Ok(loads)
    }

    fn worth(&self, index: usize) -> f64 {
        self.patterns[index]
            .contents
            .iter()
            .map(|&(kind, count)| self.root.prices[kind as usize] * f64::from(count))
            .sum()
    }

    fn price_of(&self, kind: usize) -> f64 {
        if self.budget == Cost::MAX {
            self.tariff.penalties[kind]
        } else {
            self.catalogue.kinds[kind].share + 1e-6
        }
    }
}

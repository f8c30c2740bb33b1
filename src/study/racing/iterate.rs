//! The main loop: race, draw new candidates around the survivors, and race again.

use std::fmt;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::race::{Candidate, FIRST_TEST, Finish, Race};
use super::sampler::{self, Focus};
use super::{Assignment, Block, Comparison, Space, Target, Value};
use crate::study::StudyError;

const BUDGETS: std::ops::RangeInclusive<usize> = 20..=1_000_000;
/// With few held-out instances, each runs under several seeds until there are this many pairs.
const LEAST_PAIRS: usize = 20;
/// A race with fewer runs than this has too small a field to learn from.
const LEAST_RUNS_A_RACE: usize = 60;
/// Draws that may turn out known or invalid before the space counts as used up.
const ATTEMPTS: usize = 100;

/// What a tuning found. It displays as a summary of a few lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tuning {
    /// The winner's keys and values. Empty if the starting settings won.
    pub values: Vec<(String, Value)>,
    /// The number of races.
    pub races: usize,
    /// The candidates that raced, the starting settings among them.
    pub candidates: usize,
    /// The part of the budget that was spent.
    pub runs: usize,
    /// The winner against the starting settings, on instances that no race used.
    pub held_out: Comparison,
}

impl fmt::Display for Tuning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "After {} race(s) of {} candidates and {} runs, ", self.races, self.candidates, self.runs)?;
        if self.values.is_empty() {
            return write!(f, "the starting settings won: tuning found no gain.");
        }
        writeln!(f, "the winner is")?;
        self.values.iter().try_for_each(|(key, value)| writeln!(f, "  {key} = {value}"))?;
        self.held_out.fmt(f)
    }
}

/// The size of a tuning.
#[derive(Clone, Copy, Debug)]
pub(in crate::study) struct Plan {
    /// The most runs for the races.
    pub budget: usize,
    pub seed: u64,
    /// Blocks between one test and the next.
    pub step: usize,
    /// The number of training instances.
    pub training: usize,
    /// The number of held-out instances.
    pub held_out: usize,
}

impl Plan {
    pub const DEFAULT_BUDGET: usize = 1000;

    /// The key of a study file that is out of range, and what it must be.
    pub fn fault(&self) -> Option<(&'static str, String)> {
        if !BUDGETS.contains(&self.budget) {
            Some(("budget", format!("the budget must be from {} to {} runs", BUDGETS.start(), BUDGETS.end())))
        } else if self.step == 0 {
            Some(("step", "`step` must be at least 1".into()))
        } else {
            let remedy = "tuning needs at least one instance to train on and another to hold out";
            (self.training == 0 || self.held_out == 0).then(|| ("cargo", remedy.into()))
        }
    }

    /// The budget, and the runs of the comparison after it.
    pub fn most_runs(&self) -> usize {
        self.budget + 2 * self.held_out_blocks().len()
    }

    fn held_out_blocks(&self) -> Vec<Block> {
        let instances = self.training..self.training + self.held_out;
        let seeds = 1..=LEAST_PAIRS.div_ceil(self.held_out.max(1)) as u64;
        seeds.flat_map(|seed| instances.clone().map(move |instance| Block { instance, seed })).collect()
    }

    /// Passes over the training instances without end, each in a new order and under a new seed.
    fn training_blocks(&self, mut random: Xoshiro256PlusPlus) -> impl Iterator<Item = Block> {
        let first_seed = u64::from(random.random::<u32>());
        let passes = std::iter::repeat_with(move || {
            let mut instances: Vec<usize> = (0..self.training).collect();
            instances.shuffle(&mut random);
            instances
        });
        passes.flatten().zip(first_seed..).map(|(instance, seed)| Block { instance, seed })
    }
}

/// Races candidates until the budget is spent, then holds the winner against the starting settings.
pub(in crate::study) fn tune(
    space: &Space,
    plan: &Plan,
    target: &mut impl Target,
) -> Result<Tuning, StudyError> {
    let elites = 2 + space.len().ilog2() as usize;
    let planned_races = elites.min(plan.budget / LEAST_RUNS_A_RACE).max(1);
    let mut breeder = Breeder::new(space, plan.seed, planned_races, target);
    let mut fresh_blocks = plan.training_blocks(breeder.random.fork());
    let mut last = Finish { elites: vec![Candidate::new(Assignment::new())], blocks: Vec::new(), runs: 0 };
    let (mut races, mut runs) = (0, 0);
    loop {
        // Races that end early leave runs over, which pay for more races than were planned.
        let budget = (plan.budget - runs) / planned_races.saturating_sub(races).max(1);
        let new_blocks = FIRST_TEST.saturating_sub(last.blocks.len()).max(1);
        let runs_a_newcomer = (last.blocks.len() + new_blocks).max(FIRST_TEST + (races + 1).min(5));
        let affordable = budget.saturating_sub(last.elites.len() * new_blocks) / runs_a_newcomer;
        let newcomers = breeder.breed(affordable, &last.elites, races == 0, target);
        if newcomers.is_empty() {
            break;
        }
        // A new block comes first, so that elites cannot live on blocks that happen to suit them.
        last.blocks.shuffle(&mut breeder.random);
        let opening = fresh_blocks.by_ref().take(new_blocks).chain(last.blocks).collect();
        let field = last.elites.into_iter().chain(newcomers).collect();
        last = Race { budget, opening, elites, step: plan.step }.run(field, &mut fresh_blocks, target)?;
        (races, runs) = (races + 1, runs + last.runs);
        let leader = last.elites[0].values.iter().map(|(key, value)| format!(" {key}={value}"));
        log::info!("race {races} ended after {runs} runs; the leader sets:{}", leader.collect::<String>());
    }
    let values = last.elites.swap_remove(0).values;
    let held_out = Comparison::run(&values, &plan.held_out_blocks(), target)?;
    Ok(Tuning { values, races, candidates: breeder.known.len(), runs, held_out })
}

/// Makes valid candidates that have not raced before.
struct Breeder<'a> {
    space: &'a Space,
    random: Xoshiro256PlusPlus,
    focus: Focus,
    planned_races: usize,
    /// Every candidate so far. The first spells out the starting settings.
    known: Vec<Assignment>,
}

impl<'a> Breeder<'a> {
    fn new(space: &'a Space, seed: u64, planned_races: usize, target: &impl Target) -> Self {
        let start = space.assign(|parameter| target.starting_value(&parameter.key));
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self { space, random, focus: Focus::WIDE, planned_races, known: vec![start] }
    }

    /// Up to `count` children of `elites`, or for the first race from anywhere in the space.
    fn breed(
        &mut self,
        count: usize,
        elites: &[Candidate],
        is_first: bool,
        target: &impl Target,
    ) -> Vec<Candidate> {
        if !is_first {
            self.focus = self.focus.narrowed(count, self.space.len(), self.planned_races);
        }
        let parents = if is_first { &[] } else { elites };
        (0..count).map_while(|_| self.child(parents, target)).collect()
    }

    fn child(&mut self, parents: &[Candidate], target: &impl Target) -> Option<Candidate> {
        let mut focus = self.focus;
        for _ in 0..ATTEMPTS {
            let parent = self.parent(parents);
            let child = sampler::draw(self.space, &parent, focus, &mut self.random);
            if !self.known.contains(&child) && target.validate(&child).is_ok() {
                self.known.push(child.clone());
                return Some(Candidate::new(child));
            }
            focus = focus.widened();
        }
        None
    }

    /// The better of two elites picked at random, so the chance falls linearly with the rank.
    fn parent(&mut self, elites: &[Candidate]) -> Assignment {
        if elites.is_empty() {
            return Assignment::new();
        }
        let rank = self.random.random_range(0..elites.len()).min(self.random.random_range(0..elites.len()));
        let values = &elites[rank].values;
        if values.is_empty() { self.known[0].clone() } else { values.clone() }
    }
}

#[cfg(test)]
#[path = "iterate_tests.rs"]
mod tests;

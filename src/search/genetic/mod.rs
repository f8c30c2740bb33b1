//! A memetic genetic algorithm: each child is bred from two parents and then improved by a short
//! local search, and survival weighs cost together with diversity.

mod crossover;
mod population;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use self::population::Population;
use super::arena::Arena;
use super::candidate::Candidate;
use super::construct::starting_order;
use super::worker::{Halt, Worker};
use super::{knob, local, moves};
use crate::decode::Target;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Genetic {
    population: Population,
    /// What the costs in the population were measured against.
    target: Target,
}

impl Genetic {
    /// Runs one generation.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let (search, target) = (&arena.context.settings.search, arena.target());
        let settings = &search.genetic;
        if self.target != target && !self.population.members().is_empty() {
            return self.refit(arena);
        }
        // On a large load a whole generation would keep the checkpoints waiting.
        let round_size = Arena::round_size(arena.ledger.best.steps.len());
        let offspring = settings.offspring.min(round_size);
        let education = settings.education.min(round_size / offspring);
        let (parents, best) = (&self.population, arena.ledger.best.steps.clone());

        let children = arena.round(offspring, 1 + education, |index, worker| {
            let mut child = if parents.members().len() < settings.population.min(round_size) {
                founder(worker, (parents.members().is_empty() && index == 0).then_some(&best[..]))?
            } else {
                let mother = parents.select(&mut worker.random, settings.tournament);
                let father = parents.select(&mut worker.random, settings.tournament);
                if worker.random.random_bool(settings.crossover) {
                    crossover::breed(worker, mother, father)?
                } else {
                    mother.clone()
                }
            };
            local::walk(worker, &search.moves, &mut child, education, 0.0)?;
            Ok(child)
        })?;

        self.population.admit(children, settings);
        self.target = target;
        Ok(())
    }

    /// Values the population against a new target.
    fn refit(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let (members, target) = (self.population.members(), arena.target());
        let refitted = arena.round(members.len(), 1, |index, worker| {
            let mut member = members[index].clone();
            moves::refit(worker, &mut member).map(|()| member)
        })?;
        *self = Self { population: Population::default(), target };
        self.population.admit(refitted, &arena.context.settings.search.genetic);
        Ok(())
    }
}

/// A member of the first generation: the best layout so far if given, or else a random greedy one.
fn founder(worker: &mut Worker<'_>, best: Option<&[crate::decode::Step]>) -> Result<Candidate, Halt> {
    let (mut founder, settings) = (Candidate::default(), &worker.context.settings.search.moves);
    if worker.context.custom.is_some() {
        founder.steps = starting_order(worker.context);
        moves::apply(worker, settings, &mut founder, f64::INFINITY)?;
    } else if let Some(steps) = best {
        founder.steps = steps.to_vec();
        moves::refit(worker, &mut founder)?;
    } else {
        worker.recreate(&mut founder, knob("FDARE", 3.0) as usize, settings.choices)?;
    }
    Ok(founder)
}

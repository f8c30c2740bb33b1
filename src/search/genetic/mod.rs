//! A memetic genetic algorithm: each child is bred from two parents and then improved by a short
//! local search, and survival weighs cost together with diversity.

mod crossover;
mod population;

use rand::RngExt;
use serde::{Deserialize, Serialize};

use self::population::Population;
use super::arena::Arena;
use super::candidate::Candidate;
use super::pass::Pass;
use super::worker::Halt;
use super::{local, moves};
use crate::decode::Target;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Genetic {
    population: Population,
    /// What the costs in the population were measured against.
    target: Target,
    pass: Pass,
}

impl Genetic {
    /// Runs one round.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let pass = self.pass.or_next(arena);
        if pass.is_new() {
            self.found(arena, pass)
        } else if self.target != arena.target() {
            self.refit(arena)
        } else {
            self.breed(arena)
        }
    }

    /// One generation.
    fn breed(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let (settings, parents) = (&arena.context.settings.search.genetic, &self.population);
        // On a large load a whole generation would keep the checkpoints waiting.
        let round_size = Arena::round_size(arena.ledger.best.steps.len());
        let offspring = settings.offspring.min(round_size);
        let education = settings.education.min(round_size / offspring);

        let children = arena.round(offspring, 1 + education, |_, worker| {
            let mother = parents.select(&mut worker.random, settings.tournament);
            let father = parents.select(&mut worker.random, settings.tournament);
            let has_father = worker.random.random_bool(settings.crossover);
            let mut child = if has_father {
                crossover::cross(worker, self.pass, mother, father)?
            } else {
                mother.clone()
            };
            local::walk(worker, self.pass, &mut child, education, 0.0)?;
            Ok(child)
        })?;

        self.population.admit(children, Arena::most_candidates(arena.ledger.best.steps.len()), settings);
        self.pass = self.pass.after(offspring * education);
        Ok(())
    }

    /// The first generation of a pass.
    fn found(&mut self, arena: &mut Arena<'_>, pass: Pass) -> Result<(), Halt> {
        let (settings, target) = (&arena.context.settings.search.genetic, arena.target());
        let best = arena.ledger.best.steps.clone();
        let count = settings.population.min(Arena::round_size(best.len()));
        let founders = arena.round(count, 1, |_, worker| moves::start(worker, pass, &best))?;
        *self = Self { population: Population::of(founders, settings), target, pass: pass.after(count) };
        Ok(())
    }

    /// Values the population against a new target.
    fn refit(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let (members, target) = (self.population.members(), arena.target());
        // The layout that lowered the target may be another search's, and is worth having.
        let best = Candidate { steps: arena.ledger.best.steps.clone(), ..Candidate::default() };
        let joins = self.pass.is_endless() && arena.context.custom.is_none();
        let refitted = arena.round(members.len() + usize::from(joins), 1, |index, worker| {
            let mut member = members.get(index).unwrap_or(&best).clone();
            moves::refit(worker, &mut member).map(|()| member)
        })?;
        (self.population, self.target) =
            (Population::of(refitted, &arena.context.settings.search.genetic), target);
        Ok(())
    }
}

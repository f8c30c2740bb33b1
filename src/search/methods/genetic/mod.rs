//! A memetic genetic algorithm: each child is bred from two parents and then improved by a short
//! local search, and survival weighs cost together with diversity.

mod crossover;
mod population;

use serde::{Deserialize, Serialize};

use self::population::Population;
use super::pass::Pass;
use super::{local, moves};
use crate::model::Size;
use crate::search::evaluation::{Halt, Scheduler, Sequence};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Genetic {
    population: Population,
    /// Those of this generation that are bred so far.
    children: Vec<Sequence>,
    /// What the costs in the population were measured against.
    target: Size,
    pass: Pass,
}

impl Genetic {
    /// Runs one round.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<(), Halt> {
        let pass = self.pass.or_next(scheduler);
        if pass.is_new() {
            self.found(scheduler, pass)
        } else if self.target != scheduler.target() {
            self.refit(scheduler)
        } else {
            self.breed(scheduler)
        }
    }

    /// Breeds one generation, or as much of it as a round holds.
    fn breed(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<(), Halt> {
        let (settings, parents, pass) = (&scheduler.settings().genetic, &self.population, self.pass);
        // On a large load a full generation would take too long to be selected from.
        let generation = settings.offspring.min(scheduler.usual_round());
        let missing = generation.saturating_sub(self.children.len()).max(1);
        let count = missing.min((scheduler.round_size() / (1 + settings.education)).max(2));

        let children = scheduler.round(count, 1 + settings.education, |_, worker| {
            let mother = parents.select(&mut worker.task.random, settings.tournament);
            let father = parents.select(&mut worker.task.random, settings.tournament);
            let mut child = mother.clone();
            if worker.task.random.chance(settings.crossover) {
                child = crossover::cross(worker, pass, mother, father)?;
            } else if settings.education == 0 {
                moves::apply(worker, pass, &mut child, f64::INFINITY)?;
            }
            local::walk(worker, pass, &mut child, settings.education, 0.0)?;
            Ok(child)
        })?;

        self.children.extend(children);
        if count == missing {
            self.population.admit(std::mem::take(&mut self.children), scheduler.most_candidates(), settings);
        }
        self.pass = pass.after(count * settings.education.max(1));
        Ok(())
    }

    /// The first generation of a pass.
    fn found(&mut self, scheduler: &mut Scheduler<'_, '_>, pass: Pass) -> Result<(), Halt> {
        let (settings, target, best) =
            (&scheduler.settings().genetic, scheduler.target(), scheduler.best_steps().to_vec());
        let count = settings.population.min(scheduler.usual_round());
        let founders =
            scheduler.round(count, 1, |index, worker| moves::start(worker, pass.inherits(index), &best))?;
        let population = Population::of(founders, settings);
        *self = Self { population, children: Vec::new(), target, pass: pass.after(count) };
        Ok(())
    }

    /// Values the population and the children against a new target.
    fn refit(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<(), Halt> {
        // The layout that lowered the target may be another search's, and is worth having.
        let best = self.pass.is_endless().then(|| Sequence::of(scheduler.best_steps().to_vec()));
        let all: Vec<&Sequence> =
            self.population.members().iter().chain(&self.children).chain(&best).collect();
        let target = scheduler.target();
        let refitted = scheduler.round(all.len(), 1, |index, worker| {
            let mut member = all[index].clone();
            moves::refit(worker, &mut member).map(|()| member)
        })?;
        let population = Population::of(refitted, &scheduler.settings().genetic);
        *self = Self { population, children: Vec::new(), target, ..*self };
        Ok(())
    }
}

//! Runs rounds of tasks in parallel, with the same outcome on any number of threads.
//!
//! Each task draws its random numbers from (seed, round, index), and results come back in index
//! order. A round counts wholly or not at all: what a cut-short round found is still returned to
//! the user, but the state must stay as it was, so that a resumed search repeats an unbroken one.

use std::cell::Cell;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Clock;
use crate::search::random::mix;
use crate::search::{Random, SolveError, StopReason};

/// Why a round did not finish.
#[derive(Debug)]
pub enum Halt {
    Stop(StopReason),
    Error(SolveError),
}

impl From<SolveError> for Halt {
    fn from(error: SolveError) -> Self {
        Self::Error(error)
    }
}

/// What the finished rounds add up to.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Spent {
    pub rounds: u64,
    pub evaluations: u64,
}

pub struct Rounds<'a> {
    pub clock: &'a Clock,
    /// Called before each evaluation.
    pub pulse: &'a (dyn Fn() + Sync),
    pub seed: u64,
    /// The most evaluations.
    pub limit: u64,
    pub spent: Spent,
    /// The evaluations of the round that was cut short.
    pub abandoned: u64,
}

/// One task's random numbers, and its share of the evaluations.
pub struct Task<'a> {
    pub random: Random,
    pub clock: &'a Clock,
    pulse: &'a (dyn Fn() + Sync),
    quota: u64,
    evaluations: &'a Cell<u64>,
}

impl Rounds<'_> {
    /// Runs `task` for each index below `tasks`. None may evaluate more than `quota` candidates.
    ///
    /// Each may leave what it has found in its `F`. Those come back even if the round is cut short.
    pub fn run<T: Send, F: Default + Send>(
        &mut self,
        tasks: usize,
        quota: usize,
        task: impl Fn(usize, Task<'_>, &mut F) -> Result<T, Halt> + Sync,
    ) -> (Result<Vec<T>, Halt>, Vec<F>) {
        let (mut results, mut finds, mut halt) = (Vec::with_capacity(tasks), Vec::with_capacity(tasks), None);
        let (clock, pulse, stream) = (self.clock, self.pulse, mix(mix(0, self.seed), self.spent.rounds));
        let mut evaluations = 0;
        while results.len() < tasks && halt.is_none() {
            // Near the evaluation limit, only tasks that are sure of their quota run side by side.
            let left = self.limit.saturating_sub(self.spent.evaluations + evaluations);
            let batch = (left / quota.max(1) as u64).clamp(1, (tasks - results.len()) as u64) as usize;
            let run = |index: usize| {
                let (random, spent, mut found) =
                    (Random::new(mix(stream, index as u64)), Cell::new(0), F::default());
                let quota = left.min(quota as u64);
                let result =
                    task(index, Task { random, clock, pulse, quota, evaluations: &spent }, &mut found);
                (result, spent.get(), found)
            };
            let indices = (results.len()..results.len() + batch).into_par_iter().with_max_len(1);
            for (result, spent, found) in indices.map(run).collect::<Vec<_>>() {
                evaluations += spent;
                finds.push(found);
                match result {
                    Ok(result) => results.push(result),
                    Err(error @ Halt::Error(_)) if !matches!(halt, Some(Halt::Error(_))) => {
                        halt = Some(error)
                    }
                    Err(stop) => halt = halt.or(Some(stop)),
                }
            }
        }
        if halt.is_some() {
            self.abandoned += evaluations;
        } else {
            self.spent =
                Spent { rounds: self.spent.rounds + 1, evaluations: self.spent.evaluations + evaluations };
        }
        (halt.map_or(Ok(results), Err), finds)
    }
}

impl Task<'_> {
    /// Counts one evaluation, if the limits allow another.
    pub fn spend(&mut self) -> Result<(), Halt> {
        if self.evaluations.get() >= self.quota {
            return Err(Halt::Stop(StopReason::Evaluations));
        }
        (self.pulse)();
        self.clock.alarm().map_or(Ok(()), |reason| Err(Halt::Stop(reason)))?;
        self.spend_anyway();
        Ok(())
    }

    /// Counts the first layout, which is made whatever the limits.
    pub fn spend_anyway(&mut self) {
        self.evaluations.set(self.evaluations.get() + 1);
    }

    /// Gives up the evaluation under way, because the clock has rung.
    pub fn abandon(&mut self) -> Halt {
        self.evaluations.set(self.evaluations.get().saturating_sub(1));
        Halt::Stop(self.clock.alarm().unwrap_or(StopReason::Time))
    }
}

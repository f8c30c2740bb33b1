//! Runs rounds of tasks in parallel, with the same outcome on any number of threads.
//!
//! Each task draws its random numbers from (seed, round, index), and results merge in index
//! order. A round counts wholly or not at all: what a cut-short round found is still returned to
//! the user, but the state stays as it was, so a resumed search repeats an unbroken one.

use std::sync::{Mutex, PoisonError};

use rand::SeedableRng;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::candidate::{Plan, Score};
use super::context::Context;
use super::random::{Random, mix};
use super::worker::{Halt, Scratch, Worker};
use crate::decode::{Rule, Target};

/// About so many pieces are placed in a round: a few hundredths of a second.
const PIECES_PER_ROUND: usize = 40_000;

/// A search holds no more pieces than this, which bounds its memory and its checkpoints.
const PIECES_HELD: usize = 200_000;

/// What the finished rounds add up to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ledger {
    pub rounds: u64,
    pub evaluations: u64,
    pub best: Plan,
    /// The rule that the searches decode by, unless the settings name one.
    pub rule: Rule,
}

impl Default for Ledger {
    fn default() -> Self {
        Self {
            rounds: 0,
            evaluations: 0,
            best: Plan { steps: Vec::new(), score: Score::WORST },
            rule: Rule::Nearest,
        }
    }
}

pub struct Arena<'a> {
    pub context: &'a Context<'a>,
    pub ledger: Ledger,
    /// The ledger with the round that was cut short, if one was.
    pub unfinished: Option<Ledger>,
    spare: Mutex<Vec<Scratch>>,
}

struct Report<T> {
    result: Result<T, Halt>,
    evaluations: u64,
    found: Option<Plan>,
}

impl<'a> Arena<'a> {
    pub fn new(context: &'a Context<'a>, ledger: Ledger) -> Self {
        Self { context, ledger, unfinished: None, spare: Mutex::default() }
    }

    /// The target that would beat the best layout.
    pub fn target(&self) -> Target {
        self.context.goal.target(&self.ledger.best, self.ledger.evaluations)
    }

    pub fn rule(&self) -> Rule {
        self.context.settings.decoder.rule.unwrap_or(self.ledger.rule)
    }

    /// The evaluations that make a round of the usual length, with candidates of `pieces` pieces.
    pub fn round_size(pieces: usize) -> usize {
        // In a long load each piece costs more, as it has more solids and spaces to look through.
        (PIECES_PER_ROUND / (pieces.max(16) * (1 + pieces / 1000))).max(2)
    }

    /// The most candidates of `pieces` pieces that a search may hold.
    pub fn most_candidates(pieces: usize) -> usize {
        (PIECES_HELD / pieces.max(1)).max(2)
    }

    /// Runs `task` for each index below `tasks`. None may evaluate more than `quota` candidates.
    pub fn round<T: Send>(
        &mut self,
        tasks: usize,
        quota: usize,
        task: impl Fn(usize, &mut Worker<'_>) -> Result<T, Halt> + Sync,
    ) -> Result<Vec<T>, Halt> {
        let (mut results, mut found, mut halt) = (Vec::with_capacity(tasks), None::<Plan>, None);
        let mut evaluations = self.ledger.evaluations;
        while results.len() < tasks && halt.is_none() {
            // Near the evaluation limit, only tasks that are sure of their quota run side by side.
            let left = self.context.clock.evaluations_left(evaluations);
            let batch = (left / quota.max(1) as u64).clamp(1, (tasks - results.len()) as u64) as usize;
            let indices = (results.len()..results.len() + batch).into_par_iter().with_max_len(1);
            let reports: Vec<_> =
                indices.map(|index| self.run_task(index, left.min(quota as u64), &task)).collect();
            for report in reports {
                evaluations += report.evaluations;
                found = [found, report.found].into_iter().flatten().min_by_key(|plan| plan.score);
                match report.result {
                    Ok(result) => results.push(result),
                    Err(error @ Halt::Error(_)) if !matches!(halt, Some(Halt::Error(_))) => {
                        halt = Some(error)
                    }
                    Err(stop) => halt = halt.or(Some(stop)),
                }
            }
        }
        let ledger =
            if halt.is_some() { self.unfinished.insert(self.ledger.clone()) } else { &mut self.ledger };
        ledger.rounds += 1;
        ledger.evaluations = evaluations;
        if let Some(plan) = found {
            ledger.best = plan;
        }
        halt.map_or(Ok(results), Err)
    }

    fn run_task<T>(
        &self,
        index: usize,
        quota: u64,
        task: &impl Fn(usize, &mut Worker<'_>) -> Result<T, Halt>,
    ) -> Report<T> {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = spare().pop();
        let mut scratch = reused.unwrap_or_else(|| Scratch::new(self.context));
        let mut worker = Worker {
            context: self.context,
            random: self.stream(index as u64),
            target: self.target(),
            rule: self.rule(),
            scratch: &mut scratch,
            quota,
            evaluations: 0,
            to_beat: self.ledger.best.score,
            found: None,
        };
        let result = task(index, &mut worker).and_then(|result| worker.top_up().map(|()| result));
        let report = Report { result, evaluations: worker.evaluations, found: worker.found };
        spare().push(scratch);
        report
    }

    fn stream(&self, index: u64) -> Random {
        Random::seed_from_u64(
            [self.context.settings.search.seed, self.ledger.rounds, index].into_iter().fold(0, mix),
        )
    }
}

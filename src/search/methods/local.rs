//! Local search: walkers that each change their candidate and accept a loss now and then.
//!
//! The walkers are independent within a round, which is what runs in parallel. Between rounds the
//! worst third, and any that repeat another, go over to the best candidates.

use serde::{Deserialize, Serialize};

use super::moves;
use super::pass::Pass;
use crate::model::Size;
use crate::search::evaluation::{Halt, Scheduler, Sequence, Worker};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Local {
    walkers: Vec<Sequence>,
    /// What the walkers' costs were measured against.
    target: Size,
    pass: Pass,
}

impl Local {
    /// Runs one round.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<(), Halt> {
        let (target, pass) = (scheduler.target(), self.pass.or_next(scheduler));
        let (settings, best) = (&scheduler.settings().local, scheduler.best_steps().to_vec());
        let count =
            if pass.is_new() { settings.walkers.min(scheduler.usual_round()) } else { self.walkers.len() };
        let length = (scheduler.round_size().min(pass.stage()) / count).max(1);

        let mut walkers = scheduler.round(count, 1 + length, |index, worker| {
            let mut walker = if pass.is_new() {
                moves::start(worker, pass.inherits(index), &best)?
            } else {
                self.walkers[index].clone()
            };
            if !pass.is_new() && self.target != target {
                moves::refit(worker, &mut walker)?;
            }
            walk(worker, pass, &mut walker, length, settings.temperature)?;
            Ok(walker)
        })?;

        walkers.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        walkers.dedup_by_key(|walker| (walker.contents, walker.cost.to_bits()));
        walkers.truncate(count - (count + 1) / 3);
        let walkers = walkers.iter().cycle().take(count).cloned().collect();
        *self = Self { walkers, target, pass: pass.after(count * length) };
        Ok(())
    }
}

/// Tries `length` moves. Unless the user has an acceptance rule, a loss is accepted with
/// probability exp(−loss / `temperature`).
pub fn walk(
    worker: &mut Worker<'_>,
    pass: Pass,
    current: &mut Sequence,
    length: usize,
    temperature: f64,
) -> Result<(), Halt> {
    let (tables, mut trial) = (worker.tables(), Sequence::default());
    for _ in 0..length {
        trial.clone_from(current);
        let is_accepted = if let Some(accepts) = &tables.context.plugins.acceptance {
            moves::apply(worker, pass, &mut trial, f64::INFINITY)?;
            accepts(&tables.candidate(current), &tables.candidate(&trial), &mut worker.task.random)
        } else {
            // Drawn first, so that the decoder can give up on a move that cannot be accepted.
            let acceptable = current.cost - temperature * libm::log(1.0 - worker.task.random.uniform());
            moves::apply(worker, pass, &mut trial, acceptable)?;
            trial.cost <= acceptable
        };
        if is_accepted {
            std::mem::swap(current, &mut trial);
        }
    }
    Ok(())
}

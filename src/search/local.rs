//! Local search: walkers that each change their candidate and accept a loss now and then.
//!
//! The walkers are independent within a round, which is what runs in parallel. Between rounds the
//! worst third go over to the candidates of the best third.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::candidate::Candidate;
use super::moves;
use super::pass::Pass;
use super::worker::{Halt, Worker};
use crate::decode::Target;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Local {
    walkers: Vec<Candidate>,
    /// What the walkers' costs were measured against.
    target: Target,
    pass: Pass,
}

impl Local {
    /// Runs one round.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let (context, target, pass) = (arena.context, arena.target(), self.pass.or_next(arena));
        let (settings, best) = (&context.settings.search.local, arena.ledger.best.steps.clone());
        let count = if pass.is_new() {
            settings.walkers.min(Arena::round_size(best.len()))
        } else {
            self.walkers.len()
        };
        let length = (Arena::round_size(best.len()).min(pass.stage()) / count).max(1);
        let temperature = settings.temperature * context.goal.likely_room().volume() as f64;

        let mut walkers = arena.round(count, 1 + length, |index, worker| {
            let mut walker =
                if pass.is_new() { moves::start(worker, pass, &best)? } else { self.walkers[index].clone() };
            if !pass.is_new() && self.target != target {
                moves::refit(worker, &mut walker)?;
            }
            walk(worker, pass, &mut walker, length, temperature)?;
            Ok(walker)
        })?;

        walkers.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let replaced = (count + 1) / 3;
        walkers.truncate(count - replaced);
        walkers.extend_from_within(..replaced);
        *self = Self { walkers, target, pass: pass.after(count * length) };
        Ok(())
    }
}

/// Tries `length` moves. A loss is accepted with probability exp(−loss / `temperature`).
pub fn walk(
    worker: &mut Worker<'_>,
    pass: Pass,
    current: &mut Candidate,
    length: usize,
    temperature: f64,
) -> Result<(), Halt> {
    let mut trial = Candidate::default();
    for _ in 0..length {
        // Drawn first, so that the decoder can give up on a move that cannot be accepted.
        let acceptable = current.cost - temperature * libm::log(1.0 - worker.random.random::<f64>());
        trial.clone_from(current);
        moves::apply(worker, pass, &mut trial, acceptable)?;
        if trial.cost <= acceptable {
            std::mem::swap(current, &mut trial);
        }
    }
    Ok(())
}

//! Local search: a few walkers that each change their candidate and accept a loss now and then.
//!
//! The walkers are independent within a round, which is what runs in parallel. Between rounds the
//! worst is replaced by a copy of the best.

use rand::RngExt;
use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::candidate::Candidate;
use super::construct::starting_order;
use super::settings::MoveSettings;
use super::worker::{Halt, Worker};
use super::{knob, moves};
use crate::decode::Target;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Local {
    walkers: Vec<Candidate>,
    /// What the walkers' costs were measured against.
    target: Target,
    rounds: u64,
}

impl Local {
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<(), Halt> {
        let (context, target) = (arena.context, arena.target());
        let settings = &context.settings.search.local;
        if self.walkers.is_empty() {
            let steps = if context.custom.is_some() {
                starting_order(context)
            } else {
                arena.ledger.best.steps.clone()
            };
            self.walkers = vec![Candidate { steps, ..Candidate::default() }; settings.walkers];
        }
        let pieces = self.walkers[0].steps.len();
        let length = (Arena::round_size(pieces) / (knob("LDIV", 4.0) as usize * self.walkers.len())).max(1);
        let cycle = knob("CYCLE", 1.0) as u64;
        let temperature = settings.temperature
            * context.goal.likely_room().volume() as f64
            * (1.0 - (self.rounds % cycle) as f64 / cycle as f64);

        let mut walkers = arena.round(self.walkers.len(), length + 1, |index, worker| {
            let mut walker = self.walkers[index].clone();
            if self.target != target {
                moves::refit(worker, &mut walker)?;
            }
            walk(worker, &context.settings.search.moves, &mut walker, length, temperature)?;
            Ok(walker)
        })?;

        walkers.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        if let [best, .., worst] = &mut walkers[..]
            && self.rounds % knob("CULL", 1.0) as u64 == 0
        {
            worst.clone_from(best);
        }
        self.rounds += 1;
        (self.walkers, self.target) = (walkers, target);
        Ok(())
    }
}

/// Tries `length` moves. A loss is accepted with probability exp(−loss / `temperature`).
pub fn walk(
    worker: &mut Worker<'_>,
    settings: &MoveSettings,
    current: &mut Candidate,
    length: usize,
    temperature: f64,
) -> Result<(), Halt> {
    let mut trial = Candidate::default();
    for _ in 0..length {
        // Drawn first, so that the decoder can give up on a move that cannot be accepted.
        let acceptable = current.cost - temperature * libm::log(1.0 - worker.random.random::<f64>());
        trial.clone_from(current);
        moves::apply(worker, settings, &mut trial, acceptable)?;
        if trial.cost <= acceptable {
            std::mem::swap(current, &mut trial);
        }
    }
    Ok(())
}

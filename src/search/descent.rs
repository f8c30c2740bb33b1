//! Closes in on the least depth that a plain greedy load reaches, so that the searches start near
//! their mark instead of lowering the target one unit at a time.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::candidate::Candidate;
use super::worker::Halt;
use crate::decode::Target;
use crate::model::{Length, Objective};

/// Depths tried side by side.
const PROBES: usize = 2;
/// The descent ends when it has the depth to within one part in so many.
const PRECISION: Length = 300;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Descent {
    /// The deepest target that failed.
    failed: Option<Target>,
}

impl Descent {
    /// Runs one round, and says whether the descent is over.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<bool, Halt> {
        let (context, best) = (arena.context, arena.ledger.best.score);
        let greedy = |arena: &mut Arena<'_>, targets: &[Target]| {
            arena.round(targets.len(), 1, |index, worker| {
                let mut candidate = Candidate::default();
                worker.target = targets[index];
                worker.recreate(&mut candidate, 0, 1).map(|()| candidate.cost)
            })
        };
        if context.problem().objective() == Objective::Fill || best.unplaced > 0 || best.used.last > 0 {
            greedy(arena, &[Target::widest(context.problem())])?;
            return Ok(true);
        }
        let low = self.failed.unwrap_or(context.goal.least).depth;
        let span = best.used.depth - low;
        if span <= 1 || span <= low / PRECISION {
            return Ok(true);
        }
        let probe = |index| Target {
            last: 0,
            depth: low + (span * (index as Length + 1) / (PROBES as Length + 1)).max(1),
        };
        let targets: [Target; PROBES] = std::array::from_fn(probe);
        greedy(arena, &targets)?;
        let reached = arena.ledger.best.score.used;
        self.failed = targets.into_iter().rfind(|&target| target < reached).or(self.failed);
        Ok(false)
    }
}

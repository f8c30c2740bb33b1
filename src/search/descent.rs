//! Closes in on the least depth that a plain greedy load of the last container reaches, so that a
//! search starts near its mark instead of lowering the target one unit at a time.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::candidate::{Candidate, Plan};
use super::worker::Halt;
use crate::decode::{Step, Target};
use crate::model::{Length, Size};

/// Depths tried side by side.
const PROBES: Length = 2;
/// The descent ends when it has the depth to within one part in so many.
const PRECISION: Length = 300;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Descent {
    /// The containers before the last, which stay as they are.
    closed: Vec<Step>,
    /// The deepest target that is out of reach.
    failed: Length,
}

impl Descent {
    pub fn after(arena: &Arena<'_>, closed: Vec<Step>) -> Self {
        let (problem, least) = (arena.context.problem(), arena.context.goal.least);
        let Plan { steps: closed, score } = Plan::new(problem, arena.context.blocks, closed);
        let section = Size { depth: 1, ..problem.container().room() }.volume();
        let left_over = arena.ledger.best.score.unplaced;
        let by_volume = (score.unplaced.saturating_sub(left_over) / section) as Length;
        let failed = if closed.is_empty() && left_over == 0 { least.depth } else { by_volume };
        Self { closed, failed }
    }

    /// Runs one round, and says whether the descent is over.
    pub fn advance(&mut self, arena: &mut Arena<'_>) -> Result<bool, Halt> {
        let (best, last) = (arena.ledger.best.score, self.closed.last().map_or(0, |step| step.container + 1));
        let (low, high) = (self.failed, best.used.depth);
        let has_depth = arena.context.goal.is_depth_at_stake(best);
        if !has_depth || best.used.last != last || high - low <= (low / PRECISION).max(1) {
            return Ok(true);
        }
        let depth = |probe: usize| low + ((high - low) * (probe as Length + 1) / (PROBES + 1)).max(1);
        arena.round(PROBES as usize, 1, |probe, worker| {
            worker.target = Target { last, depth: depth(probe) };
            worker.recreate(&mut Candidate { steps: self.closed.clone(), ..Candidate::default() }, 0)
        })?;
        let reached = arena.ledger.best.score.used.depth;
        self.failed = (0..PROBES as usize).map(depth).rfind(|&depth| depth < reached).unwrap_or(low);
        Ok(false)
    }
}

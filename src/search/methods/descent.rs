//! Closes in on the least extent that a plain greedy load reaches, so that a search starts near its
//! mark instead of lowering the target one unit at a time.

use serde::{Deserialize, Serialize};

use crate::model::Length;
use crate::search::evaluation::{Halt, Scheduler, Sequence};

/// Targets tried side by side.
const PROBES: Length = 2;
/// The descent ends when it has the extent to within one part in this many.
const PRECISION: Length = 300;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Descent {
    /// The longest target that was out of reach.
    failed: Length,
}

impl Descent {
    /// Runs one round, and says whether the descent is over.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<bool, Halt> {
        let goal = &scheduler.subproblem.goal;
        let Some(best) = scheduler.best().filter(|&best| goal.is_extent_at_stake(best)) else {
            return Ok(true);
        };
        let (low, high) = (self.failed.max(if best.lost == 0 { goal.least - 1 } else { 0 }), best.extent);
        if high - low <= (low / PRECISION).max(1) {
            return Ok(true);
        }
        let extent = |probe: usize| low + ((high - low) * (probe as Length + 1) / (PROBES + 1)).max(1);
        scheduler.round(PROBES as usize, 1, |probe, worker| {
            worker.evaluator.room = goal.room(extent(probe));
            worker.complete(&mut Sequence::default(), 0)
        })?;
        let reached = scheduler.best().map_or(high, |best| best.extent);
        self.failed = (0..PROBES as usize).map(extent).rfind(|&extent| extent < reached).unwrap_or(low);
        Ok(false)
    }
}

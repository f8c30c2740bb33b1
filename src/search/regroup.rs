//! Full containers are alike, so any of them may come last. Putting a few random ones there lets a
//! move rebuild them together, which is how a load improves across its containers.

use super::worker::Worker;
use crate::decode::Step;

/// The most full containers that one move rebuilds.
const MOST_REGROUPED: usize = 3;

/// Moves a few random full containers behind the other full ones, and returns where their steps
/// start.
pub fn regroup_containers(worker: &mut Worker<'_>, steps: &mut [Step]) -> usize {
    let is_last_whole = worker.target.depth == worker.context.problem().container().room().depth;
    let in_use = steps.last().map_or(0, |step| step.container + 1);
    let full = in_use.min(worker.target.last + u32::from(is_last_whole));
    if worker.context.custom.is_some() || worker.target.last == 0 || full == 0 {
        return 0;
    }
    let start_of = |steps: &[Step], container: u32| steps.partition_point(|step| step.container < container);
    let end = start_of(steps, full);
    let moved = (1 + worker.below(MOST_REGROUPED) as u32).min(full);
    for unmoved in (full - moved..full).rev() {
        let chosen = worker.below(unmoved as usize + 1) as u32;
        let (from, to) = (start_of(steps, chosen), start_of(steps, chosen + 1));
        steps[from..to].iter_mut().for_each(|step| step.container = full - 1);
        steps[to..end].iter_mut().for_each(|step| step.container -= 1);
        steps[from..end].rotate_left(to - from);
    }
    start_of(steps, full - moved)
}

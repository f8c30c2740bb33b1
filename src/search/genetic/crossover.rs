//! The start of one parent, completed in the order of the other.

use crate::search::candidate::Candidate;
use crate::search::moves::pick_place;
use crate::search::pass::Pass;
use crate::search::worker::{Halt, Worker};

/// The child keeps the mother's first pieces in their places. The father's pieces follow in his
/// order and orientation, as far as their boxes are still free.
pub fn cross(
    worker: &mut Worker<'_>,
    pass: Pass,
    mother: &Candidate,
    father: &Candidate,
) -> Result<Candidate, Halt> {
    let (blocks, kinds) = (worker.context.blocks, worker.context.instance.kinds());
    let shared = pick_place(worker, pass, mother.steps.len());
    let mut left: Vec<u32> = kinds.iter().map(|kind| kind.quantity).collect();
    let mut take = |block: u32| {
        let parts = blocks.parts(block);
        let is_free = parts.iter().all(|part| part.count <= left[part.kind as usize]);
        if is_free {
            parts.iter().for_each(|part| left[part.kind as usize] -= part.count);
        }
        is_free
    };
    let inherited = mother.steps[..shared].iter().chain(&father.steps).filter(|step| take(step.block));
    let mut child = Candidate { steps: inherited.copied().collect(), ..Candidate::default() };
    worker.decode(&mut child, shared, f64::INFINITY)?;
    Ok(child)
}

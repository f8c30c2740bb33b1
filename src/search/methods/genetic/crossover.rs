//! A child of two parents.

use crate::search::evaluation::{Halt, Sequence, Worker};
use crate::search::methods::moves::{pick_place, take_over};
use crate::search::methods::pass::Pass;

/// Unless the user has a crossover, the child keeps the mother's first pieces in their places. The
/// father's pieces follow in his order and orientation, as far as their boxes are still free.
pub fn cross(
    worker: &mut Worker<'_>,
    pass: Pass,
    mother: &Sequence,
    father: &Sequence,
) -> Result<Sequence, Halt> {
    let (tables, mut child) = (worker.tables(), mother.clone());
    let shared = if let Some(cross) = &tables.context.plugins.crossover {
        let mut candidate = tables.candidate(mother);
        cross(&mut candidate, &tables.candidate(father), &mut worker.task.random);
        take_over(&mut child, &candidate)
    } else {
        let shared = pick_place(worker, pass, mother.steps.len());
        child.steps.splice(shared.., father.steps.iter().copied());
        shared
    };
    worker.decode(&mut child, shared, f64::INFINITY)?;
    Ok(child)
}

//! Evaluates candidates with a decoder from outside the crate, which is not taken on trust.
//!
//! Its candidates hold every box, singly, and their steps have no places. Their cost is the
//! volume that is missing or sticks out past the target.

use super::SolveError;
use super::candidate::{Candidate, Score};
use super::context::Context;
use super::random::mix;
use super::worker::{Halt, Worker};
use crate::check::check_unsettled;
use crate::decode::{Decoder, Piece, Step, Target};
use crate::model::{Layout, Length, Objective, Placement, Size};

pub fn evaluate(
    worker: &mut Worker<'_>,
    decoder: &dyn Decoder,
    candidate: &mut Candidate,
) -> Result<(), Halt> {
    let Context { original, instance, blocks, .. } = *worker.context;
    let piece = |step: &Step| {
        let kind = blocks.parts(step.block)[0].kind as usize;
        Piece::new(instance.rows[kind][0], blocks.size(step.block))
    };
    let layout = decoder.decode(original, &candidate.steps.iter().map(piece).collect::<Vec<_>>());

    let unplaced = instance.problem.cargo_volume().saturating_sub(layout.volume());
    let past_target: f64 = layout.placements.iter().map(|placed| volume_past(worker.target, placed)).sum();
    candidate.cost = unplaced as f64 + past_target;
    candidate.leftovers = mix(0, candidate.cost.to_bits());

    // A full check costs more than a decode, so only a layout that would be kept gets one.
    let last = u32::try_from(layout.containers().saturating_sub(1)).unwrap_or(u32::MAX);
    let used = if original.objective() == Objective::Fill {
        Target::default()
    } else {
        Target { last, depth: layout.depth() }
    };
    if (Score { unplaced, used }) < worker.to_beat {
        check_unsettled(original, &layout)
            .map_err(|faults| Halt::Error(SolveError::InvalidLayout(faults)))?;
        worker.offer(&steps_of(worker.context, &layout), unplaced);
    }
    Ok(())
}

fn volume_past(target: Target, placed: &Placement) -> f64 {
    let size = placed.cuboid.size;
    let past: Length = match placed.container.cmp(&(target.last as usize)) {
        std::cmp::Ordering::Less => 0,
        std::cmp::Ordering::Equal => {
            placed.cuboid.corner.z.saturating_add(size.depth).saturating_sub(target.depth)
        }
        std::cmp::Ordering::Greater => size.depth,
    };
    Size { depth: past.min(size.depth), ..size }.volume() as f64
}

/// The steps of a valid layout of the user's problem, container by container.
fn steps_of(context: &Context<'_>, layout: &Layout) -> Vec<Step> {
    let kinds = context.instance.kinds_by_row(context.original);
    let step = |placed: &Placement| {
        let block = context.blocks.single(kinds[placed.box_type]?, placed.cuboid.size)?;
        Some(Step { block, container: placed.container as u32, corner: placed.cuboid.corner })
    };
    let mut steps: Vec<Step> = layout.placements.iter().filter_map(step).collect();
    steps.sort_by_key(|step| step.container);
    steps
}

//! The first layouts: the starting order decoded once, and a plain greedy load by each likely rule.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::decode::Rule;
use crate::model::Size;
use crate::search::StopReason;
use crate::search::evaluation::{Halt, Scheduler, Sequence, Worker};
use crate::search::settings::Method;

/// Above this many boxes, a search starts from a greedy load of blocks, not from the starting order.
pub const LARGE_LOAD: u64 = 2_000;
/// With fewer pieces, one greedy load says too little about a rule, and `nearest` is the better bet.
const PIECES_TO_COMPARE_RULES: usize = 500;

/// Makes the first layout in all the room there is. One that the clock cuts short is finished in rows.
pub fn first_layout(scheduler: &mut Scheduler<'_, '_>) -> Result<(), Halt> {
    let (tables, subproblem) = (scheduler.tables, scheduler.subproblem);
    let (context, stock) = (tables.context, &subproblem.cargo.stock);
    let is_large =
        stock.box_count() > LARGE_LOAD && context.decoder.takes_blocks() && context.plugins.order.is_empty();
    let is_greedy = is_large && scheduler.settings().method != Method::Construct;
    let rule = scheduler.given_rule().unwrap_or(subproblem.goal.first_rule());
    scheduler.round(1, 1, |_, worker| {
        let (evaluator, clock) = (&mut worker.evaluator, worker.task.clock);
        (evaluator.room, evaluator.rule) = (subproblem.goal.widest, rule);
        worker.task.spend_anyway();
        let mut first = if is_greedy {
            evaluator.build_greedily(clock)
        } else {
            evaluator.decode_order(clock, &tables.starting_order())
        }?;
        let mut steps = first.loads.swap_remove(0);
        if first.is_cut_short {
            let mut left = stock.left().to_vec();
            let parts = steps.iter().flat_map(|step| tables.blocks().parts(step.block));
            parts.for_each(|part| left[part.kind as usize] -= part.count);
            evaluator.finish_in_rows(
                &mut steps,
                &mut VecDeque::from(tables.starting_order()),
                &mut left,
                true,
            );
        }
        worker.offer(steps);
        if first.is_cut_short { Err(Halt::Stop(clock.alarm().unwrap_or(StopReason::Time))) } else { Ok(()) }
    })?;
    Ok(())
}

/// How a greedy load by one rule went.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct RuleTrial {
    room: Size,
    cost: f64,
    pieces: usize,
    /// The share of the pieces that the decoder did not put where they were proposed.
    strays: f64,
}

fn try_rule(worker: &mut Worker<'_>, room: Size) -> Result<RuleTrial, Halt> {
    let mut sequence = Sequence::default();
    worker.evaluator.room = room;
    let strays = worker.complete(&mut sequence, 0)?.strays;
    let pieces = sequence.steps.len();
    Ok(RuleTrial { room, cost: sequence.cost, pieces, strays: strays as f64 / pieces.max(1) as f64 })
}

/// Builds a greedy load by the usual rule, and returns it if the others are worth a try.
pub fn try_nearest(scheduler: &mut Scheduler<'_, '_>) -> Result<Option<RuleTrial>, Halt> {
    let goal = &scheduler.subproblem.goal;
    let whole = scheduler.best().filter(|best| best.lost == 0);
    let room = whole.map_or(goal.widest, |best| goal.room(goal.least.midpoint(best.extent)));
    let trial = scheduler.round(1, 1, |_, worker| try_rule(worker, room))?[0];
    let is_in_doubt = trial.pieces >= PIECES_TO_COMPARE_RULES || trial.strays > 0.0;
    Ok((is_in_doubt && scheduler.given_rule().is_none()).then_some(trial))
}

/// Gives the search the rule that the decoder follows best or, if it follows all, that packs best.
pub fn try_other_rules(scheduler: &mut Scheduler<'_, '_>, nearest: RuleTrial) -> Result<(), Halt> {
    let rules = if nearest.strays > 0.0 {
        vec![Rule::Deepest, Rule::Lowest]
    } else {
        vec![scheduler.subproblem.goal.first_rule()]
    };
    let trials = scheduler.round(rules.len(), 1, |index, worker| {
        worker.evaluator.rule = rules[index];
        try_rule(worker, nearest.room)
    })?;
    // Many more pieces make every evaluation slower, which soon outweighs a better start.
    let is_better = |trial: &RuleTrial| match nearest.strays {
        0.0 => trial.cost < nearest.cost && trial.pieces < 2 * nearest.pieces,
        strays => strays > 0.25 && trial.strays < strays,
    };
    let better = rules.iter().zip(&trials).filter(|(_, trial)| is_better(trial));
    scheduler.standing.rule = better.min_by(|a, b| a.1.strays.total_cmp(&b.1.strays)).map(|(&rule, _)| rule);
    Ok(())
}

//! The first layouts: the starting order decoded once, and a plain greedy load by each likely rule.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::decode::Rule;
use crate::model::Size;
use crate::search::StopReason;
use crate::search::evaluation::{Habits, Halt, Scheduler, Sequence, Worker};
use crate::search::greedy::PointRule;
use crate::search::settings::Method;

/// Above this many boxes, a search starts from a greedy load of blocks, not from the starting order.
const LARGE_LOAD: u64 = 2_000;
/// With fewer pieces, one greedy load says too little about a rule, and `nearest` is the better bet.
const PIECES_TO_COMPARE_RULES: usize = 500;
/// A decoder that puts more than this share of the pieces elsewhere does not follow a rule.
const FEW_STRAYS: f64 = 0.1;
/// Points cost time in the square of the pieces.
const MOST_PIECES_AT_POINTS: usize = 2_000;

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
        worker.offer(steps)?;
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

/// Builds a greedy load by the usual rule, and returns it if others are worth a try.
pub fn try_nearest(scheduler: &mut Scheduler<'_, '_>) -> Result<Option<RuleTrial>, Halt> {
    let goal = &scheduler.subproblem.goal;
    let whole = scheduler.best().filter(|best| best.lost == 0);
    let room = whole.map_or(goal.widest, |best| goal.room(goal.least.midpoint(best.extent)));
    let trial = scheduler.round(1, 1, |_, worker| try_rule(worker, room))?[0];
    let is_open = trial.pieces >= PIECES_TO_COMPARE_RULES && scheduler.given_rule().is_none();
    Ok((is_open || trial.strays > FEW_STRAYS).then_some(trial))
}

/// Gives the search the rule that the decoder follows best or, if it follows the usual one, the rule
/// that packs best.
pub fn try_other_rules(scheduler: &mut Scheduler<'_, '_>, usual: RuleTrial) -> Result<(), Halt> {
    let strays = usual.strays > FEW_STRAYS;
    let mut ways = vec![(scheduler.subproblem.goal.first_rule(), None)];
    if strays {
        ways = vec![(Rule::Deepest, None), (Rule::Lowest, None)];
        ways.extend(
            PointRule::all()
                .filter(|_| usual.pieces < MOST_PIECES_AT_POINTS)
                .map(|points| (Rule::Deepest, Some(points))),
        );
    }
    let given = scheduler.given_rule();
    let trials = scheduler.round(ways.len(), 1, |index, worker| {
        (worker.evaluator.rule, worker.evaluator.habits.points) =
            (given.unwrap_or(ways[index].0), ways[index].1);
        try_rule(worker, usual.room)
    })?;
    // Many more pieces make every evaluation slower, which soon outweighs a better start.
    let is_better = |trial: &RuleTrial| match strays {
        true => trial.strays < usual.strays,
        false => trial.cost < usual.cost && trial.pieces < 2 * usual.pieces,
    };
    let best = ways
        .into_iter()
        .zip(trials)
        .filter(|(_, trial)| is_better(trial))
        .min_by(|a, b| a.1.strays.total_cmp(&b.1.strays));
    scheduler.standing.rule = best.map(|((rule, _), _)| rule);
    scheduler.standing.habits = Habits {
        points: best.and_then(|((_, points), _)| points),
        strays: best.map_or(usual, |(_, trial)| trial).strays,
    };
    Ok(())
}

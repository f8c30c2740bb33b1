//! The first layouts: the starting order decoded once, and plain greedy loads of blocks.

use std::time::Duration;

use super::arena::Arena;
use super::builder::Builder;
use super::candidate::{Candidate, Plan, Score};
use super::clock::Clock;
use super::context::Context;
use super::order::starting_order;
use super::worker::{Halt, Worker};
use crate::decode::{Decoding, Outcome, Rule, SequenceDecoder, Step, Target, finish_in_rows};

/// However short the time limit, the first decode gets this long.
const GRACE: Duration = Duration::from_millis(200);
/// With fewer pieces, one greedy load says too little about a rule, and `nearest` is the better bet.
const PIECES_TO_COMPARE_RULES: usize = 500;

/// Decodes the starting order, as the first evaluation.
pub fn decode_once(arena: &mut Arena<'_>) -> Result<(), Halt> {
    let context = arena.context;
    arena.round(1, 1, |_, worker| {
        let mut candidate = Candidate { steps: starting_order(context), ..Candidate::default() };
        worker.target = Target::widest(context.problem());
        worker.evaluations += 1;
        match context.custom {
            Some(decoder) => super::custom::evaluate(worker, decoder, &mut candidate),
            None => decode_built_in(worker, candidate.steps),
        }
    })?;
    Ok(())
}

fn decode_built_in(worker: &mut Worker<'_>, mut steps: Vec<Step>) -> Result<(), Halt> {
    let Context { blocks, clock, settings, .. } = *worker.context;
    let terms = Decoding {
        pieces: blocks.shapes(),
        target: worker.target,
        rule: settings.decoder.rule.unwrap_or_default(),
        shared: 0,
        bound: f64::INFINITY,
        should_halt: &|| is_overdue(clock),
    };
    let outcome =
        SequenceDecoder::new(worker.context.problem(), settings.decoder.engine).decode(&mut steps, &terms);
    keep(worker, steps, outcome == Outcome::Finished)
}

/// Builds one greedy load in all the room there is, as the first evaluation. On a large load this
/// is both quicker and tighter than placing box after box.
pub fn build_once(arena: &mut Arena<'_>) -> Result<(), Halt> {
    let context = arena.context;
    arena.round(1, 1, |_, worker| {
        worker.target = Target::widest(context.problem());
        worker.evaluations += 1;
        let mut builder = Builder::default();
        builder.resume(context.guide, worker.target, context.settings.decoder.rule.unwrap_or_default(), &[]);
        let is_finished = builder.complete(context.guide, &|| is_overdue(context.clock));
        keep(worker, builder.steps().to_vec(), is_finished)
    })?;
    Ok(())
}

/// Builds a greedy load by each rule that the searches might use, and gives them the better one.
pub fn choose_rule(arena: &mut Arena<'_>) -> Result<(), Halt> {
    let (context, best) = (arena.context, &arena.ledger.best);
    let is_open = context.settings.decoder.rule.is_none() && best.steps.len() >= PIECES_TO_COMPARE_RULES;
    let rules = if is_open { vec![Rule::Nearest, Rule::Deepest] } else { vec![arena.rule()] };
    let (least, Score { unplaced, used }) = (context.goal.least, best.score);
    let target = if unplaced == 0 && used.last == 0 {
        Target { last: 0, depth: least.depth.midpoint(used.depth) }
    } else {
        Target::widest(context.problem())
    };
    let plans = arena.round(rules.len(), 1, |index, worker| {
        let mut candidate = Candidate::default();
        (worker.target, worker.rule) = (target, rules[index]);
        worker.recreate(&mut candidate, 0)?;
        Ok(Plan::new(context.problem(), context.blocks, candidate.steps))
    })?;
    // Many more pieces make every evaluation dearer, which soon outweighs a better start.
    if let [nearest, deepest] = &plans[..]
        && nearest.steps.len() >= PIECES_TO_COMPARE_RULES
        && deepest.score < nearest.score
        && deepest.steps.len() < 2 * nearest.steps.len()
    {
        arena.ledger.rule = Rule::Deepest;
    }
    Ok(())
}

fn is_overdue(clock: &Clock) -> bool {
    clock.elapsed() > GRACE && clock.alarm().is_some()
}

/// Offers a first layout. One that was cut short is finished in rows, so that none is ever lacking.
fn keep(worker: &mut Worker<'_>, mut steps: Vec<Step>, is_finished: bool) -> Result<(), Halt> {
    let context = worker.context;
    if !is_finished {
        let mut placed = vec![0u32; context.instance.kinds().len()];
        steps
            .iter()
            .flat_map(|step| context.blocks.parts(step.block))
            .for_each(|part| placed[part.kind as usize] += part.count);
        let rest = starting_order(context).into_iter().map(|step| step.block).filter(|&block| {
            let placed = &mut placed[context.blocks.parts(block)[0].kind as usize];
            placed.checked_sub(1).map(|fewer| *placed = fewer).is_none()
        });
        finish_in_rows(context.problem(), &context.blocks.grids, &mut steps, rest);
    }
    let plan = Plan::new(context.problem(), context.blocks, steps);
    worker.offer(&plan.steps, plan.score.unplaced);
    context.clock.alarm().filter(|_| !is_finished).map_or(Ok(()), |reason| Err(Halt::Stop(reason)))
}

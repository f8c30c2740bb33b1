//! The first layouts: the starting order decoded once, and plain greedy loads of blocks.

use std::cmp::Reverse;
use std::time::Duration;

use super::arena::Arena;
use super::candidate::{Candidate, Plan, Score};
use super::context::Context;
use super::settings::Order;
use super::worker::{Halt, Worker};
use crate::decode::{Decoding, Outcome, Rule, SequenceDecoder, Step, Target, finish_in_rows};
use crate::model::Size;

/// However short the time limit, the first decode gets this long.
const GRACE: Duration = Duration::from_millis(200);
/// With fewer pieces, one greedy load says too little about a rule, and `nearest` is the better bet.
const PIECES_TO_COMPARE_RULES: usize = 500;

/// Every box, singly, in the order of the settings; later stops come first in any case.
pub fn starting_order(context: &Context<'_>) -> Vec<Step> {
    let Context { original, instance, blocks, .. } = *context;
    let order = context.settings.search.order;
    let is_plain = context.problem().is_plain();
    // Shallow boxes make even walls; under rules, low ones make steady stacks.
    let preference =
        |size: Size| if is_plain { (size.depth, size.height) } else { (size.height, size.depth) };
    let turned = |kind: usize| blocks.singles(kind).min_by_key(|&block| preference(blocks.size(block)));
    let mut runs: Vec<(usize, Option<u32>, u32)> = if order == Order::Given {
        let rows = instance.kinds_by_row(original).into_iter().zip(original.cargo());
        let unturned = |kind, size: Size| {
            blocks.single(
                kind,
                Size::new(
                    size.width / instance.unit,
                    size.height / instance.unit,
                    size.depth / instance.unit,
                ),
            )
        };
        rows.filter_map(|(kind, row)| {
            kind.map(|kind| (kind, unturned(kind, row.unturned()).or(turned(kind)), row.quantity))
        })
        .collect()
    } else {
        instance
            .kinds()
            .iter()
            .enumerate()
            .map(|(index, kind)| (index, turned(index), kind.quantity))
            .collect()
    };
    runs.sort_by_key(|&(kind, ..)| {
        let kind = &instance.kinds()[kind];
        Reverse(match order {
            Order::Given => (kind.stop, 0, 0),
            Order::Volume => (kind.stop, 0, kind.volume()),
            Order::Length => (kind.stop, kind.length.max(kind.width).max(kind.height) as u64, kind.volume()),
            Order::Weight => (kind.stop, kind.weight, kind.volume()),
        })
    });
    let boxes = runs.into_iter().flat_map(|(_, block, count)| std::iter::repeat_n(block, count as usize));
    boxes.flatten().map(Step::unplaced).collect()
}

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
        pieces: &blocks.grids,
        target: worker.target,
        rule: settings.decoder.rule.unwrap_or_default(),
        shared: 0,
        bound: f64::INFINITY,
        should_halt: &|| clock.elapsed() > GRACE && clock.alarm().is_some(),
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
        let mut builder = super::builder::Builder::default();
        builder.resume(context.guide, worker.target, context.settings.decoder.rule.unwrap_or_default(), &[]);
        let is_finished = builder
            .complete(context.guide, &|| context.clock.elapsed() > GRACE && context.clock.alarm().is_some());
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
        && deepest.score < nearest.score
        && deepest.steps.len() < 2 * nearest.steps.len()
    {
        arena.ledger.rule = Rule::Deepest;
    }
    Ok(())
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

//! The changes that local search and the genetic algorithm make to a candidate.

use std::ops::Range;

use rand::RngExt;

use super::candidate::{Candidate, reach};
use super::order::starting_order;
use super::pass::Pass;
use super::regroup::regroup_containers;
use super::worker::{Halt, Worker};
use crate::decode::Step;

/// Rebuilding begins with up to so many pieces that need not be the best.
const MOST_DARING: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Cut,
    Swap,
    Shift,
    Turn,
}

/// A candidate to begin a pass with. Only an endless pass begins from the `best` layout so far.
pub fn start(worker: &mut Worker<'_>, pass: Pass, best: &[Step]) -> Result<Candidate, Halt> {
    let mut candidate = Candidate::default();
    if worker.context.custom.is_some() {
        candidate.steps = starting_order(worker.context);
        apply(worker, pass, &mut candidate, f64::INFINITY)?;
    } else if pass.is_endless() {
        candidate.steps = best.to_vec();
        refit(worker, &mut candidate)?;
    } else {
        worker.recreate(&mut candidate, 2)?;
    }
    Ok(candidate)
}

/// Values `candidate` against a new target, dropping what sticks out.
pub fn refit(worker: &mut Worker<'_>, candidate: &mut Candidate) -> Result<(), Halt> {
    if worker.context.custom.is_some() {
        return worker.decode(candidate, 0, f64::INFINITY);
    }
    let (blocks, target) = (worker.context.blocks, worker.target);
    candidate.steps.retain(|step| reach(blocks, step) <= target);
    worker.recreate(candidate, 0)
}

/// Makes one random move and evaluates it. A cost above `bound` may come back as infinite.
pub fn apply(worker: &mut Worker<'_>, pass: Pass, candidate: &mut Candidate, bound: f64) -> Result<(), Halt> {
    let fixed = regroup_containers(worker, &mut candidate.steps);
    let free = &mut candidate.steps[fixed..];
    let place = pick_place(worker, pass, free.len());
    let unchanged = match draw(worker) {
        Move::Cut => {
            candidate.steps.truncate(fixed + place);
            let daring = 1 + worker.below(MOST_DARING);
            return worker.recreate(candidate, daring);
        }
        _ if free.is_empty() => 0,
        Move::Swap => {
            let other = (place + 1 + worker.below(free.len() - 1)) % free.len();
            free.swap(place, other);
            place.min(other)
        }
        Move::Shift => shift(worker, free, place),
        Move::Turn => turn(worker, free, place),
    };
    worker.decode(candidate, fixed + unchanged, bound)
}

/// A random place among `len`, in the window of the pass.
pub fn pick_place(worker: &mut Worker<'_>, pass: Pass, len: usize) -> usize {
    let window = pass.window();
    let share = window.start + (window.end - window.start) * worker.random.random::<f64>();
    ((share * len as f64) as usize).min(len.saturating_sub(1))
}

fn draw(worker: &mut Worker<'_>) -> Move {
    let settings = &worker.context.settings.search.moves;
    // Rebuilding needs the built-in decoder's empty spaces.
    let cut = if worker.context.custom.is_some() { 0.0 } else { settings.cut };
    let weights = [
        (Move::Cut, cut),
        (Move::Swap, settings.swap),
        (Move::Shift, settings.shift),
        (Move::Turn, settings.turn),
    ];
    let mut ticket = worker.random.random::<f64>() * weights.iter().map(|(_, weight)| weight).sum::<f64>();
    let drawn = weights.into_iter().find(|(_, weight)| {
        ticket -= weight;
        ticket < 0.0
    });
    drawn.map_or(Move::Swap, |(kind, _)| kind)
}

/// The piece at `place` with none, some or all of the equal pieces around it.
fn pick_run(worker: &mut Worker<'_>, steps: &[Step], place: usize) -> Range<usize> {
    let is_equal = |step: &&Step| step.block == steps[place].block;
    let before = steps[..place].iter().rev().take_while(is_equal).count();
    let after = steps[place + 1..].iter().take_while(is_equal).count();
    let mut side = |equals: usize| if worker.random.random() { equals } else { 0 };
    place - side(before)..place + 1 + side(after)
}

/// Moves a run to another place in the order, and returns the first place that changed.
fn shift(worker: &mut Worker<'_>, steps: &mut [Step], place: usize) -> usize {
    let run = pick_run(worker, steps, place);
    let to = worker.below(steps.len() - run.len());
    if to < run.start {
        steps[to..run.end].rotate_right(run.len());
        to
    } else {
        let end = (to + 1 + run.len()).min(steps.len());
        steps[run.start..end].rotate_left(run.len());
        run.start
    }
}

/// Turns a run, and returns the first place that changed.
fn turn(worker: &mut Worker<'_>, steps: &mut [Step], place: usize) -> usize {
    let (run, others) = (pick_run(worker, steps, place), worker.context.blocks.turns_of(steps[place].block));
    if let Some(turned) = others.clone().nth(worker.below(others.count())) {
        steps[run.clone()].iter_mut().for_each(|step| step.block = turned);
    }
    run.start
}

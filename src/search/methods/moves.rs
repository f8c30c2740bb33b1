//! The changes that local search and the genetic algorithm make to a candidate.

use std::ops::Range;

use super::pass::Pass;
use crate::search::Candidate;
use crate::search::evaluation::{Halt, Sequence, Worker};
use crate::search::instance::Step;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Cut,
    Swap,
    Shift,
    Turn,
    /// One of the user's, by its index.
    Own(usize),
}

/// A candidate to begin a pass with: the `best` layout so far if it `inherits` that, or a fresh load.
pub fn start(worker: &mut Worker<'_>, inherits: bool, best: &[Step]) -> Result<Sequence, Halt> {
    let mut sequence = Sequence::default();
    if inherits {
        sequence.steps = best.to_vec();
        refit(worker, &mut sequence)?;
    } else {
        worker.complete(&mut sequence, 2)?;
    }
    Ok(sequence)
}

/// Values `sequence` against a new target, dropping what sticks out.
pub fn refit(worker: &mut Worker<'_>, sequence: &mut Sequence) -> Result<(), Halt> {
    if worker.evaluator.habits.is_unforeseeable() {
        return worker.decode(sequence, 0, f64::INFINITY);
    }
    sequence.steps.retain(|step| worker.holds(step));
    worker.complete(sequence, 0).map(drop)
}

/// Makes one random move and evaluates it. A cost above `bound` may come back as infinite.
pub fn apply(worker: &mut Worker<'_>, pass: Pass, sequence: &mut Sequence, bound: f64) -> Result<(), Halt> {
    let (tables, steps) = (worker.tables(), &mut sequence.steps);
    let place = pick_place(worker, pass, steps.len());
    let unchanged = match draw(worker) {
        Move::Cut => {
            steps.truncate(place);
            return worker.complete(sequence, 1).map(drop);
        }
        Move::Own(index) => {
            let mut candidate = tables.candidate(sequence);
            tables.context.plugins.moves[index].1(&mut candidate, &mut worker.task.random);
            take_over(sequence, &candidate)
        }
        _ if steps.is_empty() => 0,
        Move::Swap => {
            let other = (place + 1 + worker.below(steps.len() - 1)) % steps.len();
            steps.swap(place, other);
            place.min(other)
        }
        Move::Shift => shift(worker, steps, place),
        Move::Turn => turn(worker, steps, place),
    };
    worker.decode(sequence, unchanged, bound)
}

/// Gives `sequence` the order of what a user's operator made of it, and returns the first place that changed.
pub fn take_over(sequence: &mut Sequence, candidate: &Candidate<'_>) -> usize {
    let unchanged = sequence
        .steps
        .iter()
        .zip(candidate.blocks())
        .take_while(|(step, block)| step.block == *block)
        .count();
    sequence.steps.truncate(unchanged);
    sequence.steps.extend(candidate.blocks().skip(unchanged).map(|block| Step { block, ..Step::default() }));
    unchanged
}

/// A random place among `len`, in the window of the pass.
pub fn pick_place(worker: &mut Worker<'_>, pass: Pass, len: usize) -> usize {
    let window = pass.window();
    let share = window.start + (window.end - window.start) * worker.task.random.uniform();
    ((share * len as f64) as usize).min(len.saturating_sub(1))
}

fn draw(worker: &mut Worker<'_>) -> Move {
    let context = worker.tables().context;
    let settings = &context.settings.search.moves;
    // A rebuilt load is only as good as the decoder's readiness to follow it.
    let trust = (1.0 - worker.evaluator.habits.strays).max(0.05);
    let built_in = [
        (Move::Cut, settings.cut * trust * trust),
        (Move::Swap, settings.swap),
        (Move::Shift, settings.shift),
        (Move::Turn, settings.turn),
    ];
    let own =
        context.plugins.moves.iter().enumerate().map(|(index, (weight, _))| (Move::Own(index), *weight));
    let weights = built_in.into_iter().chain(own).filter(|&(_, weight)| weight > 0.0);
    let mut ticket = worker.task.random.uniform() * weights.clone().map(|(_, weight)| weight).sum::<f64>();
    let reached = weights.take_while(|(_, weight)| {
        ticket -= weight;
        ticket + weight >= 0.0
    });
    reached.last().map_or(Move::Cut, |(kind, _)| kind)
}

/// The piece at `place` with none, some or all of the equal pieces around it.
fn pick_run(worker: &mut Worker<'_>, steps: &[Step], place: usize) -> Range<usize> {
    let is_equal = |step: &&Step| step.block == steps[place].block;
    let before = steps[..place].iter().rev().take_while(is_equal).count();
    let after = steps[place + 1..].iter().take_while(is_equal).count();
    let mut side = |equals: usize| if worker.task.random.chance(0.5) { equals } else { 0 };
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
    let (run, others) =
        (pick_run(worker, steps, place), worker.tables().blocks().turns_of(steps[place].block));
    if let Some(turned) = others.clone().nth(worker.below(others.count())) {
        steps[run.clone()].iter_mut().for_each(|step| step.block = turned);
    }
    run.start
}

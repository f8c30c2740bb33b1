//! The changes that local search and the genetic algorithm make to a candidate.

use rand::RngExt;

use super::candidate::{Candidate, reach};
use super::construct::starting_order;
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
    let other = |worker: &mut Worker<'_>, len: usize| (place + 1 + worker.below(len - 1)) % len;
    let unchanged = match draw(worker) {
        Move::Cut => {
            candidate.steps.truncate(fixed + place);
            let daring = 1 + worker.below(MOST_DARING);
            return worker.recreate(candidate, daring);
        }
        _ if free.is_empty() => 0,
        Move::Swap => {
            let other = other(worker, free.len());
            free.swap(place, other);
            place.min(other)
        }
        Move::Shift => match other(worker, free.len()) {
            later if later > place => {
                free[place..=later].rotate_left(1);
                place
            }
            earlier => {
                free[earlier..=place].rotate_right(1);
                earlier
            }
        },
        Move::Turn => {
            turn(worker, &mut free[place..]);
            place
        }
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

/// Turns the first of `steps`, alone or with the equal pieces that follow it.
fn turn(worker: &mut Worker<'_>, steps: &mut [Step]) {
    let block = steps[0].block;
    let others = worker.context.blocks.turns_of(block);
    let Some(turned) = others.clone().nth(worker.below(others.count())) else { return };
    let run = if worker.random.random() { steps.len() } else { 1 };
    steps.iter_mut().take(run).take_while(|step| step.block == block).for_each(|step| step.block = turned);
}

//! The changes that local search and the genetic algorithm make to a candidate.

use rand::RngExt;

use super::candidate::{Candidate, reach};
use super::knob;
use super::settings::MoveSettings;
use super::worker::{Halt, Random, Worker};
use crate::decode::Step;
use crate::model::{Cuboid, Point, Size};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Cut,
    Carve,
    Swap,
    Shift,
    Turn,
}

/// A number below `end`. Drawn as 32 bits, so that it is the same on every platform.
pub fn below(random: &mut Random, end: usize) -> usize {
    random.random_range(0..end.max(1) as u32) as usize
}

/// Makes one random move and evaluates it. A cost above `bound` may come back as infinite.
pub fn apply(
    worker: &mut Worker<'_>,
    settings: &MoveSettings,
    candidate: &mut Candidate,
    bound: f64,
) -> Result<(), Halt> {
    let first = regroup_containers(worker, &mut candidate.steps);
    let shared = match draw(worker, settings) {
        Move::Cut => {
            let kept = first + below(&mut worker.random, candidate.steps.len() - first);
            candidate.steps.truncate(kept);
            let daring = 1 + below_f(worker, knob("DARE", 1.0));
            return worker.recreate(candidate, daring, settings.choices);
        }
        Move::Carve => {
            carve(worker, &mut candidate.steps, first);
            let daring = 1 + below_f(worker, knob("DARE", 1.0));
            return worker.recreate(candidate, daring, settings.choices);
        }
        _ if candidate.steps.is_empty() => 0,
        Move::Swap => {
            let (a, b) = two_places(&mut worker.random, first, candidate.steps.len());
            candidate.steps.swap(a, b);
            a
        }
        Move::Shift => {
            let (a, b) = two_places(&mut worker.random, first, candidate.steps.len());
            match worker.random.random() {
                true => candidate.steps[a..=b].rotate_left(1),
                false => candidate.steps[a..=b].rotate_right(1),
            }
            a
        }
        Move::Turn => turn(worker, &mut candidate.steps, first),
    };
    worker.decode(candidate, shared, bound)
}

fn below_f(worker: &mut Worker<'_>, end: f64) -> usize {
    below(&mut worker.random, end as usize)
}

/// Values `candidate` against a new target, dropping what sticks out.
pub fn refit(worker: &mut Worker<'_>, candidate: &mut Candidate) -> Result<(), Halt> {
    if worker.context.custom.is_some() {
        return worker.decode(candidate, 0, f64::INFINITY);
    }
    let (blocks, target) = (worker.context.blocks, worker.target);
    candidate.steps.retain(|step| reach(blocks, step) <= target);
    worker.recreate(candidate, 0, 1)
}

fn draw(worker: &mut Worker<'_>, settings: &MoveSettings) -> Move {
    // Ruining needs the built-in decoder's empty spaces.
    let ruin = if worker.context.custom.is_some() { 0.0 } else { 1.0 };
    let weights = [
        (Move::Cut, settings.cut * ruin),
        (Move::Carve, settings.carve * ruin),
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

fn two_places(random: &mut Random, first: usize, end: usize) -> (usize, usize) {
    let a = first + below(random, end - first);
    let b = first + (a - first + 1 + below(random, end - first - 1)) % (end - first);
    (a.min(b), a.max(b))
}

/// Turns a piece, or a run of its like, and returns its place.
fn turn(worker: &mut Worker<'_>, steps: &mut [Step], first: usize) -> usize {
    let (blocks, place) = (worker.context.blocks, first + below(&mut worker.random, steps.len() - first));
    let block = steps[place].block;
    if blocks.get(block).boxes == 1 {
        let singles = blocks.singles(blocks.parts(block)[0].kind as usize);
        let turned = singles.start
            + ((block - singles.start) as usize + 1 + below(&mut worker.random, singles.len() - 1)) as u32
                % singles.len() as u32;
        let run = if worker.random.random() { steps.len() } else { 1 };
        steps[place..]
            .iter_mut()
            .take(run)
            .take_while(|step| step.block == block)
            .for_each(|step| step.block = turned);
    }
    place
}

/// Removes the pieces that reach into a random region.
fn carve(worker: &mut Worker<'_>, steps: &mut Vec<Step>, first: usize) {
    let blocks = worker.context.blocks;
    if steps.len() == first {
        return;
    }
    let centre = steps[first + below(&mut worker.random, steps.len() - first)];
    let room = worker.context.problem().container().room();
    let side = (room.width.max(room.height) as f64 * knob("CARVE", 1.0)) as i64;
    let mut half = || worker.random.random_range(1..=side.max(1));
    let (x, y, z) = (half(), half(), half());
    let hole = Cuboid::new(
        Point::new(centre.corner.x - x / 2, centre.corner.y - y / 2, centre.corner.z - z / 2),
        Size::new(x + 1, y + 1, z + 1),
    );
    steps.retain(|step| {
        step.container < centre.container
            || (step.container == centre.container
                && !hole.overlaps(&Cuboid::new(step.corner, blocks.size(step.block))))
    });
}

/// Full containers are alike, so any of them may come last. Moves a few random ones to the end,
/// where a move rebuilds them together, and returns where their steps start.
fn regroup_containers(worker: &mut Worker<'_>, steps: &mut [Step]) -> usize {
    let full = steps.last().map_or(0, |step| step.container + 1).min(
        worker.target.last
            + u32::from(worker.target.depth == worker.context.problem().container().room().depth),
    );
    if worker.context.custom.is_some() || worker.target.last == 0 || full == 0 {
        return 0;
    }
    let start_of = |steps: &[Step], container: u32| steps.partition_point(|step| step.container < container);
    let end = start_of(steps, full);
    let moved = (1 + below(&mut worker.random, knob("REGROUP", 3.0) as usize) as u32).min(full);
    for unmoved in (full - moved..full).rev() {
        let chosen = below(&mut worker.random, unmoved as usize + 1) as u32;
        let (from, to) = (start_of(steps, chosen), start_of(steps, chosen + 1));
        steps[from..to].iter_mut().for_each(|step| step.container = full - 1);
        steps[to..end].iter_mut().for_each(|step| step.container -= 1);
        steps[from..end].rotate_left(to - from);
    }
    start_of(steps, full - moved)
}

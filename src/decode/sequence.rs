//! Decodes a sequence of pieces into as many containers as a target allows.

use serde::{Deserialize, Serialize};

use super::{Engine, Packer, Rule, Shapes};
use crate::model::{Length, Objective, Point, Problem, Size};

/// One piece of a candidate, and where it went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "StoredStep", into = "StoredStep")]
pub struct Step {
    /// An index into the table of pieces.
    pub block: u32,
    pub container: u32,
    pub corner: Point,
}

/// Checkpoints hold many steps, and field names would be most of the file.
type StoredStep = (u32, u32, Length, Length, Length);

impl From<StoredStep> for Step {
    fn from((block, container, x, y, z): StoredStep) -> Self {
        Self { block, container, corner: Point::new(x, y, z) }
    }
}

impl From<Step> for StoredStep {
    fn from(Step { block, container, corner }: Step) -> Self {
        (block, container, corner.x, corner.y, corner.z)
    }
}

impl Step {
    /// A piece that has no place yet.
    pub fn unplaced(block: u32) -> Self {
        Self { block, ..Self::default() }
    }
}

/// The room that a candidate may use: whole containers, and `depth` of one more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Target {
    /// The index of the last container.
    pub last: u32,
    pub depth: Length,
}

impl Target {
    /// All the room that `problem` offers.
    pub fn widest(problem: &Problem) -> Self {
        let last = if problem.objective() == Objective::Containers { u32::MAX } else { 0 };
        Self { last, depth: problem.container().room().depth }
    }

    /// How much of `container` may be used, when a whole one is `full_depth` deep.
    pub fn depth_of(self, container: u32, full_depth: Length) -> Length {
        if container < self.last { full_depth } else { self.depth }
    }
}

/// The terms of one decode.
pub struct Decoding<'a> {
    pub pieces: Shapes<'a>,
    pub target: Target,
    pub rule: Rule,
    /// So many leading steps keep their places, and are not searched for again.
    pub shared: usize,
    /// The decode is abandoned once more than this volume has found no place.
    pub bound: f64,
    /// Asked now and then.
    pub should_halt: &'a dyn Fn() -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Finished,
    PastBound,
    Halted,
}

/// Equal pieces in a row. When one fails, so do the rest.
#[derive(Clone, Copy)]
struct Run {
    block: u32,
    count: u32,
    /// The least extents of this and all later runs.
    smallest: Size,
}

pub struct SequenceDecoder {
    packer: Packer,
    full_depth: Length,
    waiting: Vec<Run>,
}

impl SequenceDecoder {
    pub fn new(problem: &Problem, engine: Engine) -> Self {
        Self {
            packer: Packer::new(problem, engine),
            full_depth: problem.container().room().depth,
            waiting: Vec::new(),
        }
    }

    /// Gives each of `steps` its place, in turn, and removes those that find none. A piece that
    /// fails waits for the next container.
    pub fn decode(&mut self, steps: &mut Vec<Step>, terms: &Decoding<'_>) -> Outcome {
        let runs = steps[terms.shared..].chunk_by(|a, b| a.block == b.block);
        self.waiting.clear();
        self.waiting.extend(runs.map(|run| Run {
            block: run[0].block,
            count: run.len() as u32,
            smallest: Size::default(),
        }));
        steps.truncate(terms.shared);
        let mut container = steps.last().map_or(0, |step| step.container);
        while !self.waiting.is_empty() {
            let outcome = self.fill(container, steps, terms);
            let is_empty = steps.last().is_none_or(|step| step.container != container);
            if outcome != Outcome::Finished || is_empty || container == terms.target.last {
                return outcome;
            }
            self.waiting.retain(|run| run.count > 0);
            container += 1;
        }
        Outcome::Finished
    }

    fn fill(&mut self, container: u32, steps: &mut Vec<Step>, terms: &Decoding<'_>) -> Outcome {
        let mut smallest = [Length::MAX; 3];
        for run in self.waiting.iter_mut().rev() {
            let size = terms.pieces.get(run.block).outline.size.axes();
            smallest = std::array::from_fn(|axis| smallest[axis].min(size[axis]));
            run.smallest = Size::new(smallest[0], smallest[1], smallest[2]);
        }
        self.packer.start(terms.target.depth_of(container, self.full_depth), terms.rule);
        self.packer.set_smallest(self.waiting[0].smallest);
        for step in &steps[steps.partition_point(|step| step.container < container)..] {
            self.packer.place(terms.pieces.get(step.block), step.corner);
        }
        let mut lost = 0.0;
        for (index, run) in self.waiting.iter_mut().enumerate() {
            let shape = terms.pieces.get(run.block);
            self.packer.set_smallest(run.smallest);
            while run.count > 0 {
                if (index + run.count as usize) % 16 == 1 && (terms.should_halt)() {
                    return Outcome::Halted;
                }
                let Some(corner) = self.packer.find(shape) else { break };
                self.packer.place(shape, corner);
                steps.push(Step { block: run.block, container, corner });
                run.count -= 1;
            }
            if run.count > 0 && container == terms.target.last {
                lost += f64::from(run.count) * shape.outline.size.volume() as f64;
                if lost > terms.bound {
                    return Outcome::PastBound;
                }
            }
        }
        Outcome::Finished
    }
}

//! What the searches pass around: candidates, and the best layout so far.

use serde::{Deserialize, Serialize};

use super::blocks::Blocks;
use crate::decode::{Step, Target};
use crate::model::{Objective, Problem, Volume};

/// A sequence of pieces, each in its orientation, valued against a target.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Candidate {
    pub steps: Vec<Step>,
    /// The price of the boxes that found no place within the target.
    pub cost: f64,
    /// A hash of which boxes those are.
    pub leftovers: u64,
}

impl Clone for Candidate {
    fn clone(&self) -> Self {
        Self { steps: self.steps.clone(), ..*self }
    }

    // Keeps the buffer, so that trying a move allocates nothing.
    fn clone_from(&mut self, source: &Self) {
        self.steps.clone_from(&source.steps);
        (self.cost, self.leftovers) = (source.cost, source.leftovers);
    }
}

/// Ranks layouts under every objective; less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Score {
    /// The volume that is not placed.
    pub unplaced: Volume,
    /// The room that the rest takes. Under `fill` it does not count, and is zero.
    pub used: Target,
}

impl Score {
    pub const WORST: Self = Self { unplaced: Volume::MAX, used: Target { last: 0, depth: 0 } };

    pub fn new(problem: &Problem, blocks: &Blocks, steps: &[Step], unplaced: Volume) -> Self {
        let used =
            if problem.objective() == Objective::Fill { Target::default() } else { room_used(blocks, steps) };
        Self { unplaced, used }
    }
}

/// The least target that holds `step`.
pub fn reach(blocks: &Blocks, step: &Step) -> Target {
    Target { last: step.container, depth: step.corner.z + blocks.size(step.block).depth }
}

pub fn room_used(blocks: &Blocks, steps: &[Step]) -> Target {
    steps.iter().map(|step| reach(blocks, step)).max().unwrap_or_default()
}

/// A valid layout, not yet settled.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Plan {
    pub steps: Vec<Step>,
    pub score: Score,
}

impl Plan {
    /// The plan of `steps`, whatever they leave over.
    pub fn new(problem: &Problem, blocks: &Blocks, steps: Vec<Step>) -> Self {
        let parts = steps.iter().flat_map(|step| blocks.parts(step.block));
        let placed: Volume =
            parts.map(|part| problem.cargo()[part.kind as usize].volume() * Volume::from(part.count)).sum();
        Self { score: Score::new(problem, blocks, &steps, problem.cargo_volume() - placed), steps }
    }
}

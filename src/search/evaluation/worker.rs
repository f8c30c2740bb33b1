//! One task's evaluator, which keeps watch for a layout that beats the incumbent.

use super::evaluator::Appraisal;
use super::repair::repair;
use super::{Evaluator, Halt, Incumbent, Score, Sequence, Subproblem, Tables, Task};
use crate::model::{Size, Value};
use crate::search::instance::{Packing, Step};

/// What a task has found.
#[derive(Default)]
pub struct Finds {
    /// The best layout that it has seen, if that beats the incumbent.
    pub best: Option<Incumbent>,
    /// The cheapest candidate that would, but needs a repair that may lose boxes.
    pub unsound: Option<Sequence>,
}

pub struct Worker<'a> {
    pub task: Task<'a>,
    pub evaluator: Evaluator<'a>,
    pub subproblem: &'a Subproblem,
    pub(super) to_beat: Option<Score>,
    pub(super) finds: &'a mut Finds,
}

impl<'a> Worker<'a> {
    pub fn tables(&self) -> &'a Tables<'a> {
        self.evaluator.tables
    }

    /// A random number below `end`.
    pub fn below(&mut self, end: usize) -> usize {
        self.task.random.below(end)
    }

    /// Whether `step` is within the target.
    pub fn holds(&self, step: &Step) -> bool {
        Size::from_axes(self.tables().blocks().far_corner(step)).fits_in(self.evaluator.room)
    }

    /// See [`Evaluator::complete`].
    pub fn complete(&mut self, sequence: &mut Sequence, perturbation: usize) -> Result<Appraisal, Halt> {
        let appraisal = self.evaluator.complete(&mut self.task, sequence, perturbation)?;
        self.consider(sequence, appraisal)?;
        Ok(appraisal)
    }

    /// See [`Evaluator::decode`].
    pub fn decode(&mut self, sequence: &mut Sequence, shared: usize, bound: f64) -> Result<(), Halt> {
        if let Some(appraisal) = self.evaluator.decode(&mut self.task, sequence, shared, bound)? {
            self.consider(sequence, appraisal)?;
        }
        Ok(())
    }

    /// See [`Evaluator::branch`].
    pub fn branch(&mut self, option: Step, sequence: &mut Sequence) -> Result<(), Halt> {
        let appraisal = self.evaluator.branch(&mut self.task, option, sequence)?;
        self.consider(sequence, appraisal)
    }

    /// Has the decoder [confirm](Evaluator::confirm) a layout that leaves `lost` over, if that would
    /// be the best yet.
    pub fn propose(&mut self, steps: &[Step], lost: Value) -> Result<(), Halt> {
        if self.would_beat(steps, lost, 0.0) {
            let mut sequence = Sequence::of(steps.to_vec());
            let appraisal = self.evaluator.confirm(&mut sequence)?;
            self.consider(&mut sequence, appraisal)?;
        }
        Ok(())
    }

    /// Takes note of steps that the decoder has placed.
    pub fn offer(&mut self, steps: Vec<Step>) -> Result<(), Halt> {
        let mut sequence = Sequence::of(steps);
        let appraisal = self.evaluator.appraise(&mut sequence);
        self.consider(&mut sequence, appraisal)
    }

    /// The most worth that a layout within the target may leave over and still be the best yet.
    pub fn may_lose(&self) -> Value {
        let goal = &self.subproblem.goal;
        let is_shorter = |best: Score| goal.score(self.evaluator.room, 0, 0.0).extent < best.extent;
        self.to_beat.map_or(Value::MAX, |best| best.lost.saturating_sub((!is_shorter(best)).into()))
    }

    fn would_beat(&self, steps: &[Step], lost: Value, term: f64) -> bool {
        let goal = &self.subproblem.goal;
        goal.beats(Score { lost, extent: 0, term }, self.to_beat)
            && goal.beats(goal.score(self.tables().blocks().extent(steps), lost, term), self.to_beat)
    }

    fn consider(&mut self, sequence: &mut Sequence, appraisal: Appraisal) -> Result<(), Halt> {
        if !self.would_beat(&sequence.steps, appraisal.lost, appraisal.term) {
            return Ok(());
        }
        if appraisal.is_sound {
            let found = self.subproblem.certify(self.tables(), sequence.steps.clone());
            // What only showed when the boxes settled must count against the candidate too.
            sequence.cost += found.score.lost.saturating_sub(appraisal.lost) as f64
                / self.subproblem.cargo.account.worth.max(1) as f64;
            if self.subproblem.goal.beats(found.score, self.to_beat) {
                (self.to_beat, self.finds.best) = (Some(found.score), Some(found));
            }
        } else if self.finds.unsound.as_ref().is_none_or(|other| sequence.cost < other.cost) {
            self.finds.unsound = Some(sequence.clone());
        }
        let widest = self.subproblem.goal.widest;
        if appraisal.lost > 0 && self.evaluator.room != widest {
            // What a close target kept out may go in beyond it.
            let (target, mut topped_up) =
                (std::mem::replace(&mut self.evaluator.room, widest), sequence.clone());
            let appraisal = self.evaluator.top_up(&mut self.task, &mut topped_up)?;
            self.consider(&mut topped_up, appraisal)?;
            self.evaluator.room = target;
        }
        Ok(())
    }
}

impl Subproblem {
    /// The valid layout that `steps` give.
    pub(super) fn certify(&self, tables: &Tables<'_>, steps: Vec<Step>) -> Incumbent {
        let repaired = repair(tables, &self.cargo, &steps);
        let mut incumbent = Incumbent { steps, repaired, score: Score { lost: 0, extent: 0, term: 0.0 } };
        incumbent.score = self.score(tables, &incumbent.packing(tables));
        incumbent
    }

    pub(super) fn score(&self, tables: &Tables<'_>, packing: &Packing) -> Score {
        let worth = packing
            .grids
            .iter()
            .map(|grid| tables.kind_accounts[grid.kind as usize].worth * Value::from(grid.count()));
        let boxes = || {
            packing
                .grids
                .iter()
                .flat_map(|grid| grid.boxes())
                .map(|placed| tables.user_box(placed.box_type, placed.cuboid))
        };
        self.goal.score(
            packing.extent(),
            self.cargo.account.worth.saturating_sub(worth.sum()),
            tables.term(boxes),
        )
    }
}

//! One thread's means of evaluating candidates.

use super::builder::Builder;
use super::candidate::{Candidate, Plan, Score};
use super::context::Context;
use super::random::{Random, below, mix};
use super::{SolveError, StopReason, custom};
use crate::decode::{Decoding, Outcome, Rule, SequenceDecoder, Step, Target};
use crate::model::Volume;

/// Why a round did not finish.
pub enum Halt {
    Stop(StopReason),
    Error(SolveError),
}

/// Buffers that outlive a task. Nothing in them affects the next one.
pub struct Scratch {
    builder: Builder,
    /// The state that several candidates branch from.
    fork: Builder,
    decoder: SequenceDecoder,
}

impl Scratch {
    pub fn new(context: &Context<'_>) -> Self {
        let decoder = SequenceDecoder::new(context.problem(), context.settings.decoder.engine);
        Self { builder: Builder::default(), fork: Builder::default(), decoder }
    }
}

pub struct Worker<'a> {
    pub context: &'a Context<'a>,
    pub random: Random,
    pub target: Target,
    pub rule: Rule,
    pub(super) scratch: &'a mut Scratch,
    /// The evaluations that it may make, and those that it has made.
    pub(super) quota: u64,
    pub(super) evaluations: u64,
    pub(super) to_beat: Score,
    /// The best layout that it has seen, if that beats the search's.
    pub(super) found: Option<Plan>,
}

impl Worker<'_> {
    /// A random number below `end`.
    pub fn below(&mut self, end: usize) -> usize {
        below(&mut self.random, end)
    }

    /// Counts one evaluation, if the limits allow another.
    pub fn spend(&mut self) -> Result<(), Halt> {
        if self.evaluations == self.quota {
            return Err(Halt::Stop(StopReason::Evaluations));
        }
        self.context.clock.alarm().map_or(Ok(()), |reason| Err(Halt::Stop(reason)))?;
        self.evaluations += 1;
        Ok(())
    }

    /// Evaluates a new order. The first `shared` steps are known to keep their places. Pieces that
    /// find no place are dropped, and the room that remains is filled greedily.
    ///
    /// The decoder gives up once more than `bound` is dropped; the cost is then infinite.
    pub fn decode(&mut self, candidate: &mut Candidate, shared: usize, bound: f64) -> Result<(), Halt> {
        self.spend()?;
        let Context { custom, blocks, guide, clock, .. } = *self.context;
        if let Some(decoder) = custom {
            return custom::evaluate(self, decoder, candidate);
        }
        let (target, rule, should_halt) = (self.target, self.rule, &|| clock.alarm().is_some());
        let terms = Decoding { pieces: blocks.shapes(), target, rule, shared, bound, should_halt };
        match self.scratch.decoder.decode(&mut candidate.steps, &terms) {
            Outcome::Halted => Err(self.halt()),
            Outcome::PastBound => {
                candidate.cost = f64::INFINITY;
                Ok(())
            }
            Outcome::Finished => {
                self.scratch.builder.resume(guide, target, rule, &candidate.steps);
                self.finish(candidate)
            }
        }
    }

    /// Keeps the candidate's steps where they are, and fills the rest of the target. Each of the
    /// next `daring` pieces is drawn from the best few, and after that the best is taken.
    pub fn recreate(&mut self, candidate: &mut Candidate, daring: usize) -> Result<(), Halt> {
        self.spend()?;
        let (guide, builder) = (self.context.guide, &mut self.scratch.builder);
        builder.resume(guide, self.target, self.rule, &candidate.steps);
        for _ in 0..daring {
            let wanted = 1 + below(&mut self.random, self.context.settings.search.moves.choices);
            let options = builder.options(guide, wanted);
            let step = match options.len() {
                0 => break,
                found if found == wanted => options[found - 1],
                found => options[below(&mut self.random, found)],
            };
            builder.put(guide, step);
        }
        self.finish(candidate)
    }

    /// The best ways to go on from `prefix`, to be tried by [`branch`](Self::branch).
    pub fn fork(&mut self, prefix: &[Step], wanted: usize) -> Vec<Step> {
        self.scratch.fork.resume(self.context.guide, self.target, self.rule, prefix);
        self.scratch.fork.options(self.context.guide, wanted).to_vec()
    }

    /// Evaluates the greedy completion of one option of the last [`fork`](Self::fork).
    pub fn branch(&mut self, option: Step, candidate: &mut Candidate) -> Result<(), Halt> {
        self.spend()?;
        self.scratch.builder.copy_from(&self.scratch.fork);
        self.scratch.builder.put(self.context.guide, option);
        self.finish(candidate)
    }

    /// The most volume that a layout within the target may leave over and still be the best yet.
    pub fn may_leave_over(&self) -> Volume {
        let takes_less_room = self.target < self.to_beat.used;
        self.to_beat.unplaced.saturating_sub((!takes_less_room).into())
    }

    /// Notes a valid layout, if it is the best yet.
    pub fn offer(&mut self, steps: &[Step], unplaced: Volume) {
        if unplaced <= self.to_beat.unplaced {
            let score = Score::new(self.context.problem(), self.context.blocks, steps, unplaced);
            if score < self.to_beat {
                (self.to_beat, self.found) = (score, Some(Plan { steps: steps.to_vec(), score }));
            }
        }
    }

    /// A layout that was found within a close target may leave over boxes that the container has
    /// room for. This adds them.
    pub(super) fn top_up(&mut self) -> Result<(), Halt> {
        let Context { guide, blocks, clock, custom, .. } = *self.context;
        let (widest, builder) = (Target::widest(self.context.problem()), &mut self.scratch.builder);
        let Some(found) = self.found.as_ref().filter(|found| found.score.unplaced > 0) else { return Ok(()) };
        if self.target < widest && custom.is_none() {
            builder.resume(guide, widest, self.rule, &found.steps);
            if !builder.complete(guide, &|| clock.alarm().is_some()) {
                return Err(self.halt());
            }
            let plan = Plan::new(self.context.problem(), blocks, builder.steps().to_vec());
            self.offer(&plan.steps, plan.score.unplaced);
        }
        Ok(())
    }

    fn finish(&mut self, candidate: &mut Candidate) -> Result<(), Halt> {
        let Context { guide, clock, instance, .. } = *self.context;
        let builder = &mut self.scratch.builder;
        if !builder.complete(guide, &|| clock.alarm().is_some()) {
            return Err(self.halt());
        }
        candidate.steps.clear();
        candidate.steps.extend_from_slice(builder.steps());
        let (mut cost, mut leftovers, mut unplaced) = (0.0, 0, 0);
        for (kind, &left) in builder.left().iter().enumerate().filter(|&(_, &left)| left > 0) {
            cost += guide.prices[kind] * f64::from(left);
            leftovers = mix(leftovers, (kind as u64) << 32 | u64::from(left));
            unplaced += instance.kinds()[kind].volume() * Volume::from(left);
        }
        (candidate.cost, candidate.leftovers) = (cost, leftovers);
        self.offer(&candidate.steps, unplaced);
        Ok(())
    }

    /// Abandons the evaluation under way.
    fn halt(&mut self) -> Halt {
        self.evaluations -= 1;
        Halt::Stop(self.context.clock.alarm().unwrap_or(StopReason::Time))
    }
}

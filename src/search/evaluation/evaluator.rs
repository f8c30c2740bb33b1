//! The evaluation of one candidate: keep a prefix, place a given order, and let the greedy choice
//! propose the rest.

use std::sync::PoisonError;

use serde::{Deserialize, Serialize};

use super::repair::whole_groups;
use super::seam::{Seam, constraint};
use super::tables::Account;
use super::whole_sequence::with_leftovers;
use super::{Cargo, Halt, Sequence, Tables, Task};
use crate::decode::Rule;
use crate::model::{Point, Size, Value};
use crate::search::SolveError;
use crate::search::greedy::{Builder, Noise, PointRule, StepTest, Test};
use crate::search::instance::Step;

/// What it costs that the centre of gravity is off by the container's whole length.
const IMBALANCE_COST: f64 = 0.5;
/// The share of the free room that groups count on, when they must be chosen among.
const EXPECTED_FILL: std::ops::Range<f64> = 0.7..1.0;

/// Buffers that outlive a task. Nothing in them affects the next one.
pub struct Scratch {
    pub(super) builder: Builder,
    pub(super) seam: Seam,
    /// The state that several candidates branch from.
    fork: Builder,
}

/// What an evaluation found out besides the cost.
#[derive(Clone, Copy, Debug)]
pub struct Appraisal {
    /// The worth of the boxes that were not placed.
    pub lost: Value,
    /// The user's term in the cost.
    pub term: f64,
    /// Whether it can be made to keep the balance and the groups without losing a box.
    pub is_sound: bool,
    /// The pieces that the decoder did not put where they were proposed.
    pub strays: usize,
}

/// What trials have shown of where the decoder puts a piece.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Habits {
    /// The points that it prefers, unless these are the corners of the maximal spaces.
    pub points: Option<PointRule>,
    /// The share of the pieces that it puts elsewhere all the same.
    pub strays: f64,
}

impl Habits {
    /// Whether proposals are mostly lost on the decoder, so that only blind changes of order help.
    pub fn is_unforeseeable(self) -> bool {
        self.strays > 0.7
    }
}

/// Evaluates candidates of one cargo in one container.
pub struct Evaluator<'a> {
    pub tables: &'a Tables<'a>,
    pub cargo: &'a Cargo,
    /// The target: the part of the container that may be used.
    pub room: Size,
    pub rule: Rule,
    pub habits: Habits,
    pub(super) scratch: Lease<'a>,
    pub(super) test: Option<Box<StepTest<'a>>>,
    expected_fill: f64,
    strays: usize,
}

/// Scratch, which goes back to the tables when it is dropped.
pub struct Lease<'a>(Option<Scratch>, &'a Tables<'a>);

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.1.spare.lock().unwrap_or_else(PoisonError::into_inner).extend(self.0.take());
    }
}

impl Lease<'_> {
    #[inline]
    pub(super) fn get(&mut self) -> &mut Scratch {
        let tables = self.1;
        self.0.get_or_insert_with(|| {
            let spare = tables.spare.lock().unwrap_or_else(PoisonError::into_inner).pop();
            let (builder, fork) = Default::default();
            spare.unwrap_or_else(|| Scratch { builder, seam: Seam::new(tables), fork })
        })
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(tables: &'a Tables<'a>, cargo: &'a Cargo, room: Size, rule: Rule) -> Self {
        let test = constraint(tables).map(|test| Box::new(test) as _);
        let expected_fill =
            if cargo.is_selective { EXPECTED_FILL.start.midpoint(EXPECTED_FILL.end) } else { f64::INFINITY };
        Self {
            tables,
            cargo,
            room,
            rule,
            habits: Habits::default(),
            scratch: Lease(None, tables),
            test,
            expected_fill,
            strays: 0,
        }
    }

    /// Whether the decoder works piece by piece.
    pub fn is_stepwise(&mut self) -> bool {
        self.scratch.get().seam.whole.is_none()
    }

    /// Keeps the steps of `sequence` where they are, and fills the rest of the room. Each of the next
    /// `perturbation` pieces is drawn from the best few, and after that the best under some noise.
    pub fn complete(
        &mut self,
        task: &mut Task<'_>,
        sequence: &mut Sequence,
        perturbation: usize,
    ) -> Result<Appraisal, Halt> {
        task.spend()?;
        if self.cargo.is_selective && perturbation > 0 {
            self.expected_fill =
                EXPECTED_FILL.start + (EXPECTED_FILL.end - EXPECTED_FILL.start) * task.random.uniform();
        }
        self.resume(&sequence.steps);
        if perturbation > 0 {
            self.scratch.get().builder.set_noise(Noise::draw(&mut task.random));
        }
        for _ in 0..perturbation {
            let wanted = 1 + task.random.below(self.tables.context.settings.search.moves.choices);
            let step = match self.options(wanted) {
                [] => break,
                options if options.len() == wanted => options[wanted - 1],
                options => options[task.random.below(options.len())],
            };
            self.follow(step)?;
        }
        self.finish(task, sequence)
    }

    /// Fills the room that `sequence` leaves, as part of the evaluation that made it.
    pub(super) fn top_up(&mut self, task: &mut Task<'_>, sequence: &mut Sequence) -> Result<Appraisal, Halt> {
        self.resume(&sequence.steps);
        self.finish(task, sequence)
    }

    /// Decodes `sequence` in its order. The first `shared` steps keep their places. Pieces that find
    /// no place are dropped, and the room that remains is filled greedily.
    ///
    /// Gives up once pieces that cost more than `bound` are dropped; the cost is then infinite.
    pub fn decode(
        &mut self,
        task: &mut Task<'_>,
        sequence: &mut Sequence,
        shared: usize,
        bound: f64,
    ) -> Result<Option<Appraisal>, Halt> {
        task.spend()?;
        if self.habits.is_unforeseeable() && !self.is_stepwise() {
            return Ok(Some(self.decode_whole(sequence)?));
        }
        self.resume(&sequence.steps[..shared]);
        let mut allowance = if self.is_stepwise() { bound * self.tables.load_price } else { f64::INFINITY };
        let mut refused = None;
        for (index, &Step { block, .. }) in sequence.steps[shared..].iter().enumerate() {
            if index % 16 == 15 && task.clock.alarm().is_some() {
                return Err(task.abandon());
            }
            let is_in_stock = self.scratch.get().builder.stock().has(self.tables.blocks().parts(block));
            refused =
                if refused != Some(block) && self.place(block, None, None)? { None } else { Some(block) };
            if refused.is_some() && is_in_stock {
                allowance -= self.tables.block_accounts[block as usize].price;
                if allowance < 0.0 {
                    sequence.cost = f64::INFINITY;
                    return Ok(None);
                }
            }
        }
        self.finish(task, sequence).map(Some)
    }

    /// Has the decoder place the steps of `sequence`, each proposed at its corner, and no more. A
    /// corner must be empty once the steps before it are at theirs.
    pub fn confirm(&mut self, sequence: &mut Sequence) -> Result<Appraisal, SolveError> {
        self.resume(&[]);
        // Once a piece has gone elsewhere, a later corner may no longer be empty.
        let mut is_as_planned = true;
        for &step in &sequence.steps {
            let (test, builder) = (self.test.as_deref(), &mut self.scratch.get().builder);
            let holds = is_as_planned
                && builder.admits(&self.tables.heuristic, step.block)
                && builder.allows(&self.tables.heuristic, test, step);
            if self.place(step.block, holds.then_some(step.corner), None)? {
                is_as_planned &= self.scratch.get().builder.steps().last() == Some(&step);
            }
        }
        self.conclude(sequence)
    }

    /// The best ways to go on from `prefix`, to be tried by [`branch`](Self::branch).
    pub fn fork(&mut self, prefix: &[Step], wanted: usize) -> Vec<Step> {
        self.resume(prefix);
        let options = self.options(wanted).to_vec();
        let Scratch { builder, fork, .. } = self.scratch.get();
        std::mem::swap(builder, fork);
        options
    }

    /// Evaluates the greedy completion of one option of the last [`fork`](Self::fork).
    pub fn branch(
        &mut self,
        task: &mut Task<'_>,
        option: Step,
        sequence: &mut Sequence,
    ) -> Result<Appraisal, Halt> {
        task.spend()?;
        let Scratch { builder, fork, seam, .. } = self.scratch.get();
        builder.copy_from(fork);
        builder.set_noise(Noise::draw(&mut task.random));
        seam.start(self.room, self.rule);
        builder.steps().iter().for_each(|&step| seam.place(self.tables, step));
        self.strays = 0;
        self.follow(option)?;
        self.finish(task, sequence)
    }

    /// Starts again from `prefix`. Pieces that break a rule, because what carried them is gone, are
    /// left out.
    pub(super) fn resume(&mut self, prefix: &[Step]) {
        let (heuristic, test) = (&self.tables.heuristic, self.test.as_deref());
        let Scratch { builder, seam, .. } = self.scratch.get();
        builder.start(heuristic, &self.cargo.stock, self.room, self.rule, self.expected_fill);
        builder.propose_at(self.habits.points);
        seam.start(self.room, self.rule);
        self.strays = 0;
        for &step in prefix {
            if builder.admits(heuristic, step.block) && builder.allows(heuristic, test, step) {
                builder.put(heuristic, step);
                seam.place(self.tables, step);
            }
        }
    }

    #[inline]
    fn options(&mut self, wanted: usize) -> &[Step] {
        self.scratch.get().builder.options(&self.tables.heuristic, self.test.as_deref(), wanted)
    }

    /// Has the decoder place `block`, and says whether it did. `smallest` may promise more about
    /// the pieces to come than the stock does.
    #[inline]
    pub(super) fn place(
        &mut self,
        block: u32,
        proposal: Option<Point>,
        smallest: Option<Size>,
    ) -> Result<bool, SolveError> {
        let (heuristic, test): (_, Test<'_>) = (&self.tables.heuristic, self.test.as_deref());
        let Scratch { builder, seam, .. } = self.scratch.get();
        if proposal.is_none() && !builder.admits(heuristic, block) {
            return Ok(false);
        }
        let smallest = smallest.unwrap_or_else(|| builder.smallest(heuristic));
        let found = seam.find(self.tables, builder, test, (block, proposal, smallest))?;
        if let Some(step) = found {
            builder.put(heuristic, step);
            seam.place(self.tables, step);
        }
        self.strays += usize::from(proposal.is_some() && found.map(|step| step.corner) != proposal);
        Ok(found.is_some())
    }

    #[inline]
    fn follow(&mut self, proposal: Step) -> Result<(), SolveError> {
        if !self.place(proposal.block, Some(proposal.corner), None)? {
            self.scratch.get().builder.pass_over();
        }
        Ok(())
    }

    /// Takes the best option until none is left. Returns false if `should_halt` came first.
    pub(super) fn fill(&mut self, should_halt: &dyn Fn() -> bool) -> Result<bool, SolveError> {
        for count in 1u32.. {
            let Some(&best) = self.options(1).first() else { break };
            self.follow(best)?;
            if count.is_multiple_of(64) && should_halt() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn finish(&mut self, task: &mut Task<'_>, sequence: &mut Sequence) -> Result<Appraisal, Halt> {
        if !self.fill(&|| task.clock.alarm().is_some())? {
            return Err(task.abandon());
        }
        Ok(self.conclude(sequence)?)
    }

    /// Makes `sequence` the decoder's layout of the builder's steps, and values it.
    pub(super) fn conclude(&mut self, sequence: &mut Sequence) -> Result<Appraisal, SolveError> {
        sequence.steps.clear();
        sequence.steps.extend_from_slice(self.scratch.get().builder.steps());
        if self.is_stepwise() { Ok(self.appraise(sequence)) } else { self.decode_whole(sequence) }
    }

    /// Hands `sequence` to a decoder that takes it whole, followed by the boxes that it lacks.
    fn decode_whole(&mut self, sequence: &mut Sequence) -> Result<Appraisal, SolveError> {
        if let Some(whole) = &mut self.scratch.get().seam.whole {
            let order = with_leftovers(self.tables.blocks(), self.cargo.stock.left(), &sequence.steps);
            let decoded =
                whole.decode(self.tables, self.room, &order)?.into_iter().next().unwrap_or_default();
            self.strays =
                sequence.steps.len() - sequence.steps.iter().zip(&decoded).filter(|(a, b)| a == b).count();
            sequence.steps = self.admit(decoded);
        }
        Ok(self.appraise(sequence))
    }

    /// Those of a whole decoder's steps that may stay. It answers for single boxes itself, but
    /// cannot know what a block allows, nor the user's constraint.
    pub(super) fn admit(&mut self, mut steps: Vec<Step>) -> Vec<Step> {
        let (heuristic, test) = (&self.tables.heuristic, self.test.as_deref());
        if self.tables.context.decoder.takes_blocks() {
            let builder = &mut self.scratch.get().builder;
            builder.start(heuristic, &self.cargo.stock, self.room, self.rule, self.expected_fill);
            steps.retain(|&step| {
                let holds = builder.admits(heuristic, step.block) && builder.allows(heuristic, test, step);
                holds.then(|| builder.put(heuristic, step)).is_some()
            });
        }
        steps
    }

    pub(super) fn appraise(&self, sequence: &mut Sequence) -> Appraisal {
        let (tables, blocks, steps) = (self.tables, self.tables.blocks(), &sequence.steps);
        let account = |step: &Step| tables.block_accounts[step.block as usize];
        let placed = steps.iter().fold(Account::default(), |sum, step| sum.plus(account(step), 1));
        let mut price = self.cargo.account.price - placed.price;

        // A decoder that does not take the target goes past it.
        let extent = blocks.extent(steps);
        for step in steps.iter().filter(|_| !extent.fits_in(self.room)) {
            let (size, far) = (blocks.size(step.block).axes(), blocks.far_corner(step));
            let past = |axis: usize| {
                (far[axis] - self.room.axes()[axis]).clamp(0, size[axis]) as f64 / size[axis] as f64
            };
            price += account(step).price * past(1).max(past(2));
        }

        let parts = steps.iter().flat_map(|step| blocks.parts(step.block));
        let whole = whole_groups(tables, self.cargo, parts.map(|part| (part.kind as usize, part.count)));
        if let Some(counts) = whole.as_ref().filter(|_| self.cargo.is_selective) {
            price += placed.price
                - tables
                    .kind_accounts
                    .iter()
                    .zip(counts)
                    .map(|(kind, &count)| kind.price * f64::from(count))
                    .sum::<f64>();
        }
        let imbalance =
            tables.balance.as_ref().filter(|_| !steps.is_empty()).map_or(0.0, |(balance, masses)| {
                let mass = steps.iter().map(|step| masses[step.block as usize].at(step.corner)).sum();
                balance.excess(mass, extent, self.room.depth.max(extent.depth))
            });
        let term = tables.term(|| tables.user_boxes(steps));

        sequence.cost = price / tables.load_price + IMBALANCE_COST * imbalance + term;
        sequence.contents = placed.hash;
        let (lost, is_sound) =
            (self.cargo.account.worth.saturating_sub(placed.worth), imbalance == 0.0 && whole.is_none());
        Appraisal { lost, term, is_sound, strays: self.strays }
    }
}

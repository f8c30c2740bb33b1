//! One task's means of making loads: the proposer, and the decoder that has the last word.

use std::sync::OnceLock;

use super::catalogue::Catalogue;
use super::proposer::{Proposer, Slot, Style, Turning};
use super::shipment::lots;
use crate::decode::Rule;
use crate::model::{Objective, Value};
use crate::search::evaluation::{Context, Evaluator, Halt, Sequence, Tables, Task};
use crate::search::greedy::prices;
use crate::search::instance::{Instance, Packing, PlacedGrid};
use crate::search::settings::Method;

/// The proposer places about this many pieces in the time of one evaluation.
pub const WORK_PER_EVALUATION: u64 = 128;
/// Up to this many boxes are a small order.
const SMALL_ORDER: u64 = 24;

/// All that stays fixed while the containers are searched.
pub struct Setup<'a> {
    pub context: Context<'a>,
    pub catalogue: Catalogue,
    /// Whether the decoder would take every proposal as it is, so that it need not be asked.
    pub takes_proposals: bool,
    /// By type, for the whole cargo. They are made when they are first needed.
    tables: Vec<OnceLock<Tables<'a>>>,
}

impl<'a> Setup<'a> {
    pub fn new(context: Context<'a>) -> Self {
        let (catalogue, plugins) = (Catalogue::new(&context.reduction.problem), context.plugins);
        let takes_proposals = context.decoder.takes_proposals()
            && plugins.constraint.is_none()
            && !catalogue.problem.has_balance_rules();
        let tables = catalogue.holds.iter().map(|_| OnceLock::new()).collect();
        Self { context, catalogue, takes_proposals, tables }
    }

    pub fn is_small(&self) -> bool {
        self.catalogue.problem.box_count() <= SMALL_ORDER
    }

    /// The rule that the decoder follows, or that the settings name.
    pub fn given_rule(&self) -> Option<Rule> {
        self.context.decoder.rule().or(self.context.settings.decoder.rule)
    }

    pub fn tables(&self, container_type: usize) -> &Tables<'a> {
        self.tables[container_type].get_or_init(|| {
            let search = &self.context.settings.search;
            let has_blocks = search.method != Method::Construct && !self.is_small();
            let limit = if has_blocks { search.blocks.limit / self.tables.len().div_ceil(4) } else { 0 };
            let (instance, prices) = self.instance(container_type, &self.catalogue.quantities, 0.0);
            Tables::new(
                self.context,
                instance,
                self.catalogue.holds[container_type].room,
                limit,
                Some(&prices),
            )
        })
    }

    /// One container for `stock`, and the price of each kind, which `bias` raises for the costly ones.
    pub fn instance(&self, container_type: usize, stock: &[u32], bias: f64) -> (Instance, Vec<f64>) {
        let mut instance = Instance::new(self.context.reduction, container_type, stock);
        let (problem, mut prices) = (&instance.problem, prices(&instance.problem));
        if problem.objective() != Objective::Fill && (bias > 0.0 || problem.container().max_weight.is_some())
        {
            // A search keeps the load of the greatest value, which should be the one that helps most.
            let costliest = prices.iter().copied().fold(1.0, f64::max);
            prices
                .iter_mut()
                .for_each(|price| *price = libm::pow(*price / costliest, 1.0 + bias) * 1e12 + 1.0);
            let cargo = problem
                .cargo()
                .iter()
                .zip(&prices)
                .map(|(kind, &price)| kind.clone().with_value(price as Value));
            instance.problem =
                problem.derive(problem.container_types().to_vec(), cargo.collect(), problem.objective());
        }
        (instance, prices)
    }
}

pub struct Loader<'a, 't> {
    pub setup: &'t Setup<'a>,
    pub catalogue: &'t Catalogue,
    pub task: Task<'t>,
    pub proposer: Proposer<'t>,
    /// Those that it has counted.
    pub evaluations: u64,
    /// The part of the proposer's work that they stand for.
    counted: u64,
    given_rule: Option<Rule>,
}

impl<'a, 't> Loader<'a, 't> {
    pub fn new(setup: &'t Setup<'a>, task: Task<'t>) -> Self {
        let (catalogue, given_rule) = (&setup.catalogue, setup.given_rule());
        Self {
            setup,
            catalogue,
            task,
            proposer: Proposer::new(catalogue),
            evaluations: 0,
            counted: 0,
            given_rule,
        }
    }

    /// A random number below `end`.
    #[inline]
    pub fn below(&mut self, end: usize) -> usize {
        self.task.random.below(end)
    }

    /// A random way to choose places, of those that the decoder may follow.
    pub fn style(&mut self) -> Style {
        let draw = self.below(1 << 30);
        let rule = [Rule::Nearest, Rule::Nearest, Rule::Deepest, Rule::Lowest][draw & 3];
        let is_best_fit = draw >> 2 & 3 == 0 && self.setup.takes_proposals && self.given_rule.is_none();
        let turning = [Turning::Snug, Turning::Tiling].get(draw >> 4 & 3).copied();
        Style {
            rule: self.given_rule.unwrap_or(rule),
            is_best_fit,
            turning: turning.unwrap_or(Turning::Drawn(draw as u64)),
        }
    }

    /// Counts the proposer's work, an evaluation at a time. A decoder that has to be asked gets a
    /// candidate for each.
    pub fn count_work(&mut self) -> Result<(), Halt> {
        if self.proposer.work < self.counted + WORK_PER_EVALUATION {
            return Ok(());
        }
        self.counted += WORK_PER_EVALUATION;
        self.evaluations += 1;
        self.task.spend()?;
        self.decode()
    }

    /// Makes the proposer's load the decoder's layout of it, and counts that. It may lose boxes.
    pub fn evaluate(&mut self) -> Result<(), Halt> {
        if !self.setup.takes_proposals {
            self.task.spend()?;
            (self.evaluations, self.counted) = (self.evaluations + 1, self.proposer.work);
        }
        self.decode()
    }

    /// The same, as part of an evaluation that is counted elsewhere.
    pub fn decode(&mut self) -> Result<(), Halt> {
        let load = &self.proposer.load;
        if self.setup.takes_proposals || load.grids.is_empty() {
            return Ok(());
        }
        let (tables, mut quantities) =
            (self.setup.tables(load.container_type), vec![0; self.catalogue.kinds.len()]);
        lots(load).for_each(|(kind, count)| quantities[kind] += count);
        let (cargo, mut sequence) =
            (tables.cargo(&quantities), Sequence::of(tables.blocks().steps_of(&load.grids)));
        Evaluator::new(tables, &cargo, self.proposer.room, self.proposer.style.rule)
            .confirm(&mut sequence)?;
        self.proposer.load = tables.packing(&cargo, &sequence.steps);
        Ok(())
    }

    /// What may stay of `load` in `slot`, with at most `wanted` boxes of each kind.
    pub fn thin(&mut self, load: &Packing, slot: Slot, wanted: &[u32]) -> Result<Packing, Halt> {
        let (catalogue, mut grids) = (self.catalogue, load.grids.clone());
        if catalogue.holds[slot.container_type].guard.is_some() {
            grids.sort_by_key(|grid| grid.corner.y);
        }
        loop {
            let mut left = wanted.to_vec();
            self.proposer.start(
                slot,
                Style { rule: self.given_rule.unwrap_or_default(), ..Style::default() },
                [1; 3],
            );
            let mut keep = |grid: PlacedGrid| {
                let left = &mut left[grid.kind as usize];
                let stays = grid.count() <= *left && self.proposer.keep(grid);
                *left -= if stays { grid.count() } else { 0 };
                stays
            };
            for grid in &grids {
                if !keep(*grid) && grid.unit != grid.size {
                    grid.boxes()
                        .for_each(|placed| _ = keep(PlacedGrid::single(placed.box_type, placed.cuboid)));
                }
            }
            let is_split = |kind: usize| {
                let is_short = |&kind: &usize| wanted[kind] - left[kind] < catalogue.quantities[kind];
                catalogue.consignment(kind).is_some_and(|kinds| kinds.iter().any(is_short))
            };
            grids.clone_from(&self.proposer.load.grids);
            grids.retain(|grid| !is_split(grid.kind as usize));
            self.proposer.work += grids.len() as u64;
            if grids.len() == self.proposer.load.grids.len() {
                self.decode()?;
                return Ok(self.proposer.load.clone());
            }
        }
    }
}

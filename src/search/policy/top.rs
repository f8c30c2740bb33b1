//! The search at the top of a run.

use serde_json::value::{RawValue, to_raw_value};

use super::ContainerSearch;
use crate::model::{Length, Objective};
use crate::search::StopReason;
use crate::search::evaluation::{Aim, Context, Goal, Halt, Rounds, Subproblem, Tables};
use crate::search::instance::{Instance, Packing};
use crate::search::random::mix;
use crate::search::settings::Method;

/// What the driver needs of the search of the only container, or of that over several.
pub trait TopSearch {
    /// Runs at most one round. If that is cut short, the saved state stays as it was.
    fn advance(&mut self, rounds: &mut Rounds<'_>) -> Result<(), Halt>;
    /// Before the first round: takes a valid layout as the one to beat.
    fn start_from(&mut self, packings: Vec<Packing>);
    /// The best layout, though it be from a round that was cut short.
    fn best(&self) -> Option<Vec<Packing>>;
    /// A number that changes whenever the best layout does.
    fn best_stamp(&self) -> Option<u64>;
    /// `Optimal` or `Complete`, once there is no point in going on.
    fn end(&self) -> Option<StopReason>;
    fn is_hurried(&self) -> bool;
    /// In the user's terms.
    fn lower_bound(&self) -> Option<Length>;
    fn save(&self) -> serde_json::Result<Box<RawValue>>;
    fn restore(&mut self, state: &RawValue) -> serde_json::Result<()>;
}

/// The search of a problem with one container.
///
/// Making all the blocks takes as long as some hundreds of evaluations of a usual load. So that a short run
/// has a good layout too, the search warms up on a few.
pub struct Single<'a> {
    tables: Tables<'a>,
    subproblem: Subproblem,
    search: ContainerSearch,
    is_warming_up: bool,
}

/// With more boxes, the warm-up would take longer than the blocks.
const WARM_UP_BOXES: u64 = 500;
const WARM_UP_BLOCKS: usize = 2_000;
const WARM_UP_EVALUATIONS: u64 = 250;

impl<'a> Single<'a> {
    pub fn new(context: Context<'a>) -> Self {
        let (quantities, settings) = (context.reduction.quantities(), &context.settings.search);
        let instance = Instance::new(context.reduction, 0, &quantities);
        let goal = Goal::new(&instance, &quantities, Aim::of(&instance), context.plugins.cost_term.is_some());
        let limit = if settings.method == Method::Construct || !context.decoder.takes_blocks() {
            0
        } else {
            settings.blocks.limit
        };
        let is_warming_up = limit > WARM_UP_BLOCKS && instance.problem.box_count() <= WARM_UP_BOXES;
        let tables = Tables::new(
            context,
            instance,
            goal.likely_room(),
            if is_warming_up { WARM_UP_BLOCKS } else { limit },
            None,
        );
        let subproblem = Subproblem { cargo: tables.cargo(&quantities), goal };
        Self { tables, subproblem, search: ContainerSearch::default(), is_warming_up }
    }

    fn make_all_blocks(&mut self) {
        let context = self.tables.context;
        let (quantities, room) = (context.reduction.quantities(), self.subproblem.goal.likely_room());
        let instance = Instance::new(context.reduction, 0, &quantities);
        self.tables = Tables::new(context, instance, room, context.settings.search.blocks.limit, None);
        (self.subproblem.cargo, self.is_warming_up) = (self.tables.cargo(&quantities), false);
    }
}

impl TopSearch for Single<'_> {
    fn advance(&mut self, rounds: &mut Rounds<'_>) -> Result<(), Halt> {
        let is_warm = self.search.standing.evaluations >= WARM_UP_EVALUATIONS
            || self.search.end(&self.subproblem).is_some();
        if let Some(best) = (self.is_warming_up && is_warm).then(|| self.best()).flatten() {
            self.make_all_blocks();
            self.start_from(best);
            return Ok(());
        }
        self.search.advance(&self.tables, &self.subproblem, rounds)
    }

    fn start_from(&mut self, mut packings: Vec<Packing>) {
        self.search = ContainerSearch::starting_from(
            &self.tables,
            &self.subproblem,
            packings.pop().unwrap_or_default(),
        );
    }

    fn best(&self) -> Option<Vec<Packing>> {
        Some(vec![self.search.best()?.packing(&self.tables)])
    }

    fn best_stamp(&self) -> Option<u64> {
        let score = self.search.best()?.score;
        Some(
            [score.lost as u64, (score.lost >> 64) as u64, score.extent as u64, score.term.to_bits()]
                .into_iter()
                .fold(0, mix),
        )
    }

    fn end(&self) -> Option<StopReason> {
        self.search.end(&self.subproblem).filter(|&end| end == StopReason::Optimal || !self.is_warming_up)
    }

    fn is_hurried(&self) -> bool {
        self.search.is_hurried
    }

    fn lower_bound(&self) -> Option<Length> {
        let reduction = self.tables.context.reduction;
        (reduction.problem.objective() != Objective::Fill)
            .then_some(self.subproblem.goal.least * reduction.unit)
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        to_raw_value(&(self.is_warming_up, &self.search))
    }

    fn restore(&mut self, state: &RawValue) -> serde_json::Result<()> {
        let (is_warming_up, search): (bool, _) = serde_json::from_str(state.get())?;
        if self.is_warming_up && !is_warming_up {
            self.make_all_blocks();
        }
        self.search = search;
        Ok(())
    }
}

//! The search over several containers.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use super::StopReason;
use super::evaluation::{Aim, Context, Evaluator, Goal, Halt, Rounds, Subproblem, Tables};
use super::instance::{Instance, Packing, PlacedGrid};
use super::policy::{ContainerSearch, TopSearch};
use super::settings::Method;
use crate::model::bounds::{container_bound, cost_bound};
use crate::model::{Length, Objective};

/// Fills one container after another, and then shortens the last.
pub struct Fleet<'a> {
    context: Context<'a>,
    /// By container type.
    tables: Vec<Tables<'a>>,
    last: Option<Subproblem>,
    state: FleetState,
    /// A first layout that the clock cut short.
    provisional: Option<Vec<Packing>>,
}

#[derive(Default, Serialize, Deserialize)]
struct FleetState {
    packings: Option<Vec<Packing>>,
    last: Option<ContainerSearch>,
}

impl<'a> Fleet<'a> {
    pub fn new(context: Context<'a>) -> Self {
        let (reduction, search) = (context.reduction, &context.settings.search);
        let limit = if search.method == Method::Construct { 0 } else { search.blocks.limit };
        let tables = |container_type| {
            let instance = Instance::new(reduction, container_type, &reduction.quantities());
            let room = instance.problem.container().room();
            Tables::new(context, instance, room, limit, None)
        };
        let tables = (0..reduction.problem.container_types().len()).map(tables).collect();
        Self { context, tables, last: None, state: FleetState::default(), provisional: None }
    }

    fn first_layout(&mut self, rounds: &mut Rounds<'_>) -> Result<(), Halt> {
        let (context, all_tables) = (self.context, &self.tables);
        let (result, mut finds) = rounds.run(1, 1, |_, mut task, packings: &mut Vec<Packing>| {
            task.spend_anyway();
            let (mut left, mut is_cut_short) = (context.reduction.quantities(), false);
            let is_greedy =
                context.decoder.takes_blocks() && context.settings.search.method != Method::Construct;
            let rule = context.decoder.rule().or(context.settings.decoder.rule).unwrap_or_default();
            for (container_type, tables) in all_tables.iter().enumerate() {
                let (order, mut supply) =
                    (tables.starting_order(), context.reduction.problem.supply(container_type));
                let mut rest = VecDeque::from(order.clone());
                while supply > 0 {
                    let (cargo, before) = (tables.cargo(&left), packings.len());
                    let mut evaluator =
                        Evaluator::new(tables, &cargo, tables.problem().container().room(), rule);
                    let first = if is_greedy {
                        evaluator.build_greedily(task.clock)
                    } else {
                        evaluator.decode_order(task.clock, &order)
                    }?;
                    is_cut_short |= first.is_cut_short;
                    for mut steps in first.loads.into_iter().take(supply as usize) {
                        if first.is_cut_short {
                            let mut free = cargo.stock.left().to_vec();
                            tables
                                .blocks()
                                .unpack(&steps)
                                .for_each(|grid| free[grid.kind as usize] -= grid.count());
                            evaluator.finish_in_rows(&mut steps, &mut rest, &mut free, supply == 1);
                        }
                        let packing = tables.packing(&cargo, &steps);
                        packing
                            .grids
                            .iter()
                            .for_each(|grid: &PlacedGrid| left[grid.kind as usize] -= grid.count());
                        packings.extend((!packing.grids.is_empty()).then_some(packing));
                    }
                    supply =
                        if packings.len() == before { 0 } else { supply - (packings.len() - before) as u32 };
                }
            }
            task.clock.alarm().filter(|_| is_cut_short).map_or(Ok(()), |reason| Err(Halt::Stop(reason)))
        });
        *if result.is_ok() { &mut self.state.packings } else { &mut self.provisional } = finds.pop();
        result.map(drop)
    }
}

impl TopSearch for Fleet<'_> {
    fn start_from(&mut self, packings: Vec<Packing>) {
        self.state.packings = Some(packings);
    }

    fn best(&self) -> Option<Vec<Packing>> {
        let mut packings = self.state.packings.clone().or(self.provisional.clone())?;
        if let (Some(best), Some(last)) =
            (self.state.last.as_ref().and_then(ContainerSearch::best), packings.last_mut())
        {
            *last = best.packing(&self.tables[last.container_type]);
        }
        Some(packings)
    }

    fn best_stamp(&self) -> Option<u64> {
        let extent =
            self.state.last.as_ref().and_then(ContainerSearch::best).map_or(0, |best| best.score.extent);
        let first = self.state.packings.as_ref().or(self.provisional.as_ref())?;
        let reach = first.last().map_or(0, |last| last.extent().depth);
        Some(if extent == 0 { reach } else { extent } as u64)
    }

    fn is_hurried(&self) -> bool {
        self.provisional.is_some()
    }

    fn lower_bound(&self) -> Option<Length> {
        let problem = &self.context.reduction.problem;
        match problem.objective() {
            Objective::Fill => None,
            Objective::Cost => Some(Length::try_from(cost_bound(problem, u32::MAX)).unwrap_or(Length::MAX)),
            _ => Some(container_bound(problem) as Length),
        }
    }

    fn end(&self) -> Option<StopReason> {
        let is_final = self.context.settings.search.method == Method::Construct
            || self.state.packings.as_ref()?.is_empty();
        self.state.packings.as_ref()?;
        (is_final || self.state.last.as_ref()?.end(self.last.as_ref()?).is_some())
            .then_some(StopReason::Complete)
    }

    fn advance(&mut self, rounds: &mut Rounds<'_>) -> Result<(), Halt> {
        let Some(last) = self.state.packings.as_ref().and_then(|packings| packings.last()) else {
            return self.first_layout(rounds);
        };
        let tables = &self.tables[last.container_type];
        let subproblem = self.last.get_or_insert_with(|| {
            let mut quantities = vec![0; tables.instance().kinds().len()];
            last.grids.iter().for_each(|grid| quantities[grid.kind as usize] += grid.count());
            let goal = Goal::new(tables.instance(), &quantities, Aim::of(tables.instance()), false);
            Subproblem { cargo: tables.cargo(&quantities), goal }
        });
        let search = self
            .state
            .last
            .get_or_insert_with(|| ContainerSearch::starting_from(tables, subproblem, last.clone()));
        search.advance(tables, subproblem, rounds)
    }

    fn save(&self) -> serde_json::Result<Box<RawValue>> {
        to_raw_value(&self.state)
    }

    fn restore(&mut self, state: &RawValue) -> serde_json::Result<()> {
        serde_json::from_str(state.get()).map(|state| self.state = state)
    }
}

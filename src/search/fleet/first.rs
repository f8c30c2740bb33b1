//! The first layout: one container after another, each of the type that promises the least in all.

use std::collections::VecDeque;

use super::loader::Loader;
use super::proposer::{Slot, Style};
use super::shipment::{copies, lots};
use crate::decode::Rule;
use crate::model::Objective;
use crate::search::StopReason;
use crate::search::evaluation::{Evaluator, Halt};
use crate::search::instance::{Lot, Packing, Step};
use crate::search::settings::Method;

/// Up to this many boxes are placed one by one, which needs no tables.
const FEW_BOXES: u64 = 200;
/// The most types that are loaded to choose one container.
const MOST_TRIED: usize = 6;
/// The share of their volume to which the containers to come are expected to be filled.
const EXPECTED_FILL: f64 = 0.8;

/// How a container is loaded.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    /// By the proposer, the largest boxes first.
    Singly,
    /// By the greedy choice of blocks.
    Greedily,
    /// By decoding the starting order.
    InOrder,
}

struct First<'l, 'a, 't> {
    loader: &'l mut Loader<'a, 't>,
    way: Way,
    /// By kind, and by type.
    left: Vec<u32>,
    supply: Vec<u32>,
    /// By type, once it is needed.
    orders: Vec<Vec<Lot>>,
    loads: &'l mut Vec<Packing>,
    /// The type and the steps of the container in which the clock rang.
    cut_short: Option<(usize, Vec<Step>)>,
}

/// Adds to `loads` whatever the limits. If the clock cuts it short, the rest is set down in rows.
pub fn first_layout(loader: &mut Loader<'_, '_>, loads: &mut Vec<Packing>) -> Result<(), Halt> {
    let (setup, catalogue) = (loader.setup, loader.catalogue);
    let context = setup.context;
    let way = if context.settings.search.method == Method::Construct
        || !context.plugins.order.is_empty()
        || !context.decoder.takes_blocks()
    {
        Way::InOrder
    } else if setup.takes_proposals && catalogue.problem.box_count() <= FEW_BOXES {
        Way::Singly
    } else {
        Way::Greedily
    };
    loader.task.spend_anyway();
    let (left, supply) =
        (catalogue.quantities.clone(), catalogue.holds.iter().map(|hold| hold.supply).collect());
    let mut first = First {
        loader,
        way,
        left,
        supply,
        orders: vec![Vec::new(); catalogue.holds.len()],
        loads,
        cut_short: None,
    };
    first.fill()?;
    let Some((container_type, steps)) = first.cut_short.take() else { return Ok(()) };
    first.finish_in_rows(container_type, steps);
    (0..catalogue.holds.len()).for_each(|other| first.finish_in_rows(other, Vec::new()));
    Err(Halt::Stop(first.loader.task.clock.alarm().unwrap_or(StopReason::Time)))
}

impl First<'_, '_, '_> {
    fn fill(&mut self) -> Result<(), Halt> {
        let catalogue = self.loader.catalogue;
        while self.supply.iter().any(|&supply| supply > 0) && self.cut_short.is_none() {
            let Some(kind) = self.left.iter().rposition(|&left| left > 0) else { break };
            if self.load_one(&self.left.clone())? {
                continue;
            }
            // Under some rules a load may come to nothing where fewer boxes would go in.
            let on_offer = |kind: usize| {
                (0..self.supply.len()).any(|it| self.supply[it] > 0 && catalogue.admits(it, kind))
            };
            let hopeless: Vec<usize> =
                (0..self.left.len()).filter(|&kind| self.left[kind] > 0 && !on_offer(kind)).collect();
            for &kind in hopeless
                .iter()
                .flat_map(|kind| catalogue.consignment(*kind).unwrap_or(std::slice::from_ref(kind)))
            {
                self.left[kind] = 0;
            }
            let (kinds, mut stock) = (
                catalogue.consignment(kind).unwrap_or(std::slice::from_ref(&kind)),
                vec![0; self.left.len()],
            );
            kinds.iter().for_each(|&kind| stock[kind] = self.left[kind]);
            if !self.load_one(&stock)? {
                kinds.iter().for_each(|&kind| self.left[kind] = 0);
            }
        }
        Ok(())
    }

    /// Loads a container from `stock`, and says whether anything went in.
    fn load_one(&mut self, stock: &[u32]) -> Result<bool, Halt> {
        let catalogue = self.loader.catalogue;
        let total = |amount: &dyn Fn(usize) -> f64| -> f64 {
            (0..stock.len()).map(|kind| amount(kind) * f64::from(stock[kind])).sum()
        };
        let (volume, weight) =
            (total(&|kind| catalogue.kinds[kind].volume), total(&|kind| catalogue.kinds[kind].weight as f64));
        let capacity =
            |it: usize| catalogue.holds[it].volume.min(catalogue.holds[it].payload as f64 * volume / weight);
        let charge = |it: usize| catalogue.holds[it].charge as f64;
        let mut types: Vec<usize> = (0..self.supply.len()).filter(|&it| self.supply[it] > 0).collect();
        let least =
            |amount: &dyn Fn(usize) -> f64| types.iter().map(|&it| amount(it)).fold(f64::INFINITY, f64::min);
        let (rate, least_charge) = (least(&|it| charge(it) / capacity(it)) / EXPECTED_FILL, least(&charge));
        let is_fill = catalogue.problem.objective() == Objective::Fill;
        // The charge of everything, if a container of this type takes this volume.
        let estimate = |it: usize, taken: f64| match volume - taken {
            _ if is_fill => -capacity(it),
            rest if rest > 1e-9 * volume => charge(it) + least_charge.max(rate * rest),
            _ => charge(it),
        };
        types.sort_by(|&a, &b| estimate(a, capacity(a)).total_cmp(&estimate(b, capacity(b))));

        let (mut best, mut tried): (Option<(f64, Vec<Packing>)>, _) = (None, 0);
        for container_type in types {
            let may_be_best = best
                .as_ref()
                .is_none_or(|(least, _)| estimate(container_type, capacity(container_type)) < *least);
            if !may_be_best || (tried >= MOST_TRIED && !self.loader.setup.is_small()) {
                break;
            }
            let loads = self.load(container_type, stock)?;
            if self.cut_short.is_some() {
                return Ok(true);
            }
            let taken: f64 = loads
                .iter()
                .flat_map(lots)
                .map(|(kind, count)| catalogue.kinds[kind].volume * f64::from(count))
                .sum();
            if taken > 0.0 && best.as_ref().is_none_or(|(least, _)| estimate(container_type, taken) < *least)
            {
                best = Some((estimate(container_type, taken), loads));
            }
            tried += usize::from(taken > 0.0);
        }
        let Some((_, loads)) = best else { return Ok(false) };
        for load in loads {
            // The greedy choice would do much the same for as long as the boxes last.
            let copies = if self.way == Way::Greedily {
                copies(&load, &self.left).saturating_sub(1).max(1)
            } else {
                1
            };
            (0..copies).for_each(|_| self.take(load.clone()));
        }
        Ok(true)
    }

    fn take(&mut self, load: Packing) {
        if self.supply[load.container_type] > 0 && !load.grids.is_empty() {
            self.supply[load.container_type] -= 1;
            lots(&load).for_each(|(kind, count)| self.left[kind] -= count);
            self.loads.push(load);
        }
    }

    /// One load; more only from a decoder that fills several containers itself.
    fn load(&mut self, container_type: usize, stock: &[u32]) -> Result<Vec<Packing>, Halt> {
        if self.way == Way::Singly {
            return Ok(vec![self.load_singly(container_type, stock)]);
        }
        let (setup, clock) = (self.loader.setup, self.loader.task.clock);
        if clock.is_overdue() {
            self.cut_short = Some((container_type, Vec::new()));
            return Ok(Vec::new());
        }
        let (tables, order) = (setup.tables(container_type), &mut self.orders[container_type]);
        let (cargo, room) = (tables.cargo(stock), setup.catalogue.holds[container_type].room);
        let mut evaluator = Evaluator::new(tables, &cargo, room, setup.given_rule().unwrap_or_default());
        if self.way == Way::InOrder && order.is_empty() {
            *order = tables.starting_order();
        }
        let mut first = if self.way == Way::InOrder {
            evaluator.decode_order(clock, order)
        } else {
            evaluator.build_greedily(clock)
        }?;
        if first.is_cut_short {
            self.cut_short = first.loads.pop().map(|steps| (container_type, steps));
        }
        Ok(first.loads.iter().map(|steps| tables.packing(&cargo, steps)).collect())
    }

    fn load_singly(&mut self, container_type: usize, stock: &[u32]) -> Packing {
        let (catalogue, rule) =
            (self.loader.catalogue, self.loader.setup.given_rule().unwrap_or(Rule::Nearest));
        let (slot, style) = (Slot::whole(catalogue, container_type), Style { rule, ..Style::default() });
        let mut kinds: Vec<usize> = (0..stock.len()).filter(|&kind| stock[kind] > 0).collect();
        kinds.sort_by_key(|&kind| {
            std::cmp::Reverse((catalogue.problem.cargo()[kind].stop, catalogue.kinds[kind].share.to_bits()))
        });
        let (proposer, smallest) = (&mut self.loader.proposer, catalogue.smallest(kinds.iter().copied()));
        proposer.start(slot, style, smallest);
        for (at, &kind) in kinds.iter().enumerate() {
            let Some(group) = catalogue.consignment(kind) else {
                _ = (0..stock[kind]).all(|_| proposer.put(kind));
                continue;
            };
            let (before, mut members) =
                (proposer.load.grids.clone(), kinds.iter().filter(|kind| group.contains(kind)));
            let is_first = !kinds[..at].iter().any(|kind| group.contains(kind));
            if is_first && !members.all(|&kind| (0..stock[kind]).all(|_| proposer.put(kind))) {
                proposer.start(slot, style, smallest);
                before.into_iter().for_each(|grid| _ = proposer.keep(grid));
            }
        }
        proposer.load.clone()
    }

    /// Sets down what is left in containers of one type, the first of which already holds `steps`.
    fn finish_in_rows(&mut self, container_type: usize, mut steps: Vec<Step>) {
        if self.supply[container_type] == 0 || self.left.iter().all(|&left| left == 0) {
            return;
        }
        let tables = self.loader.setup.tables(container_type);
        let (cargo, mut order) = (tables.cargo(&self.left), VecDeque::from(tables.starting_order()));
        let evaluator =
            Evaluator::new(tables, &cargo, self.loader.catalogue.holds[container_type].room, Rule::default());
        let mut free = cargo.stock.left().to_vec();
        tables.blocks().unpack(&steps).for_each(|grid| free[grid.kind as usize] -= grid.count());
        while self.supply[container_type] > 0 && !order.is_empty() {
            evaluator.finish_in_rows(&mut steps, &mut order, &mut free, self.supply[container_type] == 1);
            self.take(tables.packing(&cargo, &std::mem::take(&mut steps)));
        }
    }
}

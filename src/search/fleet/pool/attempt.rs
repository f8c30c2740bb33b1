//! Sets a walker its targets: containers and limits within which a whole load would beat the best.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::tight;
use super::walker::{Draft, Limits, Walker};
use crate::model::{Length, Size, Value, Weight};
use crate::search::evaluation::Halt;
use crate::search::fleet::cover::Harvest;
use crate::search::fleet::exchange;
use crate::search::fleet::loader::Loader;
use crate::search::fleet::proof::{Bounds, Purpose};
use crate::search::fleet::proposer::Slot;
use crate::search::fleet::shipment::{Rank, Shipment, charge, heft, left_by, lots, supply_beside};
use crate::search::instance::Packing;

/// The shortest attempt gets this much work for each box, up to [`MOST_BOXES`] of them.
const WORK_PER_BOX: u64 = 30;
const MOST_BOXES: u64 = 500;

/// A walker, and what it is after.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Attempt {
    walker: Walker,
    /// Its purpose, and the rank that it set out to beat. `None` between two attempts.
    aim: Option<(Purpose, Rank)>,
    /// Those that have run out of work since the last gain.
    failures: u32,
    work_left: u64,
}

/// What a turn works from.
pub struct Turn<'a> {
    pub incumbent: &'a Shipment,
    pub bounds: &'a Bounds,
    pub purpose: Purpose,
    pub evaluations: u64,
}

impl Attempt {
    /// Walks for one turn, and leaves in `best` any shipment that beats the incumbent.
    pub fn walk(
        &mut self,
        loader: &mut Loader<'_, '_>,
        turn: &Turn<'_>,
        best: &mut Option<Shipment>,
        harvest: &mut Harvest<'_>,
    ) -> Result<(), Halt> {
        let (catalogue, mut draft) = (loader.catalogue, Draft::default());
        while loader.evaluations < turn.evaluations {
            let shipment = best.as_ref().unwrap_or(turn.incumbent);
            let has_aim = self.is_current(turn.purpose, shipment.rank)
                || (turn.bounds.leave(turn.purpose, catalogue, shipment)
                    && self.begin(loader, turn, shipment)?);
            if !has_aim {
                break;
            }
            let before = loader.proposer.work;
            let has_moved = !self.walker.pool().is_empty()
                && self.walker.step(loader, &mut draft)?.map(|load| harvest.add(load)).is_some();
            let worth =
                |&kind: &usize| catalogue.problem.cargo()[kind].worth() * Value::from(self.walker.left[kind]);
            let holds_more = has_moved
                && turn.purpose == Purpose::Place
                && self.walker.pool().iter().map(worth).sum::<Value>() < shipment.rank.lost.0;
            if holds_more || self.walker.pool().is_empty() {
                let found = Shipment::new(catalogue, self.walker.loads.clone());
                loader.proposer.work += found.loads.len() as u64;
                self.aim = holds_more
                    .then_some((turn.purpose, found.rank))
                    .filter(|_| !self.walker.pool().is_empty());
                if found.rank < shipment.rank {
                    (*best, self.failures) = (Some(found), 0);
                }
                loader.count_work()?;
            }
            self.work_left = self.work_left.saturating_sub(loader.proposer.work - before);
            self.failures += u32::from(self.work_left == 0);
        }
        Ok(())
    }

    /// Goes on from `loads`, which are charged less than `incumbent` but leave some of its boxes out.
    pub fn repair(&mut self, loader: &mut Loader<'_, '_>, mut loads: Vec<Packing>, incumbent: &Shipment) {
        let catalogue = loader.catalogue;
        let budget = charge(catalogue, &incumbent.loads).saturating_sub(charge(catalogue, &loads));
        let added = exchange::draw_types(
            catalogue,
            budget,
            &mut supply_beside(catalogue, &loads),
            1,
            &mut loader.task.random,
        );
        loads.extend(added.into_iter().map(empty));
        if !loads.is_empty() && !self.walker.penalties.is_empty() {
            let left = left_by(catalogue, &loads);
            self.walker.start(loads, Limits::default(), left);
            self.set_out(loader, Purpose::Save, incumbent.rank);
        }
    }

    fn is_current(&self, purpose: Purpose, rank: Rank) -> bool {
        let is_unbeaten = |aim: Rank| {
            if purpose == Purpose::Tie { aim == rank } else { aim.objective() == rank.objective() }
        };
        self.work_left > 0 && self.aim.is_some_and(|(own, aim)| own == purpose && is_unbeaten(aim))
    }

    /// Starts an attempt to beat `shipment`. False if none comes to mind.
    fn begin(
        &mut self,
        loader: &mut Loader<'_, '_>,
        turn: &Turn<'_>,
        shipment: &Shipment,
    ) -> Result<bool, Halt> {
        let catalogue = loader.catalogue;
        // What the penalties have learnt holds for as long as the containers are the same.
        if self.walker.penalties.is_empty() || catalogue.holds.len() > 1 || turn.purpose == Purpose::Place {
            self.walker.penalties = catalogue.kinds.iter().map(|kind| kind.share).collect();
        }
        let (mut loads, mut limits) = (shipment.loads.clone(), Limits::default());
        loader.proposer.work += (loads.len() + catalogue.holds.len()) as u64;
        (self.walker.worths, self.aim) = (None, None);
        match turn.purpose {
            Purpose::Place => self.open_containers(loader, turn, &mut loads),
            Purpose::Save => {
                let bulk = |load: &Packing| self.walker.penalty_of(load);
                let Some(exchange) = exchange::draw(catalogue, &loads, bulk, &mut loader.task.random) else {
                    return Ok(false);
                };
                exchange.removed.iter().for_each(|&index| _ = loads.swap_remove(index));
                loads.extend(exchange.added.into_iter().map(empty));
                if loader.task.random.chance(0.5) {
                    limits.spare = keep_full_loads(loader, turn.bounds, shipment, &mut loads);
                }
            }
            Purpose::Tie => limits = tighten(loader, turn.bounds.least_tie, shipment.rank.tie, &mut loads)?,
        }
        // Boxes that the shipment leaves over are not taken up, unless that is the purpose.
        let mut left = if turn.purpose == Purpose::Place {
            catalogue.quantities.clone()
        } else {
            vec![0; catalogue.kinds.len()]
        };
        if turn.purpose != Purpose::Place {
            shipment.loads.iter().flat_map(lots).for_each(|(kind, count)| left[kind] += count);
        }
        loads.iter().flat_map(lots).for_each(|(kind, count)| left[kind] -= count);
        self.walker.start(loads, limits, left);
        self.set_out(loader, turn.purpose, shipment.rank);
        Ok(!self.walker.loads.is_empty())
    }

    fn set_out(&mut self, loader: &Loader<'_, '_>, purpose: Purpose, rank: Rank) {
        let shortest = WORK_PER_BOX * loader.catalogue.problem.box_count().min(MOST_BOXES);
        // With one type of container there is only one way to save, unless weight decides.
        let is_endless =
            purpose == Purpose::Save && loader.catalogue.holds.len() == 1 && !loader.catalogue.weight_decides;
        self.work_left = if is_endless { u64::MAX } else { shortest * luby(self.failures + 1) };
        self.aim = (!self.walker.loads.is_empty()).then_some((purpose, rank));
    }

    /// Adds a container for the boxes that are left over, if one is on offer, and says what they are worth.
    fn open_containers(&mut self, loader: &mut Loader<'_, '_>, turn: &Turn<'_>, loads: &mut Vec<Packing>) {
        let catalogue = loader.catalogue;
        loads.extend(exchange::draw_spare(catalogue, loads, &mut loader.task.random).map(empty));
        if turn.bounds.least_lost > 0 || loader.task.random.chance(0.3) {
            let cargo = catalogue.problem.cargo();
            let costliest = cargo.iter().map(|kind| kind.worth()).max().unwrap_or(0).max(1) as f64;
            self.walker.penalties = cargo.iter().map(|kind| kind.worth() as f64 / costliest + 1e-9).collect();
            self.walker.worths = Some(self.walker.penalties.clone());
        }
    }
}

/// Draws limits between the `least` tie-break and the `best`, and thins `loads` to keep them.
fn tighten(
    loader: &mut Loader<'_, '_>,
    least: u128,
    best: u128,
    loads: &mut [Packing],
) -> Result<Limits, Halt> {
    let catalogue = loader.catalogue;
    let target = best - ((best - least) >> loader.below(8)).max(1);
    let (mut limits, last) = (Limits::default(), loads.len() - 1);
    if let Some(axis) = catalogue.tie_axis {
        if catalogue.holds.len() > 1 && loader.task.random.chance(0.3) {
            loads.swap(loader.below(loads.len()), last);
        }
        let whole = Slot::whole(catalogue, loads[last].container_type);
        let mut room = whole.room.axes();
        room[axis] = room[axis].min(target.max(1) as Length);
        limits.last_room = Some(Size::from_axes(room));
        loads[last] = loader.thin(
            &loads[last],
            Slot { room: Size::from_axes(room), ..whole },
            &catalogue.quantities,
        )?;
    } else {
        limits.cap = Some(target);
        for load in loads.iter_mut().filter(|load| heft(catalogue, load) > target) {
            *load = loader.thin(
                load,
                Slot { cap: target, ..Slot::whole(catalogue, load.container_type) },
                &catalogue.quantities,
            )?;
        }
    }
    Ok(limits)
}

/// If the payloads of `loads`, or of as few as the bound allows, are tight for the boxes of `shipment`:
/// empties those that leave too much of theirs, and says how much that is.
fn keep_full_loads(
    loader: &mut Loader<'_, '_>,
    bounds: &Bounds,
    shipment: &Shipment,
    loads: &mut Vec<Packing>,
) -> Option<Weight> {
    let catalogue = loader.catalogue;
    if !catalogue.weight_decides || catalogue.problem.rules().together {
        return None;
    }
    if let ([only], true) = (&catalogue.holds[..], shipment.is_whole()) {
        let (fewest, most) = (bounds.least_charge.div_ceil(only.charge.max(1)) as usize, loads.len());
        loads.sort_by_cached_key(|load| Reverse(tight::weight_of(catalogue, load)));
        loads.truncate(fewest.max(1) + (loader.below(most + 1 - fewest.min(most)) >> loader.below(6)));
    }
    let weight = shipment.loads.iter().map(|load| u128::from(tight::weight_of(catalogue, load))).sum();
    let spare = tight::mean_spare(catalogue, loads, weight)?.saturating_mul(1 + loader.below(3) as Weight);
    for load in loads {
        if catalogue.holds[load.container_type].payload - tight::weight_of(catalogue, load) > spare {
            load.grids.clear();
        }
    }
    Some(spare)
}

fn empty(container_type: usize) -> Packing {
    Packing { container_type, grids: Vec::new() }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman, from `index` 1. Restarts of these
/// lengths lose little against the best fixed length, which is not known.
fn luby(index: u32) -> u64 {
    let half = 1 << index.ilog2();
    if index == 2 * half - 1 { half.into() } else { luby(index - half + 1) }
}

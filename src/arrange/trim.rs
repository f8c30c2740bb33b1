//! Takes boxes out of a load that cannot be arranged, until it can.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::stowage::{Item, Stowage, Terms};
use crate::decode::guard::{Balance, Guard, Mass};
use crate::decode::{X, Y, Z};
use crate::model::{Placement, Problem, Size};
use crate::settle::{Bounds, BoundsTree};

/// The first round takes out at most this fraction of the boxes, and each round a half more.
const FIRST_BATCH: usize = 64;
/// A load of no more boxes is packed again after every round. A larger one gets one such try.
const FEW_BOXES: usize = 24;

/// Makes the boxes of one container meet the balance and the axles, in as little depth as it can, and
/// returns those that had to go. They take with them all that rested on them and, under `together`,
/// their groups. `problem` has one type of container.
pub(crate) fn trim(problem: &Problem, load: &mut Vec<Placement>) -> Vec<Placement> {
    let Some(balance) = Balance::new(problem) else { return Vec::new() };
    let bare_floor = Guard::of_bare_floor(problem);
    let mut stowage = Stowage::new(Terms::new(problem, &bare_floor, balance), load);
    let (mut removed, mut may_repack) = (Vec::new(), true);
    let mut batch = 1.0 + (load.len() / FIRST_BATCH) as f64;
    while !stowage.rearrange() {
        if may_repack && stowage.has_allowed_place() {
            if stowage.repack() {
                break;
            }
            may_repack = load.len() - removed.len() <= FEW_BOXES;
        }
        stowage.take_out(batch as usize, &mut removed);
        batch *= if load.len() <= FEW_BOXES { 1.0 } else { 1.5 };
    }
    *load = stowage.into_placements();
    removed
}

impl Stowage<'_> {
    /// Takes out from one to about `batch` boxes: those that help most for what they are worth, or
    /// else those nearest the door, which makes room to shift.
    fn take_out(&mut self, batch: usize, removed: &mut Vec<Placement>) {
        let (terms, goal) = (self.terms, removed.len() + batch);
        let extent = Size::from_axes([X, Y, Z].map(|axis| self.end(axis)));
        let excess = |mass: Mass| terms.balance.excess(mass, extent, terms.container.room().depth);
        let mut unloading = Unloading::new(self);
        let helps =
            |unloading: &Unloading<'_>, lot: &Lot| excess(unloading.mass) - excess(unloading.mass - lot.mass);
        let mut ranked: Vec<(f64, usize)> =
            unloading.lots.iter().map(|lot| helps(&unloading, lot) / lot.cost).zip(0..).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, lot) in ranked {
            if removed.len() < goal && helps(&unloading, &unloading.lots[lot]) > 0.0 {
                unloading.take(lot, removed);
            }
        }
        if removed.len() + batch == goal {
            let mut from_the_door: Vec<usize> = (0..unloading.lots.len()).collect();
            from_the_door.sort_by_key(|&lot| {
                let [x, y, z] = self.items[unloading.lots[lot].items[0]].region.high;
                Reverse([z, y, x])
            });
            for lot in from_the_door {
                if removed.len() < goal {
                    unloading.take(lot, removed);
                }
            }
        }
        let mut is_gone = unloading.is_gone.into_iter();
        self.items.retain(|_| is_gone.next() == Some(false));
        self.weigh();
    }
}

/// Boxes that can only leave together: one box, or a group.
#[derive(Default)]
struct Lot {
    items: Vec<usize>,
    mass: Mass,
    /// Their worth, and a guess at that of what rests on them.
    cost: f64,
}

struct Unloading<'a> {
    stowage: &'a Stowage<'a>,
    lots: Vec<Lot>,
    /// By item; `None` for an obstacle.
    lot_of: Vec<Option<usize>>,
    is_gone: Vec<bool>,
    /// `None` if what loses its base can simply drop.
    aboard: Option<BoundsTree>,
    mass: Mass,
}

impl<'a> Unloading<'a> {
    fn new(stowage: &'a Stowage<'a>) -> Self {
        let (terms, items, top) = (stowage.terms, &stowage.items, stowage.end(Y));
        let aboard = (!stowage.may_slide()).then(|| {
            let mut aboard = BoundsTree::new(items.iter().map(|item| Bounds::from(&item.cuboid())));
            (0..items.len())
                .filter(|&index| items[index].box_type.is_none())
                .for_each(|index| aboard.remove(index));
            aboard
        });
        let (mut lots, mut groups) = (Vec::<Lot>::new(), BTreeMap::new());
        let lot_of = |(index, item): (usize, &Item)| {
            let kind = terms.kind(item)?;
            let group = kind.group.as_deref().filter(|_| terms.problem.rules().together);
            let lot = group.map_or(lots.len(), |group| *groups.entry(group).or_insert(lots.len()));
            lots.resize_with(lots.len().max(lot + 1), Lot::default);
            let is_covered = aboard.as_ref().is_some_and(|aboard| resting_on(aboard, index, item).is_some());
            let height_lost = if is_covered { top } else { item.region.high[Y] } - item.region.low[Y];
            lots[lot].items.push(index);
            lots[lot].mass += terms.mass(item);
            lots[lot].cost += (1.0 + kind.worth() as f64) * height_lost as f64 / item.region.extent(Y) as f64;
            Some(lot)
        };
        let lot_of = items.iter().enumerate().map(lot_of).collect();
        Self { stowage, lots, lot_of, is_gone: vec![false; items.len()], aboard, mass: stowage.mass() }
    }

    fn take(&mut self, lot: usize, removed: &mut Vec<Placement>) {
        let mut leaving = self.release(lot);
        while let Some(&index) = leaving.last() {
            let item = &self.stowage.items[index];
            match self.aboard.as_ref().and_then(|aboard| resting_on(aboard, index, item)) {
                Some(upper) => {
                    leaving.extend(self.lot_of[upper].into_iter().flat_map(|lot| self.release(lot)))
                }
                None => {
                    removed.extend(self.stowage.placement(item));
                    leaving.pop();
                }
            }
        }
    }

    /// Empties a lot, and returns its items.
    fn release(&mut self, lot: usize) -> Vec<usize> {
        let Lot { items, mass, .. } = std::mem::take(&mut self.lots[lot]);
        self.mass = self.mass - mass;
        for &index in &items {
            self.is_gone[index] = true;
            self.aboard.iter_mut().for_each(|aboard| aboard.remove(index));
        }
        items
    }
}

fn resting_on(aboard: &BoundsTree, index: usize, item: &Item) -> Option<usize> {
    let mut top = Bounds::from(&item.cuboid());
    (top.low[Y], top.high[Y]) = (top.high[Y], top.high[Y] + 1);
    aboard.any_other(index, &top)
}

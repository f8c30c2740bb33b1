//! One walk of the pool search: a fixed set of containers, and a pool of the boxes that are left out.
//!
//! Each kind has a penalty, which grows while it is in the pool. A move packs one container anew
//! with a box from the pool, and is accepted unless the pool's penalty rises. So a box that keeps
//! being left out pushes others out in the end, and a move costs one container, not the whole load.

use serde::{Deserialize, Serialize};

use super::tight::{self, Offer};
use crate::model::{Size, Weight};
use crate::search::evaluation::Halt;
use crate::search::fleet::catalogue::Catalogue;
use crate::search::fleet::loader::Loader;
use crate::search::fleet::proposer::Slot;
use crate::search::fleet::shipment::lots;
use crate::search::instance::Packing;
use crate::search::random::mix;

/// At each step a penalty grows by this much of the kind's first penalty, and this much of a container.
const GROWTH: (f64, f64) = (0.3, 0.002);
/// Where boxes have to stay behind: the growth, and the share of it that all kinds lose at each step.
const SELECTIVE_GROWTH: (f64, f64) = (0.05, 0.1);
/// This many kinds of the pool are offered what room a move leaves.
const EXTRAS: usize = 8;
/// A move goes on while it could still be accepted if this share of them went in.
const HOPE: f64 = 0.7;
/// A longer pool is not kept in order, and offers some random kinds.
const SORTED_POOL: usize = 48;
/// A load of more boxes than this mostly keeps its first pieces where they are.
const FEW_BOXES: u32 = 10;

/// What the loads must keep to, beyond their containers.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Limits {
    /// The room of the last load.
    pub last_room: Option<Size>,
    /// The most heft of any load.
    pub cap: Option<u128>,
    /// The most that a load may leave of its payload, where that is [tight].
    pub spare: Option<Weight>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Walker {
    pub loads: Vec<Packing>,
    pub limits: Limits,
    /// By kind: the boxes in the pool, and the penalty for each.
    pub left: Vec<u32>,
    pub penalties: Vec<f64>,
    /// The penalties to fall back to, if not everything can go in.
    pub worths: Option<Vec<f64>>,
    /// The kinds in the pool, the highest penalty first.
    pool: Vec<usize>,
    moves: usize,
}

/// The buffers of a move.
#[derive(Default)]
pub struct Draft {
    /// The boxes to be placed, each with its priority.
    order: Vec<(f64, usize)>,
    extras: Vec<usize>,
    offers: Vec<Offer>,
}

impl Walker {
    /// Starts on `loads`, with the boxes `left` in the pool. The penalties stay.
    pub fn start(&mut self, loads: Vec<Packing>, limits: Limits, left: Vec<u32>) {
        self.pool = (0..left.len()).filter(|&kind| left[kind] > 0).collect();
        (self.loads, self.limits, self.left) = (loads, limits, left);
        self.sort_pool();
    }

    pub fn pool(&self) -> &[usize] {
        &self.pool
    }

    pub fn slot(&self, catalogue: &Catalogue, index: usize) -> Slot {
        let whole = Slot::whole(catalogue, self.loads[index].container_type);
        let last_room = self.limits.last_room.filter(|_| index + 1 == self.loads.len());
        Slot { room: last_room.unwrap_or(whole.room), cap: self.limits.cap.unwrap_or(whole.cap), ..whole }
    }

    pub fn penalty_of(&self, load: &Packing) -> f64 {
        lots(load).map(|(kind, count)| self.penalties[kind] * f64::from(count)).sum()
    }

    /// Tries one move, and gives the load that it changed. There must be a load, and a pool.
    pub fn step(&mut self, loader: &mut Loader<'_, '_>, draft: &mut Draft) -> Result<Option<&Packing>, Halt> {
        self.moves += 1;
        if self.moves.is_multiple_of((2 * self.loads.len() + 4).max(self.pool.len())) {
            self.grow(loader.catalogue);
        }
        let (index, incoming) = (self.moves % self.loads.len(), self.pool[loader.below(self.pool.len())]);
        let (slot, before) = (self.slot(loader.catalogue, index), self.penalty_of(&self.loads[index]));
        loader.proposer.work += u64::from(self.moves.is_multiple_of(2));
        let is_as_good = |load: &Packing| self.penalty_of(load) >= before * (1.0 - 1e-12);
        let is_packed = match self.limits.spare {
            Some(spare) if !self.could_take_all(loader.catalogue, index) => {
                self.repack_by_weight(loader, draft, index, incoming, spare)
            }
            _ => self.repack(loader, draft, index, incoming),
        };
        let mut is_accepted = is_packed && is_as_good(&loader.proposer.load);
        if is_accepted {
            loader.evaluate()?;
            // A decoder that takes no target may go past it.
            is_accepted =
                is_as_good(&loader.proposer.load) && loader.proposer.load.extent().fits_in(slot.room);
        }
        if is_accepted {
            self.replace(index, &loader.proposer.load);
        }
        loader.count_work()?;
        Ok(is_accepted.then(|| &self.loads[index]))
    }

    /// Has the proposer pack a container with `incoming` added. False if that is hopeless.
    fn repack(&self, loader: &mut Loader<'_, '_>, draft: &mut Draft, index: usize, incoming: usize) -> bool {
        let (catalogue, load) = (loader.catalogue, &self.loads[index]);
        let slot = self.slot(catalogue, index);
        let clashes = |kind: usize| catalogue.clash(kind, incoming, slot.room);
        let first = if self.pool.len() > SORTED_POOL { loader.below(self.pool.len() - EXTRAS) } else { 0 };
        draft.extras.clear();
        draft.extras.extend(self.pool[first..].iter().take(EXTRAS).filter(|&&kind| !clashes(kind)));

        let offered =
            |&kind: &usize| self.penalties[kind] * f64::from(self.left[kind] - u32::from(kind == incoming));
        let mut slack = self.penalties[incoming] + HOPE * draft.extras.iter().map(offered).sum::<f64>();
        let consignment = catalogue.consignment(incoming);
        slack += consignment.map_or(0.0, |kinds| kinds.iter().map(offered).sum());
        let ousted = lots(load).filter(|&(kind, _)| clashes(kind));
        slack -= ousted.map(|(kind, count)| self.penalties[kind] * f64::from(count)).sum::<f64>();
        if slack < 0.0 {
            return false;
        }

        let is_long = lots(load).map(|(_, count)| count).sum::<u32>() > FEW_BOXES;
        let keeps = is_long && !catalogue.problem.rules().together && loader.task.random.chance(0.7);
        let kept = if keeps { loader.below(load.grids.len() + 1) } else { 0 };
        let kept = lots(load).take(kept).take_while(|&(kind, _)| !clashes(kind)).count();
        let newcomers = consignment.unwrap_or(std::slice::from_ref(&incoming));
        let newcomers = newcomers.iter().map(|&kind| (kind, consignment.map_or(1, |_| self.left[kind])));
        self.draw_order(loader, draft, lots(load).skip(kept).chain(newcomers));

        let smallest =
            catalogue.smallest(draft.order.iter().map(|&(_, kind)| kind).chain(draft.extras.iter().copied()));
        let style = loader.style();
        'anew: loop {
            loader.proposer.start(slot, style, smallest);
            if !load.grids[..kept].iter().all(|&grid| loader.proposer.keep(grid)) {
                return false;
            }
            let (mut spare, mut is_in) = (slack, false);
            for at in 0..draft.order.len() {
                let kind = draft.order[at].1;
                if (kind == incoming || !clashes(kind)) && loader.proposer.put(kind) {
                    is_in |= kind == incoming;
                } else if let Some(kinds) = catalogue.consignment(kind) {
                    // Its whole group leaves, and the others get the room.
                    slack -= kinds
                        .iter()
                        .map(|&kind| self.penalties[kind] * f64::from(catalogue.quantities[kind]))
                        .sum::<f64>();
                    draft.order.retain(|(_, kind)| !kinds.contains(kind));
                    if slack < 0.0 || kinds.contains(&incoming) {
                        return false;
                    }
                    continue 'anew;
                } else if kind == incoming || !clashes(kind) {
                    spare -= self.penalties[kind];
                    if spare < 0.0 || (kind == incoming && !is_in) {
                        return false;
                    }
                }
            }
            self.top_up(loader, &draft.extras, incoming);
            return true;
        }
    }

    fn could_take_all(&self, catalogue: &Catalogue, index: usize) -> bool {
        let load = &self.loads[index];
        let spare = catalogue.holds[load.container_type].payload - tight::weight_of(catalogue, load);
        let mut weights =
            self.pool.iter().map(|&kind| catalogue.kinds[kind].weight * Weight::from(self.left[kind]));
        weights.try_fold(spare, Weight::checked_sub).is_some()
    }

    /// Like [`repack`](Self::repack), with boxes that are chosen to leave at most `spare` of the payload.
    fn repack_by_weight(
        &self,
        loader: &mut Loader<'_, '_>,
        draft: &mut Draft,
        index: usize,
        incoming: usize,
        spare: Weight,
    ) -> bool {
        let (catalogue, load, slot) =
            (loader.catalogue, &self.loads[index], self.slot(loader.catalogue, index));
        let (first, stride) = (loader.below(self.pool.len()), 1 + loader.below(self.pool.len() / EXTRAS));
        let extras =
            (0..EXTRAS.min(self.pool.len())).map(|at| self.pool[(first + at * stride) % self.pool.len()]);
        let extras = extras.map(|kind| (kind, (self.left[kind] - u32::from(kind == incoming)).min(3)));
        let boxes =
            lots(load).chain(extras).flat_map(|(kind, count)| std::iter::repeat_n(kind, count as usize));
        draft.offers.clear();
        draft.offers.extend(boxes.map(|kind| (kind, catalogue.kinds[kind].weight, self.penalties[kind])));
        let Some(most) =
            catalogue.holds[slot.container_type].payload.checked_sub(catalogue.kinds[incoming].weight)
        else {
            return false;
        };
        let (chosen, nodes) = tight::choose(&draft.offers, most, spare);
        loader.proposer.work += 1 + u64::from(nodes) / 16;
        let Some((set, _)) =
            chosen.filter(|&(_, penalty)| penalty + self.penalties[incoming] >= self.penalty_of(load))
        else {
            return false;
        };
        let kinds =
            draft.offers.iter().zip(0..64).filter(|(_, at)| set >> at & 1 == 1).map(|(offer, _)| offer.0);
        let lots: Vec<(usize, u32)> = kinds.chain([incoming]).map(|kind| (kind, 1)).collect();
        let (style, smallest) = (loader.style(), catalogue.smallest(lots.iter().map(|&(kind, _)| kind)));
        self.draw_order(loader, draft, lots.into_iter());
        loader.proposer.start(slot, style, smallest);
        draft.order.iter().all(|&(_, kind)| loader.proposer.put(kind))
    }

    /// Sorts boxes by their penalties, with noise. Later stops come first.
    fn draw_order(
        &self,
        loader: &mut Loader<'_, '_>,
        draft: &mut Draft,
        lots: impl Iterator<Item = (usize, u32)>,
    ) {
        let (catalogue, salt) = (loader.catalogue, loader.below(1 << 30) as u64);
        // Boxes of one kind make walls if they follow each other.
        let (is_by_kind, is_by_weight) =
            (salt & 1 == 0, salt & 2 == 0 && catalogue.problem.rules().heavy_below);
        draft.order.clear();
        for kind in lots.flat_map(|(kind, count)| std::iter::repeat_n(kind, count as usize)) {
            let draw = mix(salt, if is_by_kind { kind } else { draft.order.len() } as u64);
            let noise = 0.5 + f64::from(draw as u32) / f64::from(u32::MAX);
            let priority =
                if is_by_weight { catalogue.kinds[kind].weight as f64 } else { self.penalties[kind] * noise };
            draft.order.push((priority, kind));
        }
        let stop = |kind: usize| catalogue.problem.cargo()[kind].stop;
        draft.order.sort_by(|a, b| stop(b.1).cmp(&stop(a.1)).then(b.0.total_cmp(&a.0)));
    }

    /// Adds what it can of the `extras`. A group that does not go in whole ends that.
    fn top_up(&self, loader: &mut Loader<'_, '_>, extras: &[usize], incoming: usize) {
        let (catalogue, proposer) = (loader.catalogue, &mut loader.proposer);
        for &kind in extras {
            let Some(kinds) = catalogue.consignment(kind) else {
                let left = self.left[kind] - u32::from(kind == incoming);
                _ = (0..left).all(|_| proposer.put(kind));
                continue;
            };
            let before = proposer.load.grids.len();
            let is_aboard = proposer.load.grids.iter().any(|grid| grid.kind as usize == kind);
            if !is_aboard && !kinds.iter().rev().all(|&kind| (0..self.left[kind]).all(|_| proposer.put(kind)))
            {
                return proposer.load.grids.truncate(before);
            }
        }
    }

    fn replace(&mut self, index: usize, load: &Packing) {
        for (kind, count) in lots(&self.loads[index]) {
            self.pool.extend((self.left[kind] == 0).then_some(kind));
            self.left[kind] += count;
        }
        lots(load).for_each(|(kind, count)| self.left[kind] -= count);
        self.pool.retain(|&kind| self.left[kind] > 0);
        self.loads[index].grids.clone_from(&load.grids);
        if self.pool.len() <= SORTED_POOL {
            self.sort_pool();
        }
    }

    fn grow(&mut self, catalogue: &Catalogue) {
        if let Some(worths) = &self.worths {
            let (growth, decay) = SELECTIVE_GROWTH;
            self.penalties
                .iter_mut()
                .zip(worths)
                .for_each(|(penalty, worth)| *penalty -= decay * (*penalty - worth));
            self.pool.iter().for_each(|&kind| self.penalties[kind] += growth * worths[kind]);
        } else {
            for &kind in &self.pool {
                self.penalties[kind] += GROWTH.0 * catalogue.kinds[kind].share + GROWTH.1;
            }
        }
        self.sort_pool();
    }

    fn sort_pool(&mut self) {
        self.pool.sort_by(|&a, &b| self.penalties[b].total_cmp(&self.penalties[a]));
    }
}

//! Mirrors slabs and changes their order, the largest first, until the moment is in a range.

use super::slabs::{MOST_NESTED_CUTS, Slab, lanes, slabs};
use super::stowage::{Item, Stowage, Terms, miss};
use crate::decode::{X, Z};

/// More slabs than this are moved in bundles, and then within each bundle.
const MOST_SLABS: usize = 32;
/// Small moves can make a large one worth while again.
const PASSES: usize = 3;
/// A move that does not reach the range has to gain this fraction of the container's side.
const LEAST_GAIN: i128 = 20_000;

struct Reordering<'a> {
    terms: Terms<'a>,
    axis: usize,
    range: [i128; 2],
    moment: i128,
    least_gain: i128,
}

impl Stowage<'_> {
    /// Stays within the room that the load takes now.
    pub(super) fn reorder(&mut self, axis: usize, range: [i128; 2]) {
        let mass = self.mass();
        let least_gain = 2 * mass.total() * i128::from(self.side(axis)) / LEAST_GAIN;
        let mut search = Reordering { terms: self.terms, axis, range, moment: mass.moment(axis), least_gain };
        for _ in 0..PASSES {
            let before = search.moment;
            search.visit(&mut self.items, MOST_NESTED_CUTS);
            if search.moment == before {
                break;
            }
        }
    }

    /// Turns the whole load round, between the wall and its own end, if the stops and obstacles allow.
    pub(super) fn mirror(&mut self, axis: usize) {
        let whole = Slab::whole(&self.items, axis, &self.terms);
        if whole.is_free(axis, &self.terms) {
            self.items.iter_mut().for_each(|item| item.mirror(axis, whole.high));
        }
    }
}

impl Reordering<'_> {
    fn visit(&mut self, items: &mut [Item], cuts_left: u32) {
        if miss(self.moment, self.range) == 0 || items.len() < 2 || cuts_left == 0 {
            return;
        }
        let whole = Slab::whole(items, self.axis, &self.terms);
        if whole.mass == 0 {
            return;
        }
        self.try_mirror(items, &whole);
        let mut parts = slabs(items, self.axis, &self.terms);
        if parts.len() > 1 {
            let bundle =
                |slabs: &[Slab]| slabs[1..].iter().fold(slabs[0].clone(), |all, next| all.joined(next));
            parts = parts.chunks(parts.len().div_ceil(MOST_SLABS)).map(bundle).collect();
            self.permute(items, &parts);
        } else {
            parts = lanes(items, X + Z - self.axis, &self.terms);
        }
        if parts.len() > 1 {
            parts.into_iter().for_each(|part| self.visit(&mut items[part.items], cuts_left - 1));
        }
    }

    /// The miss after `change`, if it is worth making.
    fn miss_after(&self, change: i128) -> Option<i128> {
        let (now, after) = (miss(self.moment, self.range), miss(self.moment + change, self.range));
        (after < now && (after == 0 || now - after > self.least_gain)).then_some(after)
    }

    fn try_mirror(&mut self, items: &mut [Item], whole: &Slab) {
        let (axis, twice_plane) = (self.axis, whole.low + whole.high);
        let change =
            items.iter().map(|item| 2 * item.mass * (i128::from(twice_plane) - item.middle(axis))).sum();
        if whole.is_free(axis, &self.terms) && self.miss_after(change).is_some() {
            items.iter_mut().for_each(|item| item.mirror(axis, twice_plane));
            self.moment += change;
        }
    }

    /// Again and again, takes out the one slab and puts it back in the one place that help most.
    fn permute(&mut self, items: &mut [Item], slabs: &[Slab]) {
        // A gap goes with the slab before it.
        let length =
            |index: usize| slabs.get(index + 1).map_or(slabs[index].high, |next| next.low) - slabs[index].low;
        let mut order: Vec<usize> = (0..slabs.len()).collect();
        for _ in 0..2 * slabs.len() {
            let mut best: Option<(i128, usize, usize, i128)> = None;
            for (from, &moved) in order.iter().enumerate() {
                for direction in [-1, 1] {
                    let (mut to, mut change) = (from, 0);
                    while let Some(&passed) = order.get(to.wrapping_add_signed(direction))
                        && slabs[moved].joined(&slabs[passed]).is_free(self.axis, &self.terms)
                    {
                        let travel = |slab: usize, past: usize| slabs[slab].mass * i128::from(length(past));
                        change += 2 * direction as i128 * (travel(moved, passed) - travel(passed, moved));
                        to = to.wrapping_add_signed(direction);
                        let found = self.miss_after(change).map(|miss| (miss, from, to, change));
                        best = best.into_iter().chain(found).min();
                    }
                }
            }
            let Some((_, from, to, change)) = best else { break };
            let moved = order.remove(from);
            order.insert(to, moved);
            self.moment += change;
        }
        let mut low = slabs[0].low;
        for index in order {
            let Slab { items: range, low: old_low, .. } = slabs[index].clone();
            items[range].iter_mut().for_each(|item| item.move_by(self.axis, low - old_low));
            low += length(index);
        }
    }
}

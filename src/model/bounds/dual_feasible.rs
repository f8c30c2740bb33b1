//! Volume arguments on rescaled boxes.
//!
//! A function is dual feasible if lengths that fit in a row still fit after it is applied to them
//! and to the row. Apply one to each axis of a load, and the rescaled boxes fit the rescaled container
//! (Fekete and Schepers), so their volume is no greater than its. Rounding awkward sides up and
//! small ones down often proves more than the true volume does.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::item::Item;

/// The most functions that are tried on one axis.
const MAX_PER_AXIS: usize = 32;

/// A dual feasible function for rows up to `capacity`. It gives at most `capacity`, or 2.
#[derive(Clone, Copy)]
pub(super) struct Rescaling {
    capacity: u64,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Identity,
    /// Lengths under this one, which is at most half the row, count nothing; a length that leaves
    /// room only for such counts as the whole row.
    Threshold(u64),
    /// Counts how many of this length go into a short one, and how many a long one keeps out of
    /// the row (Carlier, Clautiaux and Moukrim). Counted in halves.
    Multiples(u64),
}

impl Rescaling {
    pub fn apply(self, length: u64) -> u64 {
        let capacity = self.capacity;
        match self.kind {
            Kind::Threshold(least) if length < least => 0,
            Kind::Threshold(least) if capacity - length < least => capacity,
            Kind::Identity | Kind::Threshold(_) => length,
            Kind::Multiples(unit) if 2 * length < capacity => 2 * (length / unit),
            Kind::Multiples(unit) if 2 * length == capacity => capacity / unit,
            Kind::Multiples(unit) => 2 * (capacity / unit - (capacity - length) / unit),
        }
    }
}

/// About `count` functions that suit these lengths, each of which comes with its importance. The first
/// is the identity, and the second counts the lengths too large to stand side by side.
pub(super) fn rescalings_of(
    lengths: impl Iterator<Item = (u64, u128)>,
    capacity: u64,
    count: usize,
) -> Vec<Rescaling> {
    let count = count.clamp(1, MAX_PER_AXIS);
    let mut kinds = vec![Kind::Identity, Kind::Multiples(capacity / 2 + 1)];
    if count > kinds.len() {
        let mut importance: BTreeMap<u64, u128> = BTreeMap::new();
        for (length, amount) in lengths {
            // A long length counts in full once all that fits beside it counts nothing.
            let unit = if 2 * length > capacity { capacity - length + 1 } else { length };
            let sum = importance.entry(unit).or_default();
            *sum = sum.saturating_add(amount);
        }
        let mut units: Vec<_> =
            importance.into_iter().filter(|&(unit, _)| 1 < unit && 2 * unit <= capacity).collect();
        units.sort_by_key(|&(_, importance)| Reverse(importance));
        kinds.extend(units.into_iter().flat_map(|(unit, _)| [Kind::Multiples(unit), Kind::Threshold(unit)]));
    }
    kinds.into_iter().take(count).map(|kind| Rescaling { capacity, kind }).collect()
}

/// One function applied to one axis.
struct Rescaled {
    capacity: u64,
    /// Of every orientation of every item, in turn.
    extents: Vec<u64>,
}

/// Every combination of some functions for each axis.
pub(super) struct Rescalings<'a> {
    items: &'a [Item],
    axes: [Vec<Rescaled>; 3],
}

impl<'a> Rescalings<'a> {
    /// `room` has the usable length of the first two axes, or of all three. `budget` limits the
    /// combinations times the orientations.
    pub fn new(items: &'a [Item], room: &[u64], budget: usize) -> Self {
        let orientations: usize = items.iter().map(|item| item.sizes.len()).sum();
        let is_affordable = |count: &usize| count.pow(room.len() as u32) <= budget / orientations;
        let count = (1..=MAX_PER_AXIS).rfind(is_affordable).unwrap_or(1);
        let axes = std::array::from_fn(|axis| {
            let lengths = items.iter().flat_map(|item| {
                item.sizes.iter().map(move |size| (size.axes()[axis] as u64, item.volume * item.count()))
            });
            let Some(&capacity) = room.get(axis) else {
                return vec![Rescaled { capacity: 1, extents: lengths.map(|(length, _)| length).collect() }];
            };
            let rescaled = |rescaling: Rescaling| Rescaled {
                capacity: rescaling.apply(capacity),
                extents: lengths.clone().map(|(length, _)| rescaling.apply(length)).collect(),
            };
            rescalings_of(lengths.clone(), capacity, count).into_iter().map(rescaled).collect()
        });
        Self { items, axes }
    }

    /// For each combination: the least rescaled volume of one box of each item, and the rescaled
    /// volume of the room, or its cross-section if it has no depth.
    pub fn for_each(&self, mut visit: impl FnMut(&[u128], u128)) {
        let product = |a: u64, b: u64, c: u64| u128::from(a) * u128::from(b) * u128::from(c);
        let mut volumes = Vec::with_capacity(self.items.len());
        let [widths, heights, depths] = &self.axes;
        for (x, y) in widths.iter().flat_map(|x| heights.iter().map(move |y| (x, y))) {
            for z in depths {
                let mut all = (0..).map(|at| product(x.extents[at], y.extents[at], z.extents[at]));
                volumes.clear();
                volumes
                    .extend(self.items.iter().filter_map(|item| all.by_ref().take(item.sizes.len()).min()));
                visit(&volumes, product(x.capacity, y.capacity, z.capacity));
            }
        }
    }
}

//! Cuts a load at the planes that no box and no obstacle crosses.

use std::ops::Range;

use super::stowage::{Item, Terms};
use crate::decode::Z;
use crate::model::Length;

/// Bounds the time on loads that come apart one box at a time.
pub const MOST_NESTED_CUTS: u32 = 12;

#[derive(Clone)]
pub struct Slab {
    pub items: Range<usize>,
    pub low: Length,
    pub high: Length,
    pub mass: i128,
    pub earliest_stop: u32,
    pub latest_stop: u32,
    pub has_obstacle: bool,
}

impl Slab {
    /// All of `items`, which are not empty, as one slab.
    pub fn whole(items: &[Item], axis: usize, terms: &Terms<'_>) -> Self {
        let of_item = |index| Self::of_item(items, index, axis, terms);
        (1..items.len()).fold(of_item(0), |slab, index| slab.joined(&of_item(index)))
    }

    fn of_item(items: &[Item], index: usize, axis: usize, terms: &Terms<'_>) -> Self {
        let (item, stop) = (&items[index], terms.stop(&items[index]));
        Self {
            items: index..index + 1,
            low: item.region.low[axis],
            high: item.region.high[axis],
            mass: item.mass,
            earliest_stop: stop.unwrap_or(u32::MAX),
            latest_stop: stop.unwrap_or(0),
            has_obstacle: stop.is_none(),
        }
    }

    /// With the slab that follows it.
    pub fn joined(&self, next: &Self) -> Self {
        Self {
            items: self.items.start..next.items.end,
            low: self.low.min(next.low),
            high: self.high.max(next.high),
            mass: self.mass + next.mass,
            earliest_stop: self.earliest_stop.min(next.earliest_stop),
            latest_stop: self.latest_stop.max(next.latest_stop),
            has_obstacle: self.has_obstacle || next.has_obstacle,
        }
    }

    /// Whether its boxes may come in another order along `axis`.
    pub fn is_free(&self, axis: usize, terms: &Terms<'_>) -> bool {
        !self.has_obstacle && (axis != Z || !terms.has_door() || self.earliest_stop == self.latest_stop)
    }
}

/// Sorts `items` along `axis`, and returns the slabs that follow each other along it.
pub fn slabs(items: &mut [Item], axis: usize, terms: &Terms<'_>) -> Vec<Slab> {
    items.sort_by_key(|item| item.region.low[axis]);
    let mut slabs: Vec<Slab> = Vec::new();
    for next in (0..items.len()).map(|index| Slab::of_item(items, index, axis, terms)) {
        match slabs.last_mut() {
            Some(last) if next.low < last.high => *last = last.joined(&next),
            _ => slabs.push(next),
        }
    }
    slabs
}

/// The slabs along `axis` whose boxes may move across it without regard to the others. Along z, a cut
/// does not count if a later stop lies in front of it than behind it: one could come to block the other.
pub fn lanes(items: &mut [Item], axis: usize, terms: &Terms<'_>) -> Vec<Slab> {
    let slabs = slabs(items, axis, terms);
    if axis != Z || !terms.has_door() {
        return slabs;
    }
    let mut lanes: Vec<Slab> = Vec::new();
    for mut lane in slabs {
        // An obstacle alone has no stop, and must not hide the lanes behind it.
        let is_boxless = |lane: &Slab| lane.earliest_stop > lane.latest_stop;
        while let Some(behind) = lanes.iter().rposition(|behind| !is_boxless(behind))
            && lanes[behind].earliest_stop < lane.latest_stop
        {
            lane = lanes.drain(behind..).rfold(lane, |lane, behind| behind.joined(&lane));
        }
        lanes.push(lane);
    }
    lanes
}

//! Moves a load away from the back or the left wall. It goes as a whole until some part is stopped by
//! the far wall or an obstacle; the parts that can then go on alone.

use super::slabs::{MOST_NESTED_CUTS, Slab, lanes, slabs};
use super::stowage::{Item, Stowage, Terms};
use crate::decode::guard::least_shift;
use crate::decode::{X, Z};
use crate::model::Length;

impl Stowage<'_> {
    /// Shifts until the moment is the `least` for where the load then ends, or as far as possible.
    pub(super) fn shift(&mut self, axis: usize, least: impl Fn(Length) -> i128) {
        let (wall, front) = (self.wall(axis), self.end(Z));
        if self.mass().moment(axis) >= least(front) {
            return;
        }
        find_rooms(&mut self.items, axis, wall, &self.terms, MOST_NESTED_CUTS);
        let most = self.boxes().map(|item| item.room).max().unwrap_or(0);
        let shift = least_shift(most, |shift| {
            let (mut moment, mut front) = (0, front);
            for item in self.boxes() {
                let distance = item.room.min(shift);
                moment += item.mass * (item.middle(axis) + i128::from(2 * distance));
                front = front.max(item.region.high[Z] + if axis == Z { distance } else { 0 });
            }
            moment >= least(front)
        });
        self.items.iter_mut().for_each(|item| item.move_by(axis, item.room.min(shift)));
    }

    /// Moves every part as far toward the back or the left wall as it can go.
    pub(super) fn close_gaps(&mut self, axis: usize) {
        self.items.iter_mut().for_each(|item| item.mirror(axis, 0));
        find_rooms(&mut self.items, axis, 0, &self.terms, MOST_NESTED_CUTS);
        self.items.iter_mut().for_each(|item| item.mirror(axis, -item.room));
    }
}

/// Sets how far each item can go toward `wall` if all those ahead of it do the same.
fn find_rooms(items: &mut [Item], axis: usize, mut wall: Length, terms: &Terms<'_>, cuts_left: u32) {
    if cuts_left > 0 && items.len() > 1 {
        let lanes = lanes(items, X + Z - axis, terms);
        if lanes.len() > 1 {
            return lanes
                .into_iter()
                .for_each(|lane| find_rooms(&mut items[lane.items], axis, wall, terms, cuts_left - 1));
        }
        let slabs = slabs(items, axis, terms);
        if slabs.len() > 1 {
            for slab in slabs.into_iter().rev() {
                let items = &mut items[slab.items];
                find_rooms(items, axis, wall, terms, cuts_left - 1);
                wall = items.iter().map(|item| item.region.low[axis] + item.room).fold(wall, Length::min);
            }
            return;
        }
    }
    let whole = Slab::whole(items, axis, terms);
    let room = if whole.has_obstacle { 0 } else { (wall - whole.high).max(0) };
    items.iter_mut().for_each(|item| item.room = room);
}

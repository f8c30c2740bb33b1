//! The surfaces that stop a box from sliding back, and what earlier searches found out about each.

use super::Key;
use super::failures::{Failures, Rounded};
use super::site::Patch;
use super::solids::Solid;
use crate::decode::Rule;
use crate::model::{Length, Point, Size};

#[derive(Clone, Copy, Debug)]
struct Face {
    patch: Patch,
    failures: Failures,
    /// The last size that found room here, and the first part of its position's key. Space only
    /// shrinks, so that size will never do better.
    last_fit: (Size, Length),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Faces {
    /// In ascending order of their corners' keys.
    sorted: Vec<Face>,
    room: Size,
    rule: Rule,
    smallest: Rounded,
    /// How many in the list have been found too tight for the smallest size.
    spent: usize,
    /// One for each solid, so that the list stays linear in their number.
    halvings_left: usize,
}

impl Faces {
    /// Leaves only the back wall.
    pub(super) fn reset(&mut self, room: Size, rule: Rule) {
        self.sorted.clear();
        (self.room, self.rule, self.spent, self.halvings_left) = (room, rule, 0, 0);
        self.set_smallest(Size::new(1, 1, 1));
        self.insert_new(Patch { left: 0, right: room.width, bottom: 0, top: room.height, z: 0 });
    }

    pub(super) fn set_smallest(&mut self, size: Size) {
        self.smallest = size.into();
    }

    pub(super) fn add_front_of(&mut self, Solid { left, right, bottom, top, front, .. }: Solid) {
        if 4 * self.spent > self.sorted.len() {
            self.sorted.retain(|face| !face.failures.rule_out(self.smallest));
            self.spent = 0;
        }
        if (1..self.room.depth).contains(&front) {
            self.insert_new(Patch { left, right, bottom, top, z: front });
        }
        self.halvings_left += 1;
    }

    pub(super) fn patch(&self, index: usize) -> Patch {
        self.sorted[index].patch
    }

    /// The first face at or after `from` where `size` is not known to fail.
    pub(super) fn next_hopeful(&self, from: usize, size: Size) -> Option<usize> {
        if !size.fits_in(self.room) {
            return None;
        }
        let (rounded, last_z) = (Rounded::from(size), self.room.depth - size.depth);
        let hopeful = |face: &Face| !face.failures.rule_out(rounded) && face.patch.z <= last_z;
        self.sorted[from..].iter().position(hopeful).map(|skipped| from + skipped)
    }

    /// No position of `size` at this face or a later one has a lesser key.
    pub(super) fn bound_from(&self, index: usize, size: Size) -> Key {
        self.rule.key(self.patch(index).least_touching(size))
    }

    /// No position of `size` at this face has a lesser key.
    pub(super) fn bound_at(&self, index: usize, size: Size) -> Key {
        let Face { patch, last_fit: (last_size, last_key), .. } = self.sorted[index];
        let Point { x, y, z } = patch.least_touching(size);
        let bound = self.rule.key(Point::new(x.max(0), y.max(0), z));
        if last_size == size { bound.max((last_key, 0, 0, 0)) } else { bound }
    }

    /// Notes that `position` is the least of `size` at this face.
    pub(super) fn record_least(&mut self, index: usize, size: Size, position: Point) {
        self.sorted[index].last_fit = (size, self.rule.key(position).0);
    }

    /// Notes that whatever exceeds `gaps` along all three axes has no room at this face.
    pub(super) fn record_failure(&mut self, index: usize, gaps: Size) {
        let failures = &mut self.sorted[index].failures;
        failures.add(gaps.into());
        self.spent += usize::from(failures.rule_out(self.smallest));
    }

    /// Cuts a face in two, if it is large beside `size`; the half with its corner keeps `index`. A
    /// box that touches the face touches a half, and what is known of the whole holds for both.
    /// Without this the back wall, say, would be searched whole for as long as any of it is free.
    pub(super) fn halve(&mut self, index: usize, size: Size) -> bool {
        let face = self.sorted[index];
        let Some((first, second)) = face.patch.halves(size).filter(|_| self.halvings_left > 0) else {
            return false;
        };
        self.halvings_left -= 1;
        self.sorted[index].patch = first;
        self.insert(Face { patch: second, ..face });
        true
    }

    fn insert_new(&mut self, patch: Patch) {
        self.insert(Face { patch, failures: Failures::NONE, last_fit: Default::default() });
    }

    fn insert(&mut self, face: Face) {
        let key = |face: &Face| self.rule.key(Point::new(face.patch.left, face.patch.bottom, face.patch.z));
        let index = self.sorted.partition_point(|other| key(other) <= key(&face));
        self.sorted.insert(index, face);
    }
}

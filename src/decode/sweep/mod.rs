//! The sweep-plane engine: finds a box's position by solving plane problems from the back wall to
//! the door.
//!
//! A box that cannot slide back touches a *face*: the back wall, or the door side of a solid. So
//! each face has a small window of positions to search, and the solids that a box in that window
//! would meet are the rectangles of a plane problem. Space only shrinks, so a size that found no
//! room at a face never will, and the face remembers it. `docs/bottom-left.md` has the reasoning.

mod faces;
mod failures;
mod probe;
mod site;
mod solids;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::faces::Faces;
use self::probe::{Verdict, probe};
use self::site::Site;
use self::solids::{Solid, Solids};
use super::Rule;
use crate::model::{Cuboid, Length, Point, Size};
use crate::plane::Enumerator;

/// A value of [`Rule::key`].
type Key = (Length, Length, Length, Length);
const BEYOND_ALL: Key = (Length::MAX, 0, 0, 0);

/// A face with more neighbours than this is searched in halves.
const CROWD: usize = 48;

/// A container in the course of loading. All its buffers outlive [`reset`](Self::reset).
#[derive(Clone, Debug, Default)]
pub(crate) struct Sweep {
    room: Size,
    rule: Rule,
    solids: Solids,
    faces: Faces,
    /// The solids around the face being searched.
    neighbours: Vec<Solid>,
    /// Positions found, and waiting until no face can have a better one.
    waiting: BinaryHeap<Reverse<Key>>,
    enumerator: Enumerator,
}

impl Sweep {
    /// Starts an empty container.
    pub(crate) fn reset(&mut self, room: Size, rule: Rule) {
        (self.room, self.rule) = (room, rule);
        self.solids.reset(room);
        self.faces.reset(room, rule);
    }

    /// Promises that until the next [`reset`](Self::reset) no size asked for is smaller along any
    /// axis, so that faces with no room for this one can be dropped.
    pub(crate) fn set_smallest(&mut self, size: Size) {
        self.faces.set_smallest(size);
    }

    /// Adds a solid, which may overlap others, hang in the air or stick out of the room.
    pub(crate) fn occupy(&mut self, solid: Cuboid) {
        self.solids.insert(solid.into());
        self.faces.add_front_of(solid.into());
    }

    /// The position with the least key among all where `size` fits.
    pub(crate) fn first(&mut self, size: Size) -> Option<Point> {
        let (mut best, mut from) = (BEYOND_ALL, 0);
        while let Some(index) = self.faces.next_hopeful(from, size)
            && self.faces.bound_from(index, size) < best
        {
            if self.faces.bound_at(index, size) < best
                && let Some(position) = self.least_at(index, size)
            {
                self.faces.record_least(index, size, position);
                best = best.min(self.rule.key(position));
            }
            from = index + 1;
        }
        (best < BEYOND_ALL).then(|| position_of(best))
    }

    /// Offers the bottom-left stable positions of `size` to `accept`, each once and in ascending
    /// order of key, until it takes one.
    pub(crate) fn first_accepted(
        &mut self,
        size: Size,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        self.waiting.clear();
        let mut from = 0;
        while let Some(index) = self.faces.next_hopeful(from, size) {
            if let Some(taken) = self.offer_below(self.faces.bound_from(index, size), accept) {
                return Some(taken);
            }
            self.enumerate_at(index, size);
            from = index + 1;
        }
        self.offer_below(BEYOND_ALL, accept)
    }

    /// The least position of `size` that touches a face.
    fn least_at(&mut self, index: usize, size: Size) -> Option<Point> {
        let site = self.survey(index, size);
        match probe(&site, &self.neighbours, self.rule) {
            Verdict::Free(position) => Some(position),
            Verdict::Blocked { gaps } => {
                self.faces.record_failure(index, gaps);
                None
            }
            Verdict::Undecided => site.least_position(&self.neighbours, self.rule, &mut self.enumerator),
        }
    }

    /// Adds the stable positions of `size` that touch a face to those waiting.
    fn enumerate_at(&mut self, index: usize, size: Size) {
        let site = self.survey(index, size);
        if let Verdict::Blocked { gaps } = probe(&site, &self.neighbours, Rule::Deepest) {
            self.faces.record_failure(index, gaps);
        } else {
            let positions = site.stable_positions(&self.neighbours, &mut self.enumerator);
            self.waiting.extend(positions.map(|position| Reverse(self.rule.key(position))));
        }
    }

    /// Sets up the plane problem of `size` at a face. A crowded face keeps only its first part; the
    /// rest comes later in the list.
    fn survey(&mut self, index: usize, size: Size) -> Site {
        loop {
            let site = Site::new(self.faces.patch(index), size, self.room);
            self.solids.gather(site.reach(), &mut self.neighbours);
            if self.neighbours.len() <= CROWD || !self.faces.halve(index, size) {
                return site;
            }
        }
    }

    fn offer_below(&mut self, bound: Key, accept: &mut dyn FnMut(Point) -> bool) -> Option<Point> {
        while let Some(&Reverse(key)) = self.waiting.peek().filter(|least| least.0 < bound) {
            // A position that touches several faces was found at each.
            while self.waiting.peek() == Some(&Reverse(key)) {
                self.waiting.pop();
            }
            if accept(position_of(key)) {
                return Some(position_of(key));
            }
        }
        None
    }
}

fn position_of((_, z, y, x): Key) -> Point {
    Point::new(x, y, z)
}

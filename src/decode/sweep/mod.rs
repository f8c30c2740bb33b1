//! The sweep-plane engine: finds a box's position by solving plane problems from the back wall to
//! the door.
//!
//! A box that cannot slide back touches a *face*: the back wall, or the door side of a solid. So
//! each face has a small window of positions to search, and the solids that a box in that window
//! would meet are the rectangles of a plane problem, which the enumerator solves. Space only shrinks,
//! so a size will never do better at a face than it did before, and the face remembers that.
//! `docs/bottom-left.md` has the reasoning.

mod bounds;
mod faces;
mod occupied;
mod plane_problem;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::bounds::Query;
use self::faces::{Face, Faces};
use self::occupied::Occupied;
use self::plane_problem::PlaneProblem;
use super::Rule;
use crate::model::{Cuboid, Length, Point, Size};

/// A value of [`Rule::key`].
type Key = (Length, Length, Length, Length);
const BEYOND_ALL: Key = (Length::MAX, 0, 0, 0);

/// A face with more neighbours than this is searched in halves.
const CROWD: usize = 48;

/// The result of a search at one face.
enum Finding {
    /// A free position, no worse than any that touches the face.
    Free(Point),
    Blocked,
    /// No size to come has room, so the face has left the list.
    Dropped,
}

/// A container in the course of loading. All its buffers outlive [`reset`](Self::reset).
#[derive(Clone, Debug, Default)]
pub(crate) struct Sweep {
    rule: Rule,
    smallest: Size,
    occupied: Occupied,
    faces: Faces,
    problem: PlaneProblem,
    /// Positions found, and waiting until no face can have a better one.
    waiting: BinaryHeap<Reverse<Key>>,
}

impl Sweep {
    /// Starts an empty container.
    pub(crate) fn reset(&mut self, room: Size, rule: Rule) {
        (self.rule, self.smallest) = (rule, Size::new(1, 1, 1));
        self.occupied.reset(room);
        self.faces.reset(rule);
        self.faces.add(Face { left: 0, right: room.width, bottom: 0, top: room.height, z: 0 });
    }

    /// Promises that until the next [`reset`](Self::reset) no size asked for is smaller along any
    /// axis, so that faces with no room for this one can be dropped.
    pub(crate) fn set_smallest(&mut self, size: Size) {
        self.smallest = size;
    }

    /// Adds a solid, which may overlap others, hang in the air or stick out of the room.
    pub(crate) fn occupy(&mut self, solid: Cuboid) {
        let (near, far) = (solid.corner, solid.far_corner());
        self.occupied.insert(solid.into());
        if (1..=self.occupied.room().depth - self.smallest.depth).contains(&far.z) {
            self.faces.add(Face { left: near.x, right: far.x, bottom: near.y, top: far.y, z: far.z });
        }
    }

    /// The position with the least key among all where `size` fits.
    pub(crate) fn first(&mut self, size: Size) -> Option<Point> {
        self.first_below(size, BEYOND_ALL)
    }

    /// [`first`](Self::first), if its key is at most that of `bound`. Faces beyond are not searched.
    pub(crate) fn first_within(&mut self, size: Size, bound: Point) -> Option<Point> {
        self.first_below(size, self.key_after(bound))
    }

    fn first_below(&mut self, size: Size, limit: Key) -> Option<Point> {
        let (mut best, mut next) = (limit, 0);
        while let Some(index) = self.faces.next_open(next, Query::new(size, best.0))
            && self.rule.key(self.faces.get(index).least_touching(size)) < best
        {
            next = index + 1;
            if self.rule.key(self.faces.best_case(index, size)) < best {
                match self.search(index, size) {
                    Finding::Free(position) => best = best.min(self.rule.key(position)),
                    Finding::Blocked => {}
                    Finding::Dropped => next = index,
                }
            }
        }
        (best < limit).then(|| position_of(best))
    }

    /// Offers the bottom-left stable positions of `size` to `accept`, each once and in ascending
    /// order of key, until it takes one.
    pub(crate) fn first_accepted(
        &mut self,
        size: Size,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        self.first_accepted_below(size, BEYOND_ALL, accept)
    }

    /// [`first_accepted`](Self::first_accepted) among the positions whose key is at most that of `bound`.
    pub(crate) fn first_accepted_within(
        &mut self,
        size: Size,
        bound: Point,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        self.first_accepted_below(size, self.key_after(bound), accept)
    }

    fn first_accepted_below(
        &mut self,
        size: Size,
        limit: Key,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        self.waiting.clear();
        let mut next = 0;
        while let Some(index) = self.faces.next_open(next, Query::new(size, limit.0))
            && let least = self.rule.key(self.faces.get(index).least_touching(size))
            && least < limit
        {
            if let Some(taken) = self.offer_below(least, accept) {
                return Some(taken);
            }
            next = index + 1;
            match self.search(index, size) {
                Finding::Free(position) if self.rule.key(position) < limit => {
                    let positions = self.problem.stable_positions();
                    self.waiting.extend(positions.map(|position| Reverse(self.rule.key(position))));
                }
                Finding::Free(_) | Finding::Blocked => {}
                Finding::Dropped => next = index,
            }
        }
        self.offer_below(limit, accept)
    }

    fn key_after(&self, position: Point) -> Key {
        let (rank, z, y, x) = self.rule.key(position);
        (rank, z, y, x + 1)
    }

    /// Solves the plane problem of `size` at a face, and has the face remember the result. A crowded
    /// face keeps only its first part; the rest comes later in the list.
    fn search(&mut self, index: usize, size: Size) -> Finding {
        loop {
            self.problem.pose(self.faces.get(index), size, &self.occupied);
            if self.problem.rectangles() <= CROWD || !self.faces.halve(index, size) {
                break;
            }
        }
        let (position, bound) = self.problem.solve(self.rule, self.smallest);
        if position.is_none() && bound.covers(self.smallest) {
            self.faces.remove(index);
            return Finding::Dropped;
        }
        self.faces.record(index, size, position, bound);
        position.map_or(Finding::Blocked, Finding::Free)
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

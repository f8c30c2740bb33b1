//! The sweep-plane engine: finds a box's position by solving plane problems from the back wall to
//! the door.
//!
//! A box that cannot slide back touches a *face*: the back wall, or the door side of a solid. So
//! each face has a small window of positions to search, and the solids that a box in that window
//! would meet are the rectangles of a plane problem. Space only shrinks, so a size that found no
//! room at a face never will, and the face remembers it. `docs/bottom-left.md` has the reasoning.

mod face;
mod probe;
mod site;
mod solids;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::face::Face;
use self::probe::{Verdict, probe};
use self::site::Site;
use self::solids::{Solid, Solids};
use super::Rule;
use crate::model::{Cuboid, Length, Point, Size};
use crate::plane::Enumerator;

/// A value of [`Rule::key`].
type Key = (Length, Length, Length, Length);

/// A container in the course of loading. All its buffers outlive [`reset`](Self::reset).
#[derive(Clone, Debug, Default)]
pub(crate) struct Sweep {
    room: Size,
    rule: Rule,
    smallest: Size,
    solids: Solids,
    /// The faces that may still take a box, in ascending order of their corners' keys.
    faces: Vec<Face>,
    /// The solids around the face being searched.
    neighbours: Vec<Solid>,
    /// Positions found, and waiting until no face can have a better one.
    candidates: BinaryHeap<Reverse<Key>>,
    enumerator: Enumerator,
}

impl Sweep {
    /// Starts an empty container.
    pub(crate) fn reset(&mut self, room: Size, rule: Rule) {
        (self.room, self.rule, self.smallest) = (room, rule, Size::new(1, 1, 1));
        self.solids.clear();
        self.faces.clear();
        self.faces.push(Face::back_wall(room));
    }

    /// Promises that until the next [`reset`](Self::reset) no size asked for is smaller along any
    /// axis, so that faces with no room for this one can be dropped.
    pub(crate) fn set_smallest(&mut self, size: Size) {
        self.smallest = size;
    }

    /// Adds a solid, which may overlap others, hang in the air or stick out of the room.
    pub(crate) fn occupy(&mut self, solid: Cuboid) {
        let solid = Solid::from(solid);
        self.solids.insert(solid);
        if (1..self.room.depth).contains(&solid.front) {
            let face = Face::front_of(solid);
            let key = self.rule.key(face.corner());
            let index = self.faces.partition_point(|other| self.rule.key(other.corner()) <= key);
            self.faces.insert(index, face);
        }
    }

    /// The position with the least key among all where `size` fits.
    pub(crate) fn first(&mut self, size: Size) -> Option<Point> {
        self.first_accepted(size, &mut |_| true)
    }

    /// Offers the bottom-left stable positions of `size` to `accept`, each once and in ascending
    /// order of key, until it takes one.
    pub(crate) fn first_accepted(
        &mut self,
        size: Size,
        accept: &mut dyn FnMut(Point) -> bool,
    ) -> Option<Point> {
        if !size.fits_in(self.room) {
            return None;
        }
        self.candidates.clear();
        let mut index = 0;
        while let Some(skipped) = self.faces[index..].iter().position(|face| !face.refuses(size)) {
            index += skipped;
            let corner = self.faces[index].corner();
            let bound = self.rule.key(Point::new(corner.x - size.width, corner.y - size.height, corner.z));
            if let Some(taken) = self.offer_below(bound, accept) {
                return Some(taken);
            }
            self.search_face(index, size);
            if self.faces[index].refuses(self.smallest) {
                self.faces.remove(index);
            } else {
                index += 1;
            }
        }
        self.offer_below((Length::MAX, 0, 0, 0), accept)
    }

    fn offer_below(&mut self, bound: Key, accept: &mut dyn FnMut(Point) -> bool) -> Option<Point> {
        while let Some(&least @ Reverse(key)) = self.candidates.peek().filter(|least| least.0 < bound) {
            // A position that touches several faces was found at each.
            while self.candidates.peek() == Some(&least) {
                self.candidates.pop();
            }
            let (_, z, y, x) = key;
            if accept(Point::new(x, y, z)) {
                return Some(Point::new(x, y, z));
            }
        }
        None
    }

    fn search_face(&mut self, index: usize, size: Size) {
        let face = &mut self.faces[index];
        let site = Site::new(face, size, self.room);
        self.solids.gather(site.reach(), &mut self.neighbours);
        match probe(&site, &self.neighbours) {
            Verdict::Blocked(least) => face.remember_failure(least),
            Verdict::Open | Verdict::Undecided => {
                let positions = site.stable_positions(&self.neighbours, &mut self.enumerator);
                self.candidates.extend(positions.map(|position| Reverse(self.rule.key(position))));
            }
        }
    }
}

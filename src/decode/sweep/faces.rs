//! The surfaces that stop a box from sliding back, in the order in which they are searched.

use super::bounds::{Bound, Bounds, Query, first_open};
use crate::decode::Rule;
use crate::model::{Length, Point, Size};

/// A rectangle that faces the door.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Face {
    pub(super) left: Length,
    pub(super) right: Length,
    pub(super) bottom: Length,
    pub(super) top: Length,
    pub(super) z: Length,
}

impl Face {
    /// The lowest and leftmost position where `size` touches the face, walls aside.
    #[inline]
    pub(super) fn least_touching(self, size: Size) -> Point {
        Point::new(self.left - size.width + 1, self.bottom - size.height + 1, self.z)
    }

    /// A cut across the axis along which `size` goes in most often, if that is twice or more.
    fn halves(self, size: Size) -> Option<(Self, Self)> {
        let (across, up) = ((self.right - self.left) / size.width, (self.top - self.bottom) / size.height);
        let (x, y) = (self.left.midpoint(self.right), self.bottom.midpoint(self.top));
        if across.max(up) < 2 {
            None
        } else if across > up {
            Some((Self { right: x, ..self }, Self { left: x, ..self }))
        } else {
            Some((Self { top: y, ..self }, Self { bottom: y, ..self }))
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Faces {
    /// Indices into `faces` and `bounds`, in ascending order of the corners' keys.
    order: Vec<u32>,
    faces: Vec<Face>,
    bounds: Vec<Bounds>,
    /// The last size that found room at each face, and where. That size will never do better. Unlike
    /// a bound, this tells positions of equal rank apart, of which a run of identical boxes has many.
    last_fits: Vec<(Size, Point)>,
    rule: Rule,
    /// One for each face added, so that the list stays linear in their number.
    halvings_left: usize,
}

impl Faces {
    pub(super) fn reset(&mut self, rule: Rule) {
        self.order.clear();
        self.faces.clear();
        self.bounds.clear();
        self.last_fits.clear();
        (self.rule, self.halvings_left) = (rule, 0);
    }

    #[inline]
    pub(super) fn add(&mut self, face: Face) {
        self.insert(face, Bounds::NONE);
        self.halvings_left += 1;
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Face {
        self.faces[self.order[index] as usize]
    }

    /// The first face at or after `from` whose bounds leave `query` open.
    #[inline]
    pub(super) fn next_open(&self, from: usize, query: Query) -> Option<usize> {
        first_open(&self.bounds, &self.order[from..], query).map(|skipped| from + skipped)
    }

    /// No position of `size` at this face has a lesser key than the one returned.
    #[inline]
    pub(super) fn best_case(&self, index: usize, size: Size) -> Point {
        let (last_size, last_position) = self.last_fits[self.order[index] as usize];
        let Point { x, y, z } = self.get(index).least_touching(size);
        if last_size == size { last_position } else { Point::new(x.max(0), y.max(0), z) }
    }

    /// Notes the solution of the plane problem of `size`.
    #[inline]
    pub(super) fn record(&mut self, index: usize, size: Size, position: Option<Point>, bound: Bound) {
        let face = self.order[index] as usize;
        // Its plane alone gives a face this rank, and a slot is better spent on a failure.
        if bound.rank != Some(self.rule.key(Point::new(0, 0, self.faces[face].z)).0) {
            self.bounds[face].add(bound);
        }
        if let Some(position) = position {
            self.last_fits[face] = (size, position);
        }
    }

    /// Drops a face. The next one takes its index.
    #[inline]
    pub(super) fn remove(&mut self, index: usize) {
        self.order.remove(index);
    }

    /// Cuts a face in two, if it is large beside `size`; the half with its corner keeps `index`. A
    /// box that touches the face touches a half, and what is known of the whole holds for both.
    /// Without this the back wall, say, would be searched whole for as long as any of it is free.
    pub(super) fn halve(&mut self, index: usize, size: Size) -> bool {
        let Some((first, second)) = self.get(index).halves(size).filter(|_| self.halvings_left > 0) else {
            return false;
        };
        let whole = self.order[index] as usize;
        self.halvings_left -= 1;
        self.faces[whole] = first;
        self.insert(second, self.bounds[whole]);
        true
    }

    #[inline]
    fn insert(&mut self, face: Face, bounds: Bounds) {
        let key = |face: &Face| self.rule.key(Point::new(face.left, face.bottom, face.z));
        let index = self.order.partition_point(|&other| key(&self.faces[other as usize]) <= key(&face));
        self.order.insert(index, self.faces.len() as u32);
        self.faces.push(face);
        self.bounds.push(bounds);
        self.last_fits.push(Default::default());
    }
}

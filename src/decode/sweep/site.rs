//! The plane problem of one size at one face.

use super::solids::Solid;
use crate::decode::Rule;
use crate::model::{Length, Point, Size};
use crate::plane::{Enumerator, Extent, Rectangle, Region};

/// The geometry of a face: a rectangle that faces the door.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch {
    pub(super) left: Length,
    pub(super) right: Length,
    pub(super) bottom: Length,
    pub(super) top: Length,
    pub(super) z: Length,
}

impl Patch {
    /// The lowest and leftmost position where `size` touches the patch, walls aside.
    pub(super) fn least_touching(self, size: Size) -> Point {
        Point::new(self.left - size.width + 1, self.bottom - size.height + 1, self.z)
    }

    /// A cut across the axis along which `size` goes in most often, if that is twice or more.
    pub(super) fn halves(self, size: Size) -> Option<(Self, Self)> {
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

#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) face: Patch,
    pub(super) size: Size,
    pub(super) room: Size,
    /// The positions between the walls where the box touches the face.
    pub(super) window: Region,
}

impl Site {
    pub(super) fn new(face: Patch, size: Size, room: Size) -> Self {
        let outline = Rectangle::new(face.left, face.bottom, face.right - face.left, face.top - face.bottom);
        let touching = Region::no_fit(outline, section(size));
        let window = touching.intersection(Region::inside(section(room), section(size)));
        Self { face, size, room, window }
    }

    /// The space that the box can take up from within the window, or from one step left of it or
    /// below it. Solids outside this space have no say in what is free or stable here.
    pub(super) fn reach(&self) -> Solid {
        Solid {
            left: self.window.left - 1,
            right: self.window.right - 1 + self.size.width,
            bottom: self.window.bottom - 1,
            top: self.window.top - 1 + self.size.height,
            back: self.face.z,
            front: self.face.z + self.size.depth,
        }
    }

    /// The free position in the window that `rule` prefers.
    pub(super) fn least_position(
        &self,
        neighbours: &[Solid],
        rule: Rule,
        enumerator: &mut Enumerator,
    ) -> Option<Point> {
        let positions = enumerator.positions_in(self.window, self.no_fits(neighbours));
        let mut positions = positions.map(|at| Point::new(at.x, at.y, self.face.z));
        match rule {
            Rule::Deepest | Rule::Lowest => positions.next(),
            Rule::Nearest => positions.min_by_key(|&position| rule.key(position)),
        }
    }

    /// The stable positions that touch the face, in ascending order of (y, x).
    pub(super) fn stable_positions<'e>(
        &self,
        neighbours: &[Solid],
        enumerator: &'e mut Enumerator,
    ) -> impl Iterator<Item = Point> + use<'e> {
        // The enumerator takes a window's sides for walls. Where they are none, it gets one step
        // more, and the positions that lean on the false wall are dropped.
        let (window, z) = (self.window, self.face.z);
        let widened = Region { left: (window.left - 1).max(0), bottom: (window.bottom - 1).max(0), ..window };
        enumerator
            .positions_in(widened, self.no_fits(neighbours))
            .filter(move |at| at.x >= window.left && at.y >= window.bottom)
            .map(move |at| Point::new(at.x, at.y, z))
    }

    fn no_fits(&self, neighbours: &[Solid]) -> impl Iterator<Item = Region> {
        neighbours.iter().map(|&Solid { left, right, bottom, top, .. }| {
            Region::no_fit(Rectangle::new(left, bottom, right - left, top - bottom), section(self.size))
        })
    }
}

fn section(size: Size) -> Extent {
    Extent::new(size.width, size.height)
}

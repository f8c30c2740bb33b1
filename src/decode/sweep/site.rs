//! The plane problem of one size at one face.

use super::face::Face;
use super::solids::Solid;
use crate::model::{Point, Size};
use crate::plane::{Enumerator, Extent, Rectangle, Region};

pub(super) struct Site<'a> {
    pub(super) face: &'a Face,
    pub(super) size: Size,
    pub(super) room: Size,
    /// The positions between the walls where the box touches the face.
    pub(super) window: Region,
}

impl<'a> Site<'a> {
    pub(super) fn new(face: &'a Face, size: Size, room: Size) -> Self {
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
        let no_fits = neighbours.iter().map(|&Solid { left, right, bottom, top, .. }| {
            Region::no_fit(Rectangle::new(left, bottom, right - left, top - bottom), section(self.size))
        });
        enumerator
            .positions_in(widened, no_fits)
            .filter(move |at| at.x >= window.left && at.y >= window.bottom)
            .map(move |at| Point::new(at.x, at.y, z))
    }
}

fn section(size: Size) -> Extent {
    Extent::new(size.width, size.height)
}

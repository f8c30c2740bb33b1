//! A piece as the decoder sees it: the room that it takes, and the boxes that the rules apply to.

use super::Grid;
use crate::model::Point;

/// One of several grids that go in together.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    pub grid: Grid,
    /// From the corner of the whole.
    pub offset: Point,
}

impl Member {
    /// Its own corner, when that of the whole is at `corner`.
    pub fn corner(&self, corner: Point) -> Point {
        Point::new(corner.x + self.offset.x, corner.y + self.offset.y, corner.z + self.offset.z)
    }
}

#[derive(Clone, Copy)]
pub struct Shape<'a> {
    pub outline: &'a Grid,
    /// Each comes after those that it rests on. With none, the rules apply to the outline.
    pub members: &'a [Member],
}

impl<'a> From<&'a Grid> for Shape<'a> {
    fn from(outline: &'a Grid) -> Self {
        Self { outline, members: &[] }
    }
}

/// The shapes that the steps of a sequence refer to.
#[derive(Clone, Copy)]
pub struct Shapes<'a> {
    pub outlines: &'a [Grid],
    /// May be shorter than `outlines`.
    pub members: &'a [Vec<Member>],
}

impl<'a> Shapes<'a> {
    #[inline]
    pub fn get(self, block: u32) -> Shape<'a> {
        let members = self.members.get(block as usize).map_or(&[][..], Vec::as_slice);
        Shape { outline: &self.outlines[block as usize], members }
    }
}

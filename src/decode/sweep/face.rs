//! A surface that stops a box from sliding back, and the sizes that have found no room at it.

use super::solids::Solid;
use crate::model::{Length, Point, Size};

/// How many failed sizes a face keeps. Forgetting one costs time, never a position.
const REMEMBERED: usize = 6;
const NO_FAILURE: Size = Size::new(Length::MAX, Length::MAX, Length::MAX);

#[derive(Clone, Debug)]
pub(super) struct Face {
    pub(super) left: Length,
    pub(super) right: Length,
    pub(super) bottom: Length,
    pub(super) top: Length,
    pub(super) z: Length,
    /// The newest first.
    failed: [Size; REMEMBERED],
}

impl Face {
    pub(super) fn back_wall(room: Size) -> Self {
        Self::front_of(Solid { right: room.width, top: room.height, ..Solid::default() })
    }

    pub(super) fn front_of(Solid { left, right, bottom, top, front, .. }: Solid) -> Self {
        Self { left, right, bottom, top, z: front, failed: [NO_FAILURE; REMEMBERED] }
    }

    pub(super) fn corner(&self) -> Point {
        Point::new(self.left, self.bottom, self.z)
    }

    /// Whether `size` is known to find no room here.
    pub(super) fn refuses(&self, size: Size) -> bool {
        self.failed.iter().any(|failed| failed.fits_in(size))
    }

    pub(super) fn remember_failure(&mut self, size: Size) {
        let dropped = self.failed.iter().position(|&old| size.fits_in(old)).unwrap_or(REMEMBERED - 1);
        self.failed[..=dropped].rotate_right(1);
        self.failed[0] = size;
    }
}

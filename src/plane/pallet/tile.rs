//! The parts of a pattern, and how they move.

use crate::model::Length;
use crate::plane::{Extent, Position};

/// A grid of cartons that all lie the same way, with no gaps between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tile {
    pub(super) corner: Position,
    /// Of the whole grid.
    pub(super) extent: Extent,
    /// Of one carton, as it lies.
    pub(super) carton: Extent,
}

impl Tile {
    /// The largest grid in `area`, at the origin. It may be empty.
    pub(super) fn grid(carton: Extent, area: Extent) -> Self {
        let extent =
            Extent::new(area.width - area.width % carton.width, area.height - area.height % carton.height);
        Self { corner: Position::default(), extent, carton }
    }

    /// The better of the two ways to lay a grid.
    pub(super) fn best_grid(carton: Extent, area: Extent) -> Self {
        std::cmp::max_by_key(Self::grid(turned(carton), area), Self::grid(carton, area), Self::count)
    }

    /// The number of cartons, saturating.
    pub(super) fn count(&self) -> u32 {
        let (columns, rows) =
            (self.extent.width / self.carton.width, self.extent.height / self.carton.height);
        columns.saturating_mul(rows).try_into().unwrap_or(u32::MAX)
    }

    pub(super) fn moved(self, x: Length, y: Length) -> Self {
        Self { corner: Position::new(self.corner.x + x, self.corner.y + y), ..self }
    }

    /// With x and y exchanged.
    pub(super) fn transposed(self) -> Self {
        let corner = Position::new(self.corner.y, self.corner.x);
        Self { corner, extent: turned(self.extent), carton: turned(self.carton) }
    }
}

pub(super) fn turned(extent: Extent) -> Extent {
    Extent::new(extent.height, extent.width)
}

pub(super) fn count(tiles: &[Tile]) -> u32 {
    tiles.iter().map(Tile::count).fold(0, u32::saturating_add)
}

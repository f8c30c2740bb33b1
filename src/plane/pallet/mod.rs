//! The manufacturer's pallet loading problem: as many identical cartons as go into a rectangle, each
//! lying either way.
//!
//! Three methods, from the cheapest: strips of plain grids, for any number of cartons; a table of
//! straight cuts and five-block pinwheels, for as many areas as the effort allows; and L-shaped cuts,
//! for the largest area alone.

mod l_shapes;
mod sides;
mod stack;
mod strips;
mod table;
#[cfg(test)]
mod tests;
mod tile;

pub(crate) use stack::{CartonGrid, best_stack};
pub(crate) use tile::Tile;

use self::table::Table;
use super::Extent;

/// The best patterns found for one carton, in every area up to a largest.
pub(crate) struct PalletPatterns {
    carton: Extent,
    table: Table,
    /// The largest area and its pattern, where L-shaped cuts beat the table.
    by_l_shapes: Option<(Extent, Vec<Tile>)>,
}

impl PalletPatterns {
    /// `effort` limits the work, in steps of a few nanoseconds. With less, the patterns are simpler.
    pub(crate) fn new(carton: Extent, largest_area: Extent, mut effort: usize) -> Self {
        let table = Table::new(carton, largest_area, &mut effort);
        let by_l_shapes = table.cell_of(largest_area).and_then(|cell| {
            l_shapes::improve(&table, cell, effort).map(|tiles| (table.area_of(cell), tiles))
        });
        Self { carton, table, by_l_shapes }
    }

    /// The number of cartons in [`pattern`](Self::pattern), saturating.
    pub(crate) fn count(&self, area: Extent) -> u32 {
        match (self.l_shaped(area), self.table.cell_of(area)) {
            (None, Some(cell)) => self.table.count(cell),
            _ => tile::count(&self.pattern(area)),
        }
    }

    /// Grids that lie inside `area` and do not overlap.
    pub(crate) fn pattern(&self, area: Extent) -> Vec<Tile> {
        match (self.l_shaped(area), self.table.cell_of(area)) {
            (Some(tiles), _) => tiles.to_vec(),
            (None, Some(cell)) => self.table.tiles(cell),
            (None, None) => strips::tiles(self.carton, area),
        }
    }

    /// The areas whose pattern holds more than a plain grid would, and more than any area inside them.
    pub(crate) fn tight_areas(&self) -> impl Iterator<Item = Extent> {
        self.table.tight_areas()
    }

    fn l_shaped(&self, area: Extent) -> Option<&[Tile]> {
        let (needed, tiles) = self.by_l_shapes.as_ref()?;
        (needed.width <= area.width && needed.height <= area.height).then_some(tiles)
    }
}

//! The manufacturer's pallet loading problem: as many identical cartons as go into a rectangle, each
//! lying either way.
//!
//! Three methods, from the cheapest: strips of plain grids, for any number of cartons; a table of
//! straight cuts and five-block pinwheels; and L-shaped cuts.

mod l_shapes;
mod sides;
mod stack;
mod strips;
mod table;
#[cfg(test)]
mod tests;
mod tile;

pub(crate) use stack::{CartonGrid, best_stack};

use self::table::Table;
use self::tile::Tile;
use super::Extent;

/// Grids that lie inside `area` and do not overlap, with as many cartons as `effort` finds. That
/// limits the work, in steps of a few nanoseconds.
fn best_pattern(carton: Extent, area: Extent, mut effort: usize) -> Vec<Tile> {
    let Some(table) = Table::new(carton, area, &mut effort) else { return strips::tiles(carton, area) };
    l_shapes::improve(&table, effort).unwrap_or_else(|| table.tiles(table.whole))
}

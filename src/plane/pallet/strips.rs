//! Patterns for areas too large for a table: two strips side by side, each of two grids.

use super::tile::{self, Tile, turned};
use crate::model::Length;
use crate::plane::Extent;

/// The narrower strip is tried with up to this many cartons across. More would only fit the edge
/// slightly better.
const MOST_ACROSS: Length = 16;

pub(super) fn tiles(carton: Extent, area: Extent) -> Vec<Tile> {
    let along_y = side_by_side(carton, turned(area)).map(Tile::transposed);
    let best = std::cmp::max_by_key(along_y, side_by_side(carton, area), |tiles| tile::count(tiles));
    let grid = Tile::best_grid(carton, area);
    let tiles: &[Tile] = if tile::count(&best) > grid.count() { &best } else { &[grid] };
    tiles.iter().copied().filter(|tile| tile.count() > 0).collect()
}

fn side_by_side(carton: Extent, area: Extent) -> [Tile; 4] {
    let cut_at = |x| {
        let [a, b] = one_on_another(carton, Extent { width: x, ..area });
        let [c, d] = one_on_another(carton, Extent { width: area.width - x, ..area });
        [a, b, c.moved(x, 0), d.moved(x, 0)]
    };
    first_best(cut_at(0), cuts(carton, area.width).map(cut_at))
}

fn one_on_another(carton: Extent, area: Extent) -> [Tile; 2] {
    let grid = |height| Tile::best_grid(carton, Extent { height, ..area });
    let cut_at = |y| [grid(area.height - y), grid(y).moved(0, area.height - y)];
    first_best(cut_at(0), cuts(carton, area.height).map(cut_at))
}

fn cuts(carton: Extent, length: Length) -> impl Iterator<Item = Length> {
    let multiples = (1..=MOST_ACROSS).flat_map(move |count| [count * carton.width, count * carton.height]);
    multiples.filter(move |&cut| cut < length)
}

fn first_best<const N: usize>(uncut: [Tile; N], others: impl Iterator<Item = [Tile; N]>) -> [Tile; N] {
    let counted = |tiles: [Tile; N]| (tile::count(&tiles), tiles);
    others.map(counted).fold(counted(uncut), |best, other| if other.0 > best.0 { other } else { best }).1
}

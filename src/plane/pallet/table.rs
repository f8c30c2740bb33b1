//! The best pattern of straight cuts and five-block pinwheels for each area, from the smallest up.

use super::sides::{Side, Sides};
use super::tile::Tile;
use crate::model::Length;
use crate::plane::Extent;

/// An area, by its width and height.
pub(super) type Cell = (Side, Side);

/// What a cell costs before any cut is tried, in steps of effort.
const STEPS_PER_CELL: usize = 16;

/// How an area that is no higher than wide is divided.
#[derive(Clone, Copy, Default)]
enum Division {
    #[default]
    Grid,
    Vertical(Side),
    Horizontal(Side),
    /// Four blocks round a fifth, which lies between these cuts.
    Pinwheel {
        x: [Side; 2],
        y: [Side; 2],
    },
}

#[derive(Clone, Copy, Default)]
struct Entry {
    count: u32,
    tiles: u16,
    division: Division,
}

pub(super) struct Table {
    carton: Extent,
    pub(super) sides: Sides,
    /// No cell has both sides longer than this one.
    shorter_side: Side,
    /// The cell that was asked for.
    pub(super) whole: Cell,
    entries: Vec<Entry>,
}

impl Table {
    /// Takes what it spends from `effort`, and gives up if straight cuts need more than half.
    /// Pinwheels get the rest, small areas first, but a share is kept for the whole.
    pub(super) fn new(carton: Extent, Extent { width, height }: Extent, effort: &mut usize) -> Option<Self> {
        let (mut columns, mut rows, half) = (0, 0, *effort / 2);
        let sides = Sides::new(carton, width.max(height), |length| {
            (columns, rows) = (columns + 1, rows + usize::from(length <= width.min(height)));
            let cost = rows * (STEPS_PER_CELL + (columns + rows) / 4);
            effort.checked_sub(cost).filter(|&left| left >= half).map(|left| *effort = left).is_some()
        })?;
        let [width, height] = [width, height].map(|length| sides.within(length));
        let (longer_side, shorter_side) = (width.max(height), width.min(height));
        let entries =
            vec![Entry::default(); (usize::from(longer_side) + 1) * (usize::from(shorter_side) + 1)];
        let mut table = Self { carton, sides, shorter_side, whole: (width, height), entries };

        let raster_points = Vec::from_iter((0..=longer_side).map(|side| table.sides.raster_points(side)));
        let kept = *effort / 4;
        *effort -= kept;
        for width in 1..=longer_side {
            for height in 1..=width.min(shorter_side) {
                if (width, height) == (longer_side, shorter_side) {
                    *effort += kept;
                }
                let cuts = [width, height].map(|side| &raster_points[usize::from(side)][..]);
                let index = table.index((width, height));
                table.entries[index] = table.solve((width, height), cuts, effort);
            }
        }
        Some(table)
    }

    #[inline]
    pub(super) fn area_of(&self, (width, height): Cell) -> Extent {
        Extent::new(self.sides.length(width), self.sides.length(height))
    }

    #[inline]
    pub(super) fn count(&self, cell: Cell) -> u32 {
        self.entry(cell).count
    }

    pub(super) fn carton(&self) -> Extent {
        self.carton
    }

    pub(super) fn tiles(&self, cell @ (width, height): Cell) -> Vec<Tile> {
        if width < height {
            return self.tiles((height, width)).into_iter().map(Tile::transposed).collect();
        }
        let minus = |whole, part| self.sides.minus(whole, part);
        let blocks = match self.entry(cell).division {
            _ if self.count(cell) == 0 => vec![],
            Division::Grid => return vec![Tile::best_grid(self.carton, self.area_of(cell))],
            Division::Vertical(x) => vec![((0, 0), (x, height)), ((x, 0), (minus(width, x), height))],
            Division::Horizontal(y) => vec![((0, 0), (width, y)), ((0, y), (width, minus(height, y)))],
            Division::Pinwheel { x, y } => self.pinwheel(cell, x, y).to_vec(),
        };
        let tiles_of = |(corner, block)| {
            let Extent { width: x, height: y } = self.area_of(corner);
            self.tiles(block).into_iter().map(move |tile| tile.moved(x, y))
        };
        blocks.into_iter().flat_map(tiles_of).collect()
    }

    /// Barnes's bound: a carton is a bundle of bars as long as either of its sides, and bars of one
    /// length leave a known least waste.
    pub(super) fn upper_bound(&self, cell: Cell) -> u32 {
        let Extent { width, height } = self.area_of(cell);
        let waste = |bar: Length| {
            let (across, up) = (width % bar, height % bar);
            product(across, up).min(product(bar - across, bar - up))
        };
        let used = product(width, height) - waste(self.carton.width).max(waste(self.carton.height));
        (used / product(self.carton.width, self.carton.height)) as u32
    }

    /// Of patterns that hold as many, takes the one with the fewest tiles.
    fn solve(&self, cell @ (width, height): Cell, [xs, ys]: [&[Side]; 2], effort: &mut usize) -> Entry {
        let (count, most) =
            (Tile::best_grid(self.carton, self.area_of(cell)).count(), self.upper_bound(cell));
        let mut best = Entry { count, tiles: u16::from(count > 0), division: Division::Grid };
        if count >= most {
            return best;
        }
        let mut consider = |division, first: Cell, second: Cell| {
            let (first, second) = (self.entry(first), self.entry(second));
            let (count, tiles) = (first.count + second.count, first.tiles + second.tiles);
            if (count, best.tiles) > (best.count, tiles) {
                best = Entry { count, tiles, division };
            }
        };
        let halves = |whole, cuts: &'_ [Side]| {
            let pairs = cuts.iter().map(move |&cut| (cut, self.sides.minus(whole, cut)));
            Vec::from_iter(pairs.take_while(|(cut, rest)| cut <= rest))
        };
        for (x, rest) in halves(width, xs) {
            consider(Division::Vertical(x), (x, height), (rest, height));
        }
        for (y, rest) in halves(height, ys) {
            consider(Division::Horizontal(y), (width, y), (width, rest));
        }
        // A smaller area may have had a pinwheel that the effort no longer allows here.
        consider(Division::Vertical(width - 1), (width - 1, height), (0, height));
        consider(Division::Horizontal(height - 1), (width, height - 1), (width, 0));
        while best.count < most
            && let Some(better) = self.pinwheel_of(best.count + 1, cell, [xs, ys], effort)
        {
            best = better;
        }
        best
    }

    /// A pinwheel of `wanted` cartons or more. Few blocks waste little enough to be part of one.
    fn pinwheel_of(
        &self,
        wanted: u32,
        cell: Cell,
        [xs, ys]: [&[Side]; 2],
        effort: &mut usize,
    ) -> Option<Entry> {
        let (area, length) = (self.area_of(cell), |side| self.sides.length(side));
        let filled = |count: u32| i128::from(count) * product(self.carton.width, self.carton.height);
        let spare = product(area.width, area.height) - filled(wanted);
        for (row, &y1) in ys.iter().enumerate() {
            *effort = effort.checked_sub(xs.len())?;
            let above = self.sides.minus(cell.1, y1);
            for (column, &x1) in xs.iter().enumerate() {
                let left = self.count((x1, above));
                let spare = spare - (product(length(x1), area.height - length(y1)) - filled(left));
                if spare < 0 {
                    continue;
                }
                *effort = effort.checked_sub(xs.len() - column)?;
                for &x2 in &xs[column + 1..] {
                    if product(length(x2), length(y1)) - filled(self.count((x2, y1))) > spare {
                        continue;
                    }
                    *effort = effort.checked_sub(2 * (ys.len() - row))?;
                    for &y2 in &ys[row + 1..] {
                        let (x, y) = ([x1, x2], [y1, y2]);
                        let blocks = self.pinwheel(cell, x, y).map(|(_, block)| self.entry(block));
                        let count = blocks.iter().map(|block| block.count).sum();
                        if count >= wanted {
                            let tiles = blocks.iter().map(|block| block.tiles).sum();
                            return Some(Entry { count, tiles, division: Division::Pinwheel { x, y } });
                        }
                    }
                }
            }
        }
        None
    }

    /// The corner and the area of each block: left, bottom, right, top and middle.
    #[inline(always)]
    fn pinwheel(&self, (width, height): Cell, [x1, x2]: [Side; 2], [y1, y2]: [Side; 2]) -> [(Cell, Cell); 5] {
        let minus = |whole, part| self.sides.minus(whole, part);
        [
            ((0, y1), (x1, minus(height, y1))),
            ((0, 0), (x2, y1)),
            ((x2, 0), (minus(width, x2), y2)),
            ((x1, y2), (minus(width, x1), minus(height, y2))),
            ((x1, y1), (minus(x2, x1), minus(y2, y1))),
        ]
    }

    #[inline]
    fn entry(&self, cell: Cell) -> &Entry {
        &self.entries[self.index(cell)]
    }

    #[inline]
    fn index(&self, (width, height): Cell) -> usize {
        usize::from(width.max(height)) * (usize::from(self.shorter_side) + 1) + usize::from(width.min(height))
    }
}

#[inline]
pub(super) fn product(width: Length, height: Length) -> i128 {
    i128::from(width) * i128::from(height)
}

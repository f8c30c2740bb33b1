//! Leaves the buried boxes of a large load out of a drawing, which would otherwise be too big to open.

use std::cmp::Reverse;
use std::ops::Range;

use super::view::{Span, View};
use crate::model::{Cuboid, Length};

/// Up to this many solids, all are drawn.
const FEW: usize = 1_000;
const SAMPLES_PER_SOLID: usize = 500;
/// Several to each pixel of a drawing at its natural size.
const MAX_SAMPLES: usize = 1_000_000;
/// Samples along each side of a tile, at most.
const TILE: usize = 8;

/// The solids worth drawing, by ascending index: those that are nearest on one of a fine grid of
/// lines of sight.
pub(super) fn visible(view: View, room: &Cuboid, solids: &[Cuboid]) -> Vec<usize> {
    if solids.len() <= FEW {
        return (0..solids.len()).collect();
    }
    let [across, along, _] = view.outline(room);
    let samples = MAX_SAMPLES.min(SAMPLES_PER_SOLID * solids.len());
    let aspect = (across.1 - across.0) as f64 / (along.1 - along.0) as f64;
    let columns = Ruler::new(across, ((samples as f64 * aspect).sqrt() as usize).clamp(1, samples));
    let rows = Ruler::new(along, samples / columns.marks);
    let mut sight = Sight::new(view, columns, rows);

    // From near to far, so that most solids find their tiles covered already.
    let mut order: Vec<usize> = (0..solids.len()).collect();
    order.sort_by_cached_key(|&index| {
        Reverse(view.faces().iter().map(|&axis| solids[index].far_corner().axes()[axis]).sum::<Length>())
    });
    order.into_iter().for_each(|index| sight.add(index, &solids[index]));
    let mut is_seen = vec![false; solids.len()];
    sight.nearest.into_iter().filter_map(|(_, index)| index).for_each(|index| is_seen[index] = true);
    (0..solids.len()).filter(|&index| is_seen[index]).collect()
}

/// What each line of sight meets first.
struct Sight {
    view: View,
    columns: Ruler,
    rows: Ruler,
    /// Row by row: how near, and which solid.
    nearest: Vec<(f64, Option<usize>)>,
    /// For each tile, its least nearness.
    floors: Vec<f64>,
}

impl Sight {
    fn new(view: View, columns: Ruler, rows: Ruler) -> Self {
        let nearest = vec![(f64::NEG_INFINITY, None); columns.marks * rows.marks];
        let floors = vec![f64::NEG_INFINITY; columns.tiles() * rows.tiles()];
        Self { view, columns, rows, nearest, floors }
    }

    fn add(&mut self, index: usize, solid: &Cuboid) {
        let Self { view, ref columns, ref rows, .. } = *self;
        let [across, along, _] = view.outline(solid);
        for (tile_row, some_rows) in rows.within(along) {
            for (tile_column, some_columns) in columns.within(across) {
                let floor = &mut self.floors[tile_row * columns.tiles() + tile_column];
                let at_most = view.hit(solid, columns.ends(&some_columns), rows.ends(&some_rows));
                if at_most.is_none_or(|nearness| nearness <= *floor) {
                    continue;
                }
                let mut is_changed = false;
                for row in some_rows.clone() {
                    for column in some_columns.clone() {
                        let sample = &mut self.nearest[row * columns.marks + column];
                        let hit = view.hit(solid, [columns.at(column); 2], [rows.at(row); 2]);
                        if let Some(nearness) = hit.filter(|&nearness| nearness > sample.0) {
                            (*sample, is_changed) = ((nearness, Some(index)), true);
                        }
                    }
                }
                if is_changed {
                    let line = |row| &self.nearest[row * columns.marks..][columns.tile(tile_column)];
                    *floor = rows.tile(tile_row).flat_map(line).map(|it| it.0).fold(f64::INFINITY, f64::min);
                }
            }
        }
    }
}

/// Evenly spaced marks, each in the middle of its share of a span.
struct Ruler {
    first: f64,
    spacing: f64,
    marks: usize,
}

impl Ruler {
    fn new((low, high): Span, marks: usize) -> Self {
        let spacing = (high - low) as f64 / marks as f64;
        Self { first: low as f64 + spacing / 2.0, spacing, marks }
    }

    fn at(&self, mark: usize) -> f64 {
        self.first + mark as f64 * self.spacing
    }

    fn ends(&self, marks: &Range<usize>) -> [f64; 2] {
        [self.at(marks.start), self.at(marks.end - 1)]
    }

    fn tiles(&self) -> usize {
        self.marks.div_ceil(TILE)
    }

    fn tile(&self, tile: usize) -> Range<usize> {
        tile * TILE..self.marks.min((tile + 1) * TILE)
    }

    /// The marks in a span, tile by tile.
    fn within(&self, (low, high): Span) -> impl Iterator<Item = (usize, Range<usize>)> {
        let next_mark = |at| (((at as f64 - self.first) / self.spacing).ceil() as usize).min(self.marks);
        let (start, end) = (next_mark(low), next_mark(high));
        let part = move |tile: usize| (tile, start.max(tile * TILE)..end.min((tile + 1) * TILE));
        (start / TILE..end.div_ceil(TILE)).map(part).filter(|(_, marks)| !marks.is_empty())
    }
}

//! Leaves the buried boxes of a large load out of a drawing, which would otherwise be too big to open.

use super::view::{Span, View};
use crate::model::Cuboid;

/// Up to this many solids, all are drawn.
const FEW: usize = 1_000;
const SAMPLES_PER_SOLID: usize = 500;
/// Several to each pixel of a drawing at its natural size.
const MAX_SAMPLES: usize = 1_000_000;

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

    let mut nearest = vec![(f64::NEG_INFINITY, None); columns.marks * rows.marks];
    for (index, solid) in solids.iter().enumerate() {
        let [across, along, _] = view.outline(solid);
        for (row, b) in rows.within(along) {
            for (column, a) in columns.within(across) {
                let sample = &mut nearest[row * columns.marks + column];
                if let Some(nearness) = view.hit(solid, a, b).filter(|&nearness| nearness > sample.0) {
                    *sample = (nearness, Some(index));
                }
            }
        }
    }
    let mut is_seen = vec![false; solids.len()];
    nearest.into_iter().filter_map(|(_, index)| index).for_each(|index| is_seen[index] = true);
    (0..solids.len()).filter(|&index| is_seen[index]).collect()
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

    fn within(&self, (low, high): Span) -> impl Iterator<Item = (usize, f64)> {
        let next_mark = |at| (((at as f64 - self.first) / self.spacing).ceil() as usize).min(self.marks);
        (next_mark(low)..next_mark(high)).map(|mark| (mark, self.first + mark as f64 * self.spacing))
    }
}

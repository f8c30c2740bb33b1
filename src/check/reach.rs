//! How far the loading order asks a loader to reach in, past what is already loaded.

use std::cell::Cell;

use super::solid::{self, Solid, X, Z};
use super::tree::Tree;
use crate::model::{Layout, Length, LoadedFrom, Problem};

/// The placements whose door side lies more than `limit` behind that of a box which is loaded
/// earlier, above, below or in front of them; each with the greatest such distance.
pub(crate) fn out_of_reach(problem: &Problem, layout: &Layout, limit: Length) -> Vec<(usize, Length)> {
    let mut found = Vec::new();
    for hold in solid::holds(problem, layout).filter(|hold| hold.container.loaded_from == LoadedFrom::Door) {
        // A hull keeps the greatest index inside it, so the indices are turned round to keep the earliest.
        let turned = |solid: &Solid| Solid { index: usize::MAX - solid.index, ..*solid };
        let (mut tree, mut front) = (None, Length::MIN);
        for solid in &hold.boxes {
            let within_reach = solid.high[Z].saturating_add(limit);
            front = front.max(solid.high[Z]);
            if front <= within_reach {
                continue;
            }
            let tree =
                tree.get_or_insert_with(|| Tree::for_sight_lines(hold.boxes.iter().map(turned).collect()));
            let furthest = Cell::new(within_reach);
            let is_further = |other: &Solid| {
                other.index > turned(solid).index
                    && other.high[Z] > furthest.get()
                    && other.overlaps_along(solid, X)
            };
            tree.find(is_further).for_each(|other| furthest.set(other.high[Z]));
            if furthest.get() > within_reach {
                found.push((solid.index, furthest.get() - solid.high[Z]));
            }
        }
    }
    found
}

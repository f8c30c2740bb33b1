//! The unloading order: no box of a later stop is above a box, or between it and the door.
//! Loaded from the top, only above counts.

use super::fault::{Fault, Findings, Full};
use super::solid::{Hold, Solid, X, Y, Z};
use super::tree::Tree;
use crate::model::LoadedFrom;

pub(super) fn check(hold: &Hold, findings: &mut Findings) -> Result<(), Full> {
    let (boxes, has_door) = (&hold.boxes, hold.container.loaded_from == LoadedFrom::Door);
    if boxes.iter().all(|solid| solid.stop == boxes[0].stop) {
        return Ok(());
    }
    let tree = Tree::for_sight_lines(boxes.to_vec());
    for solid in boxes {
        let lies_beyond = |other: &Solid, along: usize, across: usize| {
            other.high[along] > solid.high[along] && other.overlaps_along(solid, across)
        };
        let is_in_the_way = |other: &Solid| {
            other.stop > solid.stop
                && other.overlaps_along(solid, X)
                && (lies_beyond(other, Y, Z) || (has_door && lies_beyond(other, Z, Y)))
        };
        // A box that overlaps this one has a fault of its own.
        let is_apart = |other: &&Solid| !(other.overlaps_along(solid, Y) && other.overlaps_along(solid, Z));
        if let Some(other) = tree.find(is_in_the_way).find(is_apart) {
            findings.blame_pair(other.index, solid.index, Fault::InTheWay)?;
        }
    }
    Ok(())
}

//! A step in a loader's words.

use super::steps::Step;
use crate::model::{Cuboid, Length};
use crate::report::room::{Form, Room};
use crate::report::wording::{grouped, listed};

/// What follows a step's count and name: `, 3 across and 4 high, against the back wall`.
pub(super) fn directions(steps: &[Step], index: usize, room: &Room) -> String {
    let step = &steps[index];
    let sides = step.counts.iter().zip(["across", "high", "deep"]).filter(|(count, _)| **count > 1);
    let shape: Vec<_> = sides.map(|(&count, side)| format!("{} {side}", grouped(count as u64))).collect();
    let pace = step.along_with.map(|last| match last - index {
        1 => format!("with #{}", last + 1),
        _ => format!("with #{}–{}", index + 2, last + 1),
    });
    let place = Place { block: &step.block, before: &steps[..index], room };
    let parts = [(!shape.is_empty()).then(|| listed(&shape)), Some(place.footing()), place.side(), pace];
    parts.into_iter().flatten().map(|part| format!(", {part}")).collect()
}

struct Place<'a> {
    block: &'a Cuboid,
    before: &'a [Step],
    room: &'a Room<'a>,
}

impl Place<'_> {
    /// What it stands on, or on the floor how far in.
    fn footing(&self) -> String {
        let is_pallet = self.room.form == Form::Pallet;
        if self.block.corner.y > 0 {
            self.neighbour(1, true).map_or("on an obstacle".into(), |step| format!("on #{step}"))
        } else if self.block.corner.z == 0 {
            if is_pallet { "at the back edge" } else { "against the back wall" }.into()
        } else if let Some(step) = self.neighbour(2, true) {
            format!("in front of #{step}")
        } else {
            if is_pallet { "on the pallet" } else { "on the floor" }.into()
        }
    }

    /// Where it is across the width, unless it takes all of that.
    fn side(&self) -> Option<String> {
        match (self.block.corner.x == 0, self.block.far_corner().x == self.room.size.width) {
            (true, true) => None,
            (true, false) => Some("far left".into()),
            (false, true) => Some("far right".into()),
            (false, false) => (self.neighbour(0, true).map(|step| format!("right of #{step}")))
                .or_else(|| self.neighbour(0, false).map(|step| format!("left of #{step}"))),
        }
    }

    /// The number of the earlier step that touches most of the block's low or high face across `axis`.
    fn neighbour(&self, axis: usize, is_low: bool) -> Option<usize> {
        let contact = |other: &Cuboid| {
            let (low, high) = if is_low { (other, self.block) } else { (self.block, other) };
            if low.far_corner().axes()[axis] != high.corner.axes()[axis] {
                return 0;
            }
            let common = other.common(self.block);
            [1, 2].map(|turn| Length::max(common[(axis + turn) % 3], 0) as u128).iter().product()
        };
        let contacts = self.before.iter().map(|step| contact(&step.block)).zip(1..);
        contacts.filter(|&(area, _)| area > 0).max().map(|(_, number)| number)
    }
}

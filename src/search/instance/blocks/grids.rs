//! Grids of one kind. When there would be too many, the counts along each axis are thinned evenly
//! on a log scale; one box and a whole row always stay.

use super::Blocks;
use crate::decode::{Y, tallest_column};
use crate::model::{Length, Size};
use crate::search::instance::Instance;

/// By how much each count along an axis exceeds the one before, from every count to fewest.
const GROWTH: [f64; 10] = [0.0, 0.1, 0.2, 0.35, 0.5, 1.0, 2.0, 4.0, 16.0, f64::INFINITY];

/// Adds at most `limit` grids of more than one box.
pub fn add(blocks: &mut Blocks, instance: &Instance, room: Size, limit: usize) {
    let all = |growth| {
        let turned =
            instance.orientations.iter().enumerate().filter(|&(kind, _)| instance.kinds()[kind].quantity > 1);
        let turned = turned.flat_map(|(kind, sizes)| sizes.iter().map(move |&unit| (kind, unit)));
        turned.flat_map(move |(kind, unit)| {
            shapes(instance, kind, unit, room, growth).map(move |counts| (kind, unit, counts))
        })
    };
    let growth = GROWTH.into_iter().find(|&growth| all(growth).nth(limit).is_none()).unwrap_or(f64::INFINITY);
    for (kind, unit, counts) in all(growth).take(limit) {
        blocks.first_grids.resize(kind + 1, blocks.len() as u32);
        blocks.push_grid(instance, kind, unit, counts);
    }
    blocks.first_grids.resize(instance.kinds().len() + 1, blocks.len() as u32);
}

/// The counts along each axis of the grids of one orientation.
fn shapes(
    instance: &Instance,
    kind: usize,
    unit: Size,
    room: Size,
    growth: f64,
) -> impl Iterator<Item = [Length; 3]> {
    let (stock, kind) = (instance.most_aboard(kind) as Length, &instance.kinds()[kind]);
    let mut most: [Length; 3] = std::array::from_fn(|axis| room.axes()[axis] / unit.axes()[axis]);
    most[Y] = most[Y].min(tallest_column(kind));
    let ladder = move |axis: usize, taken: Length| ladder(most[axis].min(stock / taken), growth);
    ladder(0, 1)
        .flat_map(move |across| ladder(1, across).map(move |up| (across, up)))
        .flat_map(move |(across, up)| ladder(2, across * up).map(move |along| [across, up, along]))
        .filter(|&counts| counts != [1; 3])
}

/// Counts from 1 to `most`, both included.
fn ladder(most: Length, growth: f64) -> impl Iterator<Item = Length> {
    let next =
        move |count: Length| count.saturating_add(((count as f64 * growth) as Length).max(1)).min(most);
    std::iter::successors((most > 0).then_some(1), move |&count| (count < most).then(|| next(count)))
}

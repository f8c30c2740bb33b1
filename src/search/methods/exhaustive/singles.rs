//! Sets of single boxes as bits, and an index that finds those within a size or a weight.

use crate::decode::Grid;
use crate::model::{Length, Size, Weight};

/// A set of single boxes, each in one orientation.
pub type Singles = u128;
pub const MOST_SINGLES: usize = Singles::BITS as usize;

/// The members of a set, in ascending order.
pub fn members(set: Singles) -> impl Iterator<Item = usize> {
    let rest = |set: Singles| (set != 0).then_some(set);
    std::iter::successors(rest(set), move |&set| rest(set & (set - 1)))
        .map(|set| set.trailing_zeros() as usize)
}

pub struct SingleIndex {
    extents: [Ladder<Length>; 3],
    weights: Ladder<Weight>,
}

impl SingleIndex {
    pub fn new(grids: &[Grid]) -> Self {
        let extents =
            std::array::from_fn(|axis| Ladder::new(grids.iter().map(|grid| grid.size.axes()[axis])));
        Self { extents, weights: Ladder::new(grids.iter().map(|grid| grid.weight)) }
    }

    pub fn fitting(&self, room: Size) -> Singles {
        self.extents
            .iter()
            .zip(room.axes())
            .fold(Singles::MAX, |set, (ladder, extent)| set & ladder.up_to(extent))
    }

    pub fn no_heavier_than(&self, weight: Weight) -> Singles {
        self.weights.up_to(weight)
    }
}

/// The values of some measure in ascending order, and the sets of the first 0, 1, 2, ... of them.
struct Ladder<T> {
    values: Vec<T>,
    sets: Vec<Singles>,
}

impl<T: Ord + Copy> Ladder<T> {
    fn new(values: impl Iterator<Item = T>) -> Self {
        let mut rungs: Vec<(T, usize)> = values.zip(0..).collect();
        rungs.sort_unstable();
        let mut sets = vec![0];
        rungs.iter().for_each(|&(_, single)| sets.push(sets[sets.len() - 1] | 1 << single));
        Self { values: rungs.into_iter().map(|(value, _)| value).collect(), sets }
    }

    fn up_to(&self, most: T) -> Singles {
        self.sets[self.values.partition_point(|&value| value <= most)]
    }
}

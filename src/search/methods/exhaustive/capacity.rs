//! The most volume that overlapping empty regions can take.
//!
//! Each free line through them holds at most the longest row of boxes that fits it.

use crate::decode::Region;
use crate::model::{Length, Volume};

/// Cuts each axis into slabs, and notes as a bit set which regions cross each slab.
#[derive(Default)]
pub struct Capacity {
    slabs: [Vec<(Length, u64)>; 3],
    edges: Vec<(Length, u64)>,
}

impl Capacity {
    pub const MOST_REGIONS: usize = u64::BITS as usize;

    pub fn set(&mut self, regions: &[Region]) {
        (0..3).for_each(|axis| self.cut(regions, axis));
    }

    /// Adds up the lines along `axis`, of each of which only the `usable` length counts.
    pub fn along(&self, axis: usize, usable: impl Fn(Length) -> Length) -> Volume {
        let line = |regions: u64| {
            let (mut total, mut gap) = (0, 0);
            for &(length, crossing) in &self.slabs[axis] {
                if crossing & regions != 0 {
                    gap += length;
                } else if gap > 0 {
                    total += usable(std::mem::take(&mut gap));
                }
            }
            (total + usable(gap)) as Volume
        };
        let (mut volume, mut last): (Volume, _) = (0, (0, 0));
        for &(width, across) in &self.slabs[(axis + 1) % 3] {
            let mut area = 0;
            for &(height, up) in self.slabs[(axis + 2) % 3].iter().filter(|&&(_, up)| across & up != 0) {
                if last.0 != across & up {
                    last = (across & up, line(across & up));
                }
                area += height as Volume * last.1;
            }
            volume = volume.saturating_add(area.saturating_mul(width as Volume));
        }
        volume
    }

    fn cut(&mut self, regions: &[Region], axis: usize) {
        self.edges.clear();
        for (index, region) in regions.iter().enumerate() {
            self.edges.extend([(region.low[axis], 1 << index), (region.high[axis], 1 << index)]);
        }
        self.edges.sort_unstable_by_key(|&(at, _)| at);
        self.slabs[axis].clear();
        let mut inside = 0;
        for pair in self.edges.windows(2) {
            inside ^= pair[0].1;
            if pair[1].0 > pair[0].0 {
                self.slabs[axis].push((pair[1].0 - pair[0].0, inside));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn agrees_with_counting_unit_cells() {
        let (mut random, mut capacity) = (Xoshiro256PlusPlus::seed_from_u64(1), Capacity::default());
        for count in 0..=64 {
            let mut region = |_| {
                let low = [(); 3].map(|()| random.random_range(0..9));
                Region { low, high: low.map(|low| low + random.random_range(1..4)) }
            };
            let regions: Vec<_> = (0..count).map(&mut region).collect();
            let cells = (0..12 * 12 * 12).map(|cell| [cell % 12, cell / 12 % 12, cell / 144]);
            let cells = cells.map(|low| Region { low, high: low.map(|low| low + 1) });
            let covered = cells.filter(|cell| regions.iter().any(|region| region.contains(cell))).count();
            capacity.set(&regions);
            assert_eq!([0, 1, 2].map(|axis| capacity.along(axis, |gap| gap)), [covered as Volume; 3]);
        }
    }

    #[test]
    fn counts_only_the_usable_part_of_each_gap() {
        let mut capacity = Capacity::default();
        // Along x: a gap of 7 made of two regions, and a gap of 3, in a section of 2 × 1.
        let span = |from, to| Region { low: [from, 0, 0], high: [to, 2, 1] };
        capacity.set(&[span(0, 4), span(3, 7), span(9, 12)]);
        assert_eq!(capacity.along(0, |gap| gap / 5 * 5), 10);
    }
}

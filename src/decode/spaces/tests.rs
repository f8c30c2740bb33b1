//! The list of spaces against the definition of a cut.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Spaces;
use crate::decode::{Region, Rule};
use crate::model::{Cuboid, Length, Point, Size};

fn sorted(regions: impl Iterator<Item = Region>) -> Vec<([Length; 3], [Length; 3])> {
    let mut corners = Vec::from_iter(regions.map(|region| (region.low, region.high)));
    corners.sort_unstable();
    corners.dedup();
    corners
}

/// The uncut spaces, and the remnants that are thick enough and inside nothing else.
fn after_cut(spaces: &[Region], solid: &Region, smallest: Length) -> impl Iterator<Item = Region> {
    let (cut, uncut): (Vec<Region>, Vec<Region>) = spaces.iter().partition(|space| space.overlaps(solid));
    let mut remnants = Vec::new();
    for (space, axis) in cut.into_iter().flat_map(|space| [0, 1, 2].map(|axis| (space, axis))) {
        let (mut before, mut beyond) = (space, space);
        (before.high[axis], beyond.low[axis]) = (solid.low[axis], solid.high[axis]);
        remnants.extend([before, beyond].into_iter().filter(|remnant| remnant.extent(axis) >= smallest));
    }
    let is_maximal = |remnant: &Region| {
        !uncut.iter().any(|other| other.contains(remnant))
            && !remnants.iter().any(|other| other != remnant && other.contains(remnant))
    };
    Vec::from_iter(remnants.iter().copied().filter(is_maximal)).into_iter().chain(uncut)
}

/// At the larger unit, solids miss spaces by less than an outline can tell.
#[test]
fn a_solid_leaves_the_maximal_remnants_even_of_narrowed_spaces() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut spaces = Spaces::default();
    for (unit, smallest) in [(1, 1), (1, 2), (1_000_000, 1)].repeat(30) {
        spaces.reset(Size::new(12 * unit, 12 * unit, 12 * unit), Rule::Nearest);
        spaces.set_smallest(Size::new(smallest, smallest, smallest));
        for _ in 0..14 {
            let mut lengths = |least, most| {
                [(); 3].map(|()| random.random_range(least..=most) * unit + random.random_range(0..=1))
            };
            let solid = Cuboid::new(Point::from_axes(lengths(-1, 10)), Size::from_axes(lengths(1, 3)));
            let expected = sorted(after_cut(spaces.regions(), &solid.into(), smallest));
            spaces.occupy(solid);
            assert_eq!(sorted(spaces.regions().iter().copied()), expected);

            let index = random.random_range(0..spaces.regions().len());
            let mut part = spaces.regions()[index];
            let axis = random.random_range(0..3);
            part.low[axis] += part.extent(axis) / 2;
            spaces.narrow(index, part);
        }
    }
}

//! What a new solid leaves of the spaces that it cuts.
//!
//! A space leaves up to six remnants, one beyond each face of the solid, and most lie inside another
//! space. That other space touches the solid too, and covers the first on every side but the one
//! that was cut. So the test needs no remnant built, and runs on several spaces at once.

use std::hint::select_unpredictable;

use multiversion::multiversion;

use crate::decode::{Region, X, Y, Z};
use crate::model::Length;

const LANES: usize = 4;
/// The sides at which a space can be cut: the high ones along x, y and z, then the low ones.
const SIDES: usize = 6;

/// Lists the maximal remnants of the spaces `cut`, but for those thinner than `smallest`. `touched`
/// holds these spaces and the others that touch the solid.
#[multiversion(targets("x86_64+avx2+bmi1"))]
pub(super) fn list_remnants(
    spaces: &[Region],
    [cut, touched]: [&[u32]; 2],
    solid: &Region,
    smallest: &[Length; 3],
    remnants: &mut Vec<Region>,
) {
    remnants.clear();
    for group in cut.chunks(LANES) {
        let mut reaches = [[0; LANES]; SIDES];
        for lane in 0..LANES {
            let reach = reach(&spaces[group[lane.min(group.len() - 1)] as usize]);
            for side in 0..SIDES {
                reaches[side][lane] = reach[side];
            }
        }
        // A remnant is too thin unless the opposite side of its space reaches this far.
        let Region { low, high } = solid;
        let [x, y, z] = smallest;
        let needed = [x - low[X], y - low[Y], z - low[Z], x + high[X], y + high[Y], z + high[Z]];
        let mut lost = [0; LANES];
        for side in 0..SIDES {
            for lane in 0..LANES {
                lost[lane] |= bit_if_negative(reaches[(side + 3) % SIDES][lane] - needed[side], side);
            }
        }
        for &other in touched {
            let other = reach(&spaces[other as usize]);
            // The sides where the other falls short, and a sign bit if it sticks out at any.
            let (mut short, mut out) = ([0; LANES], [0; LANES]);
            for side in 0..SIDES {
                for lane in 0..LANES {
                    short[lane] |= bit_if_negative(other[side] - reaches[side][lane], side);
                    out[lane] |= reaches[side][lane] - other[side];
                }
            }
            for lane in 0..LANES {
                // With no side short all is lost. That happens only to a space that was narrowed.
                let (short, below) = (short[lane], short[lane] - 1);
                let at_most_one = (short & below) - 1;
                lost[lane] |= (short | below >> 63) & (at_most_one & out[lane]) >> 63;
            }
        }
        // A byte for each lane, so that one loop visits all the remnants.
        let mut kept = 0;
        for (lane, lost) in lost.iter().enumerate() {
            kept |= (!lost & ((1 << SIDES) - 1)) << (8 * lane);
        }
        kept &= (1 << (8 * group.len())) - 1;
        while kept != 0 {
            let bit = kept.trailing_zeros() as usize;
            remnants.push(cut_at(&spaces[group[bit / 8] as usize], solid, bit % 8));
            kept &= kept - 1;
        }
    }
}

/// How far a region extends at each side, so that more is further.
#[inline(always)]
fn reach(Region { low, high }: &Region) -> [Length; SIDES] {
    [high[X], high[Y], high[Z], -low[X], -low[Y], -low[Z]]
}

/// Arithmetic in place of a comparison keeps the loops in vector registers.
#[inline(always)]
fn bit_if_negative(length: Length, bit: usize) -> i64 {
    (length as u64 >> (63 - bit)) as i64 & 1 << bit
}

/// `space` with one side moved in until it is clear of `solid`.
#[inline(always)]
fn cut_at(space: &Region, solid: &Region, side: usize) -> Region {
    let mut remnant = *space;
    for axis in 0..3 {
        remnant.high[axis] = select_unpredictable(side == axis, solid.low[axis], space.high[axis]);
        remnant.low[axis] = select_unpredictable(side == 3 + axis, solid.high[axis], space.low[axis]);
    }
    remnant
}

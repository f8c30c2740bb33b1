//! The sweep line without its tree: the enumerator's path for a few regions.
//!
//! A point starts at the window's bottom-left corner and jumps right, past a region that covers it,
//! until it is free or out of the window. So far the row stays covered up to the lowest top among
//! those regions, and the line moves there.
//!
//! The jumps prove that no position was missed, and the proof holds for smaller regions too, as long
//! as each still covers the point that it was jumped from. So of the regions over a point the scan
//! takes the one that leaves the most [`Slack`].

use multiversion::multiversion;

use super::{Position, Region};
use crate::model::Length;

const LANES: usize = 8;
/// A power of two, so that an index fits the low bits of a score.
const MOST_REGIONS: usize = 64;
/// Beyond this the tree is quicker.
const MOST_JUMPS: usize = 96;
/// The scan counts from the window's corner, and only this far, so that three lengths add up in 32 bits.
const RANGE: Length = 1 << 29;

/// How much may change without freeing a position that matters: the left edges of all regions may
/// move right by the first number and their bottom edges up by the second, and the regions whose
/// *depth*, a number of the caller's, is less than the third may go.
pub(crate) type Slack = [Length; 3];

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct Chunk {
    left: [i32; LANES],
    right: [i32; LANES],
    bottom: [i32; LANES],
    top: [i32; LANES],
    depth: [i32; LANES],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scan {
    chunks: [Chunk; MOST_REGIONS / LANES],
}

impl Scan {
    /// Lists the first `wanted` minimal positions and returns their slack, up to `most`; or gives up.
    #[inline]
    pub(super) fn run(
        &mut self,
        window: Region,
        no_fits: impl ExactSizeIterator<Item = (Region, Length)>,
        wanted: usize,
        most: Slack,
        positions: &mut Vec<Position>,
    ) -> Option<Slack> {
        let chunks = self.chunks.get_mut(..no_fits.len().div_ceil(LANES))?;
        if let Some(last) = chunks.last_mut() {
            last.right = [0; LANES];
        }
        for (index, (region, depth)) in no_fits.enumerate() {
            let (chunk, lane) = (&mut chunks[index / LANES], index % LANES);
            chunk.left[lane] = narrow(region.left - window.left);
            chunk.right[lane] = narrow(region.right - window.left);
            chunk.bottom[lane] = narrow(region.bottom - window.bottom);
            chunk.top[lane] = narrow(region.top - window.bottom);
            chunk.depth[lane] = narrow(depth);
        }
        walk(chunks, window, wanted, most.map(narrow), positions).map(|slack| slack.map(Length::from))
    }
}

#[inline(always)]
fn narrow(length: Length) -> i32 {
    length.clamp(-RANGE, RANGE) as i32
}

#[multiversion(targets("x86_64+avx2+bmi1"))]
fn walk(
    chunks: &[Chunk],
    window: Region,
    wanted: usize,
    mut slack: [i32; 3],
    positions: &mut Vec<Position>,
) -> Option<[i32; 3]> {
    let (mut end, height) = (window.right - window.left, window.top - window.bottom);
    let (mut y, mut jumps) = (0, 0);
    while Length::from(y) < height && positions.len() < wanted {
        let (mut x, mut next_y) = (0, i32::MAX);
        while Length::from(x) < end {
            if jumps == MOST_JUMPS || Length::from(x.max(y)) == RANGE {
                return None;
            }
            let Some(index) = best_over(chunks, x, y, slack) else {
                positions.push(Position::new(window.left + Length::from(x), window.bottom + Length::from(y)));
                end = x.into();
                break;
            };
            let (chunk, lane) = (&chunks[index / LANES], index % LANES);
            slack = chunk.slack(lane, x, y, slack);
            (x, next_y, jumps) = (chunk.right[lane], next_y.min(chunk.top[lane]), jumps + 1);
        }
        if x == 0 {
            break;
        }
        y = next_y;
    }
    Some(slack)
}

impl Chunk {
    /// What is left of `slack` after a jump from (`x`, `y`).
    #[inline(always)]
    fn slack(&self, lane: usize, x: i32, y: i32, slack: [i32; 3]) -> [i32; 3] {
        [
            slack[0].min(x - self.left[lane]),
            slack[1].min(y - self.bottom[lane]),
            slack[2].min(self.depth[lane]),
        ]
    }
}

/// Of the regions that cover a point, one that costs the least slack; of those that cost none, one
/// that covers the most beyond the point. Floats rank as their bits do, and the index rides along.
#[inline(always)]
fn best_over(chunks: &[Chunk], x: i32, y: i32, slack: [i32; 3]) -> Option<usize> {
    let index_bits = MOST_REGIONS as i32 - 1;
    let total = slack[0] + slack[1] + slack[2];
    let mut best = [i32::MIN; LANES];
    for (first, chunk) in (0..).step_by(LANES).zip(chunks) {
        for (lane, best) in best.iter_mut().enumerate() {
            let (across, up) = (chunk.right[lane] - x, chunk.top[lane] - y);
            let covers = (chunk.left[lane] <= x) & (chunk.bottom[lane] <= y) & (across > 0) & (up > 0);
            let cost = chunk.slack(lane, x, y, slack).into_iter().fold(total, i32::wrapping_sub);
            let area = (across as f32 * up as f32).to_bits() as i32;
            let score = if cost == 0 { area } else { !((cost as f32).to_bits() as i32) };
            let score = score & !index_bits | (first + lane as i32);
            *best = (*best).max(if covers { score } else { i32::MIN });
        }
    }
    let best = best.into_iter().fold(i32::MIN, i32::max);
    (best > i32::MIN).then_some((best & index_bits) as usize)
}

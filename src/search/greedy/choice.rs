//! Ranks the blocks for one site. This is the hot loop of every search.
//!
//! A block's value is its merit × (the share of the site that stays usable)⁶ × (the share of its
//! surface that touches)⁴, after Araya, Guerrero and Nuñez (2017). Both shares are at most 1, so
//! each factor in turn bounds the value, and most blocks are dismissed before the costly one.

use std::hint::select_unpredictable;

use multiversion::multiversion;

use super::index::{Batch, BlockIndex, Entry, LANES, LINE, Line, WORD};
use super::noise::Noise;
use super::strength::Strength;
use super::surfaces::{Surfaces, closeness};
use super::usable::UsableLengths;
use crate::decode::{Region, Y};
use crate::model::{Length, Size};

/// Among many thousands of kinds, a good block is met long before the best is certain.
const MOST_WORDS: usize = 96;

/// The best blocks so far, best first.
#[derive(Default)]
pub struct Shortlist {
    pub ranked: Vec<(f32, u32)>,
    pub wanted: usize,
}

impl Shortlist {
    /// Adds a block, and returns the value that the next one must beat.
    fn insert(&mut self, value: f32, block: u32) -> f32 {
        self.ranked.truncate(self.wanted - 1);
        self.ranked.insert(self.ranked.partition_point(|&(other, _)| other >= value), (value, block));
        self.ranked.get(self.wanted - 1).map_or(-1.0, |&(value, _)| value)
    }
}

/// All that the ranking reads.
pub struct Query<'a> {
    pub index: &'a BlockIndex,
    pub makeable: &'a [Line],
    pub usable: &'a [UsableLengths; 3],
    /// No box that is left is shorter along any axis.
    pub smallest: [Length; 3],
    pub surfaces: &'a Surfaces,
    /// Blocks go into its low corner.
    pub site: Region,
    /// The empty space around the site.
    pub space: Region,
    pub walls: [Length; 3],
    /// Across a gap of this share of the block's extent, faces no longer count as touching at all.
    pub tolerance: f32,
    pub noise: Noise,
    /// How much the faces across each axis count.
    pub face_weight: [f32; 3],
    pub strength: Option<&'a Strength>,
}

/// Fills `shortlist` with the best blocks that fit the site and that `admit` takes.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl+avx512dq+bmi1", "x86_64+avx2+bmi1"))]
pub fn rank(
    query: &Query<'_>,
    near: &mut Surfaces,
    shortlist: &mut Shortlist,
    admit: &mut dyn FnMut(u32) -> bool,
) {
    let (index, site) = (query.index, Site::new(query));
    let mut needs_gathering = query.surfaces.is_crowded();
    let (mut to_beat, mut words_read) = (-1.0, 0);
    shortlist.ranked.clear();
    let [x, y, z] =
        [index.within(0, site.room[0]), index.within(1, site.room[1]), index.within(2, site.room[2])];
    for line in index.first_line(site.room)..index.lines() {
        let (x, y, z, makeable) = (&x[line], &y[line], &z[line], &query.makeable[line]);
        let on_offer: Line = std::array::from_fn(|word| x[word] & y[word] & z[word] & makeable[word]);
        let mut words = (0..LINE).fold(0u32, |words, word| words | u32::from(on_offer[word] != 0) << word);
        while words != 0 {
            let word = words.trailing_zeros() as usize % LINE;
            words &= words - 1;
            let (first, mut left) = ((line * LINE + word) * WORD, on_offer[word]);
            if index.batches[first / LANES].merit[0] <= to_beat
                || (words_read >= MOST_WORDS && to_beat >= 0.0)
            {
                return;
            }
            words_read += 1;
            while left != 0 {
                let shift = left.trailing_zeros() as usize / LANES * LANES;
                let batch = &index.batches[(first + shift) / LANES];
                let [snug, ceilings] = site.ceilings(batch);
                let mut hopeful = (left >> shift) as u32 & above(&ceilings, to_beat, &index.lane_bits);
                left &= !(u64::from(u32::MAX) << shift);
                while hopeful != 0 {
                    let lane = hopeful.trailing_zeros() as usize % LANES;
                    hopeful &= hopeful - 1;
                    let entry = &index.entries[first + shift + lane];
                    let kept = site.usable(entry) * site.suitability(entry) * query.noise.factor(entry.block);
                    if snug[lane] * kept <= to_beat || kept < 0.0 {
                        continue;
                    }
                    if std::mem::take(&mut needs_gathering) {
                        site.gather_into(near);
                    }
                    let solids = if query.surfaces.is_crowded() { &*near } else { query.surfaces };
                    let value = site.value(batch, lane, entry.surface, solids).min(snug[lane]) * kept;
                    if value > to_beat && admit(entry.block) {
                        to_beat = shortlist.insert(value, entry.block);
                        hopeful &= above(&ceilings, to_beat, &index.lane_bits);
                    }
                }
            }
        }
    }
}

/// The `bits` of the lanes whose value is above `least`.
#[inline(always)]
fn above(values: &[f32; LANES], least: f32, bits: &[u32; LANES]) -> u32 {
    (0..LANES).fold(0, |set, lane| set | (u32::from(values[lane] > least).wrapping_neg() & bits[lane]))
}

#[inline(always)]
fn snugness(share: f32) -> f32 {
    (share * share) * (share * share)
}

#[inline(always)]
fn tidiness(share: f32) -> f32 {
    let cube = share * share * share;
    cube * cube
}

#[inline(always)]
fn only_if(condition: bool, value: f32) -> f32 {
    f32::from_bits(value.to_bits() & u32::from(condition).wrapping_neg())
}

/// The site's measures, in the form that the ranking reads.
struct Site<'a> {
    query: &'a Query<'a>,
    room: [Length; 3],
    low: [f32; 3],
    per_extent: [f32; 3],
    /// The least extents of a block that touches the end of the space.
    space_end: [f32; 3],
}

#[inline(always)]
fn by_axis(of: impl Fn(usize) -> f32) -> [f32; 3] {
    [of(0), of(1), of(2)]
}

impl<'a> Site<'a> {
    #[inline(always)]
    fn new(query: &'a Query<'a>) -> Self {
        let (low, room) = (query.site.low, query.site.size().axes());
        let per_reach = (1.0 + query.tolerance).recip();
        Self {
            query,
            room,
            low: by_axis(|axis| low[axis] as f32),
            per_extent: by_axis(|axis| (room[axis] as f32).recip()),
            space_end: by_axis(|axis| (query.space.high[axis] - low[axis]) as f32 * per_reach),
        }
    }

    /// The most that each block could be worth, before and after the gaps that no box fits are taken
    /// off. Its three near faces touch, and its far faces only where the space ends.
    #[inline(always)]
    fn ceilings(&self, batch: &Batch) -> [[f32; LANES]; 2] {
        let (mut touching, mut usable) = ([0.5; LANES], [1.0; LANES]);
        // Axis by axis, since the compiler makes whole vectors only of the simplest loops.
        for axis in 0..3 {
            let (end, per_extent) = (self.space_end[axis], self.per_extent[axis]);
            let most = (self.room[axis] - self.query.smallest[axis]) as f32;
            for lane in 0..LANES {
                let size = batch.size[axis][lane];
                touching[lane] += only_if(size >= end, batch.face[axis][lane]);
                usable[lane] *= 1.0 - only_if(size > most, 1.0 - size * per_extent);
            }
        }
        for lane in 0..LANES {
            touching[lane] = batch.merit[lane] * snugness(touching[lane]);
            usable[lane] = touching[lane] * tidiness(usable[lane]);
        }
        [touching, usable]
    }

    /// The factor for what stays usable of the site beside a block; negative if that does not fit.
    #[inline(always)]
    fn usable(&self, entry: &Entry) -> f32 {
        let gap = [self.room[0] - entry.size[0], self.room[1] - entry.size[1], self.room[2] - entry.size[2]];
        let kept = |axis: usize| {
            let (gap, waste) = (gap[axis], self.query.usable[axis].waste(gap[axis]));
            1.0 - select_unpredictable(gap < self.query.smallest[axis], gap as f32, waste)
                * self.per_extent[axis]
        };
        if gap[0] | gap[1] | gap[2] < 0 { -1.0 } else { tidiness(kept(0) * kept(1) * kept(2)) }
    }

    #[inline(always)]
    fn suitability(&self, entry: &Entry) -> f32 {
        let (size, y) = (Size::from_axes(entry.size), self.query.site.low[Y]);
        self.query.strength.map_or(1.0, |strength| strength.suitability(entry.block, size, y, self.room[Y]))
    }

    #[inline(always)]
    fn value(&self, batch: &Batch, lane: usize, surface: f32, solids: &Surfaces) -> f32 {
        let high = by_axis(|axis| self.low[axis] + batch.size[axis][lane]);
        let per_reach = by_axis(|axis| (batch.size[axis][lane] * self.query.tolerance).max(1e-6).recip());
        let on_walls = by_axis(|axis| {
            let (near, far) = (self.low[axis], self.query.walls[axis] as f32 - high[axis]);
            batch.face[axis][lane] * (closeness(near, per_reach[axis]) + closeness(far, per_reach[axis]))
        });
        let on_walls = on_walls[0] + on_walls[1] + on_walls[2];
        let on_solids = solids.contact(self.low, high, per_reach, self.query.face_weight);
        batch.merit[lane] * snugness(on_walls + on_solids / surface)
    }

    /// Picks out the solids that some block could touch.
    #[inline(always)]
    fn gather_into(&self, near: &mut Surfaces) {
        let Query { index, surfaces, tolerance, .. } = *self.query;
        let extent = by_axis(|axis| (self.room[axis] as f32).min(index.longest[axis]));
        let high = by_axis(|axis| self.low[axis] + extent[axis]);
        near.gather(surfaces, self.low, high, by_axis(|axis| extent[axis] * tolerance));
    }
}

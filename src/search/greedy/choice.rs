//! Ranks the blocks for one site. This is the hot loop of every search.
//!
//! A block's value is its merit × the share of the site that stays usable × (the share of its
//! surface that touches)⁴, after Araya, Guerrero and Nuñez (2017). Both shares are at most 1, so
//! each factor in turn bounds the value, and most blocks are dismissed before the costly one.

use multiversion::multiversion;

use super::index::{Batch, BlockIndex, Entry, LINE, Line, WORD};
use super::strength::Strength;
use super::surfaces::Surfaces;
use super::usable::UsableLengths;
use crate::decode::{Region, Y};
use crate::model::{Length, Size};

/// Among many thousands of kinds, a good block is met long before the best is certain.
const MOST_BATCHES: usize = 96;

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
    pub surfaces: &'a Surfaces,
    /// Blocks go into its low corner.
    pub site: Region,
    /// The empty space around the site.
    pub space: Region,
    pub walls: [Length; 3],
    /// A gap of up to this share of the block's extent counts as touching.
    pub tolerance: f32,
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
    let (mut to_beat, mut batches_read) = (-1.0, 0);
    shortlist.ranked.clear();
    let fitting = index.within(0, site.room[0]).iter().zip(index.within(1, site.room[1]));
    let sets = fitting.zip(index.within(2, site.room[2])).zip(query.makeable);
    for (line, (((x, y), z), makeable)) in sets.enumerate() {
        let on_offer: Line = std::array::from_fn(|word| x[word] & y[word] & z[word] & makeable[word]);
        let mut words = (0..LINE).fold(0u32, |words, word| words | u32::from(on_offer[word] != 0) << word);
        while words != 0 {
            let word = words.trailing_zeros() as usize % LINE;
            words &= words - 1;
            let batch = &index.batches[line * LINE + word];
            if batch.merit[0] <= to_beat || (batches_read >= MOST_BATCHES && to_beat >= 0.0) {
                return;
            }
            batches_read += 1;
            let ceilings = site.ceilings(batch);
            let mut hopeful = on_offer[word] & above(&ceilings, to_beat);
            while hopeful != 0 {
                let lane = hopeful.trailing_zeros() as usize % WORD;
                hopeful &= hopeful - 1;
                let entry = &index.entries[(line * LINE + word) * WORD + lane];
                let kept = site.kept(entry.size) * site.suitability(entry);
                if ceilings[lane] * kept <= to_beat || kept < 0.0 {
                    continue;
                }
                if std::mem::take(&mut needs_gathering) {
                    site.gather_into(near);
                }
                let solids = if query.surfaces.is_crowded() { &*near } else { query.surfaces };
                let value = site.value(batch, lane, solids).min(ceilings[lane]) * kept;
                if value > to_beat && admit(entry.block) {
                    to_beat = shortlist.insert(value, entry.block);
                    hopeful &= above(&ceilings, to_beat);
                }
            }
        }
    }
}

#[inline(always)]
fn above(values: &[f32; WORD], least: f32) -> u64 {
    (0..WORD).fold(0, |bits, lane| bits | u64::from(values[lane] > least) << lane)
}

/// The site's measures, in the form that the ranking reads.
struct Site<'a> {
    query: &'a Query<'a>,
    room: [Length; 3],
    low: [f32; 3],
    per_extent: [f32; 3],
    to_far_wall: [f32; 3],
    to_space_end: [f32; 3],
}

/// A block's extents, the gaps that count as touching, and the areas of its faces.
struct Outline {
    size: [f32; 3],
    reach: [f32; 3],
    face: [f32; 3],
}

impl Outline {
    /// The area of the three faces that are `distance` from something, where that is near enough.
    #[inline(always)]
    fn touching(&self, distance: impl Fn(usize) -> f32) -> f32 {
        let face = |axis: usize| if distance(axis) <= self.reach[axis] { self.face[axis] } else { 0.0 };
        face(0) + face(1) + face(2)
    }

    #[inline(always)]
    fn half_surface(&self) -> f32 {
        self.face[0] + self.face[1] + self.face[2]
    }

    #[inline(always)]
    fn snugness(&self, contact: f32) -> f32 {
        let share = contact / (2.0 * self.half_surface());
        (share * share) * (share * share)
    }
}

impl<'a> Site<'a> {
    #[inline(always)]
    fn new(query: &'a Query<'a>) -> Self {
        let (low, room) = (query.site.low, query.site.size().axes());
        Self {
            query,
            room,
            low: low.map(|low| low as f32),
            per_extent: room.map(|extent| (extent as f32).recip()),
            to_far_wall: std::array::from_fn(|axis| (query.walls[axis] - low[axis]) as f32),
            to_space_end: std::array::from_fn(|axis| (query.space.high[axis] - low[axis]) as f32),
        }
    }

    #[inline(always)]
    fn outline(&self, batch: &Batch, lane: usize) -> Outline {
        let Query { tolerance, face_weight: weight, .. } = *self.query;
        let [x, y, z] = [batch.size[0][lane], batch.size[1][lane], batch.size[2][lane]];
        let face = [y * z * weight[0], x * z * weight[1], x * y * weight[2]];
        Outline { size: [x, y, z], reach: [x * tolerance, y * tolerance, z * tolerance], face }
    }

    /// The most that each block could be worth: its three near faces touch, and its far faces only
    /// where the space ends.
    #[inline(always)]
    fn ceilings(&self, batch: &Batch) -> [f32; WORD] {
        let mut ceilings = [0.0; WORD];
        for (lane, ceiling) in ceilings.iter_mut().enumerate() {
            let outline = self.outline(batch, lane);
            let far = outline.touching(|axis| self.to_space_end[axis] - outline.size[axis]);
            *ceiling = batch.merit[lane] * outline.snugness(outline.half_surface() + far);
        }
        ceilings
    }

    /// The share of the site that stays usable beside a block; negative if that does not fit.
    #[inline(always)]
    fn kept(&self, size: [Length; 3]) -> f32 {
        let gap: [Length; 3] = std::array::from_fn(|axis| self.room[axis] - size[axis]);
        let kept = |axis: usize| 1.0 - self.query.usable[axis].waste(gap[axis]) * self.per_extent[axis];
        if gap[0] | gap[1] | gap[2] < 0 { -1.0 } else { kept(0) * kept(1) * kept(2) }
    }

    #[inline(always)]
    fn suitability(&self, entry: &Entry) -> f32 {
        let (size, y) = (Size::from_axes(entry.size), self.query.site.low[Y]);
        self.query.strength.map_or(1.0, |strength| strength.suitability(entry.block, size, y, self.room[Y]))
    }

    #[inline(always)]
    fn value(&self, batch: &Batch, lane: usize, solids: &Surfaces) -> f32 {
        let outline = self.outline(batch, lane);
        let on_near_walls = outline.touching(|axis| self.low[axis]);
        let on_far_walls = outline.touching(|axis| self.to_far_wall[axis] - outline.size[axis]);
        let high = std::array::from_fn(|axis| self.low[axis] + outline.size[axis]);
        let on_solids = solids.contact(self.low, high, outline.reach, self.query.face_weight);
        batch.merit[lane] * outline.snugness(on_near_walls + on_far_walls + on_solids)
    }

    /// Picks out the solids that some block could touch.
    #[inline(always)]
    fn gather_into(&self, near: &mut Surfaces) {
        let Query { index, surfaces, tolerance, .. } = *self.query;
        let extent: [f32; 3] = std::array::from_fn(|axis| (self.room[axis] as f32).min(index.longest[axis]));
        let high = std::array::from_fn(|axis| self.low[axis] + extent[axis]);
        near.gather(surfaces, self.low, high, extent.map(|extent| extent * tolerance));
    }
}

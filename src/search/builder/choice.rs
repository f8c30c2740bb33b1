//! Ranks the blocks for one site. This is the hot loop of every search.
//!
//! A block's value is its merit × the share of the site that stays usable × (the share of its
//! surface that touches)⁴, after Araya, Guerrero and Nuñez (2017). Both shares are at most 1, so
//! each factor in turn bounds the value, and most blocks are dismissed before the dear one.

use multiversion::multiversion;

use super::menu::Menu;
use super::surfaces::Surfaces;
use super::usable::UsableLengths;
use crate::decode::Region;
use crate::model::Length;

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
pub struct Question<'a> {
    pub menu: &'a Menu,
    pub makeable: &'a [u64],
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
}

/// Fills `shortlist` with the best blocks that fit the site and that `admit` takes.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl+avx512dq+bmi1", "x86_64+avx2+bmi1"))]
pub fn rank(
    question: &Question<'_>,
    near: &mut Surfaces,
    shortlist: &mut Shortlist,
    admit: &mut dyn FnMut(u32) -> bool,
) {
    let Question { menu, makeable, usable, site, tolerance, face_weight, .. } = *question;
    let room = site.size().axes();
    let (low, extent) = (site.low.map(|low| low as f32), room.map(|extent| extent as f32));
    let to_far_wall: [f32; 3] = std::array::from_fn(|axis| (question.walls[axis] - site.low[axis]) as f32);
    let to_space_end: [f32; 3] =
        std::array::from_fn(|axis| (question.space.high[axis] - site.low[axis]) as f32);
    let per_extent = extent.map(f32::recip);
    let mut needs_gathering = question.surfaces.is_crowded();

    shortlist.ranked.clear();
    let mut to_beat = -1.0;
    let fitting = menu.within(0, room[0]).iter().zip(menu.within(1, room[1])).zip(menu.within(2, room[2]));
    for ((((x, y), z), makeable), entries) in fitting.zip(makeable).zip(menu.entries.chunks(64)) {
        let mut bits = x & y & z & makeable;
        while bits != 0 {
            let entry = &entries[bits.trailing_zeros() as usize];
            bits &= bits - 1;
            if entry.merit <= to_beat {
                return;
            }
            let gap: [Length; 3] = std::array::from_fn(|axis| room[axis] - entry.size[axis]);
            if gap[0] | gap[1] | gap[2] < 0 {
                continue;
            }
            let kept = |axis: usize| 1.0 - usable[axis].waste(gap[axis]) * per_extent[axis];
            let merit = entry.merit * kept(0) * kept(1) * kept(2);

            let size = entry.size.map(|extent| extent as f32);
            let reach = size.map(|extent| extent * tolerance);
            let face = [
                size[1] * size[2] * face_weight[0],
                size[0] * size[2] * face_weight[1],
                size[0] * size[1] * face_weight[2],
            ];
            let face_within =
                |distance: f32, axis: usize| if distance <= reach[axis] { face[axis] } else { 0.0 };
            let sum = |area: &dyn Fn(usize) -> f32| area(0) + area(1) + area(2);
            let half_surface = sum(&|axis| face[axis]);
            let value = |contact: f32| {
                let share = contact / (2.0 * half_surface);
                merit * (share * share) * (share * share)
            };
            // A far face can only touch something where the space ends.
            let most_contact = half_surface + sum(&|axis| face_within(to_space_end[axis] - size[axis], axis));
            if value(most_contact) <= to_beat {
                continue;
            }

            if std::mem::take(&mut needs_gathering) {
                let high = std::array::from_fn(|axis| low[axis] + extent[axis].min(menu.longest[axis]));
                near.gather(
                    question.surfaces,
                    low,
                    high,
                    std::array::from_fn(|axis| (high[axis] - low[axis]) * tolerance),
                );
            }
            let solids = if question.surfaces.is_crowded() { &*near } else { question.surfaces };
            let on_walls =
                sum(&|axis| face_within(low[axis], axis) + face_within(to_far_wall[axis] - size[axis], axis));
            let on_solids =
                solids.contact(low, std::array::from_fn(|axis| low[axis] + size[axis]), reach, face_weight);
            let value = value((on_walls + on_solids).min(most_contact));
            if value > to_beat && admit(entry.block) {
                to_beat = shortlist.insert(value, entry.block);
            }
        }
    }
}

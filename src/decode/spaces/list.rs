//! A list of regions that is searched a vector at a time.
//!
//! Beside its exact corners, each region has a 16-bit outline: its coordinates with the low bits
//! dropped. Dropping bits keeps order, so a scan of outlines misses nothing, and an exact test of
//! its few hits is right for coordinates of any size.

use super::lanes::{LANE_MAX, Lanes};
use crate::decode::region::{X, Y, Z};
use crate::decode::{Region, Rule};
use crate::model::{Length, Size};

/// How many low bits an outline drops.
#[derive(Clone, Copy, Default)]
struct Coarseness {
    /// From x and extents.
    across: u32,
    /// From y, which grows with the load where the height is open.
    up: u32,
    /// From z and keys, which grow with the load.
    along: u32,
}

#[inline]
fn outline(length: Length, dropped: u32) -> u16 {
    (length >> dropped).min(LANE_MAX.into()) as u16
}

fn bits_to_drop(length: Length) -> u32 {
    (Length::BITS - length.leading_zeros()).saturating_sub(u16::BITS)
}

impl Coarseness {
    /// `low`, then `high` mirrored so that "at least" turns into "at most".
    #[inline]
    fn corners(self, low: [Length; 3], high: [Length; 3]) -> [u16; 6] {
        let point =
            |p: [Length; 3]| [outline(p[X], self.across), outline(p[Y], self.up), outline(p[Z], self.along)];
        let (low, high) = (point(low), point(high));
        [low[X], low[Y], low[Z], LANE_MAX - high[X], LANE_MAX - high[Y], LANE_MAX - high[Z]]
    }

    /// A rule's leading key, then mirrored extents.
    #[inline]
    fn room(self, key: Length, size: Size) -> [u16; 4] {
        let [width, height, depth] = size.axes().map(|extent| LANE_MAX - outline(extent, self.across));
        [outline(key, self.along), width, height, depth]
    }
}

#[derive(Default)]
pub struct RegionList {
    regions: Vec<Region>,
    corners: Lanes<6>,
    rooms: Lanes<4>,
    coarseness: Coarseness,
    /// Width plus height, or less if the height is out of all proportion.
    section: Length,
    rule: Rule,
}

impl RegionList {
    /// Empties the list, for regions inside `room` that are ranked by `rule`.
    pub fn reset(&mut self, room: Size, rule: Rule) {
        self.regions.clear();
        self.corners.clear();
        self.rooms.clear();
        (self.section, self.rule) = (room.width + room.height.min(8 * room.width), rule);
        let dropped = bits_to_drop(self.section);
        self.coarseness = Coarseness { across: dropped, up: dropped, along: dropped };
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.regions.clone_from(&other.regions);
        self.corners.copy_from(&other.corners);
        self.rooms.copy_from(&other.rooms);
        (self.coarseness, self.section, self.rule) = (other.coarseness, other.section, other.rule);
    }

    #[inline]
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    #[inline]
    pub fn rule(&self) -> Rule {
        self.rule
    }

    #[inline]
    pub fn push(&mut self, region: Region) {
        self.make_room_for(&region);
        let (corners, room) = self.outlines(&region);
        self.regions.push(region);
        self.corners.push(corners);
        self.rooms.push(room);
    }

    #[inline]
    pub fn replace(&mut self, index: usize, region: Region) {
        self.make_room_for(&region);
        let (corners, room) = self.outlines(&region);
        self.regions[index] = region;
        self.corners.set(index, corners);
        self.rooms.set(index, room);
    }

    #[inline]
    pub fn swap_remove(&mut self, index: usize) {
        self.regions.swap_remove(index);
        self.corners.swap_remove(index);
        self.rooms.swap_remove(index);
    }

    /// Lists, in ascending order, all that touch or overlap `region`, and perhaps a few more.
    #[inline]
    pub fn near(&self, region: &Region, indices: &mut Vec<u32>) {
        let [low, high] = [region.low, region.high].map(|corner| corner.map(|at| at.max(0)));
        self.corners.within(self.coarseness.corners(high, low), indices);
    }

    /// Whether any shares volume with `region`.
    pub fn overlaps(&self, region: &Region, scratch: &mut Vec<u32>) -> bool {
        self.near(region, scratch);
        scratch.iter().any(|&index| self.regions[index as usize].overlaps(region))
    }

    /// Lists all that hold `size`.
    pub fn holding(&self, size: Size, indices: &mut Vec<u32>) {
        self.rooms.within(self.coarseness.room(Length::MAX, size), indices);
        indices.retain(|&index| size.fits_in(self.regions[index as usize].size()));
    }

    /// Lists some that hold `size`, among them all of those whose corner has the least key.
    #[inline]
    pub fn first_holding(&self, size: Size, indices: &mut Vec<u32>) {
        self.rooms.least_within(self.coarseness.room(Length::MAX, size), indices);
        if !indices.is_empty() {
            indices.retain(|&index| size.fits_in(self.regions[index as usize].size()));
            if indices.is_empty() {
                self.holding(size, indices);
            }
        }
    }

    #[inline]
    fn outlines(&self, region: &Region) -> ([u16; 6], [u16; 4]) {
        let key = self.rule.key(region.corner()).0;
        (self.coarseness.corners(region.low, region.high), self.coarseness.room(key, region.size()))
    }

    /// Outlines that hit the lanes' limit stay right, but no longer tell regions apart.
    #[inline]
    fn make_room_for(&mut self, region: &Region) {
        let (y, key) = (region.low[Y], region.low[Y] + region.low[Z] + self.section);
        if (y >> self.coarseness.up) | (key >> self.coarseness.along) > u16::MAX.into() {
            self.coarsen(y, key);
        }
    }

    #[cold]
    fn coarsen(&mut self, y: Length, key: Length) {
        self.coarseness.up = self.coarseness.up.max(bits_to_drop(y));
        self.coarseness.along = self.coarseness.along.max(bits_to_drop(key));
        for index in 0..self.regions.len() {
            self.replace(index, self.regions[index]);
        }
    }
}

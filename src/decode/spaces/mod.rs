//! The maximal-spaces engine.
//!
//! It keeps every empty cuboid that cannot grow, save those too small for any piece to come.
//! Wherever a piece fits, it also fits at the corner of the space around it, so the least corner
//! among the spaces that hold the piece is the least position of all.

mod lanes;
mod list;

pub use list::RegionList;

use super::{Region, Rule};
use crate::model::{Cuboid, Length, Point, Size};

#[derive(Default)]
pub struct Spaces {
    list: RegionList,
    smallest: [Length; 3],
    // The rest is scratch, kept so that nothing allocates in steady state.
    hits: Vec<u32>,
    /// For each face of a new solid, what remains beyond it of the spaces that the solid cuts.
    remnants: [Vec<Region>; 6],
    /// For each face, the uncut spaces that end on it. Only these can swallow its remnants.
    neighbours: [Vec<u32>; 6],
}

impl Spaces {
    pub fn reset(&mut self, room: Size, rule: Rule) {
        self.list.reset(room, rule);
        self.list.push(Cuboid::new(Point::default(), room).into());
        self.smallest = [1; 3];
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.list.copy_from(&other.list);
        self.smallest = other.smallest;
    }

    /// Promises that no piece to come is smaller along any axis.
    pub fn set_smallest(&mut self, size: Size) {
        self.smallest = size.axes();
    }

    /// Takes `solid` out of the empty space. It may lie anywhere.
    pub fn occupy(&mut self, solid: Cuboid) {
        let solid = Region::from(solid);
        self.cut(&solid);
        let mut cut = self.hits.iter().rev();
        for face in 0..6 {
            if self.remnants[face].is_empty() {
                continue;
            }
            // Remnants of one face can only be swallowed by each other and by its neighbours.
            for remnant in keep_maximal(&mut self.remnants[face]) {
                let regions = self.list.regions();
                if !self.neighbours[face].iter().any(|&other| regions[other as usize].contains(remnant)) {
                    // The slots of cut spaces are used again, the lowest first.
                    match cut.next_back() {
                        Some(&slot) => self.list.replace(slot as usize, *remnant),
                        None => self.list.push(*remnant),
                    }
                }
            }
        }
        cut.for_each(|&slot| self.list.swap_remove(slot as usize));
    }

    /// Fills `remnants` and `neighbours`, and leaves in `hits` the spaces that `solid` overlaps.
    fn cut(&mut self, solid: &Region) {
        self.remnants.iter_mut().for_each(Vec::clear);
        self.neighbours.iter_mut().for_each(Vec::clear);
        self.list.near(solid, &mut self.hits);
        let regions = self.list.regions();
        self.hits.retain(|&index| {
            let space = &regions[index as usize];
            if !space.overlaps(solid) {
                let faces = (0..3).fold(0u32, |faces, axis| {
                    let before = u32::from(space.high[axis] == solid.low[axis]);
                    let beyond = u32::from(space.low[axis] == solid.high[axis]);
                    faces | before << axis | beyond << (3 + axis)
                });
                if faces.is_power_of_two() {
                    self.neighbours[faces.trailing_zeros() as usize].push(index);
                }
                return false;
            }
            for axis in 0..3 {
                if solid.low[axis] - space.low[axis] >= self.smallest[axis] {
                    let mut before = *space;
                    before.high[axis] = solid.low[axis];
                    self.remnants[axis].push(before);
                }
                if space.high[axis] - solid.high[axis] >= self.smallest[axis] {
                    let mut beyond = *space;
                    beyond.low[axis] = solid.high[axis];
                    self.remnants[3 + axis].push(beyond);
                }
            }
            true
        });
    }

    /// The least position where `size` fits.
    pub fn first(&mut self, size: Size) -> Option<Point> {
        self.list.first_holding(size, &mut self.hits);
        let corners = self.hits.iter().map(|&index| self.list.regions()[index as usize].corner());
        corners.min_by_key(|&corner| self.list.rule().key(corner))
    }

    /// The least corner of a space where `size` fits and which `accept` takes.
    pub fn first_accepted(&mut self, size: Size, accept: &mut dyn FnMut(Point) -> bool) -> Option<Point> {
        self.list.holding(size, &mut self.hits);
        let corner = |index: &u32| self.list.regions()[*index as usize].corner();
        self.hits.sort_unstable_by_key(|index| self.list.rule().key(corner(index)));
        self.hits.iter().map(corner).find(|&corner| accept(corner))
    }

    /// The index of the space with the least corner; of several, the largest.
    #[inline]
    pub fn next_space(&mut self) -> Option<usize> {
        self.list.first_holding(Size::default(), &mut self.hits);
        if let [only] = self.hits[..] {
            return Some(only as usize);
        }
        let rank = |&index: &usize| {
            let space = &self.list.regions()[index];
            let volume = (0..3).map(|axis| space.extent(axis) as f64).product::<f64>();
            (self.list.rule().key(space.corner()), std::cmp::Reverse(volume.to_bits()), space.high)
        };
        self.hits.iter().map(|&index| index as usize).min_by_key(rank)
    }

    pub fn regions(&self) -> &[Region] {
        self.list.regions()
    }

    /// Gives up on a space. The indices of the others may change.
    pub fn discard(&mut self, index: usize) {
        self.list.swap_remove(index);
    }

    /// Gives up on all of a space but `part`.
    pub fn narrow(&mut self, index: usize, part: Region) {
        self.list.replace(index, part);
    }
}

/// Those of `regions` that lie inside no other. Most do lie inside one, so each is compared with
/// the few kept so far and not with all.
fn keep_maximal(regions: &mut [Region]) -> &[Region] {
    let mut kept = 0;
    for index in 0..regions.len() {
        let region = regions[index];
        if regions[..kept].iter().any(|other| other.contains(&region)) {
            continue;
        }
        for other in (0..kept).rev() {
            if region.contains(&regions[other]) {
                kept -= 1;
                regions[other] = regions[kept];
            }
        }
        regions[kept] = region;
        kept += 1;
    }
    &regions[..kept]
}

//! The maximal-spaces engine.
//!
//! It keeps every empty cuboid that cannot grow, save those too small for any piece to come.
//! Wherever a piece fits, it also fits at the corner of the space around it, so the least corner
//! among the spaces that hold the piece is the least position of all.

mod lanes;
mod list;
mod remnants;
#[cfg(test)]
mod tests;

pub use list::RegionList;

use self::remnants::list_remnants;
use super::{Region, Rule, X, Y, Z};
use crate::model::{Cuboid, Length, Point, Size};

#[derive(Default)]
pub struct Spaces {
    list: RegionList,
    smallest: [Length; 3],
    // The rest is scratch, kept so that nothing allocates in steady state.
    hits: Vec<u32>,
    cut: Vec<u32>,
    remnants: Vec<Region>,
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
        self.find_near(&solid);
        list_remnants(
            self.list.regions(),
            [&self.cut, &self.hits],
            &solid,
            &self.smallest,
            &mut self.remnants,
        );
        // The slots of cut spaces are used again, the lowest first.
        let mut slots = self.cut.iter();
        for &remnant in &self.remnants {
            match slots.next() {
                Some(&slot) => self.list.replace(slot as usize, remnant),
                None => self.list.push(remnant),
            }
        }
        slots.rev().for_each(|&slot| self.list.swap_remove(slot as usize));
    }

    /// Leaves in `hits` the spaces that touch or overlap `solid`, and in `cut` those that overlap it.
    fn find_near(&mut self, solid: &Region) {
        self.list.near(solid, &mut self.hits);
        self.cut.resize(self.hits.len(), 0);
        let (regions, mut touched, mut cut) = (self.list.regions(), 0, 0);
        for place in 0..self.hits.len() {
            let index = self.hits[place];
            let Region { low, high } = &regions[index as usize];
            let shares = |least: Length| {
                let margins = |axis: usize| {
                    (high[axis] - solid.low[axis] - least) | (solid.high[axis] - low[axis] - least)
                };
                margins(X) | margins(Y) | margins(Z) >= 0
            };
            // Writing each and counting some is quicker than a branch that cannot be predicted.
            (self.hits[touched], self.cut[cut]) = (index, index);
            touched += usize::from(shares(0));
            cut += usize::from(shares(1));
        }
        self.hits.truncate(touched);
        self.cut.truncate(cut);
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

//! The boxes not yet placed, and the blocks that they can still make.

use super::index::{BlockIndex, LINE, Line};
use crate::model::{Length, Size};
use crate::search::instance::Instance;
use crate::search::instance::Part;

/// For each axis, the kinds in order of their least extent along it.
pub struct Shortest([Vec<(Length, u32)>; 3]);

impl Shortest {
    pub fn new(instance: &Instance) -> Self {
        Self(std::array::from_fn(|axis| {
            let least = |sizes: &Vec<Size>| sizes.iter().map(|size| size.axes()[axis]).min().unwrap_or(1);
            let mut kinds: Vec<_> = instance.orientations.iter().map(least).zip(0..).collect();
            kinds.sort_unstable();
            kinds
        }))
    }
}

#[derive(Clone, Default)]
pub struct Stock {
    left: Vec<u32>,
    boxes_left: u64,
    /// A bit set over the index.
    makeable: Vec<u64>,
    /// For each kind, the first of its users that is not yet struck off.
    next_user: Vec<u32>,
    /// For each axis, how many of the shortest kinds are used up.
    used_up: [usize; 3],
}

impl Stock {
    pub(super) fn new(left: Vec<u32>, index: &BlockIndex) -> Self {
        let mut stock = Self {
            boxes_left: left.iter().map(|&count| u64::from(count)).sum(),
            left,
            makeable: vec![u64::MAX; index.lines() * LINE],
            next_user: index.first_user.clone(),
            used_up: [0; 3],
        };
        (0..stock.left.len()).for_each(|kind| stock.strike(kind, stock.left[kind], index));
        stock
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.left.clone_from(&other.left);
        self.makeable.clone_from(&other.makeable);
        self.next_user.clone_from(&other.next_user);
        (self.boxes_left, self.used_up) = (other.boxes_left, other.used_up);
    }

    /// By kind.
    pub fn left(&self) -> &[u32] {
        &self.left
    }

    pub fn box_count(&self) -> u64 {
        self.boxes_left
    }

    pub fn has(&self, parts: &[Part]) -> bool {
        parts.iter().all(|part| part.count <= self.left[part.kind as usize])
    }

    pub fn is_empty(&self) -> bool {
        self.boxes_left == 0
    }

    #[inline(always)]
    pub(super) fn makeable(&self) -> &[Line] {
        self.makeable.as_chunks().0
    }

    /// From now on, only the blocks of one stop count as makeable.
    pub(super) fn serve(&mut self, stop: u32, instance: &Instance, index: &BlockIndex) {
        let kinds = || (0..self.left.len()).filter(|&kind| instance.kinds()[kind].stop == stop);
        let users = |from: u32, to: u32| &index.users[from as usize..to as usize];
        self.makeable.fill(0);
        for users in kinds().flat_map(|kind| users(self.next_user[kind], index.first_user[kind + 1])) {
            self.makeable[users.word as usize] |= users.bits;
        }
        // A join that is in stock for one of its kinds may be struck off for another.
        for users in kinds().flat_map(|kind| users(index.first_user[kind], self.next_user[kind])) {
            self.makeable[users.word as usize] &= !users.bits;
        }
    }

    #[inline]
    pub(super) fn take(&mut self, parts: &[Part], index: &BlockIndex) {
        for part in parts {
            let kind = part.kind as usize;
            self.left[kind] -= part.count;
            self.boxes_left -= u64::from(part.count);
            self.strike(kind, self.left[kind], index);
        }
    }

    /// Strikes off the blocks that need more than `most` boxes of `kind`.
    #[inline]
    pub(super) fn strike(&mut self, kind: usize, most: u32, index: &BlockIndex) {
        let users = &index.users[self.next_user[kind] as usize..index.first_user[kind + 1] as usize];
        let mut struck = 0;
        for users in users.iter().take_while(|users| users.count > most) {
            self.makeable[users.word as usize] &= !users.bits;
            struck += 1;
        }
        self.next_user[kind] += struck;
    }

    /// The least extent along each axis of any box that is left.
    #[inline]
    pub(super) fn smallest(&mut self, shortest: &Shortest) -> Size {
        let mut least = |axis: usize| {
            let (kinds, used_up) = (&shortest.0[axis], &mut self.used_up[axis]);
            while *used_up + 1 < kinds.len() && self.left[kinds[*used_up].1 as usize] == 0 {
                *used_up += 1;
            }
            kinds[*used_up].0
        };
        Size::new(least(0), least(1), least(2))
    }
}

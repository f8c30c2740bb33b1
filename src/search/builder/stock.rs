//! The boxes not yet placed, and the blocks that they can still make.

use super::menu::{LINE, Line, Menu};
use crate::model::{Length, Size};
use crate::search::blocks::Part;
use crate::search::instance::Instance;

/// For each axis, the kinds in order of their least extent along it.
pub struct Shortest([Vec<(Length, u32)>; 3]);

impl Shortest {
    pub fn new(instance: &Instance) -> Self {
        Self(std::array::from_fn(|axis| {
            let least = |sizes: &Vec<Size>| sizes.iter().map(|size| size.axes()[axis]).min().unwrap_or(0);
            let mut kinds: Vec<_> = instance.orientations.iter().map(least).zip(0..).collect();
            kinds.sort_unstable();
            kinds
        }))
    }
}

#[derive(Default)]
pub struct Stock {
    left: Vec<u32>,
    boxes_left: u64,
    /// A bit set over the menu.
    makeable: Vec<u64>,
    /// For each kind, the first of its users that is not yet struck off.
    next_user: Vec<u32>,
    /// For each axis, how many of the shortest kinds are used up.
    used_up: [usize; 3],
}

impl Stock {
    pub fn reset(&mut self, instance: &Instance, menu: &Menu) {
        self.left.clear();
        self.left.extend(instance.kinds().iter().map(|kind| kind.quantity));
        self.boxes_left = self.left.iter().map(|&count| u64::from(count)).sum();
        self.makeable.clear();
        self.makeable.resize(menu.lines() * LINE, u64::MAX);
        self.next_user.clone_from(&menu.first_user);
        self.used_up = [0; 3];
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

    pub fn is_empty(&self) -> bool {
        self.boxes_left == 0
    }

    #[inline(always)]
    pub fn makeable(&self) -> &[Line] {
        self.makeable.as_chunks().0
    }

    /// From now on, only the blocks of one stop count as makeable.
    pub fn serve(&mut self, stop: u32, instance: &Instance, menu: &Menu) {
        let kinds = || (0..self.left.len()).filter(|&kind| instance.kinds()[kind].stop == stop);
        let users = |from: u32, to: u32| &menu.users[from as usize..to as usize];
        self.makeable.fill(0);
        for users in kinds().flat_map(|kind| users(self.next_user[kind], menu.first_user[kind + 1])) {
            self.makeable[users.word as usize] |= users.bits;
        }
        // A join that is in stock for one of its kinds may be struck off for another.
        for users in kinds().flat_map(|kind| users(menu.first_user[kind], self.next_user[kind])) {
            self.makeable[users.word as usize] &= !users.bits;
        }
    }

    #[inline]
    pub fn take(&mut self, parts: &[Part], menu: &Menu) {
        for part in parts {
            let kind = part.kind as usize;
            self.left[kind] -= part.count;
            self.boxes_left -= u64::from(part.count);
            let (left, mut struck) = (self.left[kind], 0);
            let users = &menu.users[self.next_user[kind] as usize..menu.first_user[kind + 1] as usize];
            for users in users.iter().take_while(|users| users.count > left) {
                self.makeable[users.word as usize] &= !users.bits;
                struck += 1;
            }
            self.next_user[kind] += struck;
        }
    }

    /// The least extent along each axis of any box that is left.
    #[inline]
    pub fn smallest(&mut self, shortest: &Shortest) -> Size {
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

//! The rules `together` and `apart` while one container is filled.
//!
//! A group is *open* once one of its boxes is aboard. When not everything can go in, a group is
//! opened only if it is likely to fit beside what the open ones still owe.

use std::collections::BTreeMap;

use super::index::BlockIndex;
use super::stock::Stock;
use crate::model::{BoxType, Problem};

pub struct Groups {
    pub together: bool,
    of_kind: Vec<Option<u32>>,
    kinds: Vec<Vec<u32>>,
    /// For each group, the lists of `apart` that name it; and those lists.
    lists_of: Vec<Vec<u32>>,
    lists: Vec<Vec<u32>>,
}

impl Groups {
    /// `None` if no kind has a group.
    pub fn new(problem: &Problem) -> Option<Self> {
        let (mut numbers, mut kinds) = (BTreeMap::new(), Vec::<Vec<u32>>::new());
        let number = |(index, kind): (u32, _)| {
            let BoxType { group: Some(name), .. } = kind else { return None };
            let group = *numbers.entry(name).or_insert(kinds.len());
            kinds.resize(kinds.len().max(group + 1), Vec::new());
            kinds[group].push(index);
            Some(group as u32)
        };
        let of_kind = (0..).zip(problem.cargo().iter().cloned()).map(number).collect();
        let known =
            |list: &Vec<String>| list.iter().filter_map(|name| Some(*numbers.get(name)? as u32)).collect();
        let lists: Vec<Vec<u32>> = problem.apart().iter().map(known).collect();
        let mut lists_of = vec![Vec::new(); kinds.len()];
        for (index, list) in (0..).zip(&lists) {
            list.iter().for_each(|&group| lists_of[group as usize].push(index));
        }
        let together = problem.rules().together;
        (!kinds.is_empty()).then_some(Self { together, of_kind, kinds, lists_of, lists })
    }

    /// Under `together`, zeroes the `counts` of each group that has fewer than `whole` of some kind.
    /// Says whether that took any box away.
    pub fn clear_partial(&self, counts: &mut [u32], whole: &[u32]) -> bool {
        let mut has_cleared = false;
        for kinds in self.kinds.iter().filter(|_| self.together) {
            if kinds.iter().any(|&kind| counts[kind as usize] < whole[kind as usize]) {
                kinds.iter().for_each(|&kind| has_cleared |= std::mem::take(&mut counts[kind as usize]) > 0);
            }
        }
        has_cleared
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Free,
    Open,
    /// An open group must be kept apart from it.
    Barred,
    /// The greedy choice will not open it.
    PassedOver,
}

/// A volume and a weight.
pub type Bulk = [f64; 2];

/// The groups of one container.
#[derive(Clone, Default)]
pub struct Consignments {
    status: Vec<Status>,
    /// What the open groups have yet to load.
    owed: Bulk,
    /// A group was opened since the greedy choice last looked.
    is_stale: bool,
}

fn bulk(kind: &BoxType, count: u32) -> Bulk {
    [kind.volume() as f64, kind.weight as f64].map(|amount| amount * f64::from(count))
}

impl Consignments {
    pub fn reset(&mut self, groups: &Groups) {
        self.status.clear();
        self.status.resize(groups.kinds.len(), Status::Free);
        (self.owed, self.is_stale) = ([0.0; 2], true);
    }

    pub fn admits(&self, groups: &Groups, kind: u32) -> bool {
        groups.of_kind[kind as usize].is_none_or(|group| self.status[group as usize] != Status::Barred)
    }

    /// Whether a block of `kind` leaves the open groups their share of what is `free`.
    pub fn spares(&self, groups: &Groups, kind: u32, block: Bulk, free: Bulk) -> bool {
        groups.of_kind[kind as usize].is_some() || self.owed[0] < 0.5 || self.has_room_for(block, free)
    }

    /// Notes a block of `kind`, before its boxes leave `stock`.
    pub fn add(&mut self, groups: &Groups, cargo: &[BoxType], stock: &Stock, kind: u32, block: Bulk) {
        let Some(group) = groups.of_kind[kind as usize].map(|group| group as usize) else { return };
        if self.status[group] != Status::Open {
            let rivals = groups.lists_of[group].iter().flat_map(|&list| &groups.lists[list as usize]);
            rivals.for_each(|&rival| self.status[rival as usize] = Status::Barred);
            (self.status[group], self.is_stale) = (Status::Open, true);
            self.owe(groups, left_of(&groups.kinds[group], cargo, stock));
        }
        self.owe(groups, block.map(|amount| -amount));
    }

    /// Strikes off the blocks of the groups that may not be opened, or should not be in what is `free`.
    pub fn strike(
        &mut self,
        groups: &Groups,
        cargo: &[BoxType],
        stock: &mut Stock,
        index: &BlockIndex,
        free: Bulk,
    ) {
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        for (group, kinds) in groups.kinds.iter().enumerate() {
            let is_free = self.status[group] == Status::Free;
            if is_free && groups.together && !self.has_room_for(left_of(kinds, cargo, stock), free) {
                self.status[group] = Status::PassedOver;
            }
            if matches!(self.status[group], Status::Barred | Status::PassedOver) {
                kinds.iter().for_each(|&kind| stock.strike(kind as usize, 0, index));
            }
        }
    }

    fn has_room_for(&self, more: Bulk, free: Bulk) -> bool {
        (0..2).all(|measure| self.owed[measure] + more[measure] <= free[measure])
    }

    fn owe(&mut self, groups: &Groups, more: Bulk) {
        if groups.together {
            self.owed = [self.owed[0] + more[0], self.owed[1] + more[1]];
        }
    }
}

fn left_of(kinds: &[u32], cargo: &[BoxType], stock: &Stock) -> Bulk {
    let each = kinds.iter().map(|&kind| bulk(&cargo[kind as usize], stock.left()[kind as usize]));
    each.fold([0.0; 2], |sum, one| [sum[0] + one[0], sum[1] + one[1]])
}

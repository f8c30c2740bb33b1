//! Every load that has been met, each with different contents.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::search::fleet::catalogue::Catalogue;
use crate::search::fleet::shipment::{contents, lots};
use crate::search::instance::Packing;
use crate::search::random::mix;

/// The most grids that are held, which bounds the memory and the checkpoints.
pub const MOST_GRIDS: usize = 80_000;
/// With so few kinds, most loads hold no more of any kind than some other, and are dropped.
const FEW_KINDS: usize = 12;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Pattern {
    pub load: Packing,
    /// Each kind with its count, in ascending order.
    pub contents: Vec<(u32, u32)>,
}

impl Pattern {
    fn includes(&self, other: &Self) -> bool {
        let has =
            |&(kind, count): &(u32, u32)| self.contents.iter().any(|own| own.0 == kind && own.1 >= count);
        self.load.container_type == other.load.container_type && other.contents.iter().all(has)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Patterns {
    pub list: Vec<Pattern>,
    /// The hashes of the contents that have been met.
    seen: BTreeSet<u64>,
    /// Those of the list.
    pub grids: usize,
}

impl Patterns {
    pub fn extend(&mut self, catalogue: &Catalogue, loads: impl IntoIterator<Item = Packing>) {
        for load in loads {
            if load.grids.is_empty() || self.grids >= 2 * MOST_GRIDS || !self.seen.insert(hash(&load)) {
                continue;
            }
            let new = Pattern { contents: contents(&load), load };
            if catalogue.kinds.len() <= FEW_KINDS {
                if self.list.iter().any(|old| old.includes(&new)) {
                    continue;
                }
                let dropped = self.list.extract_if(.., |old| new.includes(old));
                self.grids -= dropped.map(|old| old.load.grids.len()).sum::<usize>();
            }
            self.grids += new.load.grids.len();
            self.list.push(new);
        }
        if self.seen.len() > MOST_GRIDS {
            self.keep(&Vec::from_iter(0..self.list.len()));
        }
    }

    pub fn has_met(&self, load: &Packing) -> bool {
        self.seen.contains(&hash(load))
    }

    /// Forgets all but the patterns at `indices`.
    pub fn keep(&mut self, indices: &[usize]) {
        self.list = indices.iter().map(|&index| self.list[index].clone()).collect();
        self.seen = self.list.iter().map(|pattern| hash(&pattern.load)).collect();
        self.grids = self.list.iter().map(|pattern| pattern.load.grids.len()).sum();
    }
}

/// The new loads of one task.
pub struct Harvest<'a> {
    /// `None` if none are wanted.
    known: Option<&'a Patterns>,
    seen: BTreeSet<u64>,
    pub loads: Vec<Packing>,
}

impl<'a> Harvest<'a> {
    pub fn new(known: Option<&'a Patterns>) -> Self {
        Self { known, seen: BTreeSet::new(), loads: Vec::new() }
    }

    pub fn add(&mut self, load: &Packing) {
        let Some(known) = self.known else { return };
        let hash = hash(load);
        if !known.seen.contains(&hash) && self.seen.insert(hash) {
            self.loads.push(load.clone());
        }
    }
}

/// Of the type and the contents, whatever their order.
fn hash(load: &Packing) -> u64 {
    let hashes = lots(load).map(|(kind, count)| mix(1, kind as u64).wrapping_mul(count.into()));
    hashes.fold(mix(2, load.container_type as u64), u64::wrapping_add)
}

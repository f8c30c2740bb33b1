//! The order in which a person loads one container through its door.
//!
//! The next box is always the first, from the back to the door, that has nothing left to load beneath
//! it or behind it. Boxes can wait for each other in a circle. Then the first goes that only overhangs
//! an empty place, which stays open to the door. Only if there is none is a place shut in, as it would
//! be in any order.
//!
//! Boxes can have quadratically many others beneath and behind them, so these are not listed: a box
//! waits for one of them, and then looks again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bounds_tree::BoundsTree;
use super::chains::Chains;
use super::{Y, Z};

/// Why a box waits, from the least reason to the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hindrance {
    None,
    EmptyPlaceBeneath,
    EmptyPlaceBehind,
    NoBase,
}

/// The items of `unloaded`, in loading order.
pub(super) fn from_the_door(mut unloaded: BoundsTree) -> Vec<usize> {
    let count = unloaded.len();
    let mut queue: Vec<_> = (0..count).map(|item| (unloaded.bounds(item).rank(), item)).collect();
    queue.sort_unstable();
    let mut order = Vec::with_capacity(count);
    // These go by places in the queue.
    let (mut waiting, mut is_loaded) = (Chains::new(count), vec![false; count]);
    let (mut woken, mut hindered, mut untried) = (BinaryHeap::new(), BinaryHeap::new(), 0..count);
    while order.len() < count {
        let next = woken.pop().map(|Reverse(place)| place).or_else(|| untried.next());
        let next =
            next.map(|place| (Hindrance::None, place)).or_else(|| hindered.pop().map(|Reverse(next)| next));
        let Some((accepted, place)) = next else { break };
        let (_, item) = queue[place];
        if is_loaded[place] {
            continue;
        }
        if let Some((hindrance, awaited)) = hindrance(&unloaded, item).filter(|found| found.0 > accepted) {
            waiting.wait(place, awaited);
            hindered.extend((hindrance < Hindrance::NoBase).then_some(Reverse((hindrance, place))));
        } else {
            order.push(item);
            is_loaded[place] = true;
            unloaded.remove(item);
            woken.extend(std::iter::from_fn(|| waiting.release(item)).map(Reverse));
        }
    }
    order
}

/// The greatest reason for `item` to wait, and an item that gives it.
fn hindrance(unloaded: &BoundsTree, item: usize) -> Option<(Hindrance, usize)> {
    let (beneath, bounds) = (unloaded.any_before(item, Y), unloaded.bounds(item));
    let base = beneath.and_then(|_| unloaded.any_other(item, &bounds.path_to(Y, bounds.low[Y] - 1)));
    base.map(|base| (Hindrance::NoBase, base))
        .or_else(|| unloaded.any_before(item, Z).map(|behind| (Hindrance::EmptyPlaceBehind, behind)))
        .or(beneath.map(|beneath| (Hindrance::EmptyPlaceBeneath, beneath)))
}

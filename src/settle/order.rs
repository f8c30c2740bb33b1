//! The order in which a person loads one container.
//!
//! The next box is always the first, by latest stop and then from the back to the door, that has
//! nothing left to load beneath it or behind it. Boxes can wait for each other in a circle; then the
//! first with nothing beneath it goes. Since no later stop is above an earlier one or in front of it,
//! the stops never mix.
//!
//! Boxes can have quadratically many others beneath and behind them, so these are not listed: a box
//! waits for one of them, and then looks again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bounds_tree::BoundsTree;
use super::chains::Chains;
use super::{Y, Z};

/// The items of `unloaded`, in loading order.
pub(super) fn for_loading(mut unloaded: BoundsTree, stop: impl Fn(usize) -> u32) -> Vec<usize> {
    let count = unloaded.len();
    let mut queue: Vec<_> =
        (0..count).map(|item| (Reverse(stop(item)), unloaded.bounds(item).rank(), item)).collect();
    queue.sort_unstable();
    let mut order = Vec::with_capacity(count);
    // These go by places in the queue. `grounded` boxes have nothing left beneath them.
    let (mut waiting, mut is_loaded) = (Chains::new(count), vec![false; count]);
    let (mut woken, mut grounded) = (BinaryHeap::new(), BinaryHeap::new());
    let mut untried = 0..0;
    for one_stop in queue.chunk_by(|a, b| a.0 == b.0) {
        untried.end += one_stop.len();
        loop {
            let next = woken.pop().map(|Reverse(place)| place).or_else(|| untried.next());
            let Some(place) = next.or_else(|| grounded.pop().map(|Reverse(place)| place)) else { break };
            let (.., item) = queue[place];
            if is_loaded[place] {
                continue;
            }
            if let Some(beneath) = unloaded.any_before(item, Y) {
                waiting.wait(place, beneath);
            } else if let Some(behind) = next.and_then(|_| unloaded.any_before(item, Z)) {
                waiting.wait(place, behind);
                grounded.push(Reverse(place));
            } else {
                order.push(item);
                is_loaded[place] = true;
                unloaded.remove(item);
                woken.extend(std::iter::from_fn(|| waiting.release(item)).map(Reverse));
            }
        }
    }
    order
}

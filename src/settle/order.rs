//! The order in which a person loads one container.
//!
//! The next box is always the first, by latest stop and then from the back to the door, that has
//! nothing left to load beneath it. Since no later stop is above an earlier one, the stops never mix.
//! Boxes can have quadratically many others beneath them, so these are not listed: a box waits for one
//! of them, and then looks again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bounds_tree::BoundsTree;
use super::chains::Chains;

/// The items of `unloaded`, in loading order.
pub(super) fn for_loading(mut unloaded: BoundsTree, stop: impl Fn(usize) -> u32) -> Vec<usize> {
    let count = unloaded.len();
    let mut queue: Vec<_> =
        (0..count).map(|item| (Reverse(stop(item)), unloaded.bounds(item).rank(), item)).collect();
    queue.sort_unstable();
    let mut order = Vec::with_capacity(count);
    // Both hold places in the queue. A box that was passed over comes before all that are yet to be tried.
    let (mut waiting, mut ready) = (Chains::new(count), BinaryHeap::new());
    for untried in 0..count {
        ready.push(Reverse(untried));
        while let Some(Reverse(place)) = ready.pop() {
            let (.., item) = queue[place];
            if let Some(beneath) = unloaded.any_beneath(item) {
                waiting.wait(place, beneath);
            } else {
                order.push(item);
                unloaded.remove(item);
                ready.extend(std::iter::from_fn(|| waiting.release(item)).map(Reverse));
            }
        }
    }
    order
}

//! What follows from the large boxes, taken two at a time.

use super::item::Item;
use crate::model::{Container, Length, Size};

/// Only this many box types, the largest, are paired.
const PAIRED: usize = 48;

/// The depth that the deepest box needs, or the most awkward two.
pub(super) fn least_depth(items: &[Item], room: Size) -> Length {
    let alone = items.iter().filter_map(|item| item.sizes.iter().map(|size| size.depth).min());
    let large = largest(items);
    let pairs = large.iter().enumerate().flat_map(|(at, first)| {
        let partners = &large[at + usize::from(first.quantity == 1)..];
        partners.iter().map(move |second| depth_together(first, second, room))
    });
    alone.chain(pairs).max().unwrap_or(0)
}

/// The size of a set of boxes of which no two can share a container.
pub(super) fn least_containers(items: &[Item], container: &Container) -> u32 {
    let room = container.room();
    let clash = |first: &Item, second: &Item| {
        container.max_weight.is_some_and(|payload| first.weight + second.weight > payload)
            || depth_together(first, second, room) > room.depth
    };
    let mut loners: Vec<&Item> = Vec::new();
    for item in largest(items) {
        if loners.iter().all(|loner| clash(loner, item)) {
            loners.push(item);
        }
    }
    loners.iter().map(|item| if clash(item, item) { item.quantity } else { 1 }).sum()
}

fn largest(items: &[Item]) -> Vec<&Item> {
    let mut large: Vec<&Item> = items.iter().collect();
    if large.len() > PAIRED {
        large.select_nth_unstable_by(PAIRED, |a, b| b.cmp(a));
        large.truncate(PAIRED);
    }
    large.sort_unstable_by(|a, b| b.cmp(a));
    large
}

/// Two boxes are apart along some axis: side by side, one above the other, or one behind the other.
fn depth_together(first: &Item, second: &Item, room: Size) -> Length {
    let depth = |a: &Size, b: &Size| {
        let is_abreast = a.width + b.width <= room.width || a.height + b.height <= room.height;
        if is_abreast { a.depth.max(b.depth) } else { a.depth + b.depth }
    };
    first.sizes.iter().flat_map(|a| second.sizes.iter().map(move |b| depth(a, b))).min().unwrap_or(0)
}

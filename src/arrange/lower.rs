//! Puts heavy boxes under light ones, where the load stands as well afterwards.

use std::cmp::{Ordering, Reverse};

use super::slabs::{MOST_NESTED_CUTS, Slab, lanes, slabs};
use super::stowage::{Item, Stowage, Terms};
use crate::decode::{X, Y, Z};
use crate::model::Length;

/// A base that rests on this share is as good as a whole one.
const GOOD_SUPPORT: f64 = 0.75;
/// Layers that cover nearly the same area can change places without leaving a wide overhang.
const LIKE_COVER: f64 = 0.85;

impl Stowage<'_> {
    /// Says whether any box moved. The load grows no higher.
    pub(super) fn lower_weight(&mut self) -> bool {
        self.try_in_place(sort_equal_boxes)
            | self.try_in_place(sort_piles)
            | sort_layers_of_stacks(&mut self.items, &self.terms, MOST_NESTED_CUTS)
    }
}

pub(super) fn is_no_worse(support: f64, before: f64) -> bool {
    support >= before.min(GOOD_SUPPORT)
}

/// Gives the lowest places to the heaviest of the boxes of one size and stop.
fn sort_equal_boxes(items: &mut [Item], terms: Terms<'_>) -> bool {
    let class = |item: &Item| (terms.stop(item), item.region.size());
    items.sort_by_cached_key(|item| (class(item), item.region.low[Y], Reverse(item.mass)));
    let mut is_changed = false;
    for equals in items.chunk_by_mut(|a, b| class(a) == class(b)) {
        if !equals.is_sorted_by_key(|item| Reverse(item.mass)) {
            let places: Vec<_> = equals.iter().map(|item| item.region).collect();
            equals.sort_by_key(|item| Reverse(item.mass));
            equals.iter_mut().zip(places).for_each(|(item, place)| item.region = place);
            is_changed = true;
        }
    }
    is_changed
}

/// Sorts the boxes of one footprint and stop that stand squarely on each other.
fn sort_piles(items: &mut [Item], terms: Terms<'_>) -> bool {
    let class =
        |item: &Item| (terms.stop(item), [X, Z].map(|axis| (item.region.low[axis], item.region.high[axis])));
    items.sort_by_cached_key(|item| (class(item), item.region.low[Y]));
    let piles = items.chunk_by_mut(|a, b| class(a) == class(b) && a.region.high[Y] == b.region.low[Y]);
    piles.filter(|pile| pile.len() > 1).fold(false, |is_changed, pile| {
        let layers = slabs(pile, Y, &terms);
        restack(pile, &layers) | is_changed
    })
}

/// Cuts the load into stacks that stand by themselves, and sorts the layers of each.
fn sort_layers_of_stacks(items: &mut [Item], terms: &Terms<'_>, cuts_left: u32) -> bool {
    if items.len() < 2 || cuts_left == 0 {
        return false;
    }
    for axis in [Z, X] {
        let parts = lanes(items, axis, terms);
        if parts.len() > 1 {
            let sort = |part: Slab| sort_layers_of_stacks(&mut items[part.items], terms, cuts_left - 1);
            return parts.into_iter().map(sort).fold(false, |any, is_changed| any | is_changed);
        }
    }
    items.iter().all(|item| item.box_type.is_some()) && terms.has_one_stop(items) && sort_layers(items, terms)
}

fn sort_layers(stack: &mut [Item], terms: &Terms<'_>) -> bool {
    let layers = slabs(stack, Y, terms);
    if layers.is_sorted_by(|a, b| densest_first(a, b).is_le()) {
        return false;
    }
    let Some(before) = terms.least_support(stack) else { return false };
    let cover = |layer: &Slab| {
        let volume: f64 =
            stack[layer.items.clone()].iter().map(|item| item.region.size().volume() as f64).sum();
        volume / (layer.high - layer.low) as f64
    };
    // Where the support is poor already, it would not show a new overhang.
    let likenesses = if before >= GOOD_SUPPORT { &[0.0, LIKE_COVER][..] } else { &[LIKE_COVER] };
    let sorted = likenesses.iter().find_map(|likeness| {
        let mut trial = stack.to_vec();
        let runs = layers.chunk_by(|a, b| cover(a).min(cover(b)) >= likeness * cover(a).max(cover(b)));
        let is_changed = runs.fold(false, |is_changed, run| restack(&mut trial, run) | is_changed);
        (is_changed && terms.least_support(&trial).is_some_and(|after| is_no_worse(after, before)))
            .then_some(trial)
    });
    sorted.map(|sorted| stack.copy_from_slice(&sorted)).is_some()
}

fn densest_first(a: &Slab, b: &Slab) -> Ordering {
    let weigh = |layer: &Slab, other: &Slab| layer.mass * i128::from(other.high - other.low);
    weigh(b, a).cmp(&weigh(a, b))
}

/// Stacks `layers` again, with the most mass for its height lowest. Says whether any moved.
fn restack(items: &mut [Item], layers: &[Slab]) -> bool {
    let mut sorted: Vec<&Slab> = layers.iter().collect();
    sorted.sort_by(|a, b| densest_first(a, b));
    let (mut level, mut is_changed): (Length, _) = (layers[0].low, false);
    for layer in sorted {
        items[layer.items.clone()].iter_mut().for_each(|item| item.move_by(Y, level - layer.low));
        is_changed |= level != layer.low;
        level += layer.high - layer.low;
    }
    is_changed
}

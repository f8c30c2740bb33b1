//! Lets boxes of one size and stop change places, which reaches where no cut does.

use std::cmp::Reverse;

use super::stowage::{Item, Stowage, miss};
use crate::decode::X;

/// Bounds the exchanges that are weighed for each place.
const MOST_PARTNERS: usize = 64;

/// Between which heights boxes may change places.
#[derive(Clone, Copy, PartialEq)]
pub enum Levels {
    Any,
    Same,
}

impl Stowage<'_> {
    /// Brings the moment along `axis` toward `range`, and says whether any box moved. Along x, the
    /// moment along z stays as it is.
    pub(super) fn exchange(&mut self, axis: usize, range: [i128; 2], levels: Levels) -> bool {
        let start = self.mass().moment(axis);
        self.try_in_place(|items, terms| {
            let class = |item: &Item| {
                let [_, y, z] = item.region.low;
                let shared = [(levels == Levels::Same).then_some(y), (axis == X).then_some(z)];
                (terms.stop(item), item.region.size(), shared)
            };
            // The places where weight is wanted come first.
            let direction = if start < range[0] { 1 } else { -1 };
            items.sort_by_cached_key(|item| (class(item), Reverse(direction * item.middle(axis))));
            let mut moment = start;
            for places in items.chunk_by_mut(|a, b| class(a) == class(b)) {
                for first in 0..places.len() {
                    let after = |second: usize| {
                        let (a, b) = (&places[first], &places[second]);
                        moment + (b.mass - a.mass) * (a.middle(axis) - b.middle(axis))
                    };
                    let partners = (first..places.len()).rev().step_by(places.len().div_ceil(MOST_PARTNERS));
                    let best = partners.map(|second| (miss(after(second), range), second)).min();
                    if let Some((_, second)) = best.filter(|best| best.0 < miss(moment, range)) {
                        moment = after(second);
                        (places[first].region, places[second].region) =
                            (places[second].region, places[first].region);
                        places.swap(first, second);
                    }
                }
            }
            moment != start
        })
    }
}

//! The most volume within one limit, if the last box may be cut.

use super::item::Item;
use crate::model::Volume;

/// Covers the rounding in the order of the boxes and in the cut one, a thousand times over.
const MARGIN: f64 = 1e-12;

/// At least the greatest volume of boxes whose `costs`, one for each item, add up to `limit` or less.
pub(super) fn most_volume(items: &[Item], costs: &[u128], limit: u128) -> Volume {
    let offer = |(item, &cost): (&Item, &u128)| {
        let count = item.count().min(limit.checked_div(cost).unwrap_or(u128::MAX));
        // The bits of a float that is not negative sort as it does.
        ((cost as f64 / item.volume as f64).to_bits(), cost * count, item.volume * count)
    };
    let mut cheapest_first: Vec<_> = items.iter().zip(costs).map(offer).collect();
    cheapest_first.sort_unstable();
    let (mut left, mut taken) = (limit, 0);
    for (_, cost, volume) in cheapest_first {
        if cost > left {
            let part = volume as f64 * (left as f64 / cost as f64);
            return taken + (part + (taken as f64 + part) * MARGIN) as Volume;
        }
        left -= cost;
        taken += volume;
    }
    taken
}

//! The most worth within one limit, if the last box may be cut.

use super::item::Item;

/// Covers the rounding in the order of the boxes and in the cut one, a thousand times over.
const MARGIN: f64 = 1e-12;

/// At least the greatest sum of `worths` in `containers` containers, in each of which the `costs` add
/// up to `limit` or less. Both slices have an entry for each item.
pub(super) fn most_worth(
    items: &[Item],
    worths: &[u128],
    costs: &[u128],
    limit: u128,
    containers: u32,
) -> u128 {
    let offer = |((item, &worth), &cost): ((&Item, &u128), &u128)| {
        let most = limit.checked_div(cost).map_or(u128::MAX, |each| each * u128::from(containers));
        let count = item.count().min(most);
        // The bits of a float that is not negative sort as it does.
        (worth > 0).then(|| ((cost as f64 / worth as f64).to_bits(), cost * count, worth * count))
    };
    let mut cheapest_first: Vec<_> = items.iter().zip(worths).zip(costs).filter_map(offer).collect();
    cheapest_first.sort_unstable();
    let (mut left, mut taken) = (limit * u128::from(containers), 0);
    let most = if worths == costs { left } else { u128::MAX };
    for (_, cost, worth) in cheapest_first {
        if cost > left {
            let part = worth as f64 * (left as f64 / cost as f64);
            return most.min(taken + (part + (taken as f64 + part) * MARGIN) as u128);
        }
        left -= cost;
        taken += worth;
    }
    taken
}

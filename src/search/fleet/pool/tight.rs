//! Where weight decides and the payloads leave next to nothing to spare.
//!
//! Nearly every container must then be nearly at its payload, so no other load is held: the pool
//! stays larger, and offers many more exact fits. The boxes of a move are chosen by weight first, and
//! only then placed.

use crate::model::Weight;
use crate::search::fleet::catalogue::Catalogue;
use crate::search::fleet::shipment::lots;
use crate::search::instance::Packing;

/// The most sets that one choice looks at.
const NODES: u32 = 300;
/// Payloads are tight if the cargo leaves less than this share of them.
const SPARE: f64 = 0.03;

/// A box that a load may take: its kind, its weight and its penalty.
pub type Offer = (usize, Weight, f64);

pub fn weight_of(catalogue: &Catalogue, load: &Packing) -> Weight {
    lots(load).map(|(kind, count)| catalogue.kinds[kind].weight * Weight::from(count)).sum()
}

/// What each of `loads` may leave of its payload on average, if they are to take `weight` and that is tight.
pub fn mean_spare(catalogue: &Catalogue, loads: &[Packing], weight: u128) -> Option<Weight> {
    let payload: u128 =
        loads.iter().map(|load| u128::from(catalogue.holds[load.container_type].payload)).sum();
    let spare = payload.checked_sub(weight)?;
    ((spare as f64) < SPARE * payload as f64).then(|| (spare / loads.len() as u128) as Weight)
}

/// The set of `offers`, as bits, of the greatest penalty that weighs from `most - spare` to `most`; and the
/// sets that were looked at.
pub fn choose(offers: &[Offer], most: Weight, spare: Weight) -> (Option<(u64, f64)>, u32) {
    let mut search = Search { offers: &offers[..offers.len().min(64)], spare, best: None, nodes: 0 };
    search.extend(0, most, 0, 0.0);
    (search.best, search.nodes)
}

struct Search<'a> {
    offers: &'a [Offer],
    spare: Weight,
    best: Option<(u64, f64)>,
    nodes: u32,
}

impl Search<'_> {
    fn extend(&mut self, first: usize, left: Weight, set: u64, penalty: f64) {
        self.nodes += 1;
        if left <= self.spare && self.best.is_none_or(|(_, best)| penalty > best) {
            self.best = Some((set, penalty));
        }
        for (at, &(_, weight, own)) in self.offers.iter().enumerate().skip(first) {
            if weight <= left && self.nodes < NODES {
                self.extend(at + 1, left - weight, set | 1 << at, penalty + own);
            }
        }
    }
}

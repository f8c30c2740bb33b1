//! The containers that the rules `apart` and `together` call for.

use std::collections::BTreeMap;

use super::least_bins;
use crate::model::{BoxType, Container, Problem, Weight};

/// Amounts are rounded down to at most this many parts of a container.
const PARTS: u64 = 1 << 20;

/// The volume and the weight of some boxes.
type Amounts = [u128; 2];

/// No layout of all the boxes takes fewer containers, even of the greatest volume and payload.
pub(super) fn least_containers(problem: &Problem) -> usize {
    let (types, together) = (problem.container_types(), problem.rules().together);
    if !together && problem.apart().is_empty() {
        return 0;
    }
    let payload = |container: &Container| container.max_weight.unwrap_or(Weight::MAX);
    let room = types.iter().map(|container| container.room().volume()).max().unwrap_or(1);
    let capacity: Amounts = [room, types.iter().map(payload).max().unwrap_or(1).into()];
    let is_takeable = |kind: &&BoxType| {
        let admits =
            |container: &Container| kind.orientations().into_iter().any(|size| container.admits(size));
        kind.quantity > 0
            && types.iter().any(|container| kind.weight <= payload(container) && admits(container))
    };
    let mut groups: BTreeMap<&String, Amounts> = BTreeMap::new();
    let mut units: Vec<(Amounts, u128)> = Vec::new();
    for kind in problem.cargo().iter().filter(is_takeable) {
        let (each, count) = ([kind.volume(), kind.weight.into()], u128::from(kind.quantity));
        match &kind.group {
            Some(group) => (0..2).for_each(|at| groups.entry(group).or_default()[at] += each[at] * count),
            None => units.push((each, count)),
        }
    }
    let alone = |amounts: &Amounts| amounts[0].div_ceil(capacity[0]).max(amounts[1].div_ceil(capacity[1]));
    let apart = |list: &Vec<String>| list.iter().filter_map(|group| groups.get(group)).map(alone).sum();
    let mut least: u128 = problem.apart().iter().map(apart).max().unwrap_or(0);
    if together {
        units.extend(groups.values().filter(|amounts| alone(amounts) == 1).map(|&amounts| (amounts, 1)));
        for (at, capacity) in capacity.into_iter().enumerate() {
            let step = capacity.div_ceil(PARTS.into());
            let amounts: Vec<_> =
                units.iter().map(|(each, count)| ((each[at] / step) as u64, *count)).collect();
            least = least.max(least_bins(&amounts, (capacity / step) as u64));
        }
    }
    least as usize
}

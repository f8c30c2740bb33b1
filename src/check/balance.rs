//! `balance` and `axles`: where a load's centre of gravity may lie. Both are decided in integers.

use super::fault::{Fault, Findings, Full};
use super::solid::{Hold, Solid, X, Z};
use crate::model::rules::WHOLE_SHARE;
use crate::model::{Axle, Length};

pub(super) fn check(hold: &Hold, findings: &mut Findings) -> Result<(), Full> {
    if hold
        .rules()
        .balance_parts()
        .is_some_and(|parts| !(is_centred(hold, X, parts) && is_centred(hold, Z, parts)))
    {
        findings.add(Fault::Unbalanced(hold.number))?;
    }
    let Some(axles) = hold.container.axles else { return Ok(()) };
    for (index, moment) in axle_moments(hold, axles).into_iter().enumerate() {
        if !(0..=i128::from(axles[index].max_load) * double_span(axles)).contains(&moment) {
            findings.add(Fault::AxleLoad(hold.number, index))?;
        }
    }
    Ok(())
}

/// What each box counts towards the centre of gravity: its weight or, in a weightless load, its volume.
pub(super) fn masses<'a>(hold: &'a Hold) -> impl Iterator<Item = (u128, &'a Solid)> + Clone {
    let has_weight = hold.weight() > 0;
    hold.boxes.iter().map(move |solid| {
        (if has_weight { hold.kind(solid.index).weight.into() } else { solid.volume() }, solid)
    })
}

/// The width, or the length, of which the balance is a share.
fn side(hold: &Hold, axis: usize) -> Length {
    if axis == X { hold.container.width } else { hold.container.depth.unwrap_or_else(|| hold.reach(Z)) }
}

fn is_centred(hold: &Hold, axis: usize, parts: u64) -> bool {
    let (side, whole, parts) = (side(hold, axis) as u128, u128::from(WHOLE_SHARE), u128::from(parts));
    let moment_at =
        |double_centre: u128| sum_of_products(masses(hold).map(|(mass, _)| (mass, double_centre)));
    let arms = masses(hold).map(|(mass, solid)| (mass, solid.double_centre(axis).max(0) as u128 * whole));
    (moment_at(side * whole.saturating_sub(2 * parts))..=moment_at(side * (whole + 2 * parts)))
        .contains(&sum_of_products(arms))
}

/// In 256 bits, the high half first: a volume times a length passes 128.
fn sum_of_products(pairs: impl Iterator<Item = (u128, u128)>) -> (u128, u128) {
    pairs.fold((0, 0), |(high, low), (a, b)| {
        let (low, carry) = a.carrying_mul(b, low);
        (high.saturating_add(carry), low)
    })
}

fn double_span([back, front]: [Axle; 2]) -> i128 {
    2 * i128::from(front.z - back.z)
}

/// The weight on each axle, times [`double_span`]: the cargo's moment about the other one.
fn axle_moments(hold: &Hold, [back, front]: [Axle; 2]) -> [i128; 2] {
    let about = |z: Length| {
        let moment = |solid: &Solid| {
            i128::from(hold.kind(solid.index).weight) * i128::from(solid.double_centre(Z) - 2 * z)
        };
        hold.boxes.iter().map(moment).fold(0, i128::saturating_add)
    };
    [about(front.z).saturating_neg(), about(back.z)]
}

pub(super) fn axle_loads(hold: &Hold) -> Option<[f64; 2]> {
    let axles = hold.container.axles?;
    Some(axle_moments(hold, axles).map(|moment| moment as f64 / double_span(axles) as f64))
}

/// From where to where the rules allow the centre of gravity along x, y and z.
pub(super) fn centre_range(hold: &Hold) -> [Option<[f64; 2]>; 3] {
    let by_balance = |axis| {
        let share = hold.rules().balance?.min(0.5);
        Some([0.5 - share, 0.5 + share].map(|share| share * side(hold, axis) as f64))
    };
    let by_axles = hold.container.axles.filter(|_| hold.weight() > 0).map(|[back, front]| {
        let (span, weight) = ((front.z - back.z) as f64, hold.weight() as f64);
        let leeway = |axle: Axle| span * (axle.max_load as f64 / weight).min(1.0);
        [front.z as f64 - leeway(back), back.z as f64 + leeway(front)]
    });
    let along_z = by_balance(Z).into_iter().chain(by_axles).reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])]);
    [by_balance(X), None, along_z]
}

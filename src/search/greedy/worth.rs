//! What each kind of box is worth to the greedy choice, and what it costs to leave one over.

use super::scarcity::{Scarcity, total_weight};
use crate::model::{Objective, Problem};
use crate::search::instance::Instance;

/// The power of a box's awkwardness where all boxes have to go in, and under `fill`, where they may stay behind.
const FULL_URGENCY: f64 = 1.2;
const FILL_URGENCY: f64 = 0.75;
/// Under full support, the worth that a weak box gains by its need of the top. With less, it can be
/// roofed over instead.
const TOP_SURCHARGE: f64 = 4.0;
/// What is left of the worth of a box that is too heavy for its value.
const DENSE_BOX_SHARE: f64 = 0.01;

/// The cost of leaving a box over: its value, and its weight too where that decides how many
/// containers are needed.
pub fn prices(problem: &Problem) -> Vec<f64> {
    let per_weight = match problem.container().max_weight {
        Some(payload) if loads_several(problem) => {
            let volume_per_weight = problem.container().room().volume() as f64 / payload as f64;
            let weight: f64 = problem.cargo().iter().map(total_weight).sum();
            // Above 1, the payload is used up before the room.
            let heaviness = weight * volume_per_weight / problem.cargo_volume() as f64;
            volume_per_weight * libm::pow(heaviness.min(1.0), 3.0)
        }
        _ => 0.0,
    };
    problem.cargo().iter().map(|kind| kind.worth() as f64 + per_weight * kind.weight as f64).collect()
}

/// The price, raised for boxes that should go in early.
pub fn worths(instance: &Instance, prices: &[f64], urgency: f64, scarcity: Option<&Scarcity>) -> Vec<f64> {
    let problem = &instance.problem;
    let urgency = urgency * if problem.objective() == Objective::Fill { FILL_URGENCY } else { FULL_URGENCY };
    let worth = |(kind, price): (usize, &f64)| price * libm::pow(awkwardness(instance, kind), urgency);
    let mut worths: Vec<f64> = prices.iter().enumerate().map(worth).collect();
    if let Some(scarcity) = scarcity.filter(|_| problem.objective() != Objective::Fill) {
        let surcharge = TOP_SURCHARGE * problem.rules().support * problem.rules().support;
        for (index, kind) in problem.cargo().iter().enumerate() {
            worths[index] *= 1.0 + surcharge * scarcity.need_of_top(index, kind);
        }
    }
    if !loads_several(problem) {
        past_the_payload(problem).for_each(|kind| worths[kind] *= DENSE_BOX_SHARE);
    }
    worths
}

/// How hard a box is to place late: large, slab-like boxes with few orientations are the worst.
/// The powers come from a regression over Bischoff-Ratcliff loads.
fn awkwardness(instance: &Instance, kind: usize) -> f64 {
    let Some(size) = instance.orientations[kind].first() else { return 1.0 };
    let orientations = instance.orientations[kind].len() as f64;
    let volume = size.volume() as f64;
    let thinness = libm::cbrt(volume) / size.width.min(size.height).min(size.depth) as f64;
    libm::pow(volume, 0.75) * libm::pow(thinness, 0.4) * libm::pow(orientations, -0.33)
}

/// The kinds for which no payload is left once all that are lighter for their value are aboard.
fn past_the_payload(problem: &Problem) -> impl Iterator<Item = usize> {
    let cargo = problem.cargo();
    let density = |kind: usize| cargo[kind].weight as f64 / cargo[kind].worth().max(1) as f64;
    let mut kinds: Vec<usize> = (0..cargo.len()).collect();
    kinds.sort_by(|&a, &b| density(a).total_cmp(&density(b)));
    let mut payload_left = problem.container().max_weight.map_or(f64::INFINITY, |payload| payload as f64);
    kinds.into_iter().skip_while(move |&kind| {
        let fits = cargo[kind].weight as f64 <= payload_left;
        payload_left -= total_weight(&cargo[kind]);
        fits
    })
}

fn loads_several(problem: &Problem) -> bool {
    matches!(problem.objective(), Objective::Containers | Objective::Cost)
}

//! What each box stands on, and how weight passes down through a stack.

use std::cmp::Reverse;

use super::fault::{Fault, Findings, Full};
use super::solid::{Hold, Solid, X, Y, Z};
use super::tree::Scene;
use crate::model::Length;

/// Shares of a weight are rounded, so a load that is exactly at its limit may come out a hair over.
const LOAD_TOLERANCE: f64 = 1e-9;

/// The forces on one box.
#[derive(Clone, Copy, Default)]
pub(super) struct Bearing {
    /// The area of its base that rests on something.
    pub contact: u128,
    /// The weight that it carries.
    pub load: f64,
    /// The most tiers above it. Weightless boxes count.
    pub tiers_above: u32,
    /// The first box that it rests on and is heavier than.
    pub lighter_carrier: Option<usize>,
    /// The box on it that passes it the most of its own weight, and that weight.
    pub heaviest_on_top: Option<(usize, f64)>,
}

/// `support`, `max_load`, `max_stack` and `heavy_below`.
pub(super) fn check(
    hold: &Hold,
    scene: &Scene,
    bearings: &mut [Bearing],
    findings: &mut Findings,
) -> Result<(), Full> {
    weigh(hold, scene, bearings);
    for solid in scene.boxes {
        let Bearing { contact, load, tiers_above, lighter_carrier, .. } = bearings[solid.index];
        let (kind, rules) = (hold.kind(solid.index), hold.rules());
        // A box with no contact at all is reported as floating.
        if contact > 0 && !rules.is_supported(contact, solid.base_area()) {
            findings.blame(solid.index, Fault::Support)?;
        }
        let is_overloaded = match kind.max_load {
            None => false,
            Some(0) => tiers_above > 0,
            Some(limit) => load > limit as f64 * (1.0 + LOAD_TOLERANCE),
        };
        if is_overloaded {
            findings.blame(solid.index, Fault::Overloaded)?;
        }
        if kind.max_stack.is_some_and(|tiers| tiers_above >= tiers) {
            findings.blame(solid.index, Fault::TooManyTiers)?;
        }
        if let Some(carrier) = lighter_carrier.filter(|_| rules.heavy_below) {
            findings.blame_pair(solid.index, carrier, Fault::HeavyOnLight)?;
        }
    }
    Ok(())
}

/// Fills in the `bearings`, one for each placement, of the boxes in `scene`. It works from the top
/// down, so that a box's load is complete before it is passed on.
pub(super) fn weigh(hold: &Hold, scene: &Scene, bearings: &mut [Bearing]) {
    let mut top_down: Vec<&Solid> = scene.boxes.iter().collect();
    top_down.sort_by_key(|solid| Reverse(solid.low[Y]));
    let mut carriers = Vec::new();
    for solid in top_down {
        let contact = find_carriers(scene, solid, &mut carriers);
        let (weight, own) = (hold.kind(solid.index).weight, &mut bearings[solid.index]);
        own.contact = contact;
        own.lighter_carrier =
            carriers.iter().map(|&(index, _)| index).find(|&index| hold.kind(index).weight < weight);
        let (passed_on, tiers) = (weight as f64 + own.load, own.tiers_above + 1);
        for &(index, area) in &carriers {
            let (carrier, share) = (&mut bearings[index], area as f64 / contact as f64);
            carrier.load += passed_on * share;
            carrier.tiers_above = carrier.tiers_above.max(tiers);
            if weight as f64 * share > carrier.heaviest_on_top.map_or(0.0, |(_, most)| most) {
                carrier.heaviest_on_top = Some((solid.index, weight as f64 * share));
            }
        }
    }
}

/// Lists the boxes that `solid` rests on, each with the area of contact. Returns all the area that
/// rests on something, floor and obstacles included.
fn find_carriers(scene: &Scene, solid: &Solid, carriers: &mut Vec<(usize, u128)>) -> u128 {
    carriers.clear();
    let (level, base) = (solid.low[Y], solid.base_area());
    if level <= 0 {
        return base;
    }
    let is_just_under = |other: &Solid| {
        (other.low[Y] < level)
            & (other.high[Y] >= level)
            & other.overlaps_along(solid, X)
            & other.overlaps_along(solid, Z)
    };
    let patch = |other: &Solid| (other.high[Y] == level).then(|| other.clipped_to(solid));
    let mut contact = covered_area(scene.obstacle_tree.find(is_just_under).filter_map(patch).collect());
    for carrier in scene.box_tree.find(is_just_under).filter_map(patch) {
        carriers.push((carrier.index, carrier.base_area()));
        contact += carrier.base_area();
        if contact >= base {
            return base;
        }
    }
    contact
}

/// The area of the union of the bases. Obstacles may overlap, and must not count twice.
fn covered_area(mut patches: Vec<Solid>) -> u128 {
    let mut edges: Vec<Length> = patches.iter().flat_map(|patch| [patch.low[X], patch.high[X]]).collect();
    edges.sort_unstable();
    edges.dedup();
    patches.sort_unstable_by_key(|patch| Reverse(patch.low[X]));
    let (mut area, mut in_strip) = (0, Vec::new());
    for strip in edges.windows(2) {
        in_strip.extend(std::iter::from_fn(|| patches.pop_if(|patch| patch.low[X] == strip[0])));
        in_strip.retain(|patch| patch.high[X] > strip[0]);
        in_strip.sort_by_key(|patch| patch.low[Z]);
        let mut reached = Length::MIN;
        for patch in &in_strip {
            let start = reached.max(patch.low[Z]);
            reached = reached.max(patch.high[Z]);
            area += (reached - start) as u128 * (strip[1] - strip[0]) as u128;
        }
    }
    area
}

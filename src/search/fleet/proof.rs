//! What is proven about the best shipment, and the rounds that prove more.

use serde::{Deserialize, Serialize};

use super::Round;
use super::catalogue::{Catalogue, Hold};
use super::loader::Loader;
use super::proposer::Slot;
use super::shipment::{Shipment, charge, heft, left_by};
use crate::decode::Y;
use crate::model::bounds::{
    cheapest_partition, container_bound, cost_bound, depth_bound, fill_bound, height_bound, pattern_bound,
};
use crate::model::{Container, Cost, Layout, Length, Objective, Problem, Size, Value};
use crate::search::evaluation::Halt;
use crate::search::instance::{Packing, PlacedGrid};

/// The nodes of the first and of the last search over the partitions of a small order.
const NODES: (usize, usize) = (2_000, 1 << 19);
const NODES_PER_EVALUATION: usize = 250;
/// The bound over patterns takes about as long as this many evaluations, and waits for as many.
pub const PATTERN_EFFORT: u64 = 1000;

/// What there may be to gain, the most important first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Purpose {
    /// Leave less over.
    Place,
    /// Take fewer or cheaper containers.
    Save,
    /// Do better by the tie-break.
    Tie,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Bounds {
    /// No layout leaves less worth over.
    pub least_lost: Value,
    /// No layout of all the boxes is charged less.
    pub least_charge: Cost,
    /// No layout of the incumbent's boxes, at its charge, does better by the tie-break.
    pub least_tie: u128,
}

impl Bounds {
    /// The quick bounds. `first` only shows which of them are worth working out.
    pub fn new(catalogue: &Catalogue, first: &Shipment) -> Self {
        let (problem, mut bounds) = (&catalogue.problem, Self::default());
        if !first.is_whole() {
            let on_offer =
                |(container, hold): (&Container, &Hold)| container.clone().with_quantity(hold.supply);
            let types = problem.container_types().iter().zip(&catalogue.holds).map(on_offer).collect();
            let worth: Value =
                problem.cargo().iter().map(|kind| kind.worth() * Value::from(kind.quantity)).sum();
            bounds.least_lost = worth.saturating_sub(fill_bound(&problem.derive(
                types,
                problem.cargo().to_vec(),
                Objective::Fill,
            )));
        }
        bounds.least_charge = match problem.objective() {
            Objective::Fill => 0,
            _ if first.loads.len() == 1 && catalogue.holds.len() == 1 => catalogue.holds[0].charge,
            Objective::Cost => cost_bound(problem, u32::MAX) >> catalogue.dropped_bits,
            _ => charge_of_count(catalogue, container_bound(problem) as Cost),
        };
        bounds
    }

    /// Whether they leave room to beat `shipment` for this purpose.
    pub fn leave(&self, purpose: Purpose, catalogue: &Catalogue, shipment: &Shipment) -> bool {
        let is_fill = catalogue.problem.objective() == Objective::Fill;
        match purpose {
            Purpose::Place => shipment.rank.lost.0 > self.least_lost,
            _ if is_fill || shipment.loads.is_empty() => false,
            Purpose::Save => !shipment.is_whole() || charge(catalogue, &shipment.loads) > self.least_charge,
            Purpose::Tie => shipment.rank.tie > self.least_tie,
        }
    }

    /// Bounds the tie-break of a new incumbent.
    pub fn bound_tie(&mut self, catalogue: &Catalogue, shipment: &Shipment) {
        let placed = catalogue
            .quantities
            .iter()
            .zip(left_by(catalogue, &shipment.loads))
            .map(|(all, left)| all - left);
        let placed: Vec<(usize, u32)> = placed.enumerate().filter(|&(_, count)| count > 0).collect();
        let count = shipment.loads.len().max(1) as u128;
        let Some(axis) = catalogue.tie_axis else {
            let hefts = || placed.iter().map(|&(kind, _)| catalogue.heft(kind));
            let step = hefts().fold(0, gcd).max(1);
            let mean =
                shipment.loads.iter().map(|load| heft(catalogue, load)).sum::<u128>().div_ceil(count * step)
                    * step;
            return self.least_tie = hefts().fold(mean, u128::max);
        };
        self.least_tie =
            placed.iter().map(|&(kind, _)| catalogue.kinds[kind].least[axis]).min().unwrap_or(0) as u128;
        if let ([container], true) = (catalogue.problem.container_types(), shipment.is_whole()) {
            let (problem, mut section) = (&catalogue.problem, container.room().axes());
            section[axis] = 1;
            // The last container takes what the others cannot, even if they are solid.
            let rest = problem.cargo_volume().saturating_sub(container.room().volume() * (count - 1));
            self.least_tie = self.least_tie.max(rest.div_ceil(Size::from_axes(section).volume()));
            if count == 1 && problem.objective() != Objective::Fill {
                self.least_tie = if axis == Y { height_bound(problem) } else { depth_bound(problem) } as u128;
            }
        }
    }
}

/// The least charge of a layout that needs this many containers, under the objective `containers`.
fn charge_of_count(catalogue: &Catalogue, count: Cost) -> Cost {
    match &catalogue.holds[..] {
        [only] => only.charge * count,
        _ => {
            catalogue.entry_charge * count
                + (cost_bound(&catalogue.problem, count as u32) >> catalogue.dropped_bits)
        }
    }
}

/// The arguments that take too long to be made for every problem.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Prover {
    /// The searches over partitions so far, for the charge and for the tie-break. Each is twice as long
    /// as the last.
    searches: [u32; 2],
    has_priced: bool,
}

impl Prover {
    /// Whether it has anything to try for `purpose`, once a search has made `effort`.
    pub fn is_ready(&self, catalogue: &Catalogue, is_small: bool, purpose: Purpose, effort: u64) -> bool {
        let may_search =
            is_small && NODES.0 << self.searches[usize::from(purpose == Purpose::Tie)] <= NODES.1;
        match purpose {
            Purpose::Place => may_search && catalogue.problem.objective() != Objective::Fill,
            Purpose::Save => may_search || (!self.has_priced && effort >= PATTERN_EFFORT),
            Purpose::Tie => may_search && catalogue.tie_axis.is_some(),
        }
    }

    /// Runs one round, and gives the bounds after it.
    pub fn advance(&mut self, round: &mut Round<'_, '_, '_>) -> Result<Bounds, Halt> {
        let (setup, catalogue, incumbent) = (round.setup, &round.setup.catalogue, round.incumbent);
        let (mut bounds, problem) = (round.bounds.clone(), &catalogue.problem);
        let charges: Vec<Cost> = catalogue.holds.iter().map(|hold| hold.charge).collect();
        if round.purpose == Purpose::Save && !self.has_priced && round.effort >= PATTERN_EFFORT {
            let least = match problem.objective() {
                Objective::Cost => pattern_bound(problem, &charges),
                _ => charge_of_count(catalogue, pattern_bound(problem, &vec![1; charges.len()])),
            };
            (bounds.least_charge, self.has_priced) = (bounds.least_charge.max(least), true);
            return Ok(bounds);
        }

        let is_tie = round.purpose == Purpose::Tie;
        let nodes = NODES.0 << self.searches[usize::from(is_tie)];
        let limit = if incumbent.is_whole() { charge(catalogue, &incumbent.loads) } else { Cost::MAX };
        let shortened = catalogue
            .tie_axis
            .filter(|_| is_tie)
            .map(|axis| with_short_types(catalogue, axis, incumbent.rank.tie as Length - 1));
        let proven = round.run(1, 1, |_, task, best| {
            let mut loader = Loader::new(setup, task);
            loader.task.spend()?;
            let (found, limit) = match &shortened {
                Some((problem, charges)) => (
                    cheapest_partition(problem, charges, limit.saturating_mul(SCALE), nodes),
                    limit.saturating_mul(SCALE),
                ),
                None => (cheapest_partition(problem, &charges, limit, nodes), limit),
            };
            if let Some(layout) = &found.layout {
                *best = Some(adopt(&mut loader, layout)?);
            }
            Ok((found.bound, found.bound >= limit, found.layout.is_some(), nodes - found.nodes_left))
        })?;
        let (bound, is_unbeatable, has_found, used) = proven[0];
        round.uncounted += (used / NODES_PER_EVALUATION) as u64;
        if !is_tie && bound < Cost::MAX {
            bounds.least_charge = bounds.least_charge.max(bound);
        } else if is_tie && is_unbeatable {
            bounds.least_tie = incumbent.rank.tie;
        }
        // While it gains on the tie-break, it goes on at the same length.
        let has_gained =
            is_tie && has_found && round.found.as_ref().is_some_and(|found| found.rank < incumbent.rank);
        self.searches[usize::from(is_tie)] += u32::from(!has_gained);
        Ok(bounds)
    }
}

/// More than the containers of a small order.
const SCALE: Cost = 64;

/// The problem with a second copy of each type, cut to `extent`, and charges that make any layout with
/// one of those a little cheaper.
fn with_short_types(catalogue: &Catalogue, axis: usize, extent: Length) -> (Problem, Vec<Cost>) {
    let (problem, whole) = (&catalogue.problem, catalogue.problem.container_types());
    let cut = |container: &Container| match axis {
        Y => Container { height: container.height.min(extent), ..container.clone() },
        _ => Container { depth: container.depth.min(Some(extent)), ..container.clone() },
    };
    let types = whole.iter().cloned().chain(whole.iter().map(cut)).collect();
    let charges = [0, 1].into_iter().flat_map(|rebate| {
        catalogue.holds.iter().map(move |hold| (hold.charge * SCALE).saturating_sub(rebate))
    });
    (problem.derive(types, problem.cargo().to_vec(), problem.objective()), charges.collect())
}

/// What the obstacles, the rules, the supply and the decoder leave of a layout that ignores them.
fn adopt(loader: &mut Loader<'_, '_>, layout: &Layout) -> Result<Shipment, Halt> {
    let catalogue = loader.catalogue;
    let (mut loads, mut supply) =
        (Vec::new(), Vec::from_iter(catalogue.holds.iter().map(|hold| hold.supply)));
    for boxes in layout.placements.chunk_by(|a, b| a.container == b.container) {
        let container_type = layout.type_of(boxes[0].container) % catalogue.holds.len();
        let Some(fewer) = supply[container_type].checked_sub(1) else { continue };
        supply[container_type] = fewer;
        let obstacles = &catalogue.container(container_type).obstacles;
        let clear =
            boxes.iter().filter(|placed| !obstacles.iter().any(|obstacle| obstacle.overlaps(&placed.cuboid)));
        let mut grids: Vec<PlacedGrid> =
            clear.map(|placed| PlacedGrid::single(placed.box_type, placed.cuboid)).collect();
        grids.sort_by_key(|grid| (grid.corner.z, grid.corner.y, grid.corner.x));
        loads.push(loader.thin(
            &Packing { container_type, grids },
            Slot::whole(catalogue, container_type),
            &catalogue.quantities,
        )?);
    }
    Ok(Shipment::new(catalogue, loads))
}

pub fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

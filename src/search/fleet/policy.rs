//! What the search is after, which of its parts runs next, and when it gives up.

use serde::{Deserialize, Serialize};

use super::cover::{MOST_KINDS, MOST_PRICED_KINDS};
use super::loader::Setup;
use super::proof::{Bounds, Purpose};
use super::shipment::{Shipment, left_by, supply_beside};
use crate::model::Objective;
use crate::search::settings::Method;

/// The most boxes to a container at which the pool search leads, and at which it runs at all.
const FEW_BOXES: u64 = 12;
const SOME_BOXES: u64 = 60;
/// A walker copies its shipment in every round, so that must not be larger than this.
const MOST_GRIDS: usize = 50_000;
/// The effort without a gain after which a small order gives up on cheaper cartons, on the tie-break, and
/// on anything else.
const SMALL_PATIENCE: (u64, u64, u64) = (100, 25, 30_000);
/// The least for any larger load.
const PATIENCE: u64 = 8_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Pool,
    Prover,
    Cover,
    Sequential,
}

const PARTS: [Part; 4] = [Part::Pool, Part::Prover, Part::Cover, Part::Sequential];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Policy {
    /// The evaluations so far, with other work counted as if it were some.
    pub effort: u64,
    /// The effort at the last gain or change of purpose.
    since: u64,
    /// The last purpose that was given up, with all before it.
    given_up: Option<Purpose>,
    /// For each part, its effort over its share.
    lags: [f64; 4],
}

impl Policy {
    /// The first purpose that is neither met nor given up.
    pub fn purpose(&self, setup: &Setup<'_>, bounds: &Bounds, shipment: &Shipment) -> Option<Purpose> {
        let is_open = |&purpose: &Purpose| {
            Some(purpose) > self.given_up && bounds.leave(purpose, &setup.catalogue, shipment)
        };
        [Purpose::Place, Purpose::Save, Purpose::Tie].into_iter().find(is_open)
    }

    /// The part that is furthest behind its share.
    pub fn next(&self, shares: [f64; 4]) -> Part {
        let running = PARTS.into_iter().filter(|&part| shares[part as usize] > 0.0);
        running
            .min_by(|&a, &b| self.lags[a as usize].total_cmp(&self.lags[b as usize]))
            .unwrap_or(Part::Sequential)
    }

    /// Notes a round of `part`.
    pub fn count(&mut self, part: Part, shares: [f64; 4], effort: u64) {
        // A part that waits earns no claim by it.
        let level = self.lags[self.next(shares) as usize];
        self.lags.iter_mut().for_each(|lag| *lag = lag.max(level));
        self.lags[part as usize] += effort.max(1) as f64 / shares[part as usize].max(0.1);
        self.effort += effort.max(1);
    }

    /// Notes a better shipment, which may put a purpose that was given up within reach again.
    pub fn gain(&mut self, is_in_objective: bool, purpose: Purpose) {
        if is_in_objective || purpose == Purpose::Tie {
            self.since = self.effort;
        }
        self.given_up = self.given_up.filter(|_| !is_in_objective || purpose == Purpose::Save);
    }

    pub fn give_up(&mut self, purpose: Purpose) {
        (self.given_up, self.since) = (Some(purpose), self.effort);
    }

    /// Restarts the patience, for a purpose that has just come up.
    pub fn turn(&mut self) {
        self.since = self.effort;
    }

    /// Whether `purpose` has gone without a gain for so long that the search should move on.
    pub fn has_stalled(&self, setup: &Setup<'_>, shipment: &Shipment, purpose: Purpose) -> bool {
        let (catalogue, stall) = (&setup.catalogue, self.effort - self.since);
        let is_fill = catalogue.problem.objective() == Objective::Fill;
        // Boxes that an empty container on offer might take, yet does not, must not hold up the rest.
        let is_stuck = || {
            let (left, supply) =
                (left_by(catalogue, &shipment.loads), supply_beside(catalogue, &shipment.loads));
            (0..supply.len()).any(|it| {
                supply[it] > 0 && (0..left.len()).any(|kind| left[kind] > 0 && catalogue.admits(it, kind))
            })
        };
        let (kinds, boxes) = (catalogue.kinds.len().min(25) as u64, boxes_per_load(setup, shipment));
        match purpose {
            Purpose::Place if !is_fill && !setup.is_small() => stall > PATIENCE.max(self.since) && is_stuck(),
            _ if setup.context.settings.search.method != Method::Auto => false,
            Purpose::Tie if setup.is_small() => stall > SMALL_PATIENCE.1,
            Purpose::Save if setup.is_small() && catalogue.holds.len() > 1 => stall > SMALL_PATIENCE.0,
            _ if setup.is_small() => stall > SMALL_PATIENCE.2,
            Purpose::Tie => {
                boxes <= SOME_BOXES && stall > (16 * kinds * kinds * boxes).max(PATIENCE).max(self.since)
            }
            Purpose::Place | Purpose::Save => false,
        }
    }
}

/// The share of the effort that each part gets. Only the parts that suit the shipment get any.
pub fn shares(setup: &Setup<'_>, shipment: &Shipment, purpose: Purpose, prover_is_ready: bool) -> [f64; 4] {
    let (catalogue, boxes, is_small) = (&setup.catalogue, boxes_per_load(setup, shipment), setup.is_small());
    let (kinds, loads, has_types) = (catalogue.kinds.len(), shipment.loads.len(), catalogue.holds.len() > 1);
    let is_sparse = is_small || boxes <= FEW_BOXES;
    let is_copyable = shipment.loads.iter().map(|load| load.grids.len()).sum::<usize>() <= MOST_GRIDS;
    let pools = is_copyable && boxes <= SOME_BOXES;
    let covers = purpose != Purpose::Tie && (loads > 2 || has_types);
    let is_named =
        setup.context.plugins.has_operators() || setup.context.settings.search.method != Method::Auto;
    // Tables of blocks take longer to make than a small order may take in all.
    let is_urgent = is_small && (purpose == Purpose::Tie || (purpose == Purpose::Save && has_types));

    // For each part, the first row that applies.
    let first = |rows: &[(bool, f64)]| rows.iter().find(|row| row.0).map_or(0.0, |row| row.1);
    let pool = first(&[(pools && is_sparse, 8.0), (pools, 30.0 / boxes as f64)]);
    let prover =
        first(&[(!prover_is_ready, 0.0), (catalogue.problem.box_count() <= FEW_BOXES, 4.0), (true, 1.0)]);
    let cover = first(&[
        (!covers, 0.0),
        (is_small, 1.0),
        // The prices mean little until there are about as many containers as kinds.
        (kinds <= MOST_PRICED_KINDS.min(2 * loads), 8.0),
        (kinds <= MOST_KINDS && is_sparse, 3.0),
        (kinds <= MOST_PRICED_KINDS && has_types, 2.0),
    ]);
    let sequential = first(&[
        (is_named || !pools, 8.0),
        (is_urgent, 0.0),
        (is_small || !is_sparse, 8.0),
        (loads <= 3, 1.0),
    ]);
    [pool, prover, cover, sequential]
}

fn boxes_per_load(setup: &Setup<'_>, shipment: &Shipment) -> u64 {
    let boxes = setup.catalogue.problem.box_count();
    let placed = if shipment.is_whole() {
        boxes
    } else {
        boxes - left_by(&setup.catalogue, &shipment.loads).into_iter().map(u64::from).sum::<u64>()
    };
    placed / shipment.loads.len().max(1) as u64
}

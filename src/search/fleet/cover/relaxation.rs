//! The cheapest mix of patterns that covers some boxes, if parts of containers could be had.

use serde::{Deserialize, Serialize};

use super::patterns::Pattern;
use crate::model::Objective;
use crate::model::bounds::{Column, Covering};
use crate::search::evaluation::{Clock, Halt};
use crate::search::fleet::catalogue::Catalogue;
use crate::search::fleet::shipment::Shipment;

/// A box that is left over costs this many of the costliest container, and where some have to be, a
/// container's worth of them costs this many.
const PENALTY: (f64, f64) = (2.0, 50.0);
/// The most times that the patterns are priced for one solution.
const SIFTINGS: usize = 30;

/// What containers and leftovers cost, in charges of the costliest type.
#[derive(Clone)]
pub struct Tariff {
    pub unit: f64,
    pub costs: Vec<f64>,
    pub penalties: Vec<f64>,
}

impl Tariff {
    pub fn new(catalogue: &Catalogue, incumbent: &Shipment) -> Self {
        let (cargo, is_fill) = (catalogue.problem.cargo(), catalogue.problem.objective() == Objective::Fill);
        let unit = catalogue.holds.iter().map(|hold| hold.charge).max().unwrap_or(0).max(1) as f64;
        let costs = catalogue
            .holds
            .iter()
            .map(|hold| if is_fill { 0.0 } else { hold.charge as f64 / unit })
            .collect();
        let worth: f64 = cargo.iter().map(|kind| kind.worth() as f64 * f64::from(kind.quantity)).sum();
        let rate = PENALTY.1 * incumbent.loads.len().max(1) as f64 / worth.max(1.0);
        let penalty = |worth: u128| if incumbent.is_whole() { PENALTY.0 } else { rate * worth as f64 };
        Self { unit, costs, penalties: cargo.iter().map(|kind| penalty(kind.worth())).collect() }
    }
}

/// What is yet to be covered, and with what.
#[derive(Clone)]
pub struct Rest {
    /// By kind, and by type.
    pub boxes: Vec<u32>,
    pub supply: Vec<u32>,
}

impl Rest {
    pub fn whole(catalogue: &Catalogue) -> Self {
        Self {
            boxes: catalogue.quantities.clone(),
            supply: catalogue.holds.iter().map(|hold| hold.supply).collect(),
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Relaxation {
    pub cost: f64,
    /// For each kind and then for each type, what one more box costs or one more container saves.
    pub prices: Vec<f64>,
    /// The patterns in use, each with how many.
    pub levels: Vec<(usize, f64)>,
    /// The multiplications that it took, roughly.
    pub work: usize,
}

impl Relaxation {
    /// `candidates` are patterns, each with its cost. The simplex gets only those that gain: at first at
    /// the prices of `hint`, and then at its own. A pattern counts only as far as its boxes are wanted.
    pub fn solve(
        patterns: &[Pattern],
        candidates: &[(usize, f64)],
        rest: &Rest,
        tariff: &Tariff,
        hint: &[f64],
        clock: &Clock,
    ) -> Result<Self, Halt> {
        let (kinds, boxes) =
            (rest.boxes.len(), rest.boxes.iter().map(|&count| u64::from(count)).sum::<u64>());
        let demands = (0..kinds)
            .filter(|&kind| rest.boxes[kind] > 0)
            .map(|kind| (kind, (rest.boxes[kind].into(), tariff.penalties[kind])));
        let scarce = rest.supply.iter().enumerate().filter(|&(_, &supply)| u64::from(supply) < boxes);
        let limits =
            scarce.map(|(container_type, &supply)| (kinds + container_type, (-f64::from(supply), 1e6)));
        let (places, rows): (Vec<usize>, Vec<(f64, f64)>) = demands.chain(limits).unzip();
        let mut row_of = vec![None; kinds + rest.supply.len()];
        places.iter().zip(0..).for_each(|(&place, row)| row_of[place] = Some(row));

        let (mut program, mut added) = (Covering::new(&rows), Vec::new());
        let mut solved = Self { prices: hint.to_vec(), ..Self::default() };
        solved.prices.resize(row_of.len(), 0.0);
        for sifting in 0..SIFTINGS {
            clock.alarm().map_or(Ok(()), |reason| Err(Halt::Stop(reason)))?;
            let priced = candidates
                .iter()
                .map(|&(index, cost)| (solved.reduced_cost(&patterns[index], cost, rest), index, cost));
            let mut gaining: Vec<_> =
                priced.filter(|&(reduced, ..)| sifting == 0 || reduced < -1e-5).collect();
            solved.work += 40 * candidates.len();
            if gaining.is_empty() && sifting > 0 {
                break;
            }
            let count = 3 * rows.len() + 10;
            if gaining.len() > count {
                gaining.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
                gaining.truncate(count);
                // The selection leaves them in an order of its own.
                gaining.sort_unstable_by_key(|&(_, index, _)| index);
            }
            for (_, index, cost) in gaining {
                let entries = entries(&patterns[index], rest)
                    .filter_map(|(place, amount)| Some((row_of[place]?, amount)));
                program.add(Column { cost, entries: entries.collect() });
                added.push(index);
                solved.work += 200;
            }
            program.solve();
            solved.prices =
                row_of.iter().map(|row| row.map_or(0.0, |row| program.prices()[row as usize])).collect();
        }
        let levels = program.levels().map(|(column, level)| (added[column], level)).collect();
        Ok(Self { cost: program.cost(), levels, work: solved.work + program.work, ..solved })
    }

    #[inline]
    pub fn reduced_cost(&self, pattern: &Pattern, cost: f64, rest: &Rest) -> f64 {
        cost - entries(pattern, rest).map(|(place, amount)| self.prices[place] * amount).sum::<f64>()
    }
}

/// What one container of `pattern` adds to each kind, and takes from its type.
fn entries(pattern: &Pattern, rest: &Rest) -> impl Iterator<Item = (usize, f64)> {
    let boxes = pattern
        .contents
        .iter()
        .map(|&(kind, count)| (kind as usize, count.min(rest.boxes[kind as usize]).into()));
    boxes.chain([(rest.boxes.len() + pattern.load.container_type, -1.0)])
}

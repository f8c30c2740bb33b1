//! The searches of a run, which take turns and share the best layout. Only `auto` has several.

use serde::{Deserialize, Serialize};

use crate::search::evaluation::{Halt, Scheduler};
use crate::search::methods::{Beam, Exhaustive, Genetic, Local};
use crate::search::settings::Method;

/// Up to this many boxes, the exhaustive search gets most of the evaluations.
const TINY_LOAD: u64 = 8;
/// Up to this many, it gets some: with few kinds or little slack it may still finish.
const SMALL_LOAD: u64 = 40;
/// Gains come ever more rarely, so a search has stopped gaining only after this many times the
/// evaluations that it had at its last gain.
const PATIENCE: i64 = 6;
/// On a usual load the beam is the best bet, and has this many evaluations to itself in any case.
const HEAD_START: i64 = 30_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Search {
    Local(Local),
    Genetic(Genetic),
    Beam(Beam),
    Exhaustive(Exhaustive),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Contender {
    search: Search,
    /// While no search gains, its share of the evaluations is in proportion to this.
    weight: i64,
    evaluations: i64,
    /// The evaluations that it may have before the others get theirs.
    credit: i64,
}

impl Contender {
    fn new(search: Search, weight: i64) -> Self {
        Self { search, weight, evaluations: 0, credit: 0 }
    }

    fn lead(&self) -> i64 {
        (self.evaluations - self.credit) / self.weight
    }

    fn count(&mut self, evaluations: u64, has_gained: bool) {
        // A round has its cost even if it evaluates nothing.
        self.evaluations += evaluations.max(1) as i64;
        if has_gained {
            self.credit = self.credit.max(PATIENCE * self.evaluations);
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Portfolio(Vec<Contender>);

impl Portfolio {
    pub fn new(scheduler: &Scheduler<'_, '_>) -> Self {
        Self(match scheduler.settings().method {
            Method::Local => vec![Contender::new(Search::Local(Local::default()), 1)],
            Method::Genetic => vec![genetic(1)],
            Method::Beam => vec![beam(1)],
            Method::Auto | Method::Construct => automatic_mix(scheduler),
        })
    }

    /// Runs one round of the search that is furthest behind, and says whether nothing is left to try.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<bool, Halt> {
        let Some(index) = self.next() else { return Ok(true) };
        let (contender, before, best) =
            (&mut self.0[index], scheduler.standing.evaluations, scheduler.best());
        let is_finished = match &mut contender.search {
            Search::Local(local) => local.advance(scheduler).map(|()| false),
            Search::Genetic(genetic) => genetic.advance(scheduler).map(|()| false),
            Search::Beam(beam) => beam.advance(scheduler),
            Search::Exhaustive(exhaustive) => exhaustive.advance(scheduler),
        }?;
        contender.count(scheduler.standing.evaluations - before, scheduler.best() != best);
        Ok(is_finished && matches!(self.0.remove(index).search, Search::Exhaustive(_)))
    }

    fn next(&self) -> Option<usize> {
        (0..self.0.len()).min_by_key(|&index| self.0[index].lead())
    }
}

/// The searches of `auto`.
fn automatic_mix(scheduler: &Scheduler<'_, '_>) -> Vec<Contender> {
    let context = scheduler.tables.context;
    let exhaustive = |weight| Contender::new(Search::Exhaustive(Exhaustive::default()), weight);
    match Exhaustive::size_of(scheduler) {
        _ if context.plugins.has_operators() || !context.decoder.takes_blocks() => vec![genetic(1)],
        Some(..=TINY_LOAD) => vec![beam(1), exhaustive(8), genetic(1)],
        Some(..=SMALL_LOAD) => vec![beam(2), genetic(6), exhaustive(1)],
        _ if scheduler.subproblem.cargo.stock.box_count() <= SMALL_LOAD => vec![beam(1), genetic(3)],
        _ => usual_mix(),
    }
}

fn usual_mix() -> Vec<Contender> {
    vec![Contender { credit: HEAD_START, ..beam(1) }, genetic(1)]
}

fn genetic(weight: i64) -> Contender {
    Contender::new(Search::Genetic(Genetic::default()), weight)
}

fn beam(weight: i64) -> Contender {
    Contender::new(Search::Beam(Beam::default()), weight)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The evaluations of the beam and of the genetic algorithm, if only the beam gains, and only at first.
    fn shares(last_gain: i64, total: i64) -> [i64; 2] {
        let mut portfolio = Portfolio(usual_mix());
        for _ in 0..total / 1000 {
            let index = portfolio.next().unwrap();
            let contender = &mut portfolio.0[index];
            contender.count(1000, index == 0 && contender.evaluations < last_gain);
        }
        [0, 1].map(|index| portfolio.0[index].evaluations)
    }

    #[test]
    fn a_search_keeps_the_turn_while_it_gains_and_shares_it_once_it_has_stopped() {
        assert_eq!(shares(500_000, 1_000_000), [1_000_000, 0]);
        assert_eq!(shares(10_000, 1_000_000), [530_000, 470_000]);
    }
}

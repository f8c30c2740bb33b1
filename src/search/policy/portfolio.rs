//! The searches of a run, which take turns and share the best layout. Only `auto` has several.

use serde::{Deserialize, Serialize};

use crate::search::evaluation::{Halt, Scheduler};
use crate::search::methods::{Beam, Exhaustive, Genetic, Local};
use crate::search::settings::Method;

/// Up to this many boxes, the exhaustive search gets most of the evaluations.
const TINY_LOAD: u64 = 8;
/// Up to this many, it gets some: with few kinds or little slack it may still finish.
const SMALL_LOAD: u64 = 40;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Search {
    Local(Local),
    Genetic(Genetic),
    Beam(Beam),
    Exhaustive(Exhaustive),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Member {
    search: Search,
    /// Its share of the evaluations is in proportion to this. At 0 it waits for the others to end.
    weight: u64,
    evaluations: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Portfolio(Vec<Member>);

impl Portfolio {
    pub fn new(scheduler: &Scheduler<'_, '_>) -> Self {
        let mix = match scheduler.settings().method {
            Method::Local => vec![(local(), 1)],
            Method::Genetic => vec![(genetic(), 1)],
            Method::Beam => vec![(beam(), 1)],
            Method::Auto | Method::Construct => automatic_mix(scheduler),
        };
        Self(mix.into_iter().map(|(search, weight)| Member { search, weight, evaluations: 0 }).collect())
    }

    /// Runs one round of the search that is furthest behind, and says whether nothing is left to try.
    pub fn advance(&mut self, scheduler: &mut Scheduler<'_, '_>) -> Result<bool, Halt> {
        let lag =
            |&index: &usize| self.0[index].evaluations.checked_div(self.0[index].weight).unwrap_or(u64::MAX);
        let Some(index) = (0..self.0.len()).min_by_key(lag) else { return Ok(true) };
        let (member, before) = (&mut self.0[index], scheduler.standing.evaluations);
        let is_finished = match &mut member.search {
            Search::Local(local) => local.advance(scheduler).map(|()| false),
            Search::Genetic(genetic) => genetic.advance(scheduler).map(|()| false),
            Search::Beam(beam) => beam.advance(scheduler),
            Search::Exhaustive(exhaustive) => exhaustive.advance(scheduler),
        }?;
        // A round has its cost even if it evaluates nothing.
        member.evaluations += (scheduler.standing.evaluations - before).max(1);
        Ok(is_finished && matches!(self.0.remove(index).search, Search::Exhaustive(_)))
    }
}

/// The searches of `auto`, with their weights.
fn automatic_mix(scheduler: &Scheduler<'_, '_>) -> Vec<(Search, u64)> {
    let (context, exhaustive) = (scheduler.tables.context, Search::Exhaustive(Exhaustive::default()));
    match Exhaustive::size_of(scheduler) {
        _ if context.plugins.has_operators() || !context.decoder.takes_blocks() => vec![(genetic(), 1)],
        Some(..=TINY_LOAD) => vec![(beam(), 1), (exhaustive, 8), (genetic(), 1)],
        Some(..=SMALL_LOAD) => vec![(beam(), 2), (genetic(), 6), (exhaustive, 1)],
        _ if scheduler.subproblem.cargo.stock.box_count() <= SMALL_LOAD => vec![(beam(), 1), (genetic(), 3)],
        _ => vec![(beam(), 1), (genetic(), 0)],
    }
}

fn local() -> Search {
    Search::Local(Local::default())
}

fn genetic() -> Search {
    Search::Genetic(Genetic::default())
}

fn beam() -> Search {
    Search::Beam(Beam::default())
}

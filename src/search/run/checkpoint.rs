//! A search's whole state, as bytes to store.
//!
//! The stored form is two lines of JSON: a header with the format and a checksum, and a body. The
//! body holds the best layout in the problem's own terms, which any later release can read, and
//! the state of the search, which is only of use to the same [`REVISION`] of the searches.

use std::hash::{Hash, Hasher};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use xxhash_rust::xxh3::Xxh3;

use crate::model::{Layout, Length, Placement, Point, Problem, Size};
use crate::search::evaluation::{Context, Spent};
use crate::search::instance::{Packing, PlacedGrid, Reduction};
use crate::search::policy::TopSearch;
use crate::search::random::mix;
use crate::search::{Milestone, Settings, SolveError};

const FORMAT: u32 = 1;
/// Raise this with any change to the blocks, to a search's state, or to the path of a seeded run.
const REVISION: u32 = 3;

/// A search stopped between two rounds. [`Solver::with_checkpoints`](crate::Solver::with_checkpoints)
/// shows its use.
#[derive(Clone, Debug)]
pub struct Checkpoint(Vec<u8>);

#[derive(Serialize, Deserialize)]
struct Header {
    boxsweep_checkpoint: u32,
    checksum: u64,
}

/// A grid of boxes: their type, their container, its corner, their size and its size.
type StoredGrid = (usize, u32, [Length; 3], [Length; 3], [Length; 3]);

#[derive(Serialize, Deserialize)]
struct Body {
    problem: u64,
    seconds: f64,
    evaluations: u64,
    history: Vec<Milestone>,
    layout: Vec<StoredGrid>,
    /// The type of each container, if there are several types.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    container_types: Vec<usize>,
    revision: u32,
    settings: u64,
    state: Box<RawValue>,
}

/// What a run had spent and found before it was resumed.
#[derive(Default)]
pub(super) struct Past {
    pub seconds: f64,
    pub spent: Spent,
    pub history: Vec<Milestone>,
}

/// What a search goes on from.
pub(super) enum Resumed {
    State(Box<RawValue>),
    /// Of the user's problem. The state is of another revision.
    Layout(Layout),
}

/// Hashes of what a run is of, and of what steers it.
#[derive(Clone, Copy)]
pub(super) struct Identity {
    problem: u64,
    settings: u64,
}

impl Identity {
    pub fn of(context: Context<'_>, start: Option<&Layout>) -> Self {
        Self { problem: problem_hash(context.original), settings: settings_hash(context, start) }
    }
}

pub(super) fn damaged(cause: impl ToString) -> SolveError {
    SolveError::DamagedCheckpoint(cause.to_string())
}

impl Checkpoint {
    /// Reads what [`as_bytes`](Self::as_bytes) gave.
    ///
    /// # Errors
    /// The bytes are damaged, or are from a later release.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, SolveError> {
        let checkpoint = Self(bytes);
        let (header, body) = checkpoint.lines();
        let header: Header =
            serde_json::from_slice(header).map_err(|_| damaged("it does not start like one"))?;
        if header.boxsweep_checkpoint != FORMAT {
            return Err(damaged(format!("format {} needs a later release", header.boxsweep_checkpoint)));
        }
        if header.checksum != hash(body) {
            return Err(damaged("its checksum does not match"));
        }
        Ok(checkpoint)
    }

    /// The stored form.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    fn lines(&self) -> (&[u8], &[u8]) {
        self.0.split_at(self.0.iter().position(|&byte| byte == b'\n').unwrap_or(0))
    }

    pub(super) fn new(
        identity: Identity,
        reduction: &Reduction,
        search: &dyn TopSearch,
        past: Past,
    ) -> serde_json::Result<Self> {
        let best = search.best().unwrap_or_default();
        Self::seal(&Body {
            problem: identity.problem,
            seconds: past.seconds,
            evaluations: past.spent.evaluations,
            history: past.history,
            layout: store_layout(reduction, &best),
            container_types: Packing::outline(&reduction.problem, &best).container_types,
            revision: REVISION,
            settings: identity.settings,
            state: serde_json::value::to_raw_value(&(past.spent, search.save()?))?,
        })
    }

    fn seal(body: &Body) -> serde_json::Result<Self> {
        let body = format!("\n{}\n", serde_json::to_string(body)?);
        let header =
            serde_json::to_string(&Header { boxsweep_checkpoint: FORMAT, checksum: hash(body.as_bytes()) })?;
        Ok(Self((header + &body).into_bytes()))
    }

    pub(super) fn open(&self, original: &Problem, identity: Identity) -> Result<(Past, Resumed), SolveError> {
        let body: Body = serde_json::from_slice(self.lines().1).map_err(damaged)?;
        let is_current = body.revision == REVISION;
        if body.problem != identity.problem || (is_current && body.settings != identity.settings) {
            return Err(SolveError::ForeignCheckpoint);
        }
        let (spent, resumed) = if is_current {
            serde_json::from_str(body.state.get())
                .map(|(spent, state)| (spent, Resumed::State(state)))
                .map_err(damaged)?
        } else {
            let layout = load_layout(original, &body.layout)
                .ok_or_else(|| damaged("its layout is not of this cargo"))?;
            (
                Spent { rounds: 0, evaluations: body.evaluations },
                Resumed::Layout(layout.with_container_types(body.container_types)),
            )
        };
        Ok((Past { seconds: body.seconds, spent, history: body.history }, resumed))
    }
}

/// A grid names the first of the rows that its kind stands for.
fn store_layout(reduction: &Reduction, packings: &[Packing]) -> Vec<StoredGrid> {
    let scaled = |lengths: [Length; 3]| lengths.map(|length| length * reduction.unit);
    let grids = (0..)
        .zip(packings)
        .flat_map(|(container, packing)| packing.grids.iter().map(move |grid| (container, grid)));
    let stored = |(container, grid): (u32, &PlacedGrid)| {
        let row = reduction.rows[grid.kind as usize][0];
        (row, container, scaled(grid.corner.axes()), scaled(grid.unit.axes()), scaled(grid.size.axes()))
    };
    grids.map(stored).collect()
}

/// Once a row is used up, its boxes go to the next row of the same size and weight.
fn load_layout(original: &Problem, stored: &[StoredGrid]) -> Option<Layout> {
    let cargo = original.cargo();
    let (mut left, mut placements): (Vec<u32>, _) =
        (cargo.iter().map(|row| row.quantity).collect(), Vec::new());
    let mut next: Vec<usize> = (0..cargo.len()).collect();
    let key = |row: usize| (cargo[row].weight, cargo[row].max_load, cargo[row].stop, cargo[row].volume());
    for &(first, container, corner, unit, size) in stored {
        let [unit, size] = [unit, size].map(Size::from_axes);
        (unit.volume() > 0 && size.volume() / unit.volume() <= original.box_count().into()).then_some(())?;
        for placed in (PlacedGrid { kind: 0, corner: Point::from_axes(corner), unit, size }).boxes() {
            let is_like = |&row: &usize| {
                left[row] > 0 && key(row) == key(first) && cargo[row].orientations().contains(&unit)
            };
            let row = (*next.get(first)?..cargo.len()).find(is_like)?;
            (next[first], left[row]) = (row, left[row] - 1);
            placements.push(Placement::new(row, placed.cuboid).in_container(container as usize));
        }
    }
    Some(Layout::new(placements))
}

fn hash(bytes: &[u8]) -> u64 {
    let word = |chunk: &[u8]| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    bytes.chunks(8).map(word).fold(bytes.len() as u64, mix)
}

/// Of the first container, the cargo and the support. Checkpoints store it, so it must never change.
fn problem_hash(problem: &Problem) -> u64 {
    let (container, limit) = (problem.container(), |limit: Option<u64>| limit.unwrap_or(u64::MAX));
    let mut numbers =
        vec![problem.objective() as u64, problem.rules().support.to_bits(), limit(container.max_weight)];
    numbers.extend(
        [container.width, container.height, container.depth.unwrap_or(0)].map(|length| length as u64),
    );
    for obstacle in &container.obstacles {
        numbers.extend(
            [obstacle.corner.axes(), obstacle.size.axes()].as_flattened().iter().map(|&length| length as u64),
        );
    }
    for kind in problem.cargo() {
        numbers.extend([
            hash(kind.name.as_bytes()),
            kind.quantity.into(),
            kind.weight,
            limit(kind.max_load),
            kind.stop.into(),
        ]);
        numbers.extend(kind.orientations().into_iter().flat_map(Size::axes).map(|length| length as u64));
    }
    numbers.into_iter().fold(0, mix)
}

/// Of the whole problem and all that steers the search. The limits and the threads may change on
/// resuming.
fn settings_hash(context: Context<'_>, start: Option<&Layout>) -> u64 {
    let (Context { original, plugins, decoder, .. }, mut hasher) = (context, Xxh3::new());
    let mut settings: Settings = context.settings.clone();
    (settings.search.time, settings.search.evaluations, settings.search.threads) = (None, None, 0);
    let weights: Vec<f64> = plugins.moves.iter().map(|(weight, _)| *weight).collect();
    let plugged = [
        plugins.decoder.is_some(),
        plugins.constraint.is_some(),
        plugins.cost_term.is_some(),
        plugins.crossover.is_some(),
        plugins.acceptance.is_some(),
    ];
    let decoder = (decoder.name(), decoder.takes_blocks(), decoder.takes_target(), decoder.rule());
    format!("{:?}", (settings, weights, plugged, decoder, plugins.order, original.rules())).hash(&mut hasher);
    (original.container_types(), original.cargo(), original.apart(), original.tie_break()).hash(&mut hasher);
    start.map(|layout| &layout.placements).hash(&mut hasher);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{BoxType, Container};
    use crate::search::Solver;

    #[test]
    fn a_checkpoint_of_another_revision_resumes_from_its_layout() {
        let kind =
            |n: Length| BoxType::new("box", 60 + 6 * n, 120 - 4 * n, 40 + n * n % 14 * 2).with_quantity(6);
        let problem = Problem::new(Container::new(300, 240), (0..15).map(kind).collect()).unwrap();
        let mut settings = Settings::default();
        settings.search.evaluations = Some(500);
        let mut saved = None;
        let save = |checkpoint: &Checkpoint| {
            saved = Some(checkpoint.clone());
            Ok(())
        };
        let first = Solver::new(&problem, &settings).with_checkpoints(save).run().unwrap();

        let body: Body = serde_json::from_slice(saved.unwrap().lines().1).unwrap();
        let saved_depth = body.history.last().unwrap().depth;
        let state = RawValue::from_string("[\"of another shape\"]".into()).unwrap();
        let old = Checkpoint::seal(&Body { revision: REVISION + 1, settings: 0, state, ..body }).unwrap();
        for evaluations in [1, 600] {
            settings.search.evaluations = Some(evaluations);
            let resumed = Solver::new(&problem, &settings).resume_from(old.clone()).run().unwrap();
            assert_eq!(resumed.layout.placements.len(), 90);
            assert!(resumed.layout.depth() <= saved_depth && saved_depth < first.run.history[0].depth);
        }
    }
}

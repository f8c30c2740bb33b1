//! A search's whole state, as bytes to store.
//!
//! The stored form is two lines of JSON: a header with the format and a checksum, and a body. The
//! body holds the best layout in the problem's own terms, which any later release can read, and
//! the state of the search, which is only of use to the same [`REVISION`] of the searches.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::arena::Ledger;
use super::candidate::Plan;
use super::context::Context;
use super::random::mix;
use super::strategy::Strategy;
use super::{Milestone, Settings, SolveError};
use crate::decode::Step;
use crate::model::{Cuboid, Length, Point, Problem, Size};

const FORMAT: u32 = 1;
/// Raise this with any change to the blocks, to a search's state, or to the path of a seeded run.
const REVISION: u32 = 1;

/// A search stopped between two rounds. [`Solver::with_checkpoints`](super::Solver::with_checkpoints)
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
    revision: u32,
    settings: u64,
    state: Box<RawValue>,
}

/// What a search goes on from.
#[derive(Default)]
pub(super) struct Snapshot {
    pub ledger: Ledger,
    pub strategy: Strategy,
    pub history: Vec<Milestone>,
    pub seconds: f64,
}

fn damaged(cause: impl ToString) -> SolveError {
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
        context: &Context<'_>,
        ledger: &Ledger,
        strategy: &Strategy,
        history: &[Milestone],
    ) -> serde_json::Result<Self> {
        let body = Body {
            problem: problem_hash(context.original),
            seconds: context.clock.elapsed().as_secs_f64(),
            evaluations: ledger.evaluations,
            history: history.to_vec(),
            layout: store_layout(context, &ledger.best.steps),
            revision: REVISION,
            settings: settings_hash(context)?,
            state: serde_json::value::to_raw_value(&(ledger, strategy))?,
        };
        Self::seal(&body)
    }

    fn seal(body: &Body) -> serde_json::Result<Self> {
        let body = format!("\n{}\n", serde_json::to_string(body)?);
        let header =
            serde_json::to_string(&Header { boxsweep_checkpoint: FORMAT, checksum: hash(body.as_bytes()) })?;
        Ok(Self((header + &body).into_bytes()))
    }

    pub(super) fn open(&self, context: &Context<'_>) -> Result<Snapshot, SolveError> {
        let body: Body = serde_json::from_slice(self.lines().1).map_err(damaged)?;
        let is_current = body.revision == REVISION;
        if body.problem != problem_hash(context.original)
            || (is_current && body.settings != settings_hash(context).map_err(damaged)?)
        {
            return Err(SolveError::ForeignCheckpoint);
        }
        let (ledger, strategy) = if is_current {
            serde_json::from_str(body.state.get()).map_err(damaged)?
        } else {
            let steps = load_layout(context, &body.layout)
                .ok_or_else(|| damaged("its layout is not of this cargo"))?;
            let best = Plan::new(context.problem(), context.blocks, steps);
            (Ledger { evaluations: body.evaluations, best, ..Ledger::default() }, Strategy::Start)
        };
        Ok(Snapshot { ledger, strategy, history: body.history, seconds: body.seconds })
    }
}

fn store_layout(context: &Context<'_>, steps: &[Step]) -> Vec<StoredGrid> {
    let Context { blocks, instance, .. } = *context;
    let scaled = |lengths: [Length; 3]| lengths.map(|length| length * instance.unit);
    let mut stored = Vec::new();
    blocks.for_each_grid(steps, |kind, grid, step| {
        let row = instance.rows[kind][0];
        stored.push((
            row,
            step.container,
            scaled(step.corner.axes()),
            scaled(grid.unit.axes()),
            scaled(grid.size.axes()),
        ));
    });
    stored
}

fn load_layout(context: &Context<'_>, stored: &[StoredGrid]) -> Option<Vec<Step>> {
    let (kinds, mut steps) = (context.instance.kinds_by_row(context.original), Vec::new());
    for &(row, container, corner, unit, size) in stored {
        let [corner, unit, size] =
            [corner, unit, size].map(|lengths| lengths.map(|length| length / context.instance.unit));
        let (whole, unit) =
            (Cuboid::new(Point::from_axes(corner), Size::from_axes(size)), Size::from_axes(unit));
        let block = context.blocks.single((*kinds.get(row)?)?, unit)?;
        steps.extend(super::blocks::tile(whole, unit).map(|corner| Step { block, container, corner }));
    }
    Some(steps)
}

fn hash(bytes: &[u8]) -> u64 {
    let word = |chunk: &[u8]| chunk.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    bytes.chunks(8).map(word).fold(bytes.len() as u64, mix)
}

/// Of all that makes a layout valid or good. Checkpoints store it, so it must never change.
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

/// Of all that steers the search. The limits and the threads may change on resuming.
fn settings_hash(context: &Context<'_>) -> serde_json::Result<u64> {
    let mut settings: Settings = context.settings.clone();
    (settings.search.time, settings.search.evaluations, settings.search.threads) = (None, None, 0);
    Ok(hash(&serde_json::to_vec(&(settings, context.custom.is_some()))?))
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

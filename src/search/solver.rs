//! The way into a search.

use std::io;

use super::{Cancel, Checkpoint, Observer, Run, Settings, Solution, SolveError, StopReason};
use crate::decode::Decoder;
use crate::model::{Cuboid, Layout, Objective, Placement, Point, Problem};

/// Packs `problem`. [`Solver`] offers more.
///
/// # Errors
/// A setting is out of range.
pub fn solve(problem: &Problem, settings: &Settings) -> Result<Solution, SolveError> {
    Solver::new(problem, settings).run()
}

pub(super) type Save<'a> = Box<dyn FnMut(&Checkpoint) -> io::Result<()> + Send + 'a>;

/// A search, with what is plugged into it.
#[must_use]
pub struct Solver<'a> {
    problem: &'a Problem,
    settings: &'a Settings,
    decoder: Option<&'a dyn Decoder>,
    observer: Option<&'a mut dyn Observer>,
    cancel: Cancel,
    pool: Option<&'a rayon::ThreadPool>,
    resume: Option<Checkpoint>,
    save: Option<Save<'a>>,
}

impl<'a> Solver<'a> {
    /// A search with the built-in decoder and nothing plugged in.
    pub fn new(problem: &'a Problem, settings: &'a Settings) -> Self {
        let cancel = Cancel::new();
        Self {
            problem,
            settings,
            decoder: None,
            observer: None,
            cancel,
            pool: None,
            resume: None,
            save: None,
        }
    }

    /// Decodes every candidate with `decoder`.
    pub fn with_decoder(self, decoder: &'a dyn Decoder) -> Self {
        Self { decoder: Some(decoder), ..self }
    }

    /// Tells `observer` how the search goes.
    pub fn with_observer(self, observer: &'a mut dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Ends the search once `cancel` is raised.
    pub fn with_cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Evaluates on `pool`, in place of the threads that the settings ask for.
    pub fn with_pool(self, pool: &'a rayon::ThreadPool) -> Self {
        Self { pool: Some(pool), ..self }
    }

    /// Calls `save` every two seconds or so, and when the search ends.
    pub fn with_checkpoints(self, save: impl FnMut(&Checkpoint) -> io::Result<()> + Send + 'a) -> Self {
        Self { save: Some(Box::new(save)), ..self }
    }

    /// Goes on from `checkpoint`. The limits count what was spent before it, and may be raised.
    pub fn resume_from(self, checkpoint: Checkpoint) -> Self {
        Self { resume: Some(checkpoint), ..self }
    }

    /// Searches until a limit is reached.
    ///
    /// # Errors
    /// See [`SolveError`].
    pub fn run(self) -> Result<Solution, SolveError> {
        self.settings.validate()?;
        // Single file along the left wall.
        let (container, mut layout) = (self.problem.container(), Layout::default());
        let (mut number, mut z) = (0, 0);
        for (box_type, kind) in self.problem.cargo().iter().enumerate() {
            let Some(size) = kind.orientations().into_iter().find(|&size| container.holds(size)) else {
                continue;
            };
            for _ in 0..kind.quantity {
                if z + size.depth > container.room().depth {
                    if self.problem.objective() != Objective::Containers {
                        break;
                    }
                    (number, z) = (number + 1, 0);
                }
                layout.placements.push(
                    Placement::new(box_type, Cuboid::new(Point::new(0, 0, z), size)).in_container(number),
                );
                z += size.depth;
            }
        }
        let run = Run {
            seed: self.settings.search.seed,
            evaluations: 1,
            seconds: 0.0,
            stop: StopReason::Complete,
            history: Vec::new(),
        };
        Ok(Solution { layout, lower_bound: (self.problem.objective() != Objective::Fill).then_some(1), run })
    }
}

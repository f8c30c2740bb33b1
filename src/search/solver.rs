//! The way into a search.

use std::io;
use std::time::Duration;

use super::blocks::Blocks;
use super::builder::Guide;
use super::checkpoint::Snapshot;
use super::clock::Clock;
use super::context::Context;
use super::driver::{Listeners, drive};
use super::goal::Goal;
use super::instance::{Instance, Reduction};
use super::settings::Method;
use super::{Cancel, Checkpoint, Observer, Run, Settings, Solution, SolveError, StopReason};
use crate::check::check;
use crate::decode::Decoder;
use crate::model::{Layout, Objective, Problem};
use crate::settle::settle;

/// Packs `problem`. [`Solver`] offers more.
///
/// # Errors
/// A setting is out of range.
pub fn solve(problem: &Problem, settings: &Settings) -> Result<Solution, SolveError> {
    Solver::new(problem, settings).run()
}

/// A search, with what is plugged into it.
#[must_use]
pub struct Solver<'a> {
    problem: &'a Problem,
    settings: &'a Settings,
    decoder: Option<&'a dyn Decoder>,
    cancel: Cancel,
    pool: Option<&'a rayon::ThreadPool>,
    resume: Option<Checkpoint>,
    listeners: Listeners<'a>,
}

impl<'a> Solver<'a> {
    /// A search with the built-in decoder and nothing plugged in.
    pub fn new(problem: &'a Problem, settings: &'a Settings) -> Self {
        let (cancel, listeners) = (Cancel::new(), Listeners::default());
        Self { problem, settings, decoder: None, cancel, pool: None, resume: None, listeners }
    }

    /// Decodes every candidate with `decoder`.
    pub fn with_decoder(self, decoder: &'a dyn Decoder) -> Self {
        Self { decoder: Some(decoder), ..self }
    }

    /// Tells `observer` how the search goes.
    pub fn with_observer(mut self, observer: &'a mut dyn Observer) -> Self {
        self.listeners.observer = Some(observer);
        self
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
    ///
    /// ```
    /// use boxsweep::study::BrInstance;
    /// use boxsweep::{Checkpoint, Objective, Settings, Solver};
    ///
    /// let (problem, mut settings) = (BrInstance::new(3, 1)?.problem(Objective::Depth), Settings::default());
    /// settings.search.evaluations = Some(100);
    /// let mut stored = Vec::new();
    /// let save = |checkpoint: &Checkpoint| {
    ///     stored = checkpoint.as_bytes().to_vec();
    ///     Ok(())
    /// };
    /// Solver::new(&problem, &settings).with_checkpoints(save).run()?;
    ///
    /// settings.search.evaluations = Some(200);
    /// let resumed = Solver::new(&problem, &settings).resume_from(Checkpoint::from_bytes(stored)?).run()?;
    /// assert_eq!(resumed.layout, boxsweep::solve(&problem, &settings)?.layout);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_checkpoints(mut self, save: impl FnMut(&Checkpoint) -> io::Result<()> + Send + 'a) -> Self {
        self.listeners.save = Some(Box::new(save));
        self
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
        let (problem, settings) = (self.problem, self.settings);
        if self.decoder.is_some() && settings.search.method == Method::Beam {
            let requirement =
                "cannot be `beam` with a custom decoder; use `local`, `genetic` or `auto`".into();
            return Err(SolveError::Setting { key: "search.method", requirement });
        }
        match self.pool {
            Some(pool) => pool.install(|| self.search()),
            None => {
                let threads = match settings.search.threads {
                    0 => std::thread::available_parallelism().map_or(1, usize::from),
                    threads => threads,
                };
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
                pool.map_err(|error| SolveError::Threads(error.to_string()))?.install(|| self.search())
            }
        }
        .and_then(|solution| {
            check(problem, &solution.layout).map_err(SolveError::InvalidLayout)?;
            Ok(solution)
        })
    }

    fn search(mut self) -> Result<Solution, SolveError> {
        let (original, settings, custom) = (self.problem, self.settings, self.decoder);
        let clock = Clock::start(&settings.search, self.cancel);
        let uses_blocks = custom.is_none() && settings.search.method != Method::Construct;
        let Some(instance) =
            &Instance::new(original, if uses_blocks { Reduction::Full } else { Reduction::KeepRows })
        else {
            // Such a run saves no checkpoint.
            return self
                .resume
                .map_or(Ok(nothing_fits(original, settings)), |_| Err(SolveError::ForeignCheckpoint));
        };
        let goal = &Goal::new(instance);
        let room = goal.likely_room();
        let blocks = &if uses_blocks {
            Blocks::new(instance, room, &settings.search.blocks)
        } else {
            Blocks::of_single_boxes(instance)
        };
        let guide = &Guide::new(instance, blocks, room, &settings.search);
        let context = Context { original, instance, blocks, guide, goal, settings, custom, clock: &clock };

        let snapshot = self.resume.map_or(Ok(Snapshot::default()), |checkpoint| checkpoint.open(&context))?;
        let clock = &clock.resumed_after(Duration::try_from_secs_f64(snapshot.seconds).unwrap_or_default());
        let (steps, run) = drive(&Context { clock, ..context }, snapshot, &mut self.listeners)?;

        let mut layout = blocks.expand(&steps);
        settle(&instance.problem, &mut layout);
        let unit = if original.objective() == Objective::Depth { instance.unit } else { 1 };
        let lower_bound = goal.lower_bound().map(|bound| bound * unit);
        Ok(Solution { layout: instance.restore(original, &layout), lower_bound, run })
    }
}

fn nothing_fits(problem: &Problem, settings: &Settings) -> Solution {
    let run = Run {
        seed: settings.search.seed,
        evaluations: 0,
        seconds: 0.0,
        stop: StopReason::Complete,
        history: Vec::new(),
    };
    Solution {
        layout: Layout::default(),
        lower_bound: (problem.objective() != Objective::Fill).then_some(0),
        run,
    }
}

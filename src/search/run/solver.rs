//! The way into a search.

use std::io;
use std::time::Duration;

use super::checkpoint::{Identity, Past, Resumed, damaged};
use super::driver::{Driver, Save};
use super::{Checkpoint, Observer};
use crate::check::{check, check_unsettled};
use crate::decode::{BottomLeft, Decoder, Piece};
use crate::model::{Layout, Objective, Placement, Problem};
use crate::search::evaluation::{Clock, Context};
use crate::search::fleet::Fleet;
use crate::search::instance::{Licence, Reduction};
use crate::search::plugins::Plugins;
use crate::search::policy::{Single, TopSearch};
use crate::search::settings::Method;
use crate::search::{Cancel, Candidate, Random, Run, Settings, Solution, SolveError, StopReason};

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
    plugins: Plugins<'a>,
    start: Option<&'a Layout>,
    cancel: Cancel,
    pool: Option<&'a rayon::ThreadPool>,
    resume: Option<Checkpoint>,
    observer: Option<&'a mut dyn Observer>,
    save: Option<Save<'a>>,
}

impl<'a> Solver<'a> {
    /// A search with the built-in decoder and nothing plugged in.
    pub fn new(problem: &'a Problem, settings: &'a Settings) -> Self {
        let (cancel, plugins) = Default::default();
        Self {
            problem,
            settings,
            plugins,
            start: None,
            cancel,
            pool: None,
            resume: None,
            observer: None,
            save: None,
        }
    }

    /// Decodes every candidate with `decoder`.
    pub fn with_decoder(mut self, decoder: &'a dyn Decoder) -> Self {
        self.plugins.decoder = Some(decoder);
        self
    }

    /// Places a box only where `allows` says so. It gets the box, and those that are in the
    /// container before it; their `container` is always 0. It is asked while a candidate is built,
    /// and again, in loading order, once the boxes have settled.
    pub fn with_constraint(
        mut self,
        allows: impl Fn(&Placement, &[Placement]) -> bool + Send + Sync + 'a,
    ) -> Self {
        self.plugins.constraint = Some(Box::new(allows));
        self
    }

    /// Adds `term` of a container's boxes to the cost of each candidate, and to the objective of one
    /// container. A term of 0.01 weighs as much as 1% of the load; one below 0 counts as 0.
    pub fn with_cost_term(mut self, term: impl Fn(&[Placement]) -> f64 + Send + Sync + 'a) -> Self {
        self.plugins.cost_term = Some(Box::new(term));
        self
    }

    /// Adds a move to those of local search and the genetic algorithm. It is drawn with `weight`,
    /// beside those of [`MoveSettings`](crate::settings::MoveSettings).
    pub fn with_move(
        mut self,
        weight: f64,
        change: impl Fn(&mut Candidate<'_>, &mut Random) + Send + Sync + 'a,
    ) -> Self {
        self.plugins.moves.push((weight, Box::new(change)));
        self
    }

    /// Replaces the crossover. `cross` gets a copy of one parent to make the child of, and the other.
    pub fn with_crossover(
        mut self,
        cross: impl Fn(&mut Candidate<'_>, &Candidate<'_>, &mut Random) + Send + Sync + 'a,
    ) -> Self {
        self.plugins.crossover = Some(Box::new(cross));
        self
    }

    /// Replaces the acceptance rule of local search, and of a child's education. `accepts` gets the
    /// current candidate, and what a move made of it.
    pub fn with_acceptance(
        mut self,
        accepts: impl Fn(&Candidate<'_>, &Candidate<'_>, &mut Random) -> bool + Send + Sync + 'a,
    ) -> Self {
        self.plugins.acceptance = Some(Box::new(accepts));
        self
    }

    /// Improves on `layout`, a valid one of this problem. The result is never worse.
    pub fn start_from(self, layout: &'a Layout) -> Self {
        Self { start: Some(layout), ..self }
    }

    /// Begins the first candidate with `pieces`. The other boxes follow in the order of the settings.
    pub fn start_from_order(mut self, pieces: &'a [Piece]) -> Self {
        self.plugins.order = pieces;
        self
    }

    /// Tells `observer` how the search goes.
    pub fn with_observer(mut self, observer: &'a mut dyn Observer) -> Self {
        self.observer = Some(observer);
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
        self.save = Some(Box::new(save));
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
        self.validate()?;
        let (problem, settings) = (self.problem, self.settings);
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

    fn validate(&self) -> Result<(), SolveError> {
        let Plugins { decoder, moves, order, .. } = &self.plugins;
        let refuse =
            |key, requirement: &str| Err(SolveError::Setting { key, requirement: requirement.into() });
        if !moves.iter().all(|(weight, _)| (0.0..=1e6).contains(weight)) {
            return refuse("search.moves", "takes moves of your own with a weight from 0 to 1000000");
        }
        self.settings.validate_beside(moves.iter().map(|(weight, _)| weight).sum())?;
        if self.settings.search.method == Method::Beam
            && decoder.is_some_and(|decoder| !decoder.takes_blocks())
        {
            return refuse(
                "search.method",
                "cannot be `beam` unless the decoder takes blocks; use `local`, `genetic` or `auto`",
            );
        }
        let is_box = |piece: &Piece| {
            self.problem
                .cargo()
                .get(piece.box_type)
                .is_some_and(|row| row.orientations().contains(&piece.size))
        };
        if let Some(index) = order.iter().position(|piece| !is_box(piece)) {
            return Err(SolveError::InvalidOrder(index));
        }
        self.start
            .map_or(Ok(()), |layout| check_unsettled(self.problem, layout).map_err(SolveError::InvalidStart))
    }

    /// The user's code sees the user's own unit and, unless it takes boxes as mere cuboids, rows.
    fn licence(&self) -> Licence {
        let plugins = &self.plugins;
        let keeps_rows = self.settings.search.method == Method::Construct
            || plugins.judges_boxes()
            || plugins.has_operators()
            || !plugins.order.is_empty()
            || plugins.decoder.is_some_and(|decoder| !decoder.takes_blocks());
        // A given layout may use any length.
        Licence {
            merges_rows: !keeps_rows,
            divides_lengths: !keeps_rows && plugins.decoder.is_none() && self.start.is_none(),
        }
    }

    fn search(self) -> Result<Solution, SolveError> {
        let (original, settings, plugins) = (self.problem, self.settings, &self.plugins);
        let clock = Clock::start(&settings.search, self.cancel.clone());
        let Some(reduction) = &Reduction::new(original, self.licence()) else {
            // Such a run saves no checkpoint.
            return self
                .resume
                .map_or(Ok(nothing_fits(original, settings)), |_| Err(SolveError::ForeignCheckpoint));
        };
        let built_in = BottomLeft { engine: settings.decoder.engine, rule: settings.decoder.rule };
        let context =
            Context { original, reduction, settings, plugins, decoder: plugins.decoder.unwrap_or(&built_in) };
        let identity = || Identity::of(context, self.start);
        let (past, resumed) = match &self.resume {
            Some(checkpoint) => {
                checkpoint.open(original, identity()).map(|(past, resumed)| (past, Some(resumed)))?
            }
            None => (Past::default(), None),
        };

        let mut search = top_search(context);
        match (resumed, self.start) {
            (Some(Resumed::State(state)), _) => search.restore(&state).map_err(damaged)?,
            (Some(Resumed::Layout(layout)), _) => {
                check_unsettled(original, &layout).map_err(|_| SolveError::ForeignCheckpoint)?;
                search.start_from(reduction.reduce(&layout));
            }
            (None, Some(layout)) => search.start_from(reduction.reduce(layout)),
            (None, None) => {}
        }
        let clock = &clock.resumed_after(Duration::try_from_secs_f64(past.seconds).unwrap_or_default());
        let save = self.save.map(|save| (save, identity()));
        Driver { context, clock, observer: self.observer, save }.drive(&mut *search, past)
    }
}

fn top_search<'a>(context: Context<'a>) -> Box<dyn TopSearch + 'a> {
    let problem = &context.reduction.problem;
    let is_counted = matches!(problem.objective(), Objective::Containers | Objective::Cost);
    if is_counted || problem.container_types().len() > 1 || problem.supply(0) > 1 {
        Box::new(Fleet::new(context))
    } else {
        Box::new(Single::new(context))
    }
}

fn nothing_fits(problem: &Problem, settings: &Settings) -> Solution {
    let run = Run {
        seed: settings.search.seed,
        evaluations: 0,
        seconds: 0.0,
        stop: StopReason::Complete,
        history: Vec::new(),
        hurried: false,
    };
    Solution {
        layout: Layout::default(),
        lower_bound: (problem.objective() != Objective::Fill).then_some(0),
        run,
    }
}

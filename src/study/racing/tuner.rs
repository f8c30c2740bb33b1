//! Tuning from Rust: problems in memory, and any decoder.

use std::error::Error;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Assignment, Block, Parameter, Plan, Space, Target, Tuning, Value, setting, tune};
use crate::decode::Decoder;
use crate::model::Problem;
use crate::search::{Cancel, Settings, Solver, StopReason};
use crate::study::custom::{CustomDecoder, custom_values, is_custom};
use crate::study::monitor::Monitor;
use crate::study::{CustomValues, StudyError, Tally, cores, cost};

/// Searches for the [`Settings`] that give the least [`cost`] on problems of one kind.
///
/// Every run has the limits of the starting settings, and one thread unless they name a number.
/// Under an evaluation limit the seed fixes the result.
///
/// ```
/// use boxsweep::study::{BrInstance, Parameter, Tuner};
/// use boxsweep::{Objective, Settings};
///
/// let problem = |number| BrInstance::new(1, number).map(|instance| instance.problem(Objective::Depth));
/// let (training, held_out) = ([problem(101)?, problem(102)?], [problem(103)?]);
/// let mut start = Settings::default();
/// start.search.method = boxsweep::settings::Method::Construct;
///
/// let parameters = [Parameter::choice("search.order", ["given", "volume", "length"])];
/// let (tuned, tuning) = Tuner::new(&start, &parameters).with_budget(40).run(&training, &held_out)?;
/// println!("{:?}\n{}", tuned.search.order, tuning.held_out);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Tuner<'a> {
    start: &'a Settings,
    parameters: &'a [Parameter],
    budget: usize,
    seed: u64,
    decoder: CustomDecoder<'a>,
    cores: usize,
    monitor: Monitor<'a>,
}

impl<'a> Tuner<'a> {
    /// Tunes `parameters`, whose keys start with `search.`, `decoder.` or
    /// [`custom.`](Self::with_decoder_factory), with a budget of 1,000 runs.
    pub fn new(start: &'a Settings, parameters: &'a [Parameter]) -> Self {
        Self {
            start,
            parameters,
            budget: Plan::DEFAULT_BUDGET,
            seed: 1,
            decoder: CustomDecoder::None,
            cores: 0,
            monitor: Monitor::default(),
        }
    }

    /// The most runs for the races, from 20 to a million. The held-out comparison comes on top.
    pub fn with_budget(self, budget: usize) -> Self {
        Self { budget, ..self }
    }

    /// Seeds the choice of candidates, the order of the instances and the runs' own seeds.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Decodes with `decoder` in every run.
    pub fn with_decoder(self, decoder: &'a dyn Decoder) -> Self {
        Self { decoder: CustomDecoder::Fixed(decoder), ..self }
    }

    /// Tunes a decoder's own parameters, whose keys start with `custom.`. Each run decodes with what
    /// `make` returns for their values, and the starting settings have none of them. `make` refuses
    /// keys and values that it does not know. The winner's are among [`Tuning::values`].
    pub fn with_decoder_factory(
        self,
        make: impl Fn(&CustomValues) -> Result<Box<dyn Decoder>, Box<dyn Error>> + Send + Sync + 'a,
    ) -> Self {
        Self { decoder: CustomDecoder::made_by(make), ..self }
    }

    /// Keeps at most this many cores busy; 0, the default, takes all that the process may use.
    pub fn with_cores(self, cores: usize) -> Self {
        Self { cores, ..self }
    }

    /// Ends with [`StudyError::Interrupted`] once `cancel` is raised.
    pub fn with_cancel(mut self, cancel: Cancel) -> Self {
        self.monitor.cancel = cancel;
        self
    }

    /// Calls `progress`, from any thread, after each run.
    pub fn with_progress(mut self, progress: impl Fn(Tally) + Send + Sync + 'a) -> Self {
        self.monitor.progress = Some(Box::new(progress));
        self
    }

    /// Races on `training`, and compares the winner with the starting settings on `held_out`.
    /// Returns the winner's settings, and how it fared.
    ///
    /// # Errors
    /// A parameter or the budget is invalid, a list of problems is empty, a run fails, or the tuning
    /// is cancelled.
    pub fn run(self, training: &[Problem], held_out: &[Problem]) -> Result<(Settings, Tuning), StudyError> {
        self.start.validate()?;
        let space = Space::new(self.parameters, |values| self.validate(values))?;
        let plan = Plan {
            budget: self.budget,
            seed: self.seed,
            step: 1,
            training: training.len(),
            held_out: held_out.len(),
        };
        if let Some((_, cause)) = plan.fault() {
            return Err(StudyError::Plan(cause));
        }
        let problems = training.iter().chain(held_out).collect();
        let mut target =
            InMemory { tuner: &self, problems, done: AtomicUsize::new(0), total: plan.most_runs() };
        let tuning = tune(&space, &plan, &mut target)?;
        Ok((apply(self.start, &tuning.values).map_err(StudyError::Plan)?, tuning))
    }

    fn validate(&self, values: &Assignment) -> Result<(), String> {
        apply(self.start, values)?;
        self.with_decoder_for(values, |_| ())
    }

    fn with_decoder_for<T>(
        &self,
        values: &Assignment,
        work: impl FnOnce(Option<&dyn Decoder>) -> T,
    ) -> Result<T, String> {
        self.decoder.with(&custom_values(values.iter().map(|(key, value)| (key, value.clone()))), work)
    }
}

struct InMemory<'a> {
    tuner: &'a Tuner<'a>,
    problems: Vec<&'a Problem>,
    done: AtomicUsize,
    total: usize,
}

impl InMemory<'_> {
    fn cost(&self, problem: &Problem, settings: &Settings, values: &Assignment) -> Result<f64, StudyError> {
        let monitor = &self.tuner.monitor;
        monitor.go_on()?;
        let search = |decoder: Option<&dyn Decoder>| {
            let solver = Solver::new(problem, settings).with_cancel(monitor.cancel.clone());
            decoder.into_iter().fold(solver, Solver::with_decoder).run()
        };
        let solution = self.tuner.with_decoder_for(values, search).map_err(StudyError::Plan)??;
        if solution.run.stop == StopReason::Interrupted {
            return Err(StudyError::Interrupted);
        }
        monitor.tell(self.done.fetch_add(1, Ordering::Relaxed) + 1, self.total);
        Ok(cost(problem, &solution.layout))
    }
}

impl Target for InMemory<'_> {
    fn validate(&self, values: &Assignment) -> Result<(), String> {
        self.tuner.validate(values)
    }

    fn starting_value(&self, key: &str) -> Option<Value> {
        setting(self.tuner.start, key)
    }

    fn costs(&mut self, runs: &[(&Assignment, Block)]) -> Result<Vec<f64>, StudyError> {
        let mut slots = Vec::with_capacity(runs.len());
        for (values, block) in runs {
            let mut settings = apply(self.tuner.start, values).map_err(StudyError::Plan)?;
            settings.search.seed = block.seed;
            settings.search.threads = settings.search.threads.max(1);
            slots.push((self.problems[block.instance], settings, *values, OnceLock::new()));
        }
        cores::share(
            cores::or_all(self.tuner.cores),
            &slots,
            |(_, settings, ..)| settings.search.threads,
            |(problem, settings, values, slot)| {
                self.cost(problem, settings, values).map(|cost| _ = slot.set(cost))
            },
        )?;
        Ok(slots.into_iter().filter_map(|(.., slot)| slot.into_inner()).collect())
    }
}

/// Goes through the settings' serialised form, so that keys mean what they do in a job file.
fn apply(start: &Settings, values: &Assignment) -> Result<Settings, String> {
    let mut root = serde_json::to_value(start).map_err(|error| error.to_string())?;
    for (key, value) in values.iter().filter(|(key, _)| !is_custom(key)) {
        let slot = key.split('.').try_fold(&mut root, |table, part| table.get_mut(part));
        *slot.ok_or("the settings have no such key")? = serde_json::json!(value.to_toml());
    }
    let settings: Settings = serde_json::from_value(root).map_err(|error| error.to_string())?;
    settings.validate().map_err(|error| error.to_string())?;
    Ok(settings)
}

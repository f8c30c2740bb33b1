//! One run, in a form that can travel to another machine.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Figures, Outcome, digest, fingerprint};
use crate::decode::Decoder;
use crate::job::{Job, JobError, Task};
use crate::search::{Cancel, Solver, StopReason};
use crate::study::custom::{CustomDecoder, custom_values, is_custom};
use crate::study::{CustomValues, StudyError, Value};

/// All that a run needs but its seed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::study) struct Recipe {
    /// The text of the job, so that editing its file does not disturb a study under way.
    pub job: String,
    /// Keys of the job and of a custom decoder, with their values as TOML.
    pub overrides: Vec<(String, String)>,
    /// An absolute path.
    pub cargo: PathBuf,
    /// The [`fingerprint`] of the task that these made when the study began.
    pub fingerprint: String,
    pub threads: usize,
}

impl Recipe {
    pub fn custom_values(overrides: &[(String, String)]) -> CustomValues {
        let overrides = overrides.iter().filter(|(key, _)| is_custom(key));
        custom_values(overrides.filter_map(|(key, text)| Some((key, Value::from_toml(&text.parse().ok()?)?))))
    }
}

#[derive(Debug)]
pub(in crate::study) struct Trial {
    /// Names the run in a store.
    pub key: String,
    pub recipe: Arc<Recipe>,
    pub seed: u64,
}

impl Trial {
    pub fn new(recipe: Arc<Recipe>, seed: u64) -> Self {
        Self { key: digest(&format!("{} {seed}", recipe.fingerprint)), recipe, seed }
    }

    /// A search that fails, even by a panic, is an outcome. One that is cut short is none.
    pub fn run(&self, decoder: &CustomDecoder, cancel: &Cancel) -> Result<Outcome, StudyError> {
        let values = Recipe::custom_values(&self.recipe.overrides);
        let search = || decoder.with(&values, |decoder| self.search(decoder, &values, cancel))?;
        let outcome = panic::catch_unwind(AssertUnwindSafe(search));
        match outcome.unwrap_or_else(|_| Err("the search panicked; please report this".into())) {
            Ok(figures) if figures.stop == StopReason::Interrupted => Err(StudyError::Interrupted),
            outcome => Ok(outcome),
        }
    }

    fn search(&self, decoder: Option<&dyn Decoder>, values: &CustomValues, cancel: &Cancel) -> Outcome {
        let Recipe { job, overrides, cargo, fingerprint: expected, threads } = &*self.recipe;
        let mut task = task_of(Job::from_toml(job), overrides, cargo).map_err(|error| error.to_string())?;
        if fingerprint(&task, decoder, values) != *expected {
            let cargo = cargo.display();
            return Err(format!("{cargo} or the decoder changed while the study ran; start the study again"));
        }
        (task.settings.search.seed, task.settings.search.threads) = (self.seed, *threads);
        let solver =
            decoder.into_iter().fold(task.solver().with_cancel(cancel.clone()), Solver::with_decoder);
        let solution = solver.run().map_err(|error| error.to_string())?;
        Ok(Figures::of(&task.finish(solution)))
    }
}

/// `job` on the cargo file `instance`. An instance that is a job itself takes the place of `job`.
pub(in crate::study) fn task_of(
    job: Job,
    overrides: &[(String, String)],
    instance: &Path,
) -> Result<Task, JobError> {
    let job = if is_job(instance) { Job::read(instance)? } else { job.with_cargo(instance) };
    overridden(job, overrides).resolve()
}

pub(in crate::study) fn is_job(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

pub(in crate::study) fn overridden(job: Job, overrides: &[(String, String)]) -> Job {
    overrides.iter().filter(|(key, _)| !is_custom(key)).fold(job, |job, (key, value)| job.with(key, value))
}

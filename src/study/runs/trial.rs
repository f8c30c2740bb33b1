//! One run, in a form that can travel to another machine.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Figures, Outcome, digest};
use crate::job::{Job, Task};
use crate::search::{Cancel, StopReason};
use crate::study::StudyError;

/// All that a run needs but its seed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::study) struct Recipe {
    /// The text of the job, so that editing its file does not disturb a study under way.
    pub job: String,
    /// Keys of the job, with their values as TOML.
    pub overrides: Vec<(String, String)>,
    /// An absolute path.
    pub cargo: PathBuf,
    /// The [`fingerprint`] of the task that these made when the study began.
    pub fingerprint: String,
    pub threads: usize,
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
    pub fn run(&self, cancel: &Cancel) -> Result<Outcome, StudyError> {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.search(cancel)));
        match outcome.unwrap_or_else(|_| Err("the search panicked; please report this".into())) {
            Ok(figures) if figures.stop == StopReason::Interrupted => Err(StudyError::Interrupted),
            outcome => Ok(outcome),
        }
    }

    fn search(&self, cancel: &Cancel) -> Outcome {
        let Recipe { job, overrides, cargo, fingerprint: expected, threads } = &*self.recipe;
        let job = overridden(Job::from_toml(job), overrides).with_cargo(cargo);
        let mut task = job.resolve().map_err(|error| error.to_string())?;
        if fingerprint(&task) != *expected {
            return Err(format!("{} changed while the study ran; start the study again", cargo.display()));
        }
        (task.settings.search.seed, task.settings.search.threads) = (self.seed, *threads);
        let solution = task.solver().with_cancel(cancel.clone()).run().map_err(|error| error.to_string())?;
        Ok(Figures::of(&task.finish(solution)))
    }
}

pub(in crate::study) fn overridden(job: Job, overrides: &[(String, String)]) -> Job {
    overrides.iter().fold(job, |job, (key, value)| job.with(key, value))
}

/// A digest of everything but the seed that decides the result of `task`.
pub(in crate::study) fn fingerprint(task: &Task) -> String {
    let mut settings = task.settings.clone();
    let search = &mut settings.search;
    let is_timed = search.time.is_some() || search.evaluations.is_none();
    (search.seed, search.threads) = (0, if is_timed { search.threads.max(1) } else { 0 });
    // The derived `Debug` forms hold every field, those still to be added too.
    digest(&format!("{} {:?} {:?} {settings:?}", env!("CARGO_PKG_VERSION"), task.problem, task.scale))
}

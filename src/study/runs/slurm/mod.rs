//! Sends runs to a Slurm cluster as job arrays, and waits for them.
//!
//! Tasks store their results in the study's folder, which the nodes must share. The wait watches
//! that folder; the controller is asked only now and then, to learn of room in its queue and of tasks
//! that ended without a result.

mod commands;
mod failure;
mod settings;
mod submission;
mod task;

use std::cell::Cell;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, thread};

pub(in crate::study) use settings::SlurmSettings;
pub(super) use task::run_task;

use self::commands::{Limits, Slurm};
use self::failure::{Failure, Patience};
use self::submission::Submission;
use super::{Store, Trial, digest};
use crate::study::StudyError;
use crate::study::monitor::Monitor;

/// The worker's command and the manifest arrive as arguments, so nothing needs quoting.
const SCRIPT: &str = "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n";
/// The least and the most time between two questions to the controller.
const PAUSES: [Duration; 2] = [Duration::from_secs(2), Duration::from_secs(60)];
const TICK: Duration = Duration::from_millis(100);

/// A study's way to the cluster.
pub(super) struct Cluster<'a> {
    settings: &'a SlurmSettings,
    worker: &'a [OsString],
    monitor: &'a Monitor<'a>,
    folder: PathBuf,
    slurm: Slurm,
    limits: Limits,
    start: Instant,
    /// Whether tasks that a killed process left may still be in the queue.
    has_earlier_tasks: Cell<bool>,
}

impl<'a> Cluster<'a> {
    /// `part` tells apart the processes that may share `folder`.
    pub fn connect(
        settings: &'a SlurmSettings,
        worker: &'a [OsString],
        monitor: &'a Monitor<'a>,
        folder: &Path,
        part: &str,
    ) -> Result<Self, StudyError> {
        let folder = folder.canonicalize().map_err(StudyError::reading(folder))?;
        let name = format!("boxsweep-{}", &digest(&format!("{} {part}", folder.display()))[..12]);
        let slurm = Slurm::new(name, settings.clusters(), &folder.join("slurm"), monitor.cancel.clone());
        let (limits, start, has_earlier_tasks) = (Limits::default(), Instant::now(), Cell::new(false));
        let mut cluster = Self { settings, worker, monitor, folder, slurm, limits, start, has_earlier_tasks };
        cluster.limits = cluster.persist(|| cluster.slurm.limits())?;
        if !cluster.persist(|| cluster.slurm.queued_tasks())?.is_empty() {
            let name = &cluster.slurm.job_name;
            log::warn!("waiting for the jobs named {name} that an earlier start left in the queue");
            cluster.has_earlier_tasks.set(true);
        }
        Ok(cluster)
    }

    /// Waits for those of `trials` that tasks of a killed process may be making, so that no run is
    /// made twice.
    pub fn await_earlier_tasks(&self, trials: &[&Trial], store: &Store) -> Result<(), StudyError> {
        let is_done = || store.count(trials) == trials.len();
        if self.has_earlier_tasks.get() {
            self.wait(None, is_done).inspect_err(|error| self.cancel_if_interrupted(error))?;
            // The rest of the earlier tasks may be making the runs that a tuning asks for next.
            self.has_earlier_tasks.set(is_done());
        }
        Ok(())
    }

    /// Makes `trials`, and calls `stored` with the number that have a result. Returns a line for each
    /// task that ended without all of its results.
    pub fn run(
        &self,
        trials: &[&Trial],
        store: &Store,
        stored: impl Fn(usize),
    ) -> Result<Vec<String>, StudyError> {
        self.has_earlier_tasks.set(false);
        let mut trials = trials.to_vec();
        trials.sort_by_key(|trial| trial.recipe.threads);
        let alike = trials.chunk_by(|a, b| a.recipe.threads == b.recipe.threads);
        let tasks: Vec<&[&Trial]> =
            alike.flat_map(|runs| runs.chunks(self.settings.runs_per_task.get())).collect();

        let scratch = self.scratch_folder()?;
        let mut submission = Submission::new(self, &tasks, store, scratch.path())?;
        let outcome = self.wait(Some(&mut submission), || {
            let count = store.count(&trials);
            stored(count);
            count == trials.len()
        });
        let outcome = outcome.inspect_err(|error| self.cancel_if_interrupted(error));
        let (has_begun, task_ids) = (submission.has_begun(), submission.task_ids);
        if !has_begun {
            return outcome.map(|()| Vec::new());
        }
        let scratch = scratch.keep();
        outcome.map_err(|error| match error {
            StudyError::Slurm(cause) => StudyError::Slurm(format!(
                "{cause}\nThe jobs named {} that were submitted go on; the same command resumes.",
                self.slurm.job_name
            )),
            error => error,
        })?;

        let describe_loss = |(task, id): (&&[&Trial], String)| {
            let missing = task.iter().filter(|trial| store.get(&trial.key).is_none()).count();
            let log = scratch.join(format!("{id}.log"));
            let hint = if log.exists() { format!("see {}", log.display()) } else { "it left no log".into() };
            (missing > 0).then(|| format!("Slurm task {id} was lost with {missing} run(s); {hint}"))
        };
        let lost: Vec<String> = tasks.iter().zip(task_ids).filter_map(describe_loss).collect();
        if lost.is_empty() {
            // Only logs and manifests: it does no harm if they stay.
            let _ = fs::remove_dir_all(scratch);
        }
        Ok(lost)
    }

    fn scratch_folder(&self) -> Result<tempfile::TempDir, StudyError> {
        let parent = self.folder.join("slurm");
        let create = || {
            fs::create_dir_all(&parent)?;
            let scratch = tempfile::Builder::new().prefix("jobs-").tempdir_in(&parent)?;
            fs::write(scratch.path().join("task.sh"), SCRIPT).map(|()| scratch)
        };
        create().map_err(StudyError::writing(&parent))
    }

    /// Feeds the queue from `submission` until `is_done`, or until the study's jobs are gone and the
    /// disk has had its time. Both are asked less and less often while nothing is submitted.
    fn wait(
        &self,
        mut submission: Option<&mut Submission>,
        is_done: impl Fn() -> bool,
    ) -> Result<(), StudyError> {
        let start = Instant::now();
        let (mut next_look, mut next_query, mut last_submission) = (start, start, start);
        let (mut patience, mut empty_since) = (Patience::default(), None::<Instant>);
        loop {
            self.monitor.go_on()?;
            let is_late = empty_since.is_some_and(|since| since.elapsed() >= self.settings.disk_delay);
            if Instant::now() >= next_look || is_late {
                if is_done() || is_late {
                    return Ok(());
                }
                next_look = Instant::now() + (start.elapsed() / 50).min(Duration::from_secs(5));
            }
            if Instant::now() >= next_query && empty_since.is_none() {
                match self.slurm.queued_tasks() {
                    Ok(mut queue) => {
                        patience.reset();
                        let queued = queue.len();
                        match submission.as_deref_mut().filter(|submission| !submission.is_complete()) {
                            Some(submission) => submission.advance(&mut queue)?,
                            None if queue.is_empty() => {
                                log::info!("the jobs have ended; waiting for the disk to show their results");
                                empty_since = Some(Instant::now());
                            }
                            None => {}
                        }
                        if queue.len() > queued {
                            last_submission = Instant::now();
                        }
                    }
                    Err(failure) => self.bear(&mut patience, failure)?,
                }
                next_query = Instant::now() + (last_submission.elapsed() / 4).clamp(PAUSES[0], PAUSES[1]);
            }
            thread::sleep(TICK);
        }
    }

    /// Repeats a question until it is answered, or its failure has lasted too long.
    fn persist<T>(&self, ask: impl Fn() -> Result<T, Failure>) -> Result<T, StudyError> {
        let (start, mut patience) = (Instant::now(), Patience::default());
        loop {
            match ask() {
                Ok(answer) => return Ok(answer),
                Err(failure) => self.bear(&mut patience, failure)?,
            }
            let next = Instant::now() + (start.elapsed() / 4).clamp(PAUSES[0], PAUSES[1]);
            while Instant::now() < next {
                self.monitor.go_on()?;
                thread::sleep(TICK);
            }
        }
    }

    /// Ctrl-C also ends a command that is under way, which is then no failure.
    fn bear(&self, patience: &mut Patience, failure: Failure) -> Result<(), StudyError> {
        self.monitor.go_on()?;
        patience.bear(failure, self.start.elapsed())
    }

    fn cancel_if_interrupted(&self, error: &StudyError) {
        if matches!(error, StudyError::Interrupted)
            && let Err(failure) = self.slurm.cancel().or_else(|_| self.slurm.cancel())
        {
            log::warn!("jobs named {} may still be queued: {}", self.slurm.job_name, failure.message);
        }
    }
}

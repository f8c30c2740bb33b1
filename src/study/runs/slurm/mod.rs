//! Sends runs to a Slurm cluster as job arrays, and waits for them.
//!
//! Tasks store their results in the study's folder, which the nodes must share. The wait watches
//! that folder; the controller is asked only now and then, to learn of tasks that ended without one.

mod commands;
mod task;

use std::ffi::OsString;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde::Deserialize;
pub use task::run_slurm_task;

use self::commands::Array;
use self::task::Manifest;
use super::{Store, Trial, digest};
use crate::study::StudyError;
use crate::study::monitor::Monitor;

/// The worker's command and the manifest arrive as arguments, so nothing needs quoting.
const SCRIPT: &str = "#!/bin/sh\nexec \"$@\" \"$SLURM_ARRAY_TASK_ID\"\n";
/// How long a network disk may take to show the results of a task that has ended.
const DISK_DELAY: Duration = Duration::from_secs(3);
/// A busy controller times out now and then.
const MOST_FAILED_QUERIES: usize = 10;

/// The `[slurm]` table of a study file.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(in crate::study) struct SlurmSettings {
    partition: Option<String>,
    /// The limit for one task.
    time: Option<String>,
    /// The most tasks that run at once.
    width: Option<NonZero<usize>>,
    runs_per_task: Option<NonZero<usize>>,
    /// Further options for sbatch.
    options: Vec<String>,
}

/// A study's way to the cluster.
pub(super) struct Cluster<'a> {
    settings: &'a SlurmSettings,
    worker: &'a [OsString],
    folder: PathBuf,
    /// The name of all the study's jobs, by which a later process finds them again.
    name: String,
    largest_array: usize,
}

impl<'a> Cluster<'a> {
    /// `part` tells apart the processes that may share `folder`.
    pub fn connect(
        settings: &'a SlurmSettings,
        worker: &'a [OsString],
        folder: &Path,
        part: &str,
    ) -> Result<Self, StudyError> {
        let folder = folder.canonicalize().map_err(StudyError::reading(folder))?;
        let name = format!("boxsweep-{}", &digest(&format!("{} {part}", folder.display()))[..12]);
        Ok(Self { settings, worker, folder, name, largest_array: commands::largest_array()? })
    }

    /// Waits for tasks that a killed process left in the queue, so that no run is made twice.
    pub fn await_earlier_tasks(&self, monitor: &Monitor) -> Result<(), StudyError> {
        if !commands::is_queued(&self.name)? {
            return Ok(());
        }
        log::warn!("waiting for the jobs named {} that an earlier start left in the queue", self.name);
        self.wait(monitor, || false)
    }

    /// Makes `trials`, and calls `stored` with the number that have a result. Returns a line for each
    /// task that ended without all of its results.
    pub fn run(
        &self,
        trials: &[&Trial],
        store: &Store,
        monitor: &Monitor,
        stored: impl Fn(usize),
    ) -> Result<Vec<String>, StudyError> {
        let tasks: Vec<&[&Trial]> =
            trials.chunks(self.settings.runs_per_task.map_or(1, NonZero::get)).collect();
        let scratch = self.scratch_folder()?;
        // Half a submission would leave tasks that nobody waits for.
        let ids = self.submit(&tasks, scratch.path()).inspect_err(|_| self.cancel())?;
        let scratch = scratch.keep();
        self.wait(monitor, || {
            let keys = store.keys();
            let count = trials.iter().filter(|trial| keys.contains(&trial.key)).count();
            stored(count);
            count == trials.len()
        })?;
        let describe_loss = |(task, id): (&&[&Trial], String)| {
            let missing = task.iter().filter(|trial| store.get(&trial.key).is_none()).count();
            let log = scratch.join(format!("{id}.log"));
            let hint = if log.exists() { format!("see {}", log.display()) } else { "it left no log".into() };
            (missing > 0).then(|| format!("Slurm task {id} was lost with {missing} run(s); {hint}"))
        };
        let lost: Vec<String> = tasks.iter().zip(ids).filter_map(describe_loss).collect();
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

    /// Returns each task's id, as `JOB_INDEX`.
    fn submit(&self, tasks: &[&[&Trial]], scratch: &Path) -> Result<Vec<String>, StudyError> {
        let (mut task_ids, mut previous) = (Vec::new(), None);
        for (number, tasks) in tasks.chunks(self.largest_array).enumerate() {
            let manifest = scratch.join(format!("array-{number}.json"));
            self.write_manifest(tasks, &manifest)?;
            let array = Array {
                name: &self.name,
                tasks: tasks.len(),
                cpus_per_task: tasks
                    .iter()
                    .copied()
                    .flatten()
                    .map(|trial| trial.recipe.threads)
                    .max()
                    .unwrap_or(1),
                folder: scratch,
                // Slurm's limit holds within one array, so under a width they run one after another.
                after: self.settings.width.and(previous.as_deref()),
                script: [&[scratch.join("task.sh").into()], self.worker, &[manifest.into()]].concat(),
            };
            let id = commands::submit(&array, self.settings)?;
            log::info!("submitted job {id}, an array of {} tasks", tasks.len());
            task_ids.extend((0..tasks.len()).map(|index| format!("{id}_{index}")));
            previous = Some(id);
        }
        Ok(task_ids)
    }

    fn write_manifest(&self, tasks: &[&[&Trial]], path: &Path) -> Result<(), StudyError> {
        let manifest = Manifest {
            version: env!("CARGO_PKG_VERSION").into(),
            folder: self.folder.clone(),
            tasks: tasks
                .iter()
                .map(|task| task.iter().map(|trial| ((*trial.recipe).clone(), trial.seed)).collect())
                .collect(),
        };
        let write = || fs::write(path, serde_json::to_vec(&manifest)?);
        write().map_err(StudyError::writing(path))
    }

    /// Until `is_done`, or until none of the study's jobs is left. Both are asked less and less often.
    fn wait(&self, monitor: &Monitor, is_done: impl Fn() -> bool) -> Result<(), StudyError> {
        let start = Instant::now();
        let (mut next_look, mut next_query) = (Duration::ZERO, Duration::from_secs(2));
        let (mut failed_queries, mut queue_is_empty) = (0, false);
        loop {
            monitor.go_on().inspect_err(|_| self.cancel())?;
            let now = start.elapsed();
            if now >= next_look {
                if is_done() {
                    return Ok(());
                }
                next_look = now + (now / 50).min(Duration::from_secs(5));
            }
            if now >= next_query {
                if queue_is_empty {
                    return Ok(());
                }
                match commands::is_queued(&self.name) {
                    Ok(is_queued) => (failed_queries, queue_is_empty) = (0, !is_queued),
                    Err(error) if failed_queries == MOST_FAILED_QUERIES => return Err(error),
                    Err(_) => failed_queries += 1,
                }
                let pause = (now / 4).clamp(Duration::from_secs(2), Duration::from_secs(60));
                next_query = now + if queue_is_empty { DISK_DELAY } else { pause };
            }
            thread::sleep(Duration::from_millis(100));
        }
    }

    fn cancel(&self) {
        if let Err(error) = commands::cancel(&self.name) {
            log::warn!("jobs named {} may still be queued: {error}", self.name);
        }
    }
}

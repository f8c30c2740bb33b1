//! Makes the runs that a folder does not hold yet, here or on a cluster.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::slurm::Cluster;
use super::{SlurmSettings, Store, Trial};
use crate::search::Cancel;
use crate::study::monitor::Monitor;
use crate::study::{StudyError, Tally, cores};

/// Where the runs of a study file are made, and who watches them.
#[derive(Default)]
#[must_use]
pub struct Runner<'a> {
    cores: usize,
    slurm_worker: Option<Vec<OsString>>,
    monitor: Monitor<'a>,
}

impl<'a> Runner<'a> {
    /// Runs on this machine, on all the cores that the process may use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps at most this many of this machine's cores busy; 0 takes all.
    pub fn with_cores(self, cores: usize) -> Self {
        Self { cores, ..self }
    }

    /// Sends the runs to Slurm. Each task starts `worker`, a program and its arguments, with two more:
    /// a path and a number, for [`run_slurm_task`](crate::study::run_slurm_task).
    pub fn on_slurm(self, worker: impl IntoIterator<Item: Into<OsString>>) -> Self {
        Self { slurm_worker: Some(worker.into_iter().map(Into::into).collect()), ..self }
    }

    /// Ends the study once `cancel` is raised. Finished runs are kept, and those under way dropped.
    pub fn with_cancel(mut self, cancel: Cancel) -> Self {
        self.monitor.cancel = cancel;
        self
    }

    /// Calls `progress`, from any thread, as runs finish.
    pub fn with_progress(mut self, progress: impl Fn(Tally) + Send + Sync + 'a) -> Self {
        self.monitor.progress = Some(Box::new(progress));
        self
    }

    pub(in crate::study) fn go_on(&self) -> Result<(), StudyError> {
        self.monitor.go_on()
    }

    /// Starts on `total` runs, to be kept in `folder`. `part` names this process among those that
    /// share the folder.
    pub(in crate::study) fn open<'s>(
        &'s self,
        folder: &Path,
        part: &str,
        slurm: &'s SlurmSettings,
        total: usize,
    ) -> Result<Workload<'s>, StudyError> {
        let store = Store::open(folder)?;
        let worker = self.slurm_worker.as_ref();
        let cluster = worker.map(|worker| Cluster::connect(slurm, worker, folder, part)).transpose()?;
        if let Some(cluster) = &cluster {
            cluster.await_earlier_tasks(&self.monitor)?;
        }
        let (monitor, cores) = (&self.monitor, cores::or_all(self.cores));
        Ok(Workload { store, reused: 0, done: 0, total, monitor, cores, cluster })
    }
}

/// A study under way.
pub(in crate::study) struct Workload<'a> {
    pub store: Store,
    /// Runs that were found finished.
    pub reused: usize,
    done: usize,
    total: usize,
    monitor: &'a Monitor<'a>,
    cores: usize,
    cluster: Option<Cluster<'a>>,
}

impl Workload<'_> {
    /// Gives each of `trials` an outcome in the store. One that failed before is tried again.
    /// Returns a line for each task that the cluster lost; its trials are still without.
    pub fn complete(&mut self, trials: &[&Trial]) -> Result<Vec<String>, StudyError> {
        self.monitor.go_on()?;
        let (mut missing, mut seen) = (Vec::new(), HashSet::new());
        for &trial in trials {
            if matches!(self.store.get(&trial.key), Some(Ok(_))) {
                self.reused += 1;
            } else if seen.insert(&trial.key) {
                missing.push(trial);
            }
        }
        let before = self.done + trials.len() - missing.len();
        self.done += trials.len();
        let tell = |made: usize| self.monitor.tell(before + made, self.total);
        tell(0);
        match &self.cluster {
            Some(cluster) if !missing.is_empty() => {
                // The wait takes any file for a result.
                missing.iter().try_for_each(|trial| self.store.remove(&trial.key))?;
                cluster.run(&missing, &self.store, self.monitor, tell)
            }
            _ => self.run_here(&missing, tell).map(|()| Vec::new()),
        }
    }

    fn run_here(&self, trials: &[&Trial], tell: impl Fn(usize) + Sync) -> Result<(), StudyError> {
        let made = AtomicUsize::new(0);
        let run = |trial: &&Trial| {
            self.monitor.go_on()?;
            self.store.put(&trial.key, &trial.run(&self.monitor.cancel)?)?;
            tell(made.fetch_add(1, Ordering::Relaxed) + 1);
            Ok(())
        };
        cores::share(self.cores, trials, |trial| trial.recipe.threads, run)
    }
}

//! Makes the runs that a folder does not hold yet, here or on a cluster.

use std::collections::HashSet;
use std::error::Error;
use std::ffi::OsString;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::slurm::{self, Cluster};
use super::{SlurmSettings, Store, Trial};
use crate::decode::Decoder;
use crate::search::Cancel;
use crate::study::custom::CustomDecoder;
use crate::study::monitor::Monitor;
use crate::study::{CustomValues, StudyError, Tally, cores};

/// Where the runs of a study file are made, with which decoder, and who watches them.
#[derive(Default)]
#[must_use]
pub struct Runner<'a> {
    cores: usize,
    slurm_worker: Option<Vec<OsString>>,
    monitor: Monitor<'a>,
    pub(in crate::study) decoder: CustomDecoder<'a>,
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
    /// a path and a number, for [`run_slurm_task`](Self::run_slurm_task).
    pub fn on_slurm(self, worker: impl IntoIterator<Item: Into<OsString>>) -> Self {
        Self { slurm_worker: Some(worker.into_iter().map(Into::into).collect()), ..self }
    }

    /// Decodes with `decoder` in every run. Stored runs are reused only under the same
    /// [`Decoder::name`].
    pub fn with_decoder(self, decoder: &'a dyn Decoder) -> Self {
        Self { decoder: CustomDecoder::Fixed(decoder), ..self }
    }

    /// Decodes each run with what `make` returns for the run's keys under `custom.`, which settings,
    /// variants and tuned parameters may set. `make` refuses keys and values that it does not know.
    pub fn with_decoder_factory(
        self,
        make: impl Fn(&CustomValues) -> Result<Box<dyn Decoder>, Box<dyn Error>> + Send + Sync + 'a,
    ) -> Self {
        Self { decoder: CustomDecoder::made_by(make), ..self }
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

    /// Makes and stores the runs of task `index` in the file `manifest`, with this runner's decoder.
    /// This is the work of the command given to [`on_slurm`](Self::on_slurm).
    ///
    /// # Errors
    /// The manifest cannot be read or has no such task, or a result cannot be written.
    pub fn run_slurm_task(&self, manifest: &Path, index: usize) -> Result<(), StudyError> {
        slurm::run_task(manifest, index, &self.decoder, &self.monitor.cancel)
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
        let (monitor, decoder, cores) = (&self.monitor, &self.decoder, cores::or_all(self.cores));
        let connect = |worker| Cluster::connect(slurm, worker, monitor, folder, part);
        let cluster = self.slurm_worker.as_deref().map(connect).transpose()?;
        Ok(Workload { store, reused: 0, done: 0, total, monitor, decoder, cores, cluster })
    }
}

/// [`Runner::run_slurm_task`] with the built-in decoder.
///
/// # Errors
/// The manifest cannot be read or has no such task, or a result cannot be written.
pub fn run_slurm_task(manifest: &Path, index: usize) -> Result<(), StudyError> {
    Runner::new().run_slurm_task(manifest, index)
}

/// A study under way.
pub(in crate::study) struct Workload<'a> {
    pub store: Store,
    /// Runs that were found finished.
    pub reused: usize,
    done: usize,
    total: usize,
    monitor: &'a Monitor<'a>,
    pub decoder: &'a CustomDecoder<'a>,
    cores: usize,
    cluster: Option<Cluster<'a>>,
}

impl Workload<'_> {
    /// Gives each of `trials` an outcome in the store. One that failed before is tried again.
    /// Returns a line for each task that the cluster lost; its trials are still without.
    pub fn complete(&mut self, trials: &[&Trial]) -> Result<Vec<String>, StudyError> {
        self.monitor.go_on()?;
        if let Some(cluster) = &self.cluster {
            cluster.await_earlier_tasks(trials, &self.store)?;
        }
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
                cluster.run(&missing, &self.store, tell)
            }
            _ => self.run_here(&missing, tell).map(|()| Vec::new()),
        }
    }

    fn run_here(&self, trials: &[&Trial], tell: impl Fn(usize) + Sync) -> Result<(), StudyError> {
        let made = AtomicUsize::new(0);
        let Self { monitor, store, decoder, .. } = self;
        let run = |trial: &&Trial| {
            monitor.go_on()?;
            store.put(&trial.key, &trial.run(decoder, &monitor.cancel)?)?;
            tell(made.fetch_add(1, Ordering::Relaxed) + 1);
            Ok(())
        };
        cores::share(self.cores, trials, |trial| trial.recipe.threads, run)
    }
}

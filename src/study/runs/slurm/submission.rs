//! Hands tasks to Slurm as room appears in its queue, each once.

use std::collections::HashSet;
use std::path::Path;

use super::Cluster;
use super::commands::{Array, JobId};
use super::failure::{Cause, Patience};
use super::task::Manifest;
use crate::study::StudyError;
use crate::study::runs::{Store, Trial};

pub(super) struct Submission<'a> {
    cluster: &'a Cluster<'a>,
    store: &'a Store,
    scratch: &'a Path,
    /// The runs of a task have one number of threads.
    tasks: &'a [&'a [&'a Trial]],
    /// Of the tasks that Slurm has taken, which are the first ones, as `JOB_INDEX`.
    pub task_ids: Vec<String>,
    /// The jobs of the study's name that are accounted for.
    known: HashSet<String>,
    latest: Option<JobId>,
    /// The most tasks to offer in one array. Users cannot read every limit, so refusals find it.
    size: usize,
    /// The size of an array that sbatch failed on, and that Slurm may yet have taken.
    in_doubt: Option<usize>,
    attempts: usize,
    patience: Patience,
}

impl<'a> Submission<'a> {
    pub fn new(
        cluster: &'a Cluster<'a>,
        tasks: &'a [&'a [&'a Trial]],
        store: &'a Store,
        scratch: &'a Path,
    ) -> Result<Self, StudyError> {
        Ok(Self {
            cluster,
            store,
            scratch,
            tasks,
            task_ids: Vec::new(),
            known: cluster.persist(|| cluster.slurm.remembered_jobs())?.into_iter().collect(),
            latest: None,
            size: cluster.limits.array,
            in_doubt: None,
            attempts: 0,
            patience: Patience::default(),
        })
    }

    pub fn is_complete(&self) -> bool {
        self.left().is_empty()
    }

    /// Whether any task may be in Slurm's hands.
    pub fn has_begun(&self) -> bool {
        !self.task_ids.is_empty() || self.in_doubt.is_some()
    }

    /// Submits what there is room for. `queue` holds a job id for each of the study's queued tasks,
    /// and gains those submitted.
    pub fn advance(&mut self, queue: &mut Vec<String>) -> Result<(), StudyError> {
        self.resolve_doubt()?;
        let limits = self.cluster.limits;
        if queue.is_empty() {
            self.size = limits.array.min(2 * self.size);
        }
        while let Some(first) = self.left().first() {
            let threads = first[0].recipe.threads;
            let size =
                self.left().iter().take(self.size).take_while(|task| task[0].recipe.threads == threads);
            let size = size.count();
            if queue.len() + size > limits.queue {
                break;
            }
            let array = self.array(size, queue)?;
            let failure = match self.cluster.slurm.submit(&array, self.cluster.settings) {
                Ok(job) => {
                    queue.extend(vec![job.number.clone(); size]);
                    self.record(job, size);
                    continue;
                }
                Err(failure) => failure,
            };
            self.cluster.monitor.go_on()?;
            let lacks_room = matches!(failure.cause, Cause::QueueFull | Cause::UnnamedLimit);
            if lacks_room && !queue.is_empty() {
                log::info!("waiting for room in the queue: {}", failure.message);
                break;
            } else if lacks_room && size > 1 {
                self.size = size / 2;
                continue;
            }
            self.in_doubt = matches!(failure.cause, Cause::Outage | Cause::Unknown).then_some(size);
            return self.patience.bear(failure, self.cluster.start.elapsed());
        }
        Ok(())
    }

    fn left(&self) -> &'a [&'a [&'a Trial]] {
        &self.tasks[self.task_ids.len()..]
    }

    /// An array was taken if Slurm has a job more than is known, or has forgotten one that left results.
    fn resolve_doubt(&mut self) -> Result<(), StudyError> {
        let Some(size) = self.in_doubt else { return Ok(()) };
        let jobs = self.cluster.persist(|| self.cluster.slurm.remembered_jobs())?;
        let has_result = |task: &&[&Trial]| self.store.get(&task[0].key).is_some();
        let number = jobs.into_iter().find(|job| !self.known.contains(job));
        let number = number.or_else(|| self.left()[..size].iter().any(has_result).then(|| "?".into()));
        if let Some(number) = number {
            self.record(JobId { number, cluster: None }, size);
        }
        self.in_doubt = None;
        Ok(())
    }

    /// Writes the manifest of the next `size` tasks.
    fn array(&mut self, size: usize, queue: &[String]) -> Result<Array<'a>, StudyError> {
        let (cluster, tasks) = (self.cluster, &self.left()[..size]);
        // An array in doubt may be reading its manifest, so none is written twice.
        let manifest = self.scratch.join(format!("array-{}.json", self.attempts));
        self.attempts += 1;
        Manifest::new(&cluster.folder, tasks).write(&manifest)?;
        Ok(Array {
            tasks: size,
            cpus_per_task: tasks[0][0].recipe.threads,
            folder: self.scratch,
            // Slurm's limit holds within one array, so under a width they run one after another.
            after: cluster.settings.width.and(self.latest.clone()).filter(|job| queue.contains(&job.number)),
            script: [&[self.scratch.join("task.sh").into()], cluster.worker, &[manifest.into()]].concat(),
        })
    }

    fn record(&mut self, job: JobId, size: usize) {
        log::info!("submitted job {}, an array of {size} tasks", job.number);
        self.task_ids.extend((0..size).map(|index| format!("{}_{index}", job.number)));
        self.known.insert(job.number.clone());
        self.latest = Some(job);
        self.patience.reset();
    }
}

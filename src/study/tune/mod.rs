//! Tuning from a study file: any key of a job, runs that are stored and may go to a cluster, and a
//! job file at the end.

mod file;
mod tuned_job;

use std::collections::HashMap;
use std::path::Path;

use super::custom::CustomDecoder;
use super::file::{Base, Instance, Keys, StudyFile, Warnings};
use super::racing::{self, Assignment, Block, Plan, Space, Target, setting};
use super::runs::{SlurmSettings, Trial, Workload, fingerprint, is_job};
use super::{CustomValues, Parameter, Runner, StudyError, Tuning, Value};
use crate::formats::text::printable;
use crate::formats::write_or_keep;
use crate::job::JobError;

/// Above any [`cost`](super::cost), so that a run that fails loses to every run that does not.
const FAILURE: f64 = 300.0;

/// The study file of `boxsweep tune`, read and verified.
///
/// ```no_run
/// use boxsweep::study::{Runner, TuningStudy};
///
/// let tuning = TuningStudy::read("configs/tune.toml")?.run("tuned.toml", &Runner::new())?;
/// println!("{tuning}");
/// # Ok::<(), boxsweep::study::StudyError>(())
/// ```
#[derive(Debug)]
pub struct TuningStudy {
    file: StudyFile,
    base: Base,
    /// The training instances, then the held-out ones.
    instances: Vec<Instance>,
    parameters: Vec<Parameter>,
    plan: Plan,
    slurm: SlurmSettings,
}

impl TuningStudy {
    /// Reads a study file. Paths in it are relative to that file.
    ///
    /// # Errors
    /// A key is unknown, a value is wrong, or a pattern matches no file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, StudyError> {
        file::read(path.as_ref())
    }

    /// Tunes, and writes the winner to the job file `output`. The runs are kept in the folder of
    /// that name with the extension `tuning`, from which a second call resumes.
    ///
    /// # Errors
    /// A parameter or an instance is refused, a file cannot be written, Slurm refuses or loses a
    /// task, or the tuning is cancelled.
    pub fn run(&self, output: impl AsRef<Path>, runner: &Runner) -> Result<Tuning, StudyError> {
        let output = output.as_ref();
        if !is_job(output) {
            let cause = format!("{} is to be a job file; end its name in .toml", output.display());
            return Err(StudyError::Plan(cause));
        }
        self.file.check_output(output, &self.base, &self.instances)?;
        self.check_instances(runner)?;
        self.file.check_decoder("settings", &Keys::new(), &self.base, &runner.decoder)?;
        let space = Space::new(&self.parameters, |values| self.validate(values, &runner.decoder));
        let space = space.map_err(|error| self.locate(error))?;
        let folder = output.with_extension("tuning");
        let workload = runner.open(&folder, "tuning", &self.slurm, self.plan.most_runs())?;
        let tuning = racing::tune(&space, &self.plan, &mut Stored { study: self, workload })?;

        let comment = format!("Written by boxsweep tune. {tuning}");
        let text = tuned_job::text(&self.base, &keys(&tuning.values), &self.instances[0], &comment)
            .ok_or_else(|| {
                StudyError::Plan(format!("the winner cannot be written as a job file. {tuning}"))
            })?;
        write_or_keep(output, text).map_err(StudyError::writing(output))?;
        Ok(tuning)
    }

    /// Every instance must be readable, and none that is held out a copy of one that is trained on.
    fn check_instances(&self, runner: &Runner) -> Result<(), StudyError> {
        let (mut training, mut warnings) = (HashMap::new(), Warnings::default());
        for (index, instance) in self.instances.iter().enumerate() {
            runner.go_on()?;
            let task = self.base.task(instance, &Keys::new())?;
            warnings.log(instance, &task);
            let fingerprint = fingerprint(&task, None, &CustomValues::new());
            if index < self.plan.training {
                training.insert(fingerprint, instance);
            } else if let Some(twin) = training.get(&fingerprint) {
                let message =
                    format!("{instance} is held out, but {twin} is the same and is trained on; drop one");
                return Err(self.file.error("held_out", message));
            }
        }
        Ok(())
    }

    fn validate(&self, values: &Assignment, decoder: &CustomDecoder) -> Result<(), String> {
        let (instance, keys) = (&self.instances[0], keys(values));
        let task = self.base.task(instance, &keys).map_err(|error| match error {
            JobError::Invalid { message, .. } => message,
            error => error.to_string(),
        })?;
        self.base.recipe(instance, &keys, &task, decoder).map(drop)
    }

    /// Points an error about the parameters at its line.
    fn locate(&self, error: StudyError) -> StudyError {
        let index = match &error {
            StudyError::Parameter { key, .. } => self.parameters.iter().rposition(|it| it.key == *key),
            _ => None,
        };
        self.file.error(&format!("parameter.{}.key", index.map_or(0, |index| index + 1)), error.to_string())
    }
}

fn keys(values: &Assignment) -> Keys {
    values.iter().map(|(key, value)| (key.clone(), value.to_toml())).collect()
}

struct Stored<'a> {
    study: &'a TuningStudy,
    workload: Workload<'a>,
}

impl Target for Stored<'_> {
    fn validate(&self, values: &Assignment) -> Result<(), String> {
        self.study.validate(values, self.workload.decoder)
    }

    fn starting_value(&self, key: &str) -> Option<Value> {
        let TuningStudy { base, instances, .. } = self.study;
        let given = base.settings.iter().find(|(given, _)| given == key);
        setting(&base.task(&instances[0], &Keys::new()).ok()?.settings, key)
            .or_else(|| Value::from_toml(&given?.1))
    }

    fn costs(&mut self, runs: &[(&Assignment, Block)]) -> Result<Vec<f64>, StudyError> {
        let TuningStudy { base, instances, .. } = self.study;
        let plan = |&(values, block): &(&Assignment, Block)| {
            let (instance, keys) = (&instances[block.instance], keys(values));
            let task = base.task(instance, &keys).map_err(|error| error.to_string())?;
            Ok(Trial::new(base.recipe(instance, &keys, &task, self.workload.decoder)?, block.seed))
        };
        let trials: Vec<Result<Trial, String>> = runs.iter().map(plan).collect();
        let lost = self.workload.complete(&trials.iter().flatten().collect::<Vec<_>>())?;
        if !lost.is_empty() {
            return Err(StudyError::Slurm(format!(
                "{}\nGive the same command again to resume.",
                lost.join("\n")
            )));
        }
        let cost = |(trial, (_, block)): (Result<Trial, String>, &(&Assignment, Block))| {
            let stored =
                |trial: Trial| self.workload.store.get(&trial.key).unwrap_or(Err("its file is gone".into()));
            match trial.and_then(stored) {
                Ok(figures) => figures.cost,
                Err(cause) => {
                    log::warn!(
                        "{}",
                        printable(&format!("a run on {} failed: {cause}", instances[block.instance]))
                    );
                    FAILURE
                }
            }
        };
        Ok(trials.into_iter().zip(runs).map(cost).collect())
    }
}

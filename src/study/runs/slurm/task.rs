//! What passes from a study to its tasks on the cluster, and what a task does with it.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::search::Cancel;
use crate::study::StudyError;
use crate::study::custom::CustomDecoder;
use crate::study::runs::{Recipe, Store, Trial};

/// The runs of one array. It lives no longer than the array, so only the same version reads it.
#[derive(Serialize, Deserialize)]
pub(super) struct Manifest {
    version: String,
    /// The study's folder.
    folder: PathBuf,
    /// For each task, its runs with their seeds.
    tasks: Vec<Vec<(Recipe, u64)>>,
}

impl Manifest {
    pub fn new(folder: &Path, tasks: &[&[&Trial]]) -> Self {
        let runs =
            |task: &&[&Trial]| task.iter().map(|trial| ((*trial.recipe).clone(), trial.seed)).collect();
        let version = env!("CARGO_PKG_VERSION").into();
        Self { version, folder: folder.into(), tasks: tasks.iter().map(runs).collect() }
    }

    pub fn write(&self, path: &Path) -> Result<(), StudyError> {
        let write = || fs::write(path, serde_json::to_vec(self)?);
        write().map_err(StudyError::writing(path))
    }
}

/// Makes and stores the runs of task `index` in the file `manifest`.
pub(in crate::study::runs) fn run_task(
    manifest: &Path,
    index: usize,
    decoder: &CustomDecoder,
    cancel: &Cancel,
) -> Result<(), StudyError> {
    let read = || Ok(serde_json::from_slice(&fs::read(manifest)?)?);
    let Manifest { version, folder, tasks } = read().map_err(StudyError::reading(manifest))?;
    let runs =
        tasks.into_iter().nth(index).filter(|_| version == env!("CARGO_PKG_VERSION")).ok_or_else(|| {
            StudyError::Slurm(format!(
                "{} has no task {index} for this version; resume the study",
                manifest.display()
            ))
        })?;
    let store = Store::open(&folder)?;
    let trials = runs.into_iter().map(|(recipe, seed)| Trial::new(recipe.into(), seed));
    // Slurm starts a preempted task again from its beginning.
    let mut left = trials.filter(|trial| store.get(&trial.key).is_none());
    left.try_for_each(|trial| store.put(&trial.key, &trial.run(decoder, cancel)?))
}

//! What passes from a study to its tasks on the cluster, and what a task does with it.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::search::Cancel;
use crate::study::StudyError;
use crate::study::runs::{Recipe, Store, Trial};

/// The runs of one array. It lives no longer than the array, so only the same version reads it.
#[derive(Serialize, Deserialize)]
pub(super) struct Manifest {
    pub version: String,
    /// The study's folder.
    pub folder: PathBuf,
    /// For each task, its runs with their seeds.
    pub tasks: Vec<Vec<(Recipe, u64)>>,
}

/// Makes and stores the runs of task `index` in the file `manifest`. This is the work of the command
/// given to [`Runner::on_slurm`](crate::study::Runner::on_slurm).
///
/// # Errors
/// The manifest cannot be read or has no such task, or a result cannot be written.
pub fn run_slurm_task(manifest: &Path, index: usize) -> Result<(), StudyError> {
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
    left.try_for_each(|trial| store.put(&trial.key, &trial.run(&Cancel::new())?))
}

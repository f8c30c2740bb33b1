//! Why a study could not start or finish.

use std::io;
use std::path::{Path, PathBuf};

use crate::formats::text::printable;
use crate::job::JobError;
use crate::search::SolveError;

/// A batch or a tuning that could not start or finish.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StudyError {
    /// A parameter cannot be tuned as it is given.
    #[error("the parameter `{key}` {cause}")]
    #[non_exhaustive]
    Parameter {
        /// Its key.
        key: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The study asks for something impossible.
    #[error("{0}")]
    Plan(String),
    /// The study file, its job or its cargo is refused.
    #[error(transparent)]
    Input(#[from] JobError),
    /// A file or a folder cannot be written.
    #[error("cannot write {}: {cause}", printable(&path.to_string_lossy()))]
    #[non_exhaustive]
    Unwritable {
        /// The file or folder.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// Slurm is out of reach, refuses the jobs, or has lost a task that a tuning needs.
    #[error("{0}")]
    Slurm(String),
    /// A search failed.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The study was cancelled.
    #[error("interrupted")]
    Interrupted,
}

impl StudyError {
    pub(super) fn reading(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| JobError::Unreadable { path: path.into(), cause }.into()
    }

    pub(super) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| Self::Unwritable { path: path.into(), cause }
    }
}

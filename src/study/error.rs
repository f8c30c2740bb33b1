//! Why a study could not start or finish.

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
    /// A search failed.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The study was cancelled.
    #[error("interrupted")]
    Interrupted,
}

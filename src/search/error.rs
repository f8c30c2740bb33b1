//! Why a search could not run.

use crate::check::Faults;
use crate::decode::DecodeError;

/// A search that could not start or finish.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// A setting is out of range, or contradicts another.
    #[error("`{key}` {requirement}")]
    Setting {
        /// The key in a job file, such as `search.genetic.population`.
        key: &'static str,
        /// What it must be.
        requirement: String,
    },
    /// The decoder returned a layout that the checker refuses.
    #[error("the decoder returned an invalid layout: {0}")]
    InvalidLayout(#[source] Faults),
    /// The checkpoint is cut short, altered, or no checkpoint at all.
    #[error("the checkpoint is damaged ({0}); delete it or name another file")]
    DamagedCheckpoint(String),
    /// The checkpoint belongs to another search.
    #[error("the checkpoint is from another problem, other settings or another decoder; name another file")]
    ForeignCheckpoint,
    /// The function that saves checkpoints failed.
    #[error("the checkpoint could not be saved: {0}")]
    Save(#[source] std::io::Error),
    /// The system refused the worker threads.
    #[error("the threads could not be started ({0}); ask for fewer")]
    Threads(String),
    /// The decoder failed, with this error of its own.
    #[error("the decoder failed: {0}")]
    Decoder(#[source] DecodeError),
    /// The layout to start from is no valid layout of this problem.
    #[error("the layout to start from does not fit this problem: {0}")]
    InvalidStart(#[source] Faults),
    /// A piece of the order to start from is no box of the cargo in an allowed orientation.
    #[error("piece {0} of the order to start from is no box of the cargo in an allowed orientation")]
    InvalidOrder(usize),
}

//! Watching a study, and ending it early.

use super::StudyError;
use crate::search::Cancel;

/// How far a study has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Runs that are finished, by this process or an earlier one.
    pub done: usize,
    /// Runs in all. A tuning may end with some unspent.
    pub total: usize,
}

#[derive(Default)]
pub(super) struct Monitor<'a> {
    pub cancel: Cancel,
    pub progress: Option<Box<dyn Fn(Tally) + Send + Sync + 'a>>,
}

impl Monitor<'_> {
    pub fn tell(&self, done: usize, total: usize) {
        if let Some(progress) = &self.progress {
            progress(Tally { done, total });
        }
    }

    pub fn go_on(&self) -> Result<(), StudyError> {
        if self.cancel.is_cancelled() { Err(StudyError::Interrupted) } else { Ok(()) }
    }
}

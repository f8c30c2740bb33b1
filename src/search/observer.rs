//! Watching a search, and ending it early.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Milestone;

/// Where a search stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Since the search began, the time before a checkpoint included.
    pub seconds: f64,
    /// Candidates evaluated so far.
    pub evaluations: u64,
    /// The share used of the limit that is nearest, from 0 to 1.
    pub spent: f64,
    /// The best layout so far.
    pub best: Milestone,
}

/// Hears from a running search, between its rounds. It cannot change the result.
pub trait Observer: Send {
    /// A better layout was found.
    fn improved(&mut self, _progress: &Progress) {}

    /// Called up to ten times a second.
    fn tick(&mut self, _progress: &Progress) {}
}

/// Ends a search from another thread; the search still returns its best layout. Clones share
/// one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every search that holds this flag to end.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Shares a flag that something else raises, such as a signal handler.
impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

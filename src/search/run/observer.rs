//! Watching a search.

use crate::model::Layout;
use crate::search::Milestone;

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

/// Hears from a running search, on any of its threads. It cannot change the result.
pub trait Observer: Send {
    /// A better layout was found.
    fn improved(&mut self, _progress: &Progress) {}

    /// The same news with the layout, which takes a moment to unpack and settle if it is asked for.
    fn new_best(&mut self, _progress: &Progress, _layout: &dyn Fn() -> Layout) {}

    /// Called up to ten times a second, between any two evaluations.
    fn tick(&mut self, _progress: &Progress) {}
}

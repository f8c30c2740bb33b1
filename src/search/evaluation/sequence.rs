//! A candidate as the searches hold it.

use serde::{Deserialize, Serialize};

use crate::search::instance::Step;

/// Pieces in the order of their decoding, each in its place, valued against a target.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Sequence {
    pub steps: Vec<Step>,
    /// The price of what found no place within the target, as a share of a full load, with the
    /// penalties for imbalance and the user's term.
    pub cost: f64,
    /// A hash of which boxes were placed.
    pub contents: u64,
}

impl Sequence {
    /// These steps, not yet valued.
    pub fn of(steps: Vec<Step>) -> Self {
        Self { steps, ..Self::default() }
    }
}

impl Clone for Sequence {
    fn clone(&self) -> Self {
        Self { steps: self.steps.clone(), ..*self }
    }

    // Keeps the buffer, so that trying a move allocates nothing.
    fn clone_from(&mut self, source: &Self) {
        self.steps.clone_from(&source.steps);
        (self.cost, self.contents) = (source.cost, source.contents);
    }
}

//! What a search returns.

use serde::{Deserialize, Serialize};

use crate::model::{Layout, Length};

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StopReason {
    /// The time limit was reached.
    Time,
    /// The evaluation limit was reached.
    Evaluations,
    /// The layout meets a proven bound.
    Optimal,
    /// The method had nothing left to try.
    Complete,
    /// The search was cancelled.
    Interrupted,
}

/// A new best layout, and when it was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Milestone {
    /// Since the search began.
    pub seconds: f64,
    /// Candidates evaluated until then.
    pub evaluations: u64,
    /// Containers used.
    pub containers: usize,
    /// Depth used in the last container.
    pub depth: Length,
    /// From 0 to 1.
    pub utilisation: f64,
}

/// How a search went.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// The seed of its random numbers.
    pub seed: u64,
    /// Candidates evaluated.
    pub evaluations: u64,
    /// Time spent searching.
    pub seconds: f64,
    /// Why it ended.
    pub stop: StopReason,
    /// Its improvements, oldest first, thinned to a few hundred.
    pub history: Vec<Milestone>,
    /// Time ran out within the first layout, so the last boxes were set down in plain rows.
    pub hurried: bool,
}

/// The best layout of a search. It has passed the checker.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The placed boxes, in loading order.
    pub layout: Layout,
    /// A proven bound on the depth, the height, the number of containers or their cost, after the
    /// objective, for all the boxes that an empty container could take. `None` for the objective `fill`.
    pub lower_bound: Option<Length>,
    /// How the search went.
    pub run: Run,
}

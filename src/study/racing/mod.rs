//! Iterated racing, after López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle's irace.
//!
//! Candidates race: all run on the same instance and seed, then on the next, and those that fall
//! significantly behind drop out. The survivors race again, against new candidates drawn ever
//! closer to them. The course depends on nothing but the seed and the costs, so a tuning whose runs
//! were stored resumes by replaying them.

mod comparison;
mod iterate;
mod parameter;
mod race;
mod sampler;
mod space;
mod tuner;

pub use comparison::{Comparison, Verdict};
pub use iterate::Tuning;
pub(super) use iterate::{Plan, tune};
pub use parameter::{Parameter, Value};
pub(super) use space::{Space, setting};
pub use tuner::Tuner;

use super::StudyError;

/// Keys of a job file with their values. The starting settings are the empty assignment.
pub(super) type Assignment = Vec<(String, Value)>;

/// An instance and a seed, on which candidates are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Block {
    /// The training instances come first, then the held-out ones.
    pub instance: usize,
    pub seed: u64,
}

/// What is being tuned.
pub(super) trait Target {
    /// Why these values cannot run, if they cannot.
    fn validate(&self, values: &Assignment) -> Result<(), String>;

    /// The value of `key` in the starting settings, where it is known.
    fn starting_value(&self, key: &str) -> Option<Value>;

    /// The cost of each run. They may be made in any order.
    fn costs(&mut self, runs: &[(&Assignment, Block)]) -> Result<Vec<f64>, StudyError>;
}

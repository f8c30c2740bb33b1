//! The searches, and what they share.

mod checkpoint;
mod error;
mod observer;
pub mod settings;
mod solution;
mod solver;

pub use checkpoint::Checkpoint;
pub use error::SolveError;
pub use observer::{Cancel, Observer, Progress};
pub use settings::Settings;
pub use solution::{Milestone, Run, Solution, StopReason};
pub use solver::{Solver, solve};

//! Running a search: set it up, loop over its rounds, report, save and stop.

mod checkpoint;
mod driver;
mod observer;
mod reporter;
mod solver;

pub use checkpoint::Checkpoint;
pub use observer::{Observer, Progress};
pub use solver::{Solver, solve};

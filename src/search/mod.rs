//! The searches, and what they share.
//!
//! [`Solver`] prepares an instance and its blocks. The driver then asks a strategy (local, genetic,
//! beam, ...) for one round after another; a strategy hands tasks to the arena, and each task
//! evaluates candidates through a worker.

// What is searched.
mod blocks;
mod builder;
mod candidate;
mod goal;
mod instance;
mod order;

// How candidates are evaluated.
mod arena;
mod clock;
mod context;
mod custom;
mod random;
mod worker;

// The searches.
mod beam;
mod construct;
mod descent;
mod exhaustive;
mod genetic;
mod local;
mod moves;
mod pass;
mod portfolio;
mod regroup;
mod strategy;

// Running one.
mod checkpoint;
mod driver;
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

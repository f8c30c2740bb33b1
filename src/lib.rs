//! Packs boxes into the shortest load.
//!
//! Describe a [`Problem`], choose [`Settings`], and [`solve`] it. Every layout that comes back has
//! passed the independent [`check()`].
//!
//! ```
//! use boxsweep::{BoxType, Container, Problem, Settings};
//!
//! // Four boxes go round a hole, so no straight cut divides this load.
//! let cargo = vec![BoxType::new("panel", 3, 2, 1).with_quantity(4)];
//! let problem = Problem::new(Container::new(5, 1), cargo)?;
//! let solution = boxsweep::solve(&problem, &Settings::default())?;
//! assert_eq!(solution.layout.depth(), 5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! x runs across the container's width, y up its height, and z from the back wall to the door.
//! Lengths and weights are integers in any one unit; [`job`] and [`formats`] deal with decimals.
//!
//! | To | See |
//! |---|---|
//! | watch, cancel, checkpoint or resume a search | [`Solver`] |
//! | place boxes your own way | [`Decoder`], [`Load`], [`BottomLeft`] |
//! | run a job file | [`job`] |
//! | read and write layouts, and draw them | [`formats`], [`report`] |
//! | compare and tune settings | [`study`] |
//! | find stable positions in two dimensions | [`plane`] |
//!
//! The default feature `cli` builds the `boxsweep` command. Turn it off to use the library alone.

// Each module uses only those above it.
mod model;

mod check;

pub mod plane;

mod settle;

mod decode;

mod arrange;

mod search;

pub mod formats;

pub mod report;

pub mod job;

pub mod study;

pub use check::{ContainerFigures, Culprit, Fault, Faults, Figures, PlacementFigures, check, measure};
pub use decode::{BottomLeft, DecodeError, Decoder, Engine, Load, Piece, Placer, Request, Rule};
pub use model::{
    Axle, BoxType, Container, Cost, Cuboid, Door, Layout, Length, LoadedFrom, Objective, Placement, Point,
    Problem, ProblemError, Reason, Rotation, Rules, Size, TieBreak, Unplaced, Value, Volume, Weight, limits,
};
/// The version of rayon whose pools [`Solver::with_pool`] takes.
pub use rayon;
pub use search::{
    Cancel, Candidate, Checkpoint, Gene, Milestone, Observer, Progress, Random, Run, Settings, Solution,
    SolveError, Solver, StopReason, settings, solve,
};
pub use settle::settle;

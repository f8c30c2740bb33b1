//! Packs boxes into the shortest load.

mod model;

mod check;

pub mod plane;

mod settle;

mod decode;

mod search;

pub mod formats;

pub mod report;

pub mod job;

pub mod study;

pub use check::{ContainerFigures, Culprit, Fault, Faults, Figures, PlacementFigures, check, measure};
pub use decode::{BottomLeft, Decoder, Engine, Load, Piece, Rule};
pub use model::{
    BoxType, Container, Cuboid, Layout, Length, Objective, Placement, Point, Problem, ProblemError, Reason,
    Rotation, Rules, Size, Unplaced, Volume, Weight, limits,
};
pub use rayon;
pub use search::{
    Cancel, Checkpoint, Milestone, Observer, Progress, Run, Settings, Solution, SolveError, Solver,
    StopReason, settings, solve,
};

//! What a problem and a layout are. Every length and weight is an integer, so fits are exact.

pub(crate) mod bounds;
mod box_type;
mod container;
mod geometry;
mod layout;
pub mod limits;
mod problem;
mod problem_error;

pub use box_type::{BoxType, Rotation};
pub use container::Container;
pub use geometry::{Cuboid, Length, Point, Size, Volume, Weight};
pub use layout::{Layout, Placement, Reason, Unplaced};
pub use problem::{Objective, Problem, Rules};
pub use problem_error::ProblemError;

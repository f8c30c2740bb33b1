//! What a problem and a layout are. Every length and weight is an integer, so fits are exact.

pub(crate) mod bounds;
mod box_type;
mod container;
mod geometry;
mod layout;
mod leftovers;
pub mod limits;
mod objective;
mod problem;
mod problem_error;
pub(crate) mod rules;
mod validation;

pub use box_type::{BoxType, Rotation};
pub use container::{Axle, Container, Door, LoadedFrom};
pub use geometry::{Cost, Cuboid, Length, Point, Size, Value, Volume, Weight};
pub use layout::{Layout, Placement};
pub(crate) use leftovers::oversized_groups;
pub use leftovers::{Reason, Unplaced};
pub use objective::{Objective, TieBreak};
pub use problem::Problem;
pub use problem_error::ProblemError;
pub use rules::Rules;

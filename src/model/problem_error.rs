//! Why a problem is refused.

use super::limits::{MAX_BOX_TYPES, MAX_BOXES, MAX_LENGTH, MAX_OBSTACLES, MAX_WEIGHT};

/// A problem that is contradictory, or beyond the [limits](super::limits).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There is nothing to pack.
    #[error("the cargo is empty; add at least one box")]
    EmptyCargo,
    /// There are too many boxes or box types.
    #[error("the cargo exceeds {MAX_BOXES} boxes or {MAX_BOX_TYPES} box types; split it")]
    TooManyBoxes,
    /// There are too many obstacles.
    #[error("there are more than {MAX_OBSTACLES} obstacles; merge neighbouring ones")]
    TooManyObstacles,
    /// A side of a box is not positive, or too long.
    #[error("box {name:?}: each side must be from 1 to {MAX_LENGTH} steps of the finest unit")]
    BoxSize {
        /// Its place in the cargo, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// A weight or load limit of a box is too large.
    #[error("box {name:?}: a weight may be at most {MAX_WEIGHT} steps of the finest unit")]
    BoxWeight {
        /// Its place in the cargo, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// No side of a box may point up.
    #[error("box {name:?}: no side may point up; allow at least one")]
    NoOrientation {
        /// Its place in the cargo, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// The stop of a box is 0.
    #[error("box {name:?}: stops are counted from 1")]
    Stop {
        /// Its place in the cargo, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// A side of the container is not positive, or too long.
    #[error("each side of the container must be from 1 to {MAX_LENGTH} steps of the finest unit")]
    ContainerSize,
    /// The payload is 0, or too large.
    #[error("the container's max_weight must be from 1 to {MAX_WEIGHT} steps of the finest unit")]
    Payload,
    /// An obstacle is empty or reaches outside the container.
    #[error("obstacle {} must have a positive size and lie inside the container", index + 1)]
    Obstacle {
        /// Its place among the obstacles, from 0.
        index: usize,
    },
    /// The support is not a share.
    #[error("support is {0}; give a share from 0 to 1, such as 0.75")]
    Support(f64),
    /// The objective needs a closed container.
    #[error("the objectives `fill` and `containers` need a container depth; give one, or use `depth`")]
    OpenDepth,
}

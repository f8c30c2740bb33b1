//! Why a problem is refused.

use super::limits::{MAX_BOX_TYPES, MAX_BOXES, MAX_CONTAINER_TYPES, MAX_LENGTH, MAX_OBSTACLES, MAX_WEIGHT};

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
    #[error("all objectives but `depth` need a container depth; give one, or use `depth`")]
    OpenDepth,
    /// The objective needs a container with a height.
    #[error("all objectives but `height` need a container height; give one, or use `height`")]
    OpenHeight,
    /// The objective is about one container, and there are several types.
    #[error("the objectives `depth` and `height` take one type of container; keep one, or use `cost`")]
    SeveralTypes,
    /// The `max_stack` of a box is 0.
    #[error("box {name:?}: max_stack counts the box itself, so it is 1 or more")]
    MaxStack {
        /// Its place in the cargo, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// The value of a box is too large.
    #[error("box {name:?}: its value is too large; use a larger unit")]
    BoxValue {
        /// Its place in the cargo, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// There is no type of container, or too many.
    #[error("there must be from 1 to {MAX_CONTAINER_TYPES} types of container")]
    ContainerTypeCount,
    /// One of several types of container is refused.
    #[error("container type {name:?}: {error}")]
    ContainerType {
        /// Its place among the types, from 0.
        index: usize,
        /// Its name.
        name: String,
        /// What is wrong with it.
        error: Box<ProblemError>,
    },
    /// A type of container has no cost, though another has.
    #[error("container type {name:?} has no cost, though another has; give a cost for all types or for none")]
    MissingCost {
        /// Its place among the types, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// A type of container has the name of an earlier one.
    #[error("two types of container are called {name:?}; give each its own name")]
    SharedName {
        /// Its place among the types, from 0.
        index: usize,
        /// Its name.
        name: String,
    },
    /// Every type of container has the quantity 0.
    #[error("no container is on offer; give a quantity of 1 or more, or leave it out")]
    NoSupply,
    /// The cost of the container is too large.
    #[error("the container's cost is too large; use a larger unit")]
    Cost,
    /// A side of the door is not positive, or too long.
    #[error("each side of the door must be from 1 to {MAX_LENGTH} steps of the finest unit")]
    Door,
    /// The axles are in one place, or past the limits.
    #[error("the two axles must be at different z, and within the limits on lengths and weights")]
    Axles,
    /// The balance is not a share.
    #[error("balance is {0}; give a share of the length, such as 0.05 for 5%")]
    Balance(f64),
    /// `apart` names a group that no box has.
    #[error(
        "`apart` names the group {group:?}, which no box has; correct it, or give the boxes that `group`"
    )]
    UnknownGroup {
        /// The name.
        group: String,
    },
    /// A list of `apart` keeps nothing apart.
    #[error("each list in `apart` names two or more different groups, such as [[\"food\", \"paint\"]]")]
    ApartList,
}

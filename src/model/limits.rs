//! The largest problem that is accepted. Within these limits no volume or weight can overflow.

use super::{Cost, Length, Value, Weight};

/// The longest side of a box, an obstacle or a container.
pub const MAX_LENGTH: Length = 50_000_000_000;
/// The most that a box may weigh or carry, and the largest payload.
pub const MAX_WEIGHT: Weight = 10_000_000_000_000;
/// The most boxes in a cargo, all quantities added.
pub const MAX_BOXES: u64 = 1_000_000;
/// The most box types in a cargo.
pub const MAX_BOX_TYPES: usize = 100_000;
/// The most obstacles in a container.
pub const MAX_OBSTACLES: usize = 10_000;
/// The most types of container.
pub const MAX_CONTAINER_TYPES: usize = 1_000;
/// The most that a container may cost: the volume of the largest one.
pub const MAX_COST: Cost = (MAX_LENGTH as Cost).pow(3);
/// The most that a box may be worth: the volume of the largest one.
pub const MAX_VALUE: Value = MAX_COST;

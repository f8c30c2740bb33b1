//! What makes one layout better than another.

use serde::{Deserialize, Serialize};

/// What the search optimises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// All boxes in one container, with the least depth.
    Depth,
    /// The fewest containers; of several types, then the cheapest.
    Containers,
    /// The most value in the containers on offer.
    Fill,
    /// All boxes on one floor, with the least height.
    Height,
    /// The cheapest set of containers.
    Cost,
}

/// What decides among equally few and equally cheap containers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TieBreak {
    /// The least depth in the last one.
    Depth,
    /// The least height in the last one.
    Height,
    /// The lightest heaviest container, by volume if the cargo is weightless.
    Even,
}

//! The two choices that the built-in decoder offers.

use serde::{Deserialize, Serialize};

use crate::model::{Length, Point};

/// How the built-in decoder finds a position. Without rules, all engines find the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// The faster one.
    #[default]
    Auto,
    /// Sweeps a plane from the back wall to the door.
    Sweep,
    /// Keeps the maximal empty spaces.
    Spaces,
}

/// Which of the positions where a piece fits is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rule {
    /// The least (z, y, x).
    #[default]
    Deepest,
    /// The least (x + y + z, z, y, x).
    Nearest,
    /// The least (y, z, x).
    Lowest,
}

impl Rule {
    /// Positions are preferred in ascending order of this key.
    pub(crate) fn key(self, Point { x, y, z }: Point) -> (Length, Length, Length, Length) {
        match self {
            Self::Deepest => (z, z, y, x),
            Self::Nearest => (x + y + z, z, y, x),
            Self::Lowest => (y, z, y, x),
        }
    }
}

//! The parameters of each method. `docs/search.md` says how the defaults were chosen.

use serde::{Deserialize, Serialize};

/// The parameters of local search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LocalSettings {
    /// Candidates that are improved side by side. No more threads than this are used.
    pub walkers: usize,
    /// The typical loss that is accepted, as a share of the load's volume. 0 accepts none.
    pub temperature: f64,
}

impl Default for LocalSettings {
    fn default() -> Self {
        Self { walkers: 12, temperature: 0.0005 }
    }
}

/// The parameters of the genetic algorithm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GeneticSettings {
    /// Candidates that survive a generation.
    pub population: usize,
    /// Children in a generation.
    pub offspring: usize,
    /// A parent is the fittest of this many random members.
    pub tournament: usize,
    /// The share of children that have two parents. The rest start as a copy of one.
    pub crossover: f64,
    /// The moves of local search that each child gets. With 0, a child of one parent is mutated once.
    pub education: usize,
    /// Survivors differ in more than this share of their pieces, while enough do.
    pub diversity: f64,
}

impl Default for GeneticSettings {
    fn default() -> Self {
        Self { population: 24, offspring: 48, tournament: 2, crossover: 0.3, education: 3, diversity: 0.2 }
    }
}

/// The parameters of beam search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BeamSettings {
    /// Each beam is this many times as wide as the last.
    pub growth: f64,
    /// The widest beam. It bounds the memory.
    pub max_width: usize,
}

impl Default for BeamSettings {
    fn default() -> Self {
        Self { growth: 1.3, max_width: 1000 }
    }
}

/// The moves, by how often each is drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MoveSettings {
    /// Cuts the sequence, and builds the rest anew.
    pub cut: f64,
    /// Exchanges two pieces.
    pub swap: f64,
    /// Moves a piece to another place in the order.
    pub shift: f64,
    /// Turns a box, or a run of equal boxes.
    pub turn: f64,
    /// Rebuilding starts with a random one of this many best blocks.
    pub choices: usize,
}

impl Default for MoveSettings {
    fn default() -> Self {
        Self { cut: 1.0, swap: 0.02, shift: 0.02, turn: 0.02, choices: 20 }
    }
}

/// How boxes are grouped into blocks, and how a block is valued for a space.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BlockSettings {
    /// The most blocks of more than one box. 0 places boxes singly.
    pub limit: usize,
    /// Two blocks are joined if they fill this share of their outline.
    pub min_fill: f64,
    /// A block's value grows with this power of its volume.
    pub volume_power: f64,
    /// A block's value falls with this power of its number of boxes.
    pub count_power: f64,
    /// How strongly large, flat and hard-to-turn boxes are put first. 0 goes by volume alone.
    pub urgency: f64,
    /// Faces count as touching, ever less, across a gap of up to this share of a block's side.
    pub contact_gap: f64,
}

impl Default for BlockSettings {
    fn default() -> Self {
        Self {
            limit: 10_000,
            min_fill: 0.98,
            volume_power: 1.4,
            count_power: 0.25,
            urgency: 1.0,
            contact_gap: 0.03,
        }
    }
}

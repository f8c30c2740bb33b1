//! The `[decoder]` and `[search]` tables of a job file.

mod parameters;
mod ranges;
mod time_limit;

use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use self::parameters::{BeamSettings, BlockSettings, GeneticSettings, LocalSettings, MoveSettings};
use super::SolveError;
use crate::decode::{Engine, Rule};

/// Everything that steers a search.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The built-in decoder.
    pub decoder: DecoderSettings,
    /// The method, its limits and its parameters.
    pub search: SearchSettings,
}

impl Settings {
    /// Verifies that every setting is in range, as a search does before it starts.
    ///
    /// # Errors
    /// [`SolveError::Setting`], with the first key that is not.
    pub fn validate(&self) -> Result<(), SolveError> {
        self.validate_beside(0.0)
    }

    /// The same, where the user's own moves have `own_weight` in all.
    pub(super) fn validate_beside(&self, own_weight: f64) -> Result<(), SolveError> {
        ranges::validate(&self.search, own_weight)
    }
}

/// How the built-in decoder places pieces.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DecoderSettings {
    /// How positions are found.
    pub engine: Engine,
    /// Which position is taken. Unset, the search chooses.
    pub rule: Option<Rule>,
}

/// The kind of search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Decodes the starting order once.
    Construct,
    /// Local search.
    Local,
    /// The genetic algorithm.
    Genetic,
    /// Beam search.
    Beam,
    /// The mix that suits the load.
    #[default]
    Auto,
}

/// The order of the boxes in the first candidate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Order {
    /// As in the cargo, unturned where that fits.
    Given,
    /// Largest volume first.
    #[default]
    Volume,
    /// Longest side first.
    Length,
    /// Heaviest first.
    Weight,
}

/// The method, its limits and its parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SearchSettings {
    /// The kind of search.
    pub method: Method,
    /// The order of the boxes in the first candidate.
    pub order: Order,
    /// With an evaluation limit, fixes the result.
    pub seed: u64,
    /// The time limit, such as "10s" or "2min". With neither limit set it is 10 s.
    #[serde(with = "time_limit")]
    #[cfg_attr(feature = "cli", schemars(with = "Option<String>"))]
    pub time: Option<Duration>,
    /// The most candidates to evaluate. Set alone, it lifts the time limit.
    pub evaluations: Option<u64>,
    /// Worker threads; 0 takes all that the process may use.
    pub threads: usize,
    /// The parameters of local search.
    pub local: LocalSettings,
    /// The parameters of the genetic algorithm.
    pub genetic: GeneticSettings,
    /// The parameters of beam search.
    pub beam: BeamSettings,
    /// The moves of local search and the genetic algorithm.
    pub moves: MoveSettings,
    /// How blocks are made and chosen, in every search.
    pub blocks: BlockSettings,
}

impl Default for SearchSettings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            order: Order::default(),
            seed: 1,
            time: None,
            evaluations: None,
            threads: 0,
            local: LocalSettings::default(),
            genetic: GeneticSettings::default(),
            beam: BeamSettings::default(),
            moves: MoveSettings::default(),
            blocks: BlockSettings::default(),
        }
    }
}

//! The `[decoder]` and `[search]` tables of a job file.

use std::time::Duration;

use serde::{Deserialize, Serialize};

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
        if self.search.genetic.population < 2 {
            return Err(SolveError::Setting {
                key: "search.genetic.population",
                requirement: "must be at least 2".into(),
            });
        }
        Ok(())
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
            local: LocalSettings { temperature: 0.002 },
            genetic: GeneticSettings { population: 24 },
        }
    }
}

/// The parameters of local search.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LocalSettings {
    /// The typical loss that is accepted, as a share of a container's volume.
    pub temperature: f64,
}

/// The parameters of the genetic algorithm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GeneticSettings {
    /// Candidates that survive a generation.
    pub population: usize,
}

/// Reads "1.5s", "2min" or a plain number of seconds.
mod time_limit {
    use std::fmt;
    use std::time::Duration;

    use serde::de::{Error, Visitor};
    use serde::{Deserializer, Serializer};

    pub fn serialize<S: Serializer>(time: &Option<Duration>, to: S) -> Result<S::Ok, S::Error> {
        match time {
            Some(time) => to.serialize_some(&humantime::format_duration(*time).to_string()),
            None => to.serialize_none(),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Duration>, D::Error> {
        from.deserialize_any(TimeVisitor)
    }

    struct TimeVisitor;

    const ADVICE: &str = "a time such as \"10s\", \"0.5s\" or \"2min\"";

    impl Visitor<'_> for TimeVisitor {
        type Value = Option<Duration>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(ADVICE)
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
            match text.trim().parse() {
                Ok(seconds) => self.visit_f64(seconds),
                Err(_) => humantime::parse_duration(text)
                    .map(Some)
                    .map_err(|_| E::custom(format!("{text:?} is not {ADVICE}"))),
            }
        }

        fn visit_f64<E: Error>(self, seconds: f64) -> Result<Self::Value, E> {
            Duration::try_from_secs_f64(seconds)
                .map(Some)
                .map_err(|_| E::custom(format!("{seconds} is not {ADVICE}")))
        }

        fn visit_i64<E: Error>(self, seconds: i64) -> Result<Self::Value, E> {
            self.visit_f64(seconds as f64)
        }

        fn visit_u64<E: Error>(self, seconds: u64) -> Result<Self::Value, E> {
            self.visit_f64(seconds as f64)
        }

        fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
            Ok(None)
        }
    }
}

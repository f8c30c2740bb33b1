//! The values that each setting may take.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::SearchSettings;
use crate::search::SolveError;

/// `own_weight` is that of the user's moves.
pub fn validate(search: &SearchSettings, own_weight: f64) -> Result<(), SolveError> {
    let SearchSettings { local, genetic, beam, moves, blocks, .. } = search;
    require("search.time", search.time.is_none_or(|time| !time.is_zero()), "must be more than 0")?;
    require("search.evaluations", search.evaluations != Some(0), "must be at least 1")?;
    within("search.threads", search.threads, 0..=1024)?;
    within("search.local.walkers", local.walkers, 1..=1024)?;
    within("search.local.temperature", local.temperature, 0.0..=1.0)?;
    within("search.genetic.population", genetic.population, 2..=2000)?;
    within("search.genetic.offspring", genetic.offspring, 1..=2000)?;
    within("search.genetic.tournament", genetic.tournament, 1..=2000)?;
    within("search.genetic.crossover", genetic.crossover, 0.0..=1.0)?;
    within("search.genetic.education", genetic.education, 0..=100_000)?;
    within("search.genetic.diversity", genetic.diversity, 0.0..=1.0)?;
    within("search.beam.growth", beam.growth, 1.0..=100.0)?;
    within("search.beam.max_width", beam.max_width, 1..=10_000)?;
    within("search.moves.cut", moves.cut, 0.0..=1e6)?;
    within("search.moves.swap", moves.swap, 0.0..=1e6)?;
    within("search.moves.shift", moves.shift, 0.0..=1e6)?;
    within("search.moves.turn", moves.turn, 0.0..=1e6)?;
    within("search.moves.choices", moves.choices, 1..=10_000)?;
    within("search.blocks.limit", blocks.limit, 0..=200_000)?;
    within("search.blocks.min_fill", blocks.min_fill, 0.5..=1.0)?;
    within("search.blocks.volume_power", blocks.volume_power, 0.0..=4.0)?;
    within("search.blocks.count_power", blocks.count_power, 0.0..=4.0)?;
    within("search.blocks.urgency", blocks.urgency, 0.0..=2.0)?;
    within("search.blocks.contact_gap", blocks.contact_gap, 0.0..=1.0)?;
    let weights = moves.cut + moves.swap + moves.shift + moves.turn + own_weight;
    require("search.moves", weights > 0.0, "must give some move a weight above 0")
}

fn within<T: PartialOrd + Display>(
    key: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), SolveError> {
    require(
        key,
        range.contains(&value),
        &format!("must be from {} to {}, not {value}", range.start(), range.end()),
    )
}

fn require(key: &'static str, holds: bool, requirement: &str) -> Result<(), SolveError> {
    if holds { Ok(()) } else { Err(SolveError::Setting { key, requirement: requirement.into() }) }
}

//! Warnings about a job that is valid, yet likely not what was meant. Most are about units.

use super::tables::Tables;
use crate::formats::Unit;
use crate::formats::cargo::{Cargo, WeightUnit};
use crate::model::{BoxType, Problem};

/// Boxes so many times smaller than the container's section are likely in a larger unit.
const TINY: i64 = 50;

/// `cargo` is what the cargo file told; its boxes are the first `rows` of the problem.
pub fn doubts(tables: &Tables, cargo: &Cargo, rows: usize, problem: &Problem) -> Vec<String> {
    let borrowed_unit = cargo.unit.filter(|_| tables.unit.is_none()).map(|unit| {
        format!("no unit is set, so the container is taken to be in {}, like the cargo file", unit.name())
    });
    let odd_sizes =
        if cargo.size_units == [None] { odd_sizes(&problem.cargo()[..rows], problem) } else { None };
    [borrowed_unit, odd_sizes, odd_weights(tables, cargo, problem)].into_iter().flatten().collect()
}

fn odd_sizes(boxes: &[BoxType], problem: &Problem) -> Option<String> {
    let container = problem.container();
    let fits = |kind: &&BoxType| kind.orientations().into_iter().any(|size| container.holds(size));
    let is_tiny = |kind: &BoxType| {
        kind.length.max(kind.width).max(kind.height) * TINY < container.width.min(container.height)
    };
    let (finding, example) = if 2 * boxes.iter().filter(fits).count() < boxes.len() {
        ("most kinds of box are larger than the container", "mm")
    } else if boxes.iter().all(is_tiny) {
        ("every box is tiny beside the container", "m")
    } else {
        return None;
    };
    Some(format!(
        "{finding}; if the file's sizes are in another unit, name it, as with --set cargo.unit={example}"
    ))
}

fn odd_weights(tables: &Tables, cargo: &Cargo, problem: &Problem) -> Option<String> {
    let has_own_payload = tables.container.max_weight.is_some();
    if problem.cargo().iter().all(|kind| kind.weight == 0) {
        let limits_load = problem.cargo().iter().any(|kind| kind.max_load.is_some_and(|load| load > 0));
        return (has_own_payload || limits_load)
            .then(|| "no box has a weight, so the limits on weight hold nothing back".into());
    }
    let has_own_weights = tables.boxes.iter().any(|table| table.weight.is_some() || table.max_load.is_some());
    let is_converted = cargo.weight_units.iter().flatten().any(|&unit| unit != WeightUnit::Kg);
    if is_converted && (has_own_payload || has_own_weights) {
        return Some(
            "the cargo file's weights are converted to kg, so the job's own are read as kg too".into(),
        );
    }
    let is_imperial =
        cargo.size_units.iter().chain([&tables.unit]).any(|unit| matches!(unit, Some(Unit::In | Unit::Ft)));
    let has_preset_payload = problem.container().max_weight.is_some() && !has_own_payload;
    (is_imperial && has_preset_payload && (has_own_weights || cargo.weight_units == [None])).then(|| {
        "weights are read as kg, like the preset's payload; if they are lb, give --max-weight in lb too"
            .into()
    })
}

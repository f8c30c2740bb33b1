//! Warnings about a job that is valid, yet likely not what was meant. Most are about units.

use super::tables::{ContainerTable, Tables};
use crate::formats::cargo::{Cargo, WeightUnit};
use crate::formats::{Scale, Unit};
use crate::model::{BoxType, Container, Problem, Size, Weight, oversized_groups};

/// Boxes this many times smaller than the container's section are likely in a larger unit.
const TINY: i64 = 50;
/// No vehicle is wider and higher than this, in millimetres.
const WIDEST: i64 = 6000;
/// No carton is narrower or lower than this, in millimetres.
const NARROWEST: i64 = 10;
/// The most names in one warning.
const MAX_NAMED: usize = 5;

/// `cargo` is what the cargo file told; its boxes are the first `rows` of the problem.
pub fn doubts(tables: &Tables, cargo: &Cargo, rows: usize, problem: &Problem, scale: Scale) -> Vec<String> {
    let is_bare_preset = |table: &ContainerTable| {
        table.preset.is_some()
            && [&table.width, &table.height, &table.depth, &table.length].iter().all(|size| size.is_none())
            && table.door.is_none()
            && table.axles.is_none()
    };
    let has_own_sizes = tables.containers.is_empty()
        || !tables.containers.iter().all(is_bare_preset)
        || !tables.boxes.is_empty()
        || !tables.obstacles.is_empty();
    let borrowed_unit = cargo.unit.filter(|_| tables.unit.is_none() && has_own_sizes).map(|unit| {
        format!("no unit is set, so the container is taken to be in {}, like the cargo file", unit.name())
    });
    // Where a file and a container of an ordinary size each have a stated unit, both are believed.
    let is_ordinary = scale
        .steps_in(WIDEST)
        .zip(scale.steps_in(NARROWEST))
        .is_some_and(|(widest, narrowest)| (narrowest..=widest).contains(&section(problem.container())));
    let has_preset = tables.containers.iter().any(|table| table.preset.is_some());
    let odd_sizes = if cargo.size_units == [None] {
        odd_bare_sizes(&problem.cargo()[..rows], problem)
    } else if rows > 0 && tables.unit.is_some() && is_ordinary && !has_preset {
        None
    } else {
        odd_sizes(problem, scale)
    };
    let found = [
        borrowed_unit,
        odd_sizes,
        odd_weights(tables, cargo, problem),
        idle_types(problem),
        odd_groups(problem),
    ];
    found.into_iter().flatten().collect()
}

fn fits_somewhere(kind: &BoxType, problem: &Problem) -> bool {
    kind.orientations()
        .into_iter()
        .any(|size| problem.container_types().iter().any(|container| container.holds(size)))
}

/// The shorter side of the cross-section.
fn section(container: &Container) -> i64 {
    container.width.min(container.height)
}

/// Whether the boxes are tiny beside every container, or small and all together only a speck in it, as
/// they are when their unit is ten times the container's.
fn are_specks(boxes: &[BoxType], problem: &Problem) -> bool {
    let longest = boxes.iter().flat_map(|kind| kind.unturned().axes()).max().unwrap_or(0);
    problem.container_types().iter().all(|container| {
        let side = section(container);
        let room = Size::new(side, side, container.depth.unwrap_or(side)).volume();
        let share_is_under = |parts: u128| problem.cargo_volume() < room / parts;
        (longest * TINY < side && share_is_under(10)) || (longest * 10 < side && share_is_under(1000))
    })
}

/// For a cargo file that names no unit.
fn odd_bare_sizes(boxes: &[BoxType], problem: &Problem) -> Option<String> {
    let (finding, example) =
        if 2 * boxes.iter().filter(|kind| fits_somewhere(kind, problem)).count() < boxes.len() {
            ("most kinds of box are larger than the container", "mm")
        } else if are_specks(boxes, problem) {
            ("every box is tiny beside the container", "m")
        } else {
            return None;
        };
    Some(format!(
        "{finding}; if the file's sizes are in another unit, name it, as with --set cargo.unit={example}"
    ))
}

/// For the job's own boxes, and a cargo file that names its units.
fn odd_sizes(problem: &Problem, scale: Scale) -> Option<String> {
    let finding = if !problem.cargo().iter().any(|kind| fits_somewhere(kind, problem)) {
        "no box fits the container"
    } else if are_specks(problem.cargo(), problem) {
        "every box is tiny beside the container"
    } else {
        return None;
    };
    let unit = scale.unit().map_or("the same unit".into(), |unit| format!("{}, the job's unit", unit.name()));
    Some(format!("{finding}; check for a mix-up of units, as sizes that name none are read in {unit}"))
}

fn idle_types(problem: &Problem) -> Option<String> {
    let types = problem.container_types();
    let takes = |container: &Container, kind: &BoxType| {
        kind.weight <= container.max_weight.unwrap_or(Weight::MAX)
            && kind.orientations().into_iter().any(|size| container.admits(size))
    };
    let idle = (0..types.len())
        .filter(|&index| types.len() > 1 && !problem.cargo().iter().any(|kind| takes(&types[index], kind)));
    let names = listed(idle.map(|index| problem.container_name(index)))?;
    Some(format!("no box fits the container type {names}, which goes unused; check its sizes and max_weight"))
}

fn odd_groups(problem: &Problem) -> Option<String> {
    if problem.rules().together && problem.cargo().iter().all(|kind| kind.group.is_none()) {
        return Some("no box has a `group`, so `together` holds nothing together".into());
    }
    let names = listed(oversized_groups(problem).map(String::from))?;
    Some(format!(
        "group {names} fits no container whole, and is left over; split it, or offer a larger container"
    ))
}

fn listed(mut names: impl Iterator<Item = String>) -> Option<String> {
    let first: Vec<_> = names
        .by_ref()
        .take(MAX_NAMED)
        .map(|name| format!("{:?}", name.chars().take(60).collect::<String>()))
        .collect();
    let more = Some(names.count()).filter(|&more| more > 0).map(|more| format!(" and {more} more"));
    (!first.is_empty()).then(|| first.join(", ") + &more.unwrap_or_default())
}

fn odd_weights(tables: &Tables, cargo: &Cargo, problem: &Problem) -> Option<String> {
    let has_own_payload =
        tables.containers.iter().any(|table| table.max_weight.is_some() || table.axles.is_some());
    if problem.cargo().iter().all(|kind| kind.weight == 0) {
        let limits_load = problem.cargo().iter().any(|kind| kind.max_load.is_some_and(|load| load > 0));
        return (has_own_payload || limits_load || problem.rules().heavy_below)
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

//! What a layout file says about its placements, held against the placements.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::document::Document;
use crate::check::Faults;
use crate::formats::Scale;
use crate::model::{Layout, Objective, Problem};

/// Lets a utilisation pass that was rounded to four decimals.
const TOLERANCE: f64 = 1e-4;

pub fn faults(document: &Document, problem: &Problem, scale: Scale, layout: &Layout) -> Vec<String> {
    let mut faults = miscounts(document, problem, layout);
    let mut differs = |field, stated: &dyn ToString, actual: &dyn ToString| {
        faults.push(format!(
            "`{field}` is {}, but the placements give {}",
            stated.to_string(),
            actual.to_string()
        ));
    };
    let (containers, depth) = (Decimal::from(layout.containers()), scale.length(layout.depth()));
    if Decimal::from(document.containers) != containers {
        differs("containers", &document.containers, &containers);
    }
    if document.depth.0 != depth {
        differs("depth", &document.depth.0, &depth);
    }
    let (height, cost) = (scale.length(layout.height()), scale.cost(problem, layout.cost(problem)));
    let value = scale.value(problem, layout.value(problem));
    for (field, stated, actual) in
        [("height", document.height, height), ("cost", document.cost, cost), ("value", document.value, value)]
    {
        if let Some(stated) = stated.filter(|stated| stated.0 != actual) {
            differs(field, &stated.0, &actual);
        }
    }
    let utilisation = layout.utilisation(problem);
    if (document.utilisation - utilisation).abs() > TOLERANCE {
        differs("utilisation", &document.utilisation, &format!("{utilisation:.6}"));
    }
    // The bound is for the whole cargo, so a part of it may well take less.
    let is_whole = layout.placements.len() as u64 >= problem.box_count();
    let reached = match problem.objective() {
        Objective::Depth => Some(depth),
        Objective::Containers => Some(containers),
        Objective::Height => Some(height),
        Objective::Cost => Some(cost),
        Objective::Fill => None,
    };
    if let (Some(bound), Some(reached), true) = (document.lower_bound, reached, is_whole)
        && bound.0 > reached
    {
        differs("lower_bound", &bound.0, &reached);
    }
    faults
}

#[derive(Default)]
struct Count {
    cargo: i128,
    placed: i128,
    unplaced: i128,
}

/// Placed plus unplaced must be the cargo, name by name.
fn miscounts(document: &Document, problem: &Problem, layout: &Layout) -> Vec<String> {
    let mut placed = vec![0; problem.cargo().len()];
    for placement in &layout.placements {
        placed[placement.box_type] += 1;
    }
    let mut counts: BTreeMap<&str, Count> = BTreeMap::new();
    for (kind, placed) in problem.cargo().iter().zip(placed) {
        let count = counts.entry(&kind.name).or_default();
        count.cargo += i128::from(kind.quantity);
        count.placed += placed;
    }
    for entry in &document.unplaced {
        counts.entry(&entry.name).or_default().unplaced += i128::from(entry.quantity);
    }
    let wrong = counts.into_iter().filter(|(_, it)| it.unplaced < 0 || it.placed + it.unplaced != it.cargo);
    let describe = |(name, Count { cargo, placed, unplaced })| {
        format!(
            "box {name:?}: {placed} placed and {unplaced} listed as `unplaced`, but the cargo has {cargo}"
        )
    };
    wrong.take(Faults::LIMIT).map(describe).collect()
}

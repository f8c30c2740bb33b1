//! Labelled figures of a load and of a type of box.

use crate::model::{LoadedFrom, Objective, Value};
use crate::report::load::Load;
use crate::report::markup::{escape, printable};
use crate::report::plan::Plan;
use crate::report::wording::{grouped, percent};

/// A label and its value, as plain text.
pub(super) type Fact = (&'static str, String);

/// Every label of [`of_load`], in order.
pub(super) const LOAD_LABELS: [&str; 12] = [
    "Boxes",
    "Utilisation",
    "Depth used",
    "Height used",
    "Weight",
    "Cost",
    "Value",
    "Groups",
    "Least support",
    "Centre of gravity",
    "Allowed range",
    "Axle loads",
];

pub(super) fn of_load(plan: &Plan, load: &Load) -> Vec<Fact> {
    let (units, container, figures) = (plan.units, plan.container(load), &load.figures);
    let (coordinate, unit) = (|steps| units.coordinate(steps, container), units.length_suffix());
    let objective = plan.file.problem.objective();
    let is_from_top = container.loaded_from == LoadedFrom::Top;
    let payload = container.max_weight.map(|limit| format!(" of {}", units.weight(limit)));
    let worth = load.items.iter().map(|item| item.kind.worth()).fold(0, Value::saturating_add);
    let values = [
        Some(grouped(load.items.len() as u64)),
        Some(percent(load.utilisation)),
        (!is_from_top || objective == Objective::Depth).then(|| units.length(figures.depth)),
        (is_from_top || objective == Objective::Height).then(|| units.length(figures.height)),
        (figures.weight > 0).then(|| units.weight(figures.weight) + &payload.unwrap_or_default()),
        container.cost.map(|cost| plan.file.scale.format_cost(&plan.file.problem, cost)),
        plan.values.map(|values| values.grouped(worth)),
        load.groups().as_deref().map(printable),
        (!load.items.is_empty()).then(|| percent(figures.least_support)),
        load.centre_of_gravity().map(|centre| {
            let [x, y, z] = centre.map(coordinate);
            format!("x {x}, y {y}, z {z}{unit}")
        }),
        plan.room(load).allowed_range(load).map(|range| {
            let [x, z] = range.map(|ends| ends.map(coordinate).join(" to "));
            format!("x {x}, z {z}{unit}")
        }),
        plan.axle_loads(load),
    ];
    LOAD_LABELS.into_iter().zip(values).filter_map(|(label, value)| Some((label, value?))).collect()
}

/// What only some cargo has.
pub(super) fn of_type(plan: &Plan, box_type: usize) -> Vec<Fact> {
    let kind = &plan.file.problem.cargo()[box_type];
    let marks = plan.units.marks(kind);
    let facts = [
        ("SKU", plan.file.labels.sku(box_type).map(printable)),
        ("Handling", (!marks.is_empty()).then(|| marks.join(", "))),
        ("Group", kind.group.as_deref().map(printable)),
        ("Value", plan.values.zip(kind.value).map(|(values, value)| values.grouped(value))),
    ];
    facts.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
}

/// The entries of a `<dl>`.
pub(super) fn definitions(facts: &[Fact]) -> String {
    let entry = |(label, value): &Fact| format!("<div><dt>{label}</dt><dd>{}</dd></div>", escape(value));
    facts.iter().map(entry).collect()
}

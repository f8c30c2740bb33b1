//! The words of a drawing, as plain text.

use crate::report::load::Load;
use crate::report::plan::Plan;
use crate::report::wording::{counted, percent};

/// The most types of container that the heading describes.
const MAX_TYPES: usize = 12;

/// The lines under the headline.
pub(super) fn notes(plan: &Plan) -> Vec<String> {
    let mut types: Vec<_> = plan.types_used().map(|(kind, _)| kind).take(MAX_TYPES).collect();
    if types.is_empty() {
        types.push(0);
    }
    let inside = |kind: usize| {
        let room = &plan.rooms[kind];
        let name = plan.file.container_name(kind).unwrap_or(room.noun().into());
        format!("{name}: {}.", plan.units.inside(room.container))
    };
    let totals = [
        plan.fleet().map(|fleet| format!("Containers: {fleet}.")),
        plan.cost().map(|cost| format!("Cost: {cost}.")),
        plan.value().map(|value| format!("Value: {value}.")),
        (plan.left_over() > 0).then(|| format!("Not loaded: {}.", counted(plan.left_over(), "box", "boxes"))),
        plan.omission(),
    ];
    let totals = totals.into_iter().flatten().collect::<Vec<_>>().join(" ");
    let notes = plan.order().into_iter().chain(types.into_iter().map(inside)).chain([totals]);
    notes.filter(|note| !note.is_empty()).collect()
}

/// The lines above a panel. The first is its title, if there are several containers.
pub(super) fn of_load(plan: &Plan, load: &Load) -> Vec<String> {
    let name = plan.name(load) + &plan.qualifiers(load);
    let lines = match load.numbers.len() {
        _ if plan.containers < 2 => vec![],
        1 => vec![format!("{name}: {}", summary(plan, load))],
        _ => vec![name, format!("Each holds {}", summary(plan, load))],
    };
    let more = [
        plan.axle_loads(load).map(|loads| format!("Axle loads: {loads}")),
        load.groups().map(|groups| format!("Groups: {groups}")),
    ];
    lines.into_iter().chain(more.into_iter().flatten()).collect()
}

/// `40 boxes, 91.2% full, 480 kg`.
pub(super) fn summary(plan: &Plan, load: &Load) -> String {
    let (boxes, weight) = (counted(load.items.len(), "box", "boxes"), load.figures.weight);
    let weight = if weight > 0 { format!(", {}", plan.units.weight(weight)) } else { String::new() };
    format!("{boxes}, {} full{weight}", percent(load.utilisation))
}

//! From a solution to JSON.

use rust_decimal::Decimal;
use serde::Serialize;

use super::LayoutFile;
use super::document::*;
use super::row_formatter::RowFormatter;
use crate::check::{ContainerFigures, measure};
use crate::formats::number::Exact;
use crate::formats::scale::amount;
use crate::formats::{Labels, Preset, Scale, rotation_keys};
use crate::model::{Axle, BoxType, Cuboid, Objective, Placement, Rules, TieBreak, Unplaced};
use crate::search::{Milestone, Run};

pub fn to_json(file: &LayoutFile) -> String {
    let mut json = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut json, RowFormatter::default());
    document(file).serialize(&mut serializer).expect("a document is valid JSON, and memory takes it");
    String::from_utf8(json).expect("JSON is UTF-8")
}

fn document(file: &LayoutFile) -> Document<'_> {
    let LayoutFile { problem, scale, solution, labels, .. } = file;
    let (types, layout, objective) = (problem.container_types(), &solution.layout, problem.objective());
    let length = |steps| Exact(scale.length(steps));
    let name = |box_type: usize| problem.cargo().get(box_type).map_or("", |kind| &kind.name).into();
    let placement = |&Placement { box_type, container, cuboid }: &Placement| {
        let [x, y, z, width, height, depth] = extents(scale, cuboid);
        let (name, box_type, container) = (name(box_type), Some(box_type), container as i64);
        PlacementEntry { name, box_type, container, x, y, z, width, height, depth }
    };
    let unplaced = |Unplaced { box_type, quantity, reason }| UnplacedEntry {
        name: name(box_type),
        box_type: Some(box_type),
        quantity: quantity.into(),
        reason: reason.to_string(),
    };
    let (figures, value_places) = (measure(problem, layout), scale.value_places(problem));
    let mut container_types: Vec<_> = (0..types.len()).map(|index| container_entry(file, index)).collect();
    let mut container = container_types.pop_if(|_| types.len() == 1);
    let has_cost = types.len() > 1 || types[0].cost.is_some() || objective == Objective::Cost;
    let has_value = problem.cargo().iter().any(|kind| kind.value.is_some());
    let Rules { support, heavy_below, balance, together } = problem.rules();
    let box_entry = |(index, kind)| box_entry(scale, kind, labels.sku(index), value_places);
    Document {
        format: if container.is_some() { ONE_TYPE } else { SEVERAL_TYPES },
        objective,
        tie_break: problem.stated_tie_break(),
        unit: scale.unit,
        preset: container.as_mut().and_then(|entry| entry.preset.take()),
        container,
        container_types,
        containers: layout.containers() as i64,
        depth: length(layout.depth()),
        height: is_height_at_stake(file).then(|| length(layout.height())),
        cost: has_cost.then(|| Exact(scale.cost(problem, layout.cost(problem)))),
        value: has_value.then(|| Exact(amount(layout.value(problem), value_places))),
        utilisation: layout.utilisation(problem),
        lower_bound: solution.lower_bound.map(|bound| match objective {
            Objective::Depth | Objective::Height => length(bound),
            Objective::Cost => Exact(scale.cost(problem, bound.max(0) as u128)),
            _ => Exact(bound.into()),
        }),
        cautions: (!file.omits_cautions).then(|| file.cautions_from(&figures)),
        loads: figures
            .containers
            .iter()
            .enumerate()
            .map(|(number, load)| load_entry(file, number, load))
            .collect(),
        rules: RulesEntry { support, heavy_below, balance, together, apart: problem.apart().to_vec() },
        boxes: problem.cargo().iter().enumerate().map(box_entry).collect(),
        obstacles: (0..types.len()).flat_map(|index| obstacle_entries(file, index)).collect(),
        placements: layout.placements.iter().map(placement).collect(),
        unplaced: layout.unplaced(problem).into_iter().map(unplaced).collect(),
        run: run_entry(scale, &solution.run, labels),
    }
}

fn is_height_at_stake(LayoutFile { problem, .. }: &LayoutFile) -> bool {
    problem.objective() == Objective::Height || problem.tie_break() == TieBreak::Height
}

/// The name of a type of container, where there are several to tell apart.
fn type_name(LayoutFile { problem, .. }: &LayoutFile, index: usize) -> Option<String> {
    (problem.container_types().len() > 1).then(|| problem.container_name(index))
}

fn container_entry(file: &LayoutFile, index: usize) -> ContainerEntry {
    let LayoutFile { problem, scale, labels, .. } = file;
    let (container, preset) = (&problem.container_types()[index], labels.preset(index));
    let (length, weight) = (|steps| Exact(scale.length(steps)), |steps| Exact(scale.weight(steps)));
    let axle = |Axle { z, max_load }| AxleEntry { z: length(z), max_load: weight(max_load) };
    ContainerEntry {
        name: type_name(file, index).or_else(|| container.name.clone()),
        preset,
        width: length(container.width),
        height: (!container.has_open_height()).then(|| length(container.height)),
        depth: container.depth.map(length),
        max_weight: container.max_weight.map(weight),
        cost: container.cost.map(|steps| Exact(scale.cost(problem, steps))),
        quantity: container.quantity,
        loaded_from: Some(container.loaded_from).filter(|&side| side != Preset::loaded_from(preset)),
        door: container.door.map(|door| DoorEntry { width: length(door.width), height: length(door.height) }),
        axles: container.axles.map(|axles| axles.map(axle)),
    }
}

fn obstacle_entries(file: &LayoutFile, index: usize) -> impl Iterator<Item = ObstacleEntry> {
    file.problem.container_types()[index].obstacles.iter().map(move |&cuboid| {
        let [x, y, z, width, height, depth] = extents(&file.scale, cuboid);
        ObstacleEntry { container: type_name(file, index), x, y, z, width, height, depth }
    })
}

fn extents(scale: &Scale, Cuboid { corner, size }: Cuboid) -> [Exact; 6] {
    [corner.x, corner.y, corner.z, size.width, size.height, size.depth]
        .map(|steps| Exact(scale.length(steps)))
}

fn box_entry<'a>(scale: &Scale, kind: &'a BoxType, sku: Option<&str>, value_places: u32) -> BoxEntry<'a> {
    let (rotation, vertical) = rotation_keys::to_keys(kind.rotation);
    BoxEntry {
        name: kind.name.as_str().into(),
        sku: sku.map(String::from),
        length: Exact(scale.length(kind.length)),
        width: Exact(scale.length(kind.width)),
        height: Exact(scale.length(kind.height)),
        quantity: kind.quantity,
        rotation,
        vertical,
        weight: Exact(scale.weight(kind.weight)),
        max_load: kind.max_load.map(|steps| Exact(scale.weight(steps))),
        stop: Some(kind.stop),
        floor: kind.floor,
        max_stack: kind.max_stack,
        group: kind.group.clone(),
        value: kind.value.map(|steps| Exact(amount(steps, value_places))),
    }
}

/// A figure that falls between steps gets three more decimals than they have.
fn between_steps(steps: f64, decimals: u32) -> Exact {
    let value = Decimal::try_from_i128_with_scale((steps * 1000.0).round() as i128, decimals + 3);
    Exact(value.unwrap_or_default().normalize())
}

fn load_entry(file: &LayoutFile, container: usize, figures: &ContainerFigures) -> LoadEntry {
    let scale = &file.scale;
    let [x, y, z] = figures.centre_of_gravity.map(|steps| between_steps(steps, scale.length_decimals));
    LoadEntry {
        container,
        container_type: type_name(file, figures.container_type),
        boxes: figures.boxes,
        weight: Exact(scale.weight(figures.weight)),
        depth: Exact(scale.length(figures.depth)),
        height: is_height_at_stake(file).then(|| Exact(scale.length(figures.height))),
        centre_of_gravity: CentreEntry { x, y, z },
        axle_loads: figures
            .axle_loads
            .map(|loads| loads.map(|steps| between_steps(steps, scale.weight_decimals))),
        least_support: figures.least_support,
    }
}

fn run_entry(scale: &Scale, run: &Run, labels: &Labels) -> RunEntry {
    let milestone = |&Milestone { seconds, evaluations, containers, depth, utilisation }: &Milestone| {
        MilestoneEntry { seconds, evaluations, containers, depth: Exact(scale.length(depth)), utilisation }
    };
    let history = run.history.iter().map(milestone).collect();
    RunEntry {
        seed: run.seed,
        evaluations: run.evaluations,
        seconds: run.seconds,
        stop: run.stop,
        hurried: run.hurried,
        title: labels.title.clone(),
        date: labels.date.clone(),
        warnings: labels.warnings.clone(),
        history,
    }
}

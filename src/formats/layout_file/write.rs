//! From a solution to JSON.

use rust_decimal::Decimal;
use serde::Serialize;

use super::LayoutFile;
use super::document::*;
use super::row_formatter::RowFormatter;
use crate::check::{ContainerFigures, measure};
use crate::formats::number::Exact;
use crate::formats::{Scale, rotation_keys};
use crate::model::{BoxType, Cuboid, Objective, Placement, Unplaced};
use crate::search::{Milestone, Run};

pub fn to_json(file: &LayoutFile) -> String {
    let mut json = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut json, RowFormatter::default());
    document(file).serialize(&mut serializer).expect("a document is valid JSON, and memory takes it");
    String::from_utf8(json).expect("JSON is UTF-8")
}

fn document(LayoutFile { problem, scale, solution }: &LayoutFile) -> Document<'_> {
    let (container, layout) = (problem.container(), &solution.layout);
    let length = |steps| Exact(scale.length(steps));
    let name = |box_type: usize| problem.cargo().get(box_type).map_or("", |kind| &kind.name).into();
    let placement = |&Placement { box_type, container, cuboid }: &Placement| {
        let [x, y, z, width, height, depth] = extents(scale, cuboid);
        let (name, box_type, container) = (name(box_type), Some(box_type), container as i64);
        PlacementEntry { name, box_type, container, x, y, z, width, height, depth }
    };
    let obstacle = |&cuboid: &Cuboid| {
        let [x, y, z, width, height, depth] = extents(scale, cuboid);
        ObstacleEntry { x, y, z, width, height, depth }
    };
    let unplaced = |Unplaced { box_type, quantity, reason }| UnplacedEntry {
        name: name(box_type),
        box_type: Some(box_type),
        quantity: quantity.into(),
        reason: reason.to_string(),
    };
    let loads = measure(problem, layout).containers.into_iter().enumerate();
    Document {
        format: FORMAT,
        objective: problem.objective(),
        unit: scale.unit,
        container: ContainerEntry {
            width: length(container.width),
            height: length(container.height),
            depth: container.depth.map(length),
            max_weight: container.max_weight.map(|steps| Exact(scale.weight(steps))),
        },
        containers: layout.containers() as i64,
        depth: length(layout.depth()),
        utilisation: layout.utilisation(problem),
        lower_bound: solution.lower_bound.map(|bound| match problem.objective() {
            Objective::Depth => length(bound),
            _ => Exact(bound.into()),
        }),
        loads: loads.map(|(number, figures)| load_entry(scale, number, figures)).collect(),
        rules: RulesEntry { support: problem.rules().support },
        boxes: problem.cargo().iter().map(|kind| box_entry(scale, kind)).collect(),
        obstacles: container.obstacles.iter().map(obstacle).collect(),
        placements: layout.placements.iter().map(placement).collect(),
        unplaced: layout.unplaced(problem).into_iter().map(unplaced).collect(),
        run: run_entry(scale, &solution.run),
    }
}

fn extents(scale: &Scale, Cuboid { corner, size }: Cuboid) -> [Exact; 6] {
    [corner.x, corner.y, corner.z, size.width, size.height, size.depth]
        .map(|steps| Exact(scale.length(steps)))
}

fn box_entry<'a>(scale: &Scale, kind: &'a BoxType) -> BoxEntry<'a> {
    let (rotation, vertical) = rotation_keys::to_keys(kind.rotation);
    BoxEntry {
        name: kind.name.as_str().into(),
        length: Exact(scale.length(kind.length)),
        width: Exact(scale.length(kind.width)),
        height: Exact(scale.length(kind.height)),
        quantity: kind.quantity,
        rotation,
        vertical,
        weight: Exact(scale.weight(kind.weight)),
        max_load: kind.max_load.map(|steps| Exact(scale.weight(steps))),
        stop: Some(kind.stop),
    }
}

fn load_entry(scale: &Scale, container: usize, figures: ContainerFigures) -> LoadEntry {
    // The centre falls between steps, so it gets three more decimals than the sizes have.
    let [x, y, z] = figures.centre_of_gravity.map(|steps| {
        let thousandths = (steps * 1000.0).round() as i128;
        let value = Decimal::try_from_i128_with_scale(thousandths, scale.length_decimals + 3);
        Exact(value.unwrap_or_default().normalize())
    });
    LoadEntry {
        container,
        boxes: figures.boxes,
        weight: Exact(scale.weight(figures.weight)),
        depth: Exact(scale.length(figures.depth)),
        centre_of_gravity: CentreEntry { x, y, z },
        least_support: figures.least_support,
    }
}

fn run_entry(scale: &Scale, run: &Run) -> RunEntry {
    let milestone = |&Milestone { seconds, evaluations, containers, depth, utilisation }: &Milestone| {
        MilestoneEntry { seconds, evaluations, containers, depth: Exact(scale.length(depth)), utilisation }
    };
    let history = run.history.iter().map(milestone).collect();
    RunEntry { seed: run.seed, evaluations: run.evaluations, seconds: run.seconds, stop: run.stop, history }
}

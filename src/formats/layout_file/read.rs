//! From JSON to a verified solution.

use rust_decimal::Decimal;
use serde::Deserialize;

use super::document::*;
use super::{LayoutFile, LayoutFileError, claims, names};
use crate::check::{Faults, check};
use crate::formats::problem_spec::{CUBOID_KEYS, ContainerSpec, ObstacleSpec, ProblemSpec};
use crate::formats::scale::{decimals, steps};
use crate::formats::text::printable;
use crate::formats::{BoxSpec, Labels, Scale, rotation_keys};
use crate::model::{Cuboid, Layout, Length, Objective, Placement, Point, Problem, Rules, Size};
use crate::search::{Milestone, Run, Solution};

pub fn from_json(json: &str) -> Result<LayoutFile, LayoutFileError> {
    let document = parse(json)?;
    let spec = problem_spec(&document)?;
    let finest = document.placements.iter().flat_map(PlacementEntry::extents).map(decimals).max();
    let scale = spec.scale(finest.unwrap_or(0));
    let problem = spec.to_problem(scale).map_err(|refusal| malformed(&refusal.message))?;
    let mut layout = layout(&document, &problem, scale).map_err(faulty)?;
    if document.format == SEVERAL_TYPES {
        layout.container_types = container_types(json, &spec.container_names())?;
    }

    let mut faults = claims::faults(&document, &problem, scale, &layout);
    if let Err(found) = check(&problem, &layout) {
        faults.splice(..0, found.to_string().lines().map(String::from));
    }
    if !faults.is_empty() {
        return Err(LayoutFileError::Faulty(faults));
    }
    let (solution, omits_cautions) =
        (solution(&document, &problem, scale, layout), document.cautions.is_none());
    let RunEntry { title, date, warnings, .. } = document.run;
    let skus = document.boxes.into_iter().map(|entry| entry.sku).collect();
    let presets = spec.containers.iter().map(|kind| kind.preset).collect();
    let labels = Labels { title, date, skus, warnings, presets }.trimmed();
    Ok(LayoutFile { problem, scale, solution, labels, omits_cautions })
}

fn malformed(cause: &str) -> LayoutFileError {
    LayoutFileError::Malformed(printable(cause))
}

fn faulty(mut faults: Vec<String>) -> LayoutFileError {
    if faults.len() > Faults::LIMIT {
        let more = format!("and {} more", faults.len() - Faults::LIMIT);
        faults.splice(Faults::LIMIT.., [more]);
    }
    LayoutFileError::Faulty(faults)
}

fn parse(json: &str) -> Result<Document<'_>, LayoutFileError> {
    #[derive(Deserialize)]
    struct Version {
        format: u64,
    }
    let is_known = |format| [ONE_TYPE, SEVERAL_TYPES].contains(&format);
    match serde_json::from_str::<Document>(json) {
        Ok(document) if is_known(document.format) => Ok(document),
        Ok(document) => Err(LayoutFileError::UnknownFormat(document.format)),
        // A newer format may have changed any other field.
        Err(error) => match serde_json::from_str(json) {
            Ok(Version { format }) if !is_known(format) => Err(LayoutFileError::UnknownFormat(format)),
            Ok(Version { format: SEVERAL_TYPES }) => {
                Err(malformed(&format!("in format {SEVERAL_TYPES}, {error}")))
            }
            _ => Err(malformed(&error.to_string())),
        },
    }
}

fn problem_spec(document: &Document) -> Result<ProblemSpec, LayoutFileError> {
    let box_spec = |entry: &BoxEntry| {
        Ok(BoxSpec {
            name: entry.name.to_string(),
            length: entry.length.0,
            width: entry.width.0,
            height: entry.height.0,
            quantity: entry.quantity,
            rotation: rotation_keys::from_keys(entry.rotation, entry.vertical.as_deref())
                .map_err(|why| malformed(&format!("box {:?}: {why}", entry.name)))?,
            weight: entry.weight.0,
            max_load: entry.max_load.map(|load| load.0),
            stop: entry.stop.unwrap_or(1),
            floor: entry.floor,
            max_stack: entry.max_stack,
            group: entry.group.clone(),
            value: entry.value.map(|value| value.0),
            line: 0,
        })
    };
    let containers = match (document.format, &document.container) {
        (ONE_TYPE, Some(only)) => vec![ContainerSpec { preset: document.preset, ..container_spec(only) }],
        (ONE_TYPE, None) => return Err(malformed("missing field `container`")),
        _ if document.container_types.len() > 1 => {
            document.container_types.iter().map(container_spec).collect()
        }
        (format, _) => return Err(malformed(&format!("format {format} lists several `container_types`"))),
    };
    let obstacle =
        |entry: &ObstacleEntry| ObstacleSpec { extents: entry.extents(), container: entry.container.clone() };
    let RulesEntry { support, heavy_below, balance, together, ref apart } = document.rules;
    Ok(ProblemSpec {
        unit: document.unit,
        objective: Some(document.objective),
        tie_break: document.tie_break,
        containers,
        boxes: document.boxes.iter().map(box_spec).collect::<Result<_, _>>()?,
        obstacles: document.obstacles.iter().map(obstacle).collect(),
        rules: Rules { support, heavy_below, balance, together },
        apart: apart.clone(),
    })
}

fn container_spec(entry: &ContainerEntry) -> ContainerSpec {
    let [height, depth, max_weight, cost] =
        [entry.height, entry.depth, entry.max_weight, entry.cost].map(|value| value.map(|value| value.0));
    ContainerSpec {
        name: entry.name.clone(),
        preset: entry.preset,
        width: entry.width.0,
        height,
        depth,
        max_weight,
        cost,
        quantity: entry.quantity,
        loaded_from: entry.loaded_from,
        door: entry.door.map(|door| [door.width.0, door.height.0]),
        axles: entry.axles.map(|axles| axles.map(|axle| [axle.z.0, axle.max_load.0])),
    }
}

/// The type that each of the `loads` names, as an index into `names`.
fn container_types(json: &str, names: &[String]) -> Result<Vec<usize>, LayoutFileError> {
    let LoadTypes { loads } = serde_json::from_str(json).map_err(|error| malformed(&error.to_string()))?;
    let index = |(number, LoadType { name }): (usize, &LoadType)| {
        let fault = || {
            faulty(vec![format!(
                "load {} is of the type {name:?}, which is not in `container_types`",
                number + 1
            )])
        };
        names.iter().position(|known| known == name).ok_or_else(fault)
    };
    loads.iter().enumerate().map(index).collect()
}

/// The errors are about placements that the model cannot even express.
fn layout(document: &Document, problem: &Problem, scale: Scale) -> Result<Layout, Vec<String>> {
    let entries = &document.placements;
    let cuboids: Vec<_> = entries.iter().map(|entry| cuboid(entry, scale)).collect();
    let size = |index: usize| cuboids[index].as_ref().map_or(Size::default(), |cuboid| cuboid.size);
    let box_types = names::box_types(problem, entries, size);

    let (mut placements, mut faults) = (Vec::with_capacity(entries.len()), Vec::new());
    for (index, ((entry, cuboid), box_type)) in entries.iter().zip(cuboids).zip(box_types).enumerate() {
        let placement = cuboid.and_then(|cuboid| {
            let box_type = box_type.ok_or("is of a box that is not in the cargo")?;
            let container = usize::try_from(entry.container).map_err(|_| "has a negative `container`")?;
            Ok(Placement { box_type, container, cuboid })
        });
        match placement {
            Ok(placement) => placements.push(placement),
            Err(fault) => faults.push(format!("placement {} ({:?}) {fault}", index + 1, entry.name)),
        }
    }
    if faults.is_empty() { Ok(Layout::new(placements)) } else { Err(faults) }
}

fn cuboid(entry: &PlacementEntry, scale: Scale) -> Result<Cuboid, String> {
    let values = entry.extents();
    let length = |index: usize| {
        steps(values[index], scale.length_decimals).ok_or_else(|| {
            format!(
                "has `{}` {}, with more decimals than a layout may have",
                CUBOID_KEYS[index], values[index]
            )
        })
    };
    Ok(Cuboid::new(
        Point::new(length(0)?, length(1)?, length(2)?),
        Size::new(length(3)?, length(4)?, length(5)?),
    ))
}

fn solution(document: &Document, problem: &Problem, scale: Scale, layout: Layout) -> Solution {
    let rounded =
        |value: Decimal, places| -> Length { steps(value.trunc_with_scale(places), places).unwrap_or(0) };
    let lower_bound = document.lower_bound.and_then(|bound| match document.objective {
        Objective::Depth | Objective::Height => Some(rounded(bound.0, scale.length_decimals)),
        Objective::Containers => Some(rounded(bound.0, 0)),
        Objective::Cost => Some(rounded(bound.0, scale.cost_places(problem))),
        Objective::Fill => None,
    });
    let milestone = |&MilestoneEntry { seconds, evaluations, containers, depth, utilisation }: &_| {
        let depth = rounded(depth.0, scale.length_decimals);
        Milestone { seconds, evaluations, containers, depth, utilisation }
    };
    let run = &document.run;
    let history = run.history.iter().map(milestone).collect();
    let run = Run {
        seed: run.seed,
        evaluations: run.evaluations,
        seconds: run.seconds,
        stop: run.stop,
        history,
        hurried: run.hurried,
    };
    Solution { layout, lower_bound, run }
}

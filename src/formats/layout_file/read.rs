//! From JSON to a verified solution.

use rust_decimal::Decimal;
use serde::Deserialize;

use super::document::{BoxEntry, Document, FORMAT, MilestoneEntry, ObstacleEntry, PlacementEntry};
use super::{LayoutFile, LayoutFileError, claims, names};
use crate::check::{Faults, check};
use crate::formats::problem_spec::{CUBOID_KEYS, ContainerSpec, ProblemSpec};
use crate::formats::scale::{decimals, steps};
use crate::formats::text::printable;
use crate::formats::{BoxSpec, Scale, rotation_keys};
use crate::model::limits::MAX_LENGTH;
use crate::model::{Cuboid, Layout, Length, Objective, Placement, Point, Problem, Size};
use crate::search::{Milestone, Run, Solution};

pub fn from_json(json: &str) -> Result<LayoutFile, LayoutFileError> {
    let document = parse(json)?;
    let spec = problem_spec(&document)?;
    let scale = refine(&spec, &document.placements);
    let problem = spec.to_problem(scale).map_err(|refusal| malformed(&refusal.message))?;
    let layout = layout(&document, &problem, scale).map_err(faulty)?;

    let mut faults = claims::faults(&document, &problem, scale, &layout);
    if let Err(found) = check(&problem, &layout) {
        faults.splice(..0, found.to_string().lines().map(String::from));
    }
    if !faults.is_empty() {
        return Err(LayoutFileError::Faulty(faults));
    }
    let solution = solution(&document, scale, layout);
    Ok(LayoutFile { problem, scale, solution })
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
    match serde_json::from_str::<Document>(json) {
        Ok(document) if document.format == FORMAT => Ok(document),
        Ok(document) => Err(LayoutFileError::UnknownFormat(document.format)),
        // A newer format may have changed any other field.
        Err(error) => match serde_json::from_str(json) {
            Ok(Version { format }) if format != FORMAT => Err(LayoutFileError::UnknownFormat(format)),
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
            floor: false,
            max_stack: None,
            group: None,
            value: None,
            line: 0,
        })
    };
    let container = &document.container;
    Ok(ProblemSpec {
        unit: document.unit,
        objective: document.objective,
        container: ContainerSpec {
            width: container.width.0,
            height: container.height.0,
            depth: container.depth.map(|depth| depth.0),
            max_weight: container.max_weight.map(|payload| payload.0),
        },
        boxes: document.boxes.iter().map(box_spec).collect::<Result<_, _>>()?,
        obstacles: document.obstacles.iter().map(ObstacleEntry::extents).collect(),
        support: document.rules.support,
    })
}

/// The problem's scale, made as fine as the placements ask and the limits allow: an editor may
/// have put a box between two steps.
fn refine(spec: &ProblemSpec, placements: &[PlacementEntry]) -> Scale {
    let scale = spec.scale();
    let finest = placements.iter().flat_map(PlacementEntry::extents).map(decimals).max().unwrap_or(0);
    let longest = || spec.lengths().max().unwrap_or_default();
    let finer = scale.length_decimals + 1..=finest.min(Scale::MAX_DECIMALS);
    let places =
        finer.rev().find(|&places| steps(longest(), places).is_some_and(|steps| steps <= MAX_LENGTH));
    Scale { length_decimals: places.unwrap_or(scale.length_decimals), ..scale }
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

fn solution(document: &Document, scale: Scale, layout: Layout) -> Solution {
    let rounded =
        |value: Decimal, places| -> Length { steps(value.trunc_with_scale(places), places).unwrap_or(0) };
    let lower_bound = document.lower_bound.and_then(|bound| match document.objective {
        Objective::Depth | Objective::Height => Some(rounded(bound.0, scale.length_decimals)),
        Objective::Containers | Objective::Cost => Some(rounded(bound.0, 0)),
        Objective::Fill => None,
    });
    let milestone = |&MilestoneEntry { seconds, evaluations, containers, depth, utilisation }: &_| {
        let depth = rounded(depth.0, scale.length_decimals);
        Milestone { seconds, evaluations, containers, depth, utilisation }
    };
    let run = &document.run;
    let history = run.history.iter().map(milestone).collect();
    let run =
        Run { seed: run.seed, evaluations: run.evaluations, seconds: run.seconds, stop: run.stop, history };
    Solution { layout, lower_bound, run }
}

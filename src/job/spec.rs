//! From the tables of a job to the problem that they state, still in decimals.

use super::source::Source;
use super::tables::{BoxTable, ContainerTable, ObstacleTable, Tables};
use super::{JobError, container};
use crate::formats::cargo::Cargo;
use crate::formats::problem_spec::{ObstacleSpec, Part, ProblemSpec, Refusal};
use crate::formats::{BoxSpec, rotation_keys};
use crate::model::{Objective, Rules};

/// Takes the boxes out of `cargo`; the job's own follow them.
pub fn problem_spec(source: &Source, tables: &Tables, cargo: &mut Cargo) -> Result<ProblemSpec, JobError> {
    let mut boxes = std::mem::take(&mut cargo.boxes);
    for (index, table) in tables.boxes.iter().enumerate() {
        boxes.push(box_spec(source, table, index + 1)?);
    }
    let obstacles = tables.obstacles.iter().map(|table| obstacle(source, table)).collect::<Result<_, _>>()?;

    // An OR-Library file is a problem of least depth, without its own length, unless told otherwise.
    let objective = tables
        .objective
        .or(cargo.container.filter(|_| tables.containers.len() < 2).map(|_| Objective::Depth));
    let fallback = cargo.container.map_or([None; 3], |[length, width, height]| {
        [Some(width), Some(height), Some(length).filter(|_| objective != Some(Objective::Depth))]
    });
    let (unit, blank) = (tables.unit.or(cargo.unit), [ContainerTable::default()]);
    let containers = if tables.containers.is_empty() { &blank[..] } else { &tables.containers };
    let container =
        |(index, table)| container::resolve(source, table, &container_key(tables, index), unit, fallback);
    let containers = containers.iter().enumerate().map(container).collect::<Result<_, _>>()?;

    let given = &tables.rules;
    let rules = Rules {
        support: given.support,
        heavy_below: given.heavy_below,
        balance: given.balance,
        together: given.together,
    };
    let apart = given.apart.iter().map(|list| list.iter().map(|group| source.text(group)).collect());
    let (apart, tie_break) = (apart.collect::<Result<_, _>>()?, tables.tie_break);
    let mut spec = ProblemSpec { unit, objective, tie_break, containers, boxes, obstacles, rules, apart };
    // A choice of containers on top of the job leaves out the other types, and their obstacles with them.
    if source.is_set("container.preset") {
        let names = spec.container_names();
        spec.obstacles.retain(|obstacle| obstacle.container.as_ref().is_none_or(|name| names.contains(name)));
    }
    Ok(spec)
}

fn box_spec(source: &Source, table: &BoxTable, number: usize) -> Result<BoxSpec, JobError> {
    Ok(BoxSpec {
        name: table.name.clone().filter(|name| !name.is_empty()).unwrap_or_else(|| format!("box {number}")),
        length: source.decimal(&table.length)?,
        width: source.decimal(&table.width)?,
        height: source.decimal(&table.height)?,
        quantity: table.quantity.unwrap_or(1),
        rotation: rotation_keys::from_keys(table.rotation, table.vertical.as_deref())
            .map_err(|why| source.error(&format!("box.{number}.vertical"), why))?,
        weight: source.optional_decimal(table.weight.as_ref())?.unwrap_or_default(),
        max_load: source.optional_decimal(table.max_load.as_ref())?,
        stop: table.stop.unwrap_or(1),
        floor: table.floor.unwrap_or(false),
        max_stack: table.max_stack,
        group: source.optional_text(table.group.as_ref())?,
        value: source.optional_decimal(table.value.as_ref())?,
        // Looked up by key, should an error need it.
        line: 0,
    })
}

fn obstacle(source: &Source, table: &ObstacleTable) -> Result<ObstacleSpec, JobError> {
    let depth = container::depth_or_length(source, table.depth.as_ref(), table.length.as_ref())?;
    let depth = depth.ok_or_else(|| {
        source.error_at(
            Some(table.x.0.span().start),
            "the key `depth` is missing from this obstacle; add it".into(),
        )
    })?;
    let [x, y, z, width, height, depth] =
        [&table.x, &table.y, &table.z, &table.width, &table.height, depth].map(|value| source.decimal(value));
    Ok(ObstacleSpec {
        extents: [x?, y?, z?, width?, height?, depth?],
        container: source.optional_text(table.container.as_ref())?,
    })
}

/// The dotted key of what was refused. The first `rows` boxes came from the cargo file.
pub fn key_of(tables: &Tables, refusal: &Refusal, rows: usize) -> String {
    let table = match refusal.part {
        Part::Whole => String::new(),
        Part::Objective => "objective".into(),
        Part::Rules => "rules".into(),
        Part::Container(index) => container_key(tables, index),
        Part::Box(index) => format!("box.{}", index - rows + 1),
        Part::Obstacle(index) => format!("obstacle.{}", index + 1),
    };
    format!("{table}.{}", refusal.key)
}

fn container_key(tables: &Tables, index: usize) -> String {
    if tables.has_container_list { format!("container.{}", index + 1) } else { "container".into() }
}

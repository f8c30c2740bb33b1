//! From the tables of a job to a task. Every refusal points at the line that caused it.

use std::path::{Path, PathBuf};

use rust_decimal::Decimal;

use super::doubts::doubts;
use super::source::Source;
use super::tables::{BoxTable, Number, ObstacleTable, Tables};
use super::{JobError, Task, container};
use crate::formats::cargo::{self, Cargo};
use crate::formats::problem_spec::{Part, ProblemSpec, Refusal};
use crate::formats::text::MIB;
use crate::formats::{BoxSpec, rotation_keys};
use crate::model::{Objective, Problem};
use crate::search::{Settings, SolveError};

const MAX_NAME_BYTES: u64 = 128 * MIB;

pub fn settings(source: &Source, tables: &Tables) -> Result<Settings, JobError> {
    let settings = Settings { decoder: tables.decoder.clone(), search: tables.search.clone() };
    match settings.validate() {
        Ok(()) => Ok(settings),
        Err(error @ SolveError::Setting { key, .. }) => Err(source.error(key, error.to_string())),
        Err(error) => Err(error.into()),
    }
}

/// `replacement` is a cargo file in place of the job's own cargo.
pub fn task(source: &Source, replacement: Option<&Path>) -> Result<Task, JobError> {
    let mut tables = source.tables()?;
    let settings = settings(source, &tables)?;
    let cargo_file = choose_cargo_file(source, &mut tables, replacement)?;
    let mut cargo = match &cargo_file {
        Some(path) => cargo::read(path, &tables.cargo, tables.unit)?,
        None => Cargo::default(),
    };

    let rows = cargo.boxes.len();
    let spec = problem_spec(source, &tables, &mut cargo)?;
    let scale = spec.scale();
    let problem = spec.to_problem(scale).map_err(|refusal| match refusal.part {
        Part::Box(index) if index < rows => {
            let (line, message) = (Some(spec.boxes[index].line), refusal.message);
            JobError::Invalid { path: cargo_file.clone(), line, message, excerpt: None }
        }
        _ => source.error(&key_of(&refusal, rows), refusal.message),
    })?;

    check_names(source, &problem)?;

    let mut warnings = std::mem::take(&mut cargo.warnings);
    warnings.extend(doubts(&tables, &cargo, rows, &problem));
    let outputs = tables.output.files.iter().flat_map(|files| {
        let locate = |path: &PathBuf| match path.to_str() {
            Some("-") => path.clone(),
            _ => source.locate(path, files.span()),
        };
        files.get_ref().iter().map(locate)
    });
    let inputs = source.path().map(Path::to_owned).into_iter().chain(cargo_file).collect();
    Ok(Task { problem, scale, settings, inputs, outputs: outputs.collect(), notes: cargo.notes, warnings })
}

fn choose_cargo_file(
    source: &Source,
    tables: &mut Tables,
    replacement: Option<&Path>,
) -> Result<Option<PathBuf>, JobError> {
    let own = tables.cargo_file.as_ref();
    if let Some(replacement) = replacement {
        if own.is_some_and(|file| source.is_override(file.span())) {
            return Err(source.error("cargo.file", "a cargo file is already given; name only one"));
        }
        // The job's instance belongs to the job's file.
        if own.is_some() && !source.is_set("cargo.instance") {
            tables.cargo.instance = None;
        }
        tables.boxes.clear();
        return Ok(Some(replacement.to_owned()));
    }
    if own.is_none() && tables.cargo != cargo::CargoOptions::default() {
        return Err(source.error("cargo", "[cargo] says how to read a file, but names none; add `file`"));
    }
    if own.is_none() && tables.boxes.is_empty() {
        let message = "the cargo is empty; add [[box]] entries, or a `file` under [cargo]";
        return Err(source.error("box", message));
    }
    match own.map(|file| source.locate(file.get_ref(), file.span())) {
        Some(path) if matches!(path.try_exists(), Ok(false)) => {
            let message =
                format!("there is no file {}; a job's paths start from the job's folder", path.display());
            Err(source.error("cargo.file", message))
        }
        path => Ok(path),
    }
}

/// Takes the boxes out of `cargo`; the job's own follow them.
fn problem_spec(source: &Source, tables: &Tables, cargo: &mut Cargo) -> Result<ProblemSpec, JobError> {
    let mut boxes = std::mem::take(&mut cargo.boxes);
    for (index, table) in tables.boxes.iter().enumerate() {
        boxes.push(box_spec(source, table, index + 1)?);
    }
    let obstacles = tables.obstacles.iter().map(|table| obstacle(source, table)).collect::<Result<_, _>>()?;

    // An OR-Library file is a problem of least depth, without its own length, unless told otherwise.
    let objective = tables.objective.or(cargo.container.map(|_| Objective::Depth));
    let fallback = cargo.container.map_or([None; 3], |[length, width, height]| {
        [Some(width), Some(height), Some(length).filter(|_| objective != Some(Objective::Depth))]
    });
    let container = container::resolve(source, &tables.container, tables.unit, fallback)?;
    let objective = objective.unwrap_or(container.depth.map_or(Objective::Depth, |_| Objective::Containers));
    let (unit, support) = (tables.unit.or(cargo.unit), tables.rules.support);
    Ok(ProblemSpec { unit, objective, container, boxes, obstacles, support })
}

fn box_spec(source: &Source, table: &BoxTable, number: usize) -> Result<BoxSpec, JobError> {
    let optional = |value: &Option<Number>| value.as_ref().map(|value| source.decimal(value)).transpose();
    Ok(BoxSpec {
        name: table.name.clone().filter(|name| !name.is_empty()).unwrap_or_else(|| format!("box {number}")),
        length: source.decimal(&table.length)?,
        width: source.decimal(&table.width)?,
        height: source.decimal(&table.height)?,
        quantity: table.quantity.unwrap_or(1),
        rotation: rotation_keys::from_keys(table.rotation, table.vertical.as_deref())
            .map_err(|why| source.error(&format!("box.{number}.vertical"), why))?,
        weight: optional(&table.weight)?.unwrap_or_default(),
        max_load: optional(&table.max_load)?,
        stop: table.stop.unwrap_or(1),
        floor: false,
        max_stack: None,
        group: None,
        value: None,
        // Looked up by key, should an error need it.
        line: 0,
    })
}

fn obstacle(source: &Source, table: &ObstacleTable) -> Result<[Decimal; 6], JobError> {
    let depth = container::depth_or_length(source, table.depth.as_ref(), table.length.as_ref())?;
    let depth = depth.ok_or_else(|| {
        source.error_at(
            Some(table.x.0.span().start),
            "the key `depth` is missing from this obstacle; add it".into(),
        )
    })?;
    let [x, y, z, width, height, depth] =
        [&table.x, &table.y, &table.z, &table.width, &table.height, depth].map(|value| source.decimal(value));
    Ok([x?, y?, z?, width?, height?, depth?])
}

/// The dotted key of what was refused. The first `rows` boxes came from the cargo file.
fn key_of(refusal: &Refusal, rows: usize) -> String {
    let table = match refusal.part {
        Part::Whole => String::new(),
        Part::Objective => "objective".into(),
        Part::Rules => "rules".into(),
        Part::Container => "container".into(),
        Part::Box(index) => format!("box.{}", index - rows + 1),
        Part::Obstacle(index) => format!("obstacle.{}", index + 1),
    };
    format!("{table}.{}", refusal.key)
}

/// Every placement repeats its name, so a small job could ask for a layout that fits no memory.
fn check_names(source: &Source, problem: &Problem) -> Result<(), JobError> {
    let bytes: u64 =
        problem.cargo().iter().map(|kind| kind.name.len() as u64 * u64::from(kind.quantity)).sum();
    if bytes > MAX_NAME_BYTES {
        let message =
            format!("the names of all the boxes add up to over {} MiB; shorten them", MAX_NAME_BYTES / MIB);
        return Err(source.error_at(None, message));
    }
    Ok(())
}

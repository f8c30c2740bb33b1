//! From the tables of a job to a task. Every refusal points at the line that caused it.

use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::doubts::doubts;
use super::source::Source;
use super::spec::{key_of, problem_spec};
use super::start::Start;
use super::tables::Tables;
use super::{JobError, Replacement, Task};
use crate::formats::Labels;
use crate::formats::cargo::{self, Cargo, CargoOptions};
use crate::formats::problem_spec::{Part, ProblemSpec};
use crate::formats::text::MIB;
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

/// `replacement` takes the place of the job's own cargo, and `start` is a layout file to improve on.
pub fn task(
    source: &Source,
    replacement: Option<&Replacement>,
    start: Option<&Path>,
) -> Result<Task, JobError> {
    let mut tables = source.tables()?;
    let settings = settings(source, &tables)?;
    let cargo_file = choose_cargo_file(source, &mut tables, replacement)?;
    tables.cargo.counts_value = tables.objective == Some(Objective::Fill);
    let mut cargo = match (replacement, &cargo_file) {
        (Some(Replacement::Table(rows)), _) => cargo::read_cells(rows, &tables.cargo, tables.unit)?,
        (_, Some(path)) => cargo::read(path, &tables.cargo, tables.unit)?,
        (_, None) => Cargo::default(),
    };

    let rows = cargo.boxes.len();
    let spec = problem_spec(source, &tables, &mut cargo)?;
    let start = start.map(|path| Start::read(path, spec.unit)).transpose()?;
    let scale = spec.scale(start.as_ref().map_or(0, Start::decimals));
    let problem = spec.to_problem(scale).map_err(|refusal| match refusal.part {
        Part::Box(index) if index < rows => {
            let (line, message) = (Some(spec.boxes[index].line), refusal.message);
            JobError::Invalid {
                path: cargo_file.clone().or(Some("the table".into())),
                line,
                message,
                excerpt: None,
            }
        }
        _ => source.error(&key_of(&tables, &refusal, rows), refusal.message),
    })?;

    check_names(source, &problem)?;
    let start = start.map(|start| start.layout_of(&problem, scale)).transpose()?;
    let labels = labels(source, &tables, &cargo, cargo_file.as_deref(), &spec)?;

    let mut warnings = std::mem::take(&mut cargo.warnings);
    warnings.extend(doubts(&tables, &cargo, rows, &problem, scale));
    let outputs = tables.output.files.iter().flat_map(|files| {
        let locate = |path: &PathBuf| match path.to_str() {
            Some("-") => path.clone(),
            _ => source.locate(path, files.span()),
        };
        files.get_ref().iter().map(locate)
    });
    let inputs = source.path().map(Path::to_owned).into_iter().chain(cargo_file).collect();
    Ok(Task {
        problem,
        scale,
        settings,
        start,
        labels,
        inputs,
        outputs: outputs.collect(),
        notes: cargo.notes,
        warnings,
    })
}

fn choose_cargo_file(
    source: &Source,
    tables: &mut Tables,
    replacement: Option<&Replacement>,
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
        return Ok(if let Replacement::File(path) = replacement { Some(path.clone()) } else { None });
    }
    // With no file, the rotation can only be meant for the job's own boxes.
    if let Some(rotation) = tables.cargo.rotation.take_if(|_| own.is_none()) {
        for table in tables.boxes.iter_mut().filter(|table| table.vertical.is_none()) {
            table.rotation.get_or_insert(rotation);
        }
    }
    if own.is_none() && tables.cargo != CargoOptions::default() {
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

/// What the reports say of the order.
fn labels(
    source: &Source,
    tables: &Tables,
    cargo: &Cargo,
    cargo_file: Option<&Path>,
    spec: &ProblemSpec,
) -> Result<Labels, JobError> {
    let mut skus = cargo.skus.clone();
    skus.resize(spec.boxes.len() - tables.boxes.len(), None);
    for table in &tables.boxes {
        skus.push(source.optional_text(table.sku.as_ref())?);
    }
    let file_name =
        cargo_file.or(source.path()).and_then(Path::file_stem).map(|name| name.to_string_lossy().into());
    let today = || {
        humantime::format_rfc3339(SystemTime::now().max(UNIX_EPOCH)).to_string().chars().take(10).collect()
    };
    let labels = Labels {
        title: source.optional_text(tables.title.as_ref())?.or(cargo.title.clone()).or(file_name),
        date: source.optional_text(tables.date.as_ref())?.or(cargo.date.clone()).or_else(|| Some(today())),
        skus,
        warnings: Vec::new(),
        presets: spec.containers.iter().map(|kind| kind.preset).collect(),
    };
    Ok(labels.trimmed())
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

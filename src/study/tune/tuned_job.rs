//! Writes the winner of a tuning as a job file.

use std::path::{self, Path};

use toml::{Table, Value};

use crate::study::custom::is_custom;
use crate::study::file::{Base, Instance, Keys};
use crate::study::runs::is_job;

/// The study's job with its settings and `tuned` written in, under `comment`.
///
/// The cargo's path is absolute, so that the file can be moved. A job without cargo gets `example`,
/// so that it runs as it is. The outputs go, lest it overwrite those of the job that it came from.
/// A custom decoder's keys are no part of a job, and stand in the comment alone.
pub(super) fn text(base: &Base, tuned: &Keys, example: &Instance, comment: &str) -> Option<String> {
    let mut job: Table = base.text.parse().ok()?;
    job.remove("output");
    let absolute = |path: &Path| Some(Value::from(path::absolute(path).ok()?.to_string_lossy().as_ref()));
    let mut cargo = Keys::new();
    if let Some(file) = job.get("cargo").and_then(|cargo| cargo.get("file")?.as_str()) {
        cargo.push(("cargo.file".into(), absolute(&base.path.as_ref()?.parent()?.join(file))?));
    } else if !job.contains_key("box") && !is_job(&example.path) {
        cargo.push(("cargo.file".into(), absolute(&example.path.canonicalize().ok()?)?));
        cargo.extend(example.number.map(|number| ("cargo.instance".into(), Value::Integer(number as i64))));
    }
    let mut job = Value::Table(job);
    for (key, value) in base.settings.iter().chain(tuned).chain(&cargo).filter(|(key, _)| !is_custom(key)) {
        *slot(&mut job, key)? = value.clone();
    }
    let comment: String = comment.lines().map(|line| format!("# {line}\n")).collect();
    Some(format!("{comment}\n{}", toml::to_string(&job).ok()?))
}

/// Follows a dotted key as an override does: entries of a list count from 1, and a container's
/// `depth` and `length` are one key.
fn slot<'a>(job: &'a mut Value, key: &str) -> Option<&'a mut Value> {
    if let ("container.depth" | "container.length", Some(Value::Table(container))) =
        (key, job.get_mut("container"))
    {
        container.retain(|key, _| !matches!(key, "depth" | "length"));
    }
    key.split('.').try_fold(job, |value, step| match value {
        Value::Table(table) => Some(table.entry(step).or_insert(Table::new().into())),
        Value::Array(list) => list.get_mut(step.parse::<usize>().ok()?.checked_sub(1)?),
        _ => None,
    })
}

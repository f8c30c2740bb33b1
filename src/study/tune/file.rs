//! The keys of a tuning's study file.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::TuningStudy;
use crate::study::file::{Cargo, Instance, StudyFile, flatten, reserved};
use crate::study::racing::Plan;
use crate::study::runs::SlurmSettings;
use crate::study::{Parameter, StudyError, Value};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Tables {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    job: Option<PathBuf>,
    cargo: Vec<Cargo>,
    held_out: Option<Vec<Cargo>>,
    budget: Option<usize>,
    seed: Option<u64>,
    step: Option<usize>,
    settings: toml::Table,
    parameter: Vec<ParameterTable>,
    slurm: SlurmSettings,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ParameterTable {
    key: String,
    integer: Option<Vec<i64>>,
    real: Option<Vec<f64>>,
    choices: Option<Vec<toml::Value>>,
    #[serde(default)]
    log: bool,
    #[serde(default)]
    when: toml::Table,
}

pub(super) fn read(path: &Path) -> Result<TuningStudy, StudyError> {
    let (file, tables) = StudyFile::read::<Tables>(path)?;
    let base = file.base(tables.job.as_deref(), tables.settings)?;
    let listed = file.instances("cargo", &tables.cargo)?;
    let (training, held_out) = match tables.held_out {
        Some(entries) => (listed, file.instances("held_out", &entries)?),
        None => hold_out_a_third(listed),
    };
    file.check_jobs(&base, &training).and(file.check_jobs(&base, &held_out))?;
    let parameters = (1..).zip(tables.parameter).map(|(number, table)| {
        parameter(table).map_err(|(key, message)| file.error(&format!("parameter.{number}.{key}"), message))
    });
    let parameters = parameters.collect::<Result<_, _>>()?;
    let plan = Plan {
        budget: tables.budget.unwrap_or(Plan::DEFAULT_BUDGET),
        seed: tables.seed.unwrap_or(1),
        step: tables.step.unwrap_or(1),
        training: training.len(),
        held_out: held_out.len(),
    };
    if let Some((key, message)) = plan.fault() {
        return Err(file.error(key, message));
    }
    Ok(TuningStudy {
        file,
        base,
        instances: [training, held_out].concat(),
        parameters,
        plan,
        slurm: tables.slurm,
    })
}

/// The second of every three, so that each file of a list has its share.
fn hold_out_a_third(instances: Vec<Instance>) -> (Vec<Instance>, Vec<Instance>) {
    let mut is_training = [true, false, true].into_iter().cycle();
    instances.into_iter().partition(|_| is_training.next() == Some(true))
}

/// The error is the key at fault, and the cause.
fn parameter(table: ParameterTable) -> Result<Parameter, (&'static str, String)> {
    if let Some(cause) = reserved(&table.key) {
        return Err(("key", format!("`{}` {cause}", table.key)));
    }
    let scalars = |key, values: &[toml::Value]| {
        let values: Option<Vec<Value>> = values.iter().map(Value::from_toml).collect();
        values.ok_or((key, "a choice is a string, a number, true or false".to_string()))
    };
    let mut parameter = match (table.integer.as_deref(), table.real.as_deref(), table.choices) {
        (Some(&[low, high]), None, None) => Parameter::integer(table.key, low, high),
        (None, Some(&[low, high]), None) => Parameter::real(table.key, low, high),
        (None, None, Some(choices)) => Parameter::choice(table.key, scalars("choices", &choices)?),
        _ => {
            let remedy =
                "give exactly one of `integer = [LOW, HIGH]`, `real = [LOW, HIGH]` and `choices = [...]`";
            return Err(("key", remedy.into()));
        }
    };
    if table.log {
        parameter = parameter.log_scaled();
    }
    for (key, values) in flatten(table.when) {
        let values = values.as_array().map_or(std::slice::from_ref(&values), Vec::as_slice);
        parameter = parameter.when(key, scalars("when", values)?);
    }
    Ok(parameter)
}

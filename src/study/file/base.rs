//! The job that all the runs of a study start from.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Instance, StudyFile, read_text};
use crate::formats::text::printable;
use crate::job::{Job, JobError, Task};
use crate::study::custom::{CustomDecoder, is_custom};
use crate::study::runs::{Recipe, fingerprint, is_job, overridden, task_of};
use crate::study::{StudyError, Value};

/// Dotted keys of the job file, with their values.
pub(in crate::study) type Keys = Vec<(String, toml::Value)>;

/// A job file, with the study's `[settings]` on top.
#[derive(Debug)]
pub(in crate::study) struct Base {
    pub path: Option<PathBuf>,
    pub text: String,
    pub settings: Keys,
    job: Job,
}

impl Base {
    /// Reads `instance` with `keys` set on top.
    pub fn task(&self, instance: &Instance, keys: &Keys) -> Result<Task, JobError> {
        task_of(self.job.clone(), &self.overrides(Some(instance), keys), &instance.path)
    }

    /// How to make `task` again, which [`task`](Self::task) made from the same instance and keys.
    /// The error says why `decoder` refuses the keys.
    pub fn recipe(
        &self,
        instance: &Instance,
        keys: &Keys,
        task: &Task,
        decoder: &CustomDecoder,
    ) -> Result<Arc<Recipe>, String> {
        let overrides = self.overrides(Some(instance), keys);
        let values = Recipe::custom_values(&overrides);
        Ok(Arc::new(Recipe {
            job: self.text.clone(),
            overrides,
            cargo: std::path::absolute(&instance.path).unwrap_or_else(|_| instance.path.clone()),
            fingerprint: decoder.with(&values, |decoder| fingerprint(task, decoder, &values))?,
            // Runs side by side use cores better than the threads of one run do.
            threads: task.settings.search.threads.max(1),
        }))
    }

    fn overrides(&self, instance: Option<&Instance>, keys: &Keys) -> Vec<(String, String)> {
        let number = instance.and_then(|instance| instance.number);
        let keys = self.settings.iter().chain(keys).map(|(key, value)| (key.clone(), value.to_string()));
        keys.chain(number.map(|number| ("cargo.instance".into(), number.to_string()))).collect()
    }
}

impl StudyFile {
    pub fn base(&self, job: Option<&Path>, settings: toml::Table) -> Result<Base, StudyError> {
        let path = job.map(|job| self.folder().join(job));
        let (text, job) = match &path {
            Some(path) => (read_text(path)?, Job::read(path)?),
            None => (String::new(), Job::default()),
        };
        let base = Base { path, text, settings: Keys::new(), job };
        Ok(Base { settings: self.keys("settings", settings, &base)?, ..base })
    }

    /// A job among the instances leaves no place for the study's own.
    pub fn check_jobs(&self, base: &Base, instances: &[Instance]) -> Result<(), StudyError> {
        match instances.iter().find(|instance| base.path.is_some() && is_job(&instance.path)) {
            Some(job) => {
                Err(self.error("job", format!("{job} is a job too; move what all share to [settings]")))
            }
            None => Ok(()),
        }
    }

    /// Makes sure that `decoder` takes `keys`, which stand at `place` in this file, on top of `base`.
    pub fn check_decoder(
        &self,
        place: &str,
        keys: &Keys,
        base: &Base,
        decoder: &CustomDecoder,
    ) -> Result<(), StudyError> {
        let values = Recipe::custom_values(&base.overrides(None, keys));
        let place = if keys.iter().any(|(key, _)| is_custom(key)) { place } else { "settings" };
        decoder.with(&values, |_| ()).map_err(|cause| self.error(&format!("{place}.custom"), cause))
    }

    /// Flattens `table`, which stands at `place` in this file, and tries it on top of `base`.
    pub fn keys(&self, place: &str, table: toml::Table, base: &Base) -> Result<Keys, StudyError> {
        let keys = flatten(table);
        if let Some((key, cause)) = keys.iter().find_map(|(key, _)| Some((key, reserved(key)?))) {
            return Err(self.error(&format!("{place}.{key}"), format!("`{key}` {cause}")));
        }
        if let Some((key, _)) =
            keys.iter().find(|(key, value)| is_custom(key) && Value::from_toml(value).is_none())
        {
            let message = format!("`{key}` takes a string, a number, true or false");
            return Err(self.error(&format!("{place}.{key}"), message));
        }
        match overridden(base.job.clone(), &base.overrides(None, &keys)).settings() {
            Ok(_) => Ok(keys),
            // Only an override has no file, and its excerpt is KEY=VALUE.
            Err(JobError::Invalid { path: None, excerpt, message, .. }) => {
                let key = excerpt.as_deref().and_then(|given| given.split('=').next()).unwrap_or_default();
                Err(self.error(&format!("{place}.{key}"), message))
            }
            Err(error) => Err(error.into()),
        }
    }
}

/// Why a study may not set `key`, if it may not.
pub(in crate::study) fn reserved(key: &str) -> Option<&'static str> {
    match (key, key.split('.').next()) {
        ("search.seed", _) => Some("is set by the study for each run; remove it"),
        ("cargo.file" | "cargo.instance", _) | (_, Some("box")) => {
            Some("has no effect, as the study's [[cargo]] replaces the job's; remove it")
        }
        (_, Some("output")) => Some("has no effect, as a study writes no layouts; remove it"),
        _ => None,
    }
}

/// Nested tables become dotted keys.
pub(in crate::study) fn flatten(table: toml::Table) -> Keys {
    let entry = |(key, value)| match value {
        toml::Value::Table(inner) => {
            flatten(inner).into_iter().map(|(rest, value)| (format!("{key}.{rest}"), value)).collect()
        }
        value => vec![(key, value)],
    };
    table.into_iter().flat_map(entry).collect()
}

/// Logs each warning about an instance once, however many runs read it.
#[derive(Default)]
pub(in crate::study) struct Warnings(HashSet<String>);

impl Warnings {
    pub fn log(&mut self, instance: &Instance, task: &Task) {
        for warning in task.warnings.iter().map(|warning| format!("{}: {warning}", printable(&instance.name)))
        {
            if self.0.insert(warning.clone()) {
                log::warn!("{warning}");
            }
        }
    }
}

//! From patterns and ranges to a list of instances.

use std::collections::HashSet;
use std::fmt;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use serde::Deserialize;

use super::{Cargo, NumberList, StudyFile};
use crate::formats::cargo;
use crate::study::StudyError;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::study) struct CargoEntry {
    /// A path, or a pattern with `*`, `?`, `[...]` or `**`.
    pub files: String,
    /// Of each OR-Library file; unset, all that it holds.
    pub instances: Option<NumberList>,
}

/// A cargo file, or one instance in an OR-Library file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::study) struct Instance {
    /// The path as the study file sees it, so that results do not depend on the working directory.
    pub name: String,
    pub path: PathBuf,
    pub number: Option<u64>,
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.number.map_or(Ok(()), |number| write!(f, " #{number}"))
    }
}

impl StudyFile {
    /// The instances of the list under `key`, each once.
    pub fn instances(&self, key: &str, entries: &[Cargo]) -> Result<Vec<Instance>, StudyError> {
        if entries.is_empty() {
            return Err(
                self.error(key, format!("the study has no {key}; add a [[{key}]] table with `files`"))
            );
        }
        let (mut instances, mut seen) = (Vec::new(), HashSet::new());
        for (place, Cargo(entry)) in (1..).zip(entries) {
            let refuse = |part: &str, message| self.error(&format!("{key}.{place}.{part}"), message);
            for path in matches(self.folder(), &entry.files).map_err(|message| refuse("files", message))? {
                let name = path.strip_prefix(self.folder()).unwrap_or(&path).to_string_lossy().into_owned();
                let real = path.canonicalize().map_err(StudyError::reading(&path))?;
                let numbers = numbers(&path, entry.instances.as_ref());
                for number in numbers.map_err(|cause| refuse("instances", format!("{name} {cause}")))? {
                    if seen.insert((real.clone(), number)) {
                        instances.push(Instance { name: name.clone(), path: path.clone(), number });
                    }
                }
            }
        }
        Ok(instances)
    }
}

fn matches(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>, String> {
    let literal = folder.join(pattern);
    if literal.is_file() {
        return Ok(vec![literal]);
    }
    let whole = Path::new(&Pattern::escape(&folder.to_string_lossy())).join(pattern);
    let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
    let found = glob::glob_with(&whole.to_string_lossy(), options)
        .map_err(|error| format!("this is no valid pattern: {}", error.msg))?;
    let mut paths = found.collect::<Result<Vec<_>, _>>().map_err(|error| error.to_string())?;
    paths.retain(|path| path.is_file());
    paths.sort_by_cached_key(|path| natural_order(&path.to_string_lossy()));
    if paths.is_empty() {
        return Err(format!("no file matches {}; paths are relative to the study file", literal.display()));
    }
    Ok(paths)
}

/// Puts br2 before br10.
fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    parts.map(|part| (if part[0].is_ascii_digit() { part.len() } else { 0 }, part.to_vec())).collect()
}

fn numbers(path: &Path, wanted: Option<&NumberList>) -> Result<Vec<Option<u64>>, String> {
    match (cargo::count_instances(path), wanted.map(|NumberList(numbers)| numbers.as_slice())) {
        (Ok(Some(count)), None) => Ok((1..=count as u64).map(Some).collect()),
        (Ok(Some(count)), Some(wanted)) => {
            match wanted.iter().find(|number| !(1..=count as u64).contains(number)) {
                Some(number) => Err(format!("has no instance {number}; choose from 1 to {count}")),
                None => Ok(wanted.iter().copied().map(Some).collect()),
            }
        }
        (Ok(None), Some(_)) => Err("is no OR-Library file; list it without `instances`".into()),
        // A broken file is reported when its runs are planned.
        (Ok(None), None) | (Err(_), _) => Ok(vec![None]),
    }
}

//! What the study files of `batch` and `tune` have in common: strict TOML, a job with settings on top,
//! and a list of cargo. Every refusal points at its line.

mod base;
mod instances;
mod shorthand;

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

pub(super) use self::base::{Base, Keys, Warnings, flatten, reserved};
use self::instances::CargoEntry;
pub(super) use self::instances::Instance;
pub(super) use self::shorthand::{Cargo, NumberList};
use super::StudyError;
use crate::formats::{probe_writable, text};
use crate::job::{self, Source};

const FORMAT: u64 = 1;
const MAX_FILE_BYTES: u64 = 32 * text::MIB;

/// A study file, kept for the places of its keys.
#[derive(Debug)]
pub(super) struct StudyFile {
    pub path: PathBuf,
    source: Source,
}

impl StudyFile {
    pub fn read<T: DeserializeOwned>(path: &Path) -> Result<(Self, T), StudyError> {
        #[derive(Deserialize)]
        struct Version {
            format: Option<u64>,
        }

        let text = read_text(path)?;
        let file = Self { path: path.into(), source: Source::new(Some(path.into()), text.clone()) };
        let refuse = |error: toml::de::Error, message| {
            file.source.error_at(error.span().map(|span| span.start), message)
        };
        let mismatch = |error: toml::de::Error| refuse(error.clone(), reword(error.message()));
        text.parse::<toml::Table>().map_err(|error| {
            let rest = error.span().and_then(|span| text.get(span.start..)?.lines().next());
            refuse(error.clone(), job::syntax(error.message(), rest.unwrap_or_default(), None))
        })?;
        // The version comes before the other keys, which a newer format may have changed.
        if let Some(other) =
            toml::from_str::<Version>(&text).map_err(mismatch)?.format.filter(|&it| it != FORMAT)
        {
            let message =
                format!("this boxsweep reads studies in format {FORMAT}, not {other}; update boxsweep");
            return Err(file.error("format", message));
        }
        let tables = toml::from_str(&text).map_err(mismatch)?;
        Ok((file, tables))
    }

    /// An error at a dotted key, in which the entries of a list count from 1.
    pub fn error(&self, key: &str, message: impl Into<String>) -> StudyError {
        self.source.error(key, message).into()
    }

    /// What the paths in the file are relative to.
    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// Makes sure that `output` can be written, and is none of the study's inputs.
    pub fn check_output(&self, output: &Path, base: &Base, instances: &[Instance]) -> Result<(), StudyError> {
        let real = probe_writable(output).map_err(StudyError::writing(output))?;
        let mut inputs =
            instances.iter().map(|instance| &instance.path).chain(&base.path).chain([&self.path]);
        if real.exists() && inputs.any(|input| input.canonicalize().is_ok_and(|input| input == real)) {
            let cause = format!("{} is an input of the study; write somewhere else", output.display());
            return Err(StudyError::Plan(cause));
        }
        Ok(())
    }
}

fn read_text(path: &Path) -> Result<String, StudyError> {
    text::read_text(path, MAX_FILE_BYTES).map_err(StudyError::reading(path))
}

/// As for a job, but where a job's key belongs in a job is no help here.
fn reword(message: &str) -> String {
    let message = job::mismatch(message);
    match message
        .split_once("; put it ")
        .and_then(|(fault, advice)| Some((fault, advice.split_once(", or ")?.1)))
    {
        Some((fault, guess)) => format!("{fault}; keys of the job go under [settings], or {guess}"),
        None => message,
    }
}

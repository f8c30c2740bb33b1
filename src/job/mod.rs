//! Job files: from TOML to a problem and its settings, and from those to a layout.
//!
//! A [`Job`] is the text of a job with whatever is set on top of it. [`Job::resolve`] reads it
//! strictly, cargo file included, and gives a [`Task`] that is ready to run.
//!
//! ```
//! use boxsweep::job::Job;
//!
//! let text = r#"
//!     unit = "m"
//!     container = { width = 0.3, height = 0.2 }
//!     box = [{ name = "tin", length = 0.1, width = 0.1, height = 0.1, quantity = 12 }]
//! "#;
//! let task = Job::from_toml(text).with("search.evaluations", "100").resolve()?;
//! let file = task.run()?;
//! assert_eq!(file.solution.layout.placements.len(), 12);
//! println!("{}", file.to_json());
//! # Ok::<(), boxsweep::job::JobError>(())
//! ```

mod container;
mod doubts;
mod error;
mod overrides;
mod resolve;
mod size;
mod source;
mod spec;
mod start;
mod tables;
mod task;
mod wording;

use std::io;
use std::path::{Path, PathBuf};

pub use error::JobError;
pub use task::Task;

use crate::formats::{CargoCell, text};
use crate::search::Settings;
pub(crate) use source::Source;
pub(crate) use wording::{mismatch, syntax};

const MAX_FILE_BYTES: u64 = 32 * text::MIB;

/// A job file, and the keys that are set on top of it. The default job is empty.
///
/// Its content is judged by [`resolve`](Self::resolve), once all is set.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Job {
    source: Source,
    cargo: Option<Replacement>,
    start: Option<PathBuf>,
    guessed_encoding: Option<&'static str>,
}

/// A cargo in place of the job's own.
#[derive(Clone, Debug)]
enum Replacement {
    File(PathBuf),
    Table(Vec<Vec<CargoCell>>),
}

impl Job {
    /// The job in a file. Paths in it are relative to that file.
    ///
    /// # Errors
    /// The file is missing, too large, or no text.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, JobError> {
        let path = path.as_ref().to_owned();
        let decode = |bytes: Vec<u8>| match bytes.starts_with(b"PK\x03\x04") {
            true => Err(io::Error::other("it is no job; if it is a workbook, give it to `boxsweep pack`")),
            false => text::decode(&bytes),
        };
        let text = match text::read_bytes(&path, MAX_FILE_BYTES).and_then(decode) {
            Ok(text) => text,
            Err(cause) => return Err(JobError::Unreadable { path, cause }),
        };
        let guessed_encoding =
            Some(text.encoding).filter(|name| !name.starts_with("UTF") || name.contains(' '));
        Ok(Self { source: Source::new(Some(path), text.content), guessed_encoding, ..Self::default() })
    }

    /// The job in a string. Paths in it are relative to the working directory.
    pub fn from_toml(text: impl Into<String>) -> Self {
        Self { source: Source::new(None, text.into()), ..Self::default() }
    }

    /// Sets any key of the job, such as `search.seed` or `box.2.quantity`. The last value wins.
    /// A key without the number, such as `box.rotation`, is set in every entry of the list.
    ///
    /// `value` is read as TOML, or else as a string. A path is relative to the working directory.
    pub fn with(mut self, key: &str, value: &str) -> Self {
        self.source.set(key, value);
        self
    }

    /// Packs this file in place of the job's own cargo file and boxes. The key `cargo.instance`
    /// picks an instance of an OR-Library file.
    pub fn with_cargo(self, file: impl Into<PathBuf>) -> Self {
        Self { cargo: Some(Replacement::File(file.into())), ..self }
    }

    /// As [`with_cargo`](Self::with_cargo), for a table in memory. It is read as a sheet with these
    /// cells would be, header included.
    pub fn with_cargo_table(self, rows: Vec<Vec<CargoCell>>) -> Self {
        Self { cargo: Some(Replacement::Table(rows)), ..self }
    }

    /// Starts the search from the layout in this file, so that the result is never worse. It must be of
    /// the same cargo, and keep this job's rules.
    pub fn with_start(self, layout_file: impl Into<PathBuf>) -> Self {
        Self { start: Some(layout_file.into()), ..self }
    }

    /// The search settings alone, for which the job needs neither cargo nor container.
    ///
    /// # Errors
    /// A key is unknown, or a setting out of range.
    pub fn settings(&self) -> Result<Settings, JobError> {
        resolve::settings(&self.source, &self.source.tables()?)
    }

    /// Reads the cargo, and verifies everything that can be verified before a search.
    ///
    /// # Errors
    /// A key is unknown, a value is wrong or contradicts another, or the cargo file or the start is refused.
    pub fn resolve(&self) -> Result<Task, JobError> {
        let mut task = resolve::task(&self.source, self.cargo.as_ref(), self.start.as_deref())?;
        let warning =
            |name| format!("the job is not in plain UTF-8 and was read as {name}; check the names in it");
        task.warnings.extend(self.guessed_encoding.map(warning));
        Ok(task)
    }

    /// A JSON Schema of the job file, for editors.
    #[cfg(feature = "cli")]
    pub fn json_schema() -> String {
        tables::json_schema()
    }
}

//! Why a job is refused.

use std::io;
use std::path::{Path, PathBuf};

use crate::formats::CargoError;
use crate::formats::text::printable;
use crate::search::SolveError;

/// A job that cannot be run. The message holds no control code from a file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// The job file is missing, too large, or no text.
    #[error("cannot read {}: {cause}", printable(&path.to_string_lossy()))]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// The job says something wrong, contradictory or incomplete.
    #[error("{}", describe(path.as_deref(), *line, message, excerpt.as_deref()))]
    #[non_exhaustive]
    Invalid {
        /// The file at fault; `None` for a string, or a key that was set on top.
        path: Option<PathBuf>,
        /// The line at fault, counted from 1.
        line: Option<usize>,
        /// The cause and the remedy.
        message: String,
        /// The text of that line, or the key and value that were set on top.
        excerpt: Option<String>,
    },
    /// The cargo file is refused.
    #[error(transparent)]
    Cargo(#[from] CargoError),
    /// The search could not start or finish.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

fn describe(path: Option<&Path>, line: Option<usize>, message: &str, excerpt: Option<&str>) -> String {
    let path = path.map(|path| printable(&path.to_string_lossy()));
    let place: Vec<_> = path.into_iter().chain(line.map(|line| format!("line {line}"))).collect();
    let place = if place.is_empty() { String::new() } else { place.join(", ") + ": " };
    let message = printable(message);
    match (line, excerpt.map(printable)) {
        (Some(line), Some(excerpt)) => format!("{place}{message}\n  {line} | {excerpt}"),
        (None, Some(excerpt)) => format!("{excerpt}: {message}"),
        (_, None) => format!("{place}{message}"),
    }
}

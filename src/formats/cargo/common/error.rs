//! Why a cargo file is refused.

use std::fmt;
use std::io;
use std::path::PathBuf;

use crate::formats::text::printable;

pub const SAVE_AS: &str = "save the packing list as xlsx or CSV";
/// The most faults that a message lists.
const MAX_LISTED: usize = 100;
/// The most characters that a message quotes from one cell.
const MAX_QUOTED: usize = 48;

/// A cargo file that cannot be used. The message holds no control code from the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CargoError {
    /// The file is missing, too large, or neither text nor a workbook.
    #[error("cannot read {}: {cause}", printable(&path.to_string_lossy()))]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// What the file says is wrong or ambiguous.
    #[error("{}{}", printable(&path.to_string_lossy()), list(sheet.as_deref(), faults))]
    #[non_exhaustive]
    Invalid {
        /// The file.
        path: PathBuf,
        /// The sheet, if the faults are on one sheet of a workbook.
        sheet: Option<String>,
        /// All that is wrong, in the order of the file; never empty.
        faults: Vec<CargoFault>,
    },
}

/// One thing that is wrong with a cargo file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CargoFault {
    /// The line of a text file or the row of a sheet, counted from 1.
    pub line: Option<usize>,
    /// The column, by its letter and its header.
    pub column: Option<String>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub remedy: String,
}

impl CargoFault {
    pub(crate) fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { line: None, column: None, cause: cause.into(), remedy: remedy.into() }
    }

    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    fn describe(&self, line_word: &str) -> String {
        let line = self.line.map(|line| format!("{line_word} {line}"));
        let column = self.column.as_ref().map(|column| format!("column {column}"));
        let place = line.into_iter().chain(column).collect::<Vec<_>>().join(", ");
        let colon = if place.is_empty() { "" } else { ": " };
        printable(&format!("{place}{colon}{}; {}", self.cause, self.remedy))
    }
}

impl fmt::Display for CargoFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe("line"))
    }
}

fn list(sheet: Option<&str>, faults: &[CargoFault]) -> String {
    let mut text = sheet.map(|name| format!(", sheet {}", quoted(name))).unwrap_or_default();
    let line_word = if sheet.is_some() { "row" } else { "line" };
    if let [only] = faults {
        return format!("{text}: {}", only.describe(line_word));
    }
    text += &format!(": {} faults", faults.len());
    for fault in faults.iter().take(MAX_LISTED) {
        text += &format!("\n  {}", fault.describe(line_word));
    }
    if faults.len() > MAX_LISTED {
        text += &format!("\n  and {} more", faults.len() - MAX_LISTED);
    }
    text
}

/// A piece of the file as a message shows it: short, printable and in quotes.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("\"{}...\"", printable(&text[..end])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// A fault whose cause opens with the text at fault.
pub fn bad_cell(text: &str, cause: impl fmt::Display, remedy: impl Into<String>) -> CargoFault {
    CargoFault::new(format!("{} {cause}", quoted(text)), remedy)
}

/// At most this many items, with commas between, and how many more there are.
pub fn listed(items: impl ExactSizeIterator<Item = impl ToString>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let text = items.take(most).map(|item| item.to_string()).collect::<Vec<_>>().join(", ");
    if more == 0 { text } else { format!("{text} and {more} more") }
}

pub fn too_many(limit: usize, what: &str) -> CargoFault {
    let remedy = "keep only the packing list, and give equal boxes one row and a quantity";
    CargoFault::new(format!("the file has more than the limit of {limit} {what}"), remedy)
}

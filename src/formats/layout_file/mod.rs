//! A saved layout, with all that checking and reporting need.
//!
//! People and scripts edit these files, so reading believes nothing: the placements go through the
//! checker, and each figure that the file states is worked out again.

mod claims;
mod document;
mod error;
mod names;
mod read;
mod row_formatter;
mod write;

use std::io;
use std::path::Path;

pub use error::LayoutFileError;

use super::{Scale, text, write_atomically};
use crate::model::Problem;
use crate::search::Solution;

const MAX_FILE_BYTES: u64 = 512 * text::MIB;

/// A solution with its problem and its units.
///
/// ```
/// use boxsweep::formats::{LayoutFile, Scale};
/// use boxsweep::{BoxType, Container, Problem, Settings, solve};
///
/// let problem = Problem::new(Container::new(30, 20), vec![BoxType::new("crate", 40, 30, 20)])?;
/// let solution = solve(&problem, &Settings::default())?;
/// let file = LayoutFile::new(problem, Scale::default(), solution);
/// assert_eq!(LayoutFile::from_json(&file.to_json())?, file);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LayoutFile {
    /// What was packed.
    pub problem: Problem,
    /// The units of the problem's integers.
    pub scale: Scale,
    /// The layout, its bound, and how the search went.
    pub solution: Solution,
}

impl LayoutFile {
    /// Joins the three.
    pub fn new(problem: Problem, scale: Scale, solution: Solution) -> Self {
        Self { problem, scale, solution }
    }

    /// Reads and verifies a layout file.
    ///
    /// # Errors
    /// The file cannot be read, or as [`from_json`](Self::from_json).
    pub fn read(path: impl AsRef<Path>) -> Result<Self, LayoutFileError> {
        Self::from_json(&text::read_text(path.as_ref(), MAX_FILE_BYTES).map_err(LayoutFileError::Unreadable)?)
    }

    /// Reads and verifies the JSON of a layout file.
    ///
    /// # Errors
    /// [`LayoutFileError::Faulty`] for a layout that is wrong, and the others for what is no layout.
    pub fn from_json(json: &str) -> Result<Self, LayoutFileError> {
        read::from_json(json)
    }

    /// The JSON of the layout file, with lengths and weights in the user's units.
    pub fn to_json(&self) -> String {
        write::to_json(self)
    }

    /// Writes the JSON, [atomically](write_atomically).
    ///
    /// # Errors
    /// The file cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> io::Result<()> {
        write_atomically(path, self.to_json())
    }
}

//! The plane problem as a JSON file, which `boxsweep positions` reads.

use std::io;
use std::path::Path;

use rust_decimal::Decimal;
use serde::Deserialize;

use super::Scale;
use super::number::Exact;
use super::scale::{decimals, steps};
use super::text::{MIB, printable, read_text};
use crate::model::Length;
use crate::plane::{Enumerator, Extent, PlaneError, Positions, Rectangle, validate};

const LARGEST_FILE: u64 = 64 * MIB;

/// A valid plane problem: an area, the rectangles placed in it, and the size of a new one.
///
/// ```
/// use boxsweep::formats::PlaneFile;
/// use boxsweep::plane::Enumerator;
///
/// let json = r#"{"area": [0.3, 1], "size": [0.2, 1], "placed": [[0, 0, 0.1, 1]]}"#;
/// let file = PlaneFile::from_json(json)?;
/// let first = file.positions(&mut Enumerator::new()).next().unwrap();
/// assert_eq!(file.scale().format_length(first.x), "0.1");
/// # Ok::<(), boxsweep::formats::PlaneFileError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneFile {
    pub(crate) area: Extent,
    pub(crate) size: Extent,
    pub(crate) placed: Vec<Rectangle>,
    scale: Scale,
}

/// A plane problem's file that cannot be read, or is wrong.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PlaneFileError {
    /// The file is missing, too large, or no text.
    #[error("it cannot be read: {0}")]
    Unreadable(io::Error),
    /// The text is not JSON of the right shape: the cause, with its line.
    #[error(r#"{0}; the form is {{"area": [W, H], "size": [w, h], "placed": [[x, y, w, h], ...]}}"#)]
    Malformed(String),
    /// A number is out of range.
    #[error(transparent)]
    Invalid(#[from] PlaneError),
}

impl PlaneFile {
    /// A problem in whole numbers.
    ///
    /// # Errors
    ///
    /// As [`Enumerator::positions`].
    pub fn new(area: Extent, size: Extent, placed: Vec<Rectangle>) -> Result<Self, PlaneError> {
        validate(area, size, &placed)?;
        Ok(Self { area, size, placed, scale: Scale::default() })
    }

    /// Reads a file of at most 64 MiB.
    ///
    /// # Errors
    /// The file cannot be read, or as [`from_json`](Self::from_json).
    pub fn read(path: impl AsRef<Path>) -> Result<Self, PlaneFileError> {
        Self::from_json(&read_text(path.as_ref(), LARGEST_FILE).map_err(PlaneFileError::Unreadable)?)
    }

    /// Reads `{"area": [W, H], "size": [w, h], "placed": [[x, y, w, h], ...]}`. Decimals are exact.
    ///
    /// # Errors
    /// The text has another form, or a number is out of range.
    pub fn from_json(json: &str) -> Result<Self, PlaneFileError> {
        let Document { area, size, placed } = serde_json::from_str(json)
            .map_err(|error| PlaneFileError::Malformed(printable(&error.to_string())))?;
        let numbers = area.0.iter().chain(&size.0).chain(placed.iter().flat_map(|row| &row.0));
        let length_decimals = numbers.copied().map(decimals).max().unwrap_or(0);

        let length = |value| steps(value, length_decimals).unwrap_or(Length::MAX);
        let extent = |Row([width, height]): Row<2>| Extent::new(length(width), length(height));
        let rectangle = |Row(row): Row<4>| {
            let [x, y, width, height] = row.map(length);
            Rectangle::new(x, y, width, height)
        };
        let whole = Self::new(extent(area), extent(size), placed.into_iter().map(rectangle).collect())?;
        Ok(Self { scale: Scale { length_decimals, ..Scale::default() }, ..whole })
    }

    /// The stable positions, in steps of [`scale`](Self::scale).
    pub fn positions<'e>(&self, enumerator: &'e mut Enumerator) -> Positions<'e> {
        enumerator.positions_of_valid(self.area, self.size, &self.placed)
    }

    /// How the problem's integers map to the file's decimals.
    pub fn scale(&self) -> Scale {
        self.scale
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
struct Document {
    area: Row<2>,
    size: Row<2>,
    #[serde(default)]
    placed: Vec<Row<4>>,
}

/// A list of exactly `N` numbers. It is judged as it is parsed, so that a fault has a line.
#[derive(Deserialize)]
#[serde(try_from = "Vec<Exact>")]
struct Row<const N: usize>([Decimal; N]);

impl<const N: usize> TryFrom<Vec<Exact>> for Row<N> {
    type Error = String;

    fn try_from(numbers: Vec<Exact>) -> Result<Self, String> {
        let most = Scale::MAX_DECIMALS;
        if let Some(Exact(value)) = numbers.iter().find(|number| decimals(number.0) > most) {
            return Err(format!("expected at most {most} decimals, found {value}"));
        }
        match <[Exact; N]>::try_from(numbers) {
            Ok(row) => Ok(Self(row.map(|Exact(value)| value))),
            Err(numbers) => Err(format!("expected {N} numbers, found {}", numbers.len())),
        }
    }
}

//! Stage 1, from bytes to a table of cells. The content tells the kind of a file.

mod archive;
mod delimited;
mod grid;
mod number_format;
mod sheets;
mod workbook;

pub use grid::Likeness;

use super::common::{CargoFault, CargoOptions, CellKind, Context, SAVE_AS, Table};
use crate::formats::text::{self, Text};
use grid::{Grid, Judge};

/// A cell of a packing list that is held in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CargoCell {
    /// Nothing is given.
    Empty,
    /// Read as a text cell of a spreadsheet is.
    Text(String),
    /// The digits of a number, with a point before any decimals.
    Number(String),
}

pub enum Source<'a> {
    Text(Text),
    Workbook(&'a [u8]),
    Cells(&'a [Vec<CargoCell>]),
    /// A kind of file that is not read.
    Other(&'static str),
}

impl<'a> Source<'a> {
    pub(crate) fn of(bytes: &'a [u8], options: &CargoOptions) -> std::io::Result<Self> {
        let text = match (bytes, &options.encoding) {
            ([b'P', b'K', 3, 4, ..], _) => return Ok(Self::Workbook(bytes)),
            ([0xd0, 0xcf, 0x11, 0xe0, ..], _) => {
                return Ok(Self::Other("an old xls workbook, or has a password"));
            }
            ([b'%', b'P', b'D', b'F', ..], _) => return Ok(Self::Other("a PDF document")),
            ([0x1f, 0x8b, ..], _) => return Ok(Self::Other("compressed with gzip")),
            (_, Some(label)) => text::decode_as(bytes, label)?,
            (_, None) => text::decode(bytes)?,
        };
        let opening = text.content.trim_start().chars().take(9).collect::<String>().to_lowercase();
        let opens_with = |starts: &[&str]| starts.iter().any(|start| opening.starts_with(start));
        Ok(match text {
            _ if opens_with(&["<?xml", "<!doctype", "<html", "<table"]) => Self::Other("HTML or XML"),
            _ if opens_with(&["{", "[{", "[\n"]) => Self::Other("JSON"),
            text => Self::Text(text),
        })
    }

    pub fn table(&self, judge: Judge, cx: &mut Context) -> Result<Table, CargoFault> {
        let is_of_job = |line: &str| ["[[box]]", "[container]", "[search]"].contains(&line.trim());
        match self {
            Self::Other(kind) => Err(CargoFault::new(format!("the file is {kind}"), SAVE_AS)),
            Self::Text(text) if text.content.lines().any(is_of_job) => {
                Err(CargoFault::new("the file is a job", "give it to `boxsweep run`, or to --config"))
            }
            Self::Text(text) => delimited::read(text, judge, cx),
            Self::Workbook(bytes) => sheets::read(bytes, judge, cx),
            Self::Cells(rows) => {
                let mut grid = Grid::default();
                for (row, line) in rows.iter().zip(1..) {
                    row.iter().enumerate().try_for_each(|(column, cell)| match cell {
                        CargoCell::Empty => Ok(()),
                        CargoCell::Text(text) => grid.add(line, column, text, CellKind::Text),
                        CargoCell::Number(text) => grid.add(line, column, text, CellKind::Number),
                    })?;
                }
                Ok(grid.take_table())
            }
        }
    }
}

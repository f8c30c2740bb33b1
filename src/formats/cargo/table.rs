//! Rows of cells, from a text file or a sheet alike. Only cells that hold something take up room.

use super::error::CargoFault;
use super::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_UNZIPPED_BYTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Text,
    /// A sheet's number, so its decimal mark is known: a point.
    Number,
    /// A number that the spreadsheet turned into a date.
    Date,
    /// A formula that was never computed.
    Formula,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    /// Counted from 0.
    pub column: usize,
    /// Trimmed, and never empty.
    pub text: Box<str>,
    pub kind: CellKind,
    /// Whether it repeats the cell above, with which it is merged.
    pub merged: bool,
}

impl Cell {
    /// The text, unless the spreadsheet has lost what was typed or has yet to work it out.
    pub fn value(&self) -> Result<&str, CargoFault> {
        match self.kind {
            CellKind::Text | CellKind::Number => Ok(&self.text),
            CellKind::Date => {
                Err(CargoFault::new("the cell is a date", "format it as a number, and type it again"))
            }
            CellKind::Formula => Err(CargoFault::new(
                "the formula was saved without its result",
                "open the file in a spreadsheet, and save it",
            )),
        }
    }

    /// Whether it opens as a number does.
    pub fn is_numeric(&self) -> bool {
        self.text.trim_start_matches(['-', '−', '+', '.', ',']).starts_with(char::is_numeric)
    }

    pub fn has_digit(&self) -> bool {
        self.text.contains(char::is_numeric)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The line or row, counted from 1.
    pub line: usize,
    /// In order of column; never empty.
    pub cells: Vec<Cell>,
    /// In a text file, the number of fields, empty ones too.
    pub fields: usize,
}

impl Row {
    pub fn get(&self, column: usize) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|at| &self.cells[at])
    }

    /// Whether there is nothing in it but dashes or other marks.
    pub fn is_ruled(&self) -> bool {
        self.cells
            .iter()
            .all(|cell| cell.kind == CellKind::Text && !cell.text.contains(char::is_alphanumeric))
    }

    pub fn text(&self) -> String {
        self.cells.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" ")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub rows: Vec<Row>,
    /// Of a text file.
    pub separator: Option<u8>,
    /// Of a workbook.
    pub sheet: Option<String>,
}

/// How much a table is like a packing list, for choosing among separators and sheets.
#[derive(Clone, Copy)]
pub struct Likeness {
    /// Whether a header names all three sides, and how many of its columns have a role.
    pub header: (bool, usize),
    pub has_numbers: bool,
    pub has_quantity: bool,
}

pub type Judge<'a> = &'a dyn Fn(&Table) -> Likeness;

/// How much of the limits a file has used.
#[derive(Default)]
pub struct Budget {
    cells: usize,
    bytes: u64,
}

impl Budget {
    /// Makes a cell, unless the text is blank.
    pub fn cell(&mut self, column: usize, text: &str, kind: CellKind) -> Result<Option<Cell>, CargoFault> {
        self.bytes += text.len() as u64;
        if self.bytes > MAX_UNZIPPED_BYTES {
            return Err(too_many(MAX_UNZIPPED_BYTES as usize, "bytes of text"));
        }
        let invisible =
            |c| matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}');
        let text = text.trim_matches(|c: char| c.is_whitespace() || invisible(c));
        if text.is_empty() {
            return Ok(None);
        }
        self.cells += 1;
        if self.cells > MAX_CELLS {
            return Err(too_many(MAX_CELLS, "cells"));
        }
        if column >= MAX_COLUMNS {
            return Err(too_many(MAX_COLUMNS, "columns"));
        }
        Ok(Some(Cell { column, text: text.into(), kind, merged: false }))
    }
}

pub fn check_rows(count: usize) -> Result<(), CargoFault> {
    if count > MAX_ROWS { Err(too_many(MAX_ROWS, "rows")) } else { Ok(()) }
}

pub fn too_many(limit: usize, what: &str) -> CargoFault {
    CargoFault::new(
        format!("the file has more than the limit of {limit} {what}"),
        "keep only the packing list, and give equal boxes one row and a quantity",
    )
}

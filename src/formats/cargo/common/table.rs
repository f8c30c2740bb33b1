//! Rows of cells, from a text file or a sheet alike. Only cells that hold something take up room.

use super::error::CargoFault;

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
        let (cause, remedy) = match self.kind {
            CellKind::Text | CellKind::Number => return Ok(&self.text),
            CellKind::Date => ("the cell is a date", "format it as a number, and type it again"),
            CellKind::Formula => ("the formula was saved without its result", "recalculate and save it"),
        };
        Err(CargoFault::new(cause, remedy))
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
        self.cells.iter().all(|c| c.kind == CellKind::Text && !c.text.contains(char::is_alphanumeric))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub rows: Vec<Row>,
    /// Of a text file.
    pub separator: Option<u8>,
}

//! Collects cells into tables, within the limits of one file.

use std::collections::BTreeMap;

use crate::formats::cargo::common::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_UNZIPPED_BYTES};
use crate::formats::cargo::common::{CargoFault, Cell, CellKind, Row, Table, too_many};

/// How much a table is like a packing list, for choosing among separators and sheets.
pub struct Likeness {
    /// Whether a header names all three sides, and how many of its columns have a role.
    pub header: (bool, usize),
    pub has_numbers: bool,
    pub has_quantity: bool,
}

pub type Judge<'a> = &'a dyn Fn(&Table) -> Likeness;

#[derive(Default)]
pub struct Grid {
    /// By line. A sheet need not store its cells in order.
    pub rows: BTreeMap<usize, Row>,
    cells: usize,
    bytes: usize,
}

impl Grid {
    /// Adds a cell, unless the text is blank. Of two in one place, the first stays.
    pub fn add(&mut self, line: usize, column: usize, text: &str, kind: CellKind) -> Result<(), CargoFault> {
        let invisible =
            |c| matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}');
        self.bytes += text.len();
        let text = text.trim_matches(|c: char| c.is_whitespace() || invisible(c));
        if !text.is_empty() {
            let row = self.rows.entry(line).or_insert_with(|| Row { line, ..Row::default() });
            row.cells.push(Cell { column, text: text.into(), kind, merged: false });
            self.cells += 1;
        }
        let limits = [
            (self.bytes, MAX_UNZIPPED_BYTES as usize, "bytes of text"),
            (self.cells, MAX_CELLS, "cells"),
            (self.rows.len(), MAX_ROWS, "rows"),
            (if text.is_empty() { 0 } else { column + 1 }, MAX_COLUMNS, "columns"),
        ];
        let passed = limits.into_iter().find(|(count, limit, _)| count > limit);
        passed.map_or(Ok(()), |(_, limit, what)| Err(too_many(limit, what)))
    }

    pub fn put_in_order(&mut self) {
        for row in self.rows.values_mut() {
            row.cells.sort_by_key(|cell| cell.column);
            row.cells.dedup_by_key(|cell| cell.column);
        }
    }

    pub fn take_table(&mut self) -> Table {
        self.put_in_order();
        Table { rows: std::mem::take(&mut self.rows).into_values().collect(), separator: None }
    }
}

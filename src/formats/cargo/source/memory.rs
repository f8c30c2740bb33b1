//! A table that a program hands over, such as a data frame.

use crate::formats::cargo::error::CargoFault;
use crate::formats::cargo::table::{Budget, CellKind, Row, Table, check_rows};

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

pub fn table(rows: &[Vec<CargoCell>]) -> Result<Table, CargoFault> {
    let (mut table, mut budget) = (Table::default(), Budget::default());
    for (row, line) in rows.iter().zip(1..) {
        let mut cells = Vec::new();
        for (column, cell) in row.iter().enumerate() {
            match cell {
                CargoCell::Empty => {}
                CargoCell::Text(text) => cells.extend(budget.cell(column, text, CellKind::Text)?),
                CargoCell::Number(text) => cells.extend(budget.cell(column, text, CellKind::Number)?),
            }
        }
        table.rows.extend((!cells.is_empty()).then_some(Row { line, cells, fields: 0 }));
        check_rows(table.rows.len())?;
    }
    Ok(table)
}

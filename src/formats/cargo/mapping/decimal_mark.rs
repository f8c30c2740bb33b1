//! Works out a list's decimal mark from the numbers that can be read in one way only.

use super::choice::Mapping;
use crate::formats::cargo::options::DecimalMark;
use crate::formats::cargo::table::{Cell, CellKind, Row};
use crate::formats::cargo::values::{Notation, mark_needed, numerals};

pub fn detect(body: &[Row], mapping: &Mapping, separator: Option<u8>) -> Notation {
    let rows = || body.iter().filter(|row| mapping.sides_given(row) >= 2);
    let is_text = |cell: &&Cell| cell.kind == CellKind::Text;
    let read = rows().flat_map(|row| mapping.numeric().filter_map(|column| row.get(column.index)));
    if let Some(notation) =
        agreed(read.filter(is_text).flat_map(|cell| numerals(&cell.text)), Notation::Shown)
    {
        return notation;
    }
    // Prices and volumes tell too, but 1.1 and 1.2 may number the rows.
    let others = rows().flat_map(|row| &row.cells).filter(is_text).map(|cell| &*cell.text);
    let telling = |text: &&str| {
        numerals(text).next() == Some(text) && text.rfind(['.', ',']).is_some_and(|at| text.len() - at > 2)
    };
    match agreed(others.filter(telling), Notation::Likely) {
        Some(likely @ Notation::Likely(_)) => likely,
        // Where the comma is the decimal mark, spreadsheets separate cells with something else.
        _ if separator == Some(b',') => Notation::Likely(DecimalMark::Point),
        _ => Notation::Unknown,
    }
}

fn agreed<'a>(
    numerals: impl Iterator<Item = &'a str>,
    sure: fn(DecimalMark) -> Notation,
) -> Option<Notation> {
    let mut marks = numerals.filter_map(mark_needed);
    let first = marks.next()?;
    Some(if marks.all(|mark| mark == first) { sure(first) } else { Notation::Mixed })
}

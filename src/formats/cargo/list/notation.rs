//! Works out a list's decimal mark from the numbers that can be read in one way only.

use super::columns::Mapping;
use super::number::{Notation, mark_needed, numerals};
use crate::formats::cargo::options::{CargoOptions, DecimalMark};
use crate::formats::cargo::table::{Cell, CellKind, Row};

pub(super) fn detect(
    body: &[Row],
    mapping: &Mapping,
    separator: Option<u8>,
    options: &CargoOptions,
) -> Notation {
    if let Some(mark) = options.decimal {
        return Notation::Stated(mark);
    }
    let rows = || body.iter().filter(|row| mapping.sizes.given_in(row) >= 2);
    let read = rows().flat_map(|row| mapping.numeric().filter_map(|heading| row.get(heading.column)));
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

/// The notation of one cell in a list that has this one.
pub(super) fn notation_of(cell: &Cell, list: Notation) -> Notation {
    if cell.kind == CellKind::Number { Notation::Stated(DecimalMark::Point) } else { list }
}

fn is_text(cell: &&Cell) -> bool {
    cell.kind == CellKind::Text
}

fn agreed<'a>(
    numerals: impl Iterator<Item = &'a str>,
    notation: fn(DecimalMark) -> Notation,
) -> Option<Notation> {
    let mut marks = numerals.filter_map(mark_needed);
    let first = marks.next()?;
    Some(if marks.all(|mark| mark == first) { notation(first) } else { Notation::Mixed })
}

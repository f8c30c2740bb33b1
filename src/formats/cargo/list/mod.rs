//! Reads a packing list out of a table.
//!
//! In order: find the `header`, settle the `columns` and the `notation`, sort the `rows`, read the
//! `boxes`, convert their `units`, and give an `account`. Whatever is inferred is told in a note or a
//! warning; whatever cannot be inferred is a fault.

mod account;
mod boxes;
mod columns;
mod content;
mod counts;
mod findings;
mod handling;
mod header;
mod heading;
mod measure;
mod notation;
mod number;
mod reading;
mod rows;
mod units;
mod vocabulary;
mod words;

pub(super) use reading::read;
pub(super) use units::unit_in_format;

use super::error::CargoFault;
use super::options::Columns;
use super::table::Table;
use header::Header;
use heading::Role;

/// Whether the table has a header with all three sides, and how many of its columns have a role.
pub(super) fn header_merit(table: &Table, columns: &Columns) -> (bool, usize) {
    match Header::find(&table.rows, columns) {
        Ok(header) => (true, header.merit()),
        Err(nearest) => (false, nearest.merit()),
    }
}

/// A glance at a table that holds a list.
pub(super) struct Survey {
    pub has_quantity: bool,
}

/// `None` unless there is a header with numbers under it.
pub(super) fn survey(table: &Table, columns: &Columns) -> Option<Survey> {
    let header = Header::find(&table.rows, columns).ok()?;
    let has_numbers =
        table.rows[header.rows.end..].iter().flat_map(|row| &row.cells).any(|cell| cell.has_digit());
    has_numbers
        .then(|| Survey { has_quantity: header.has(Role::Quantity) || header.has(Role::NameOrQuantity) })
}

/// Why the row that came nearest is no header.
fn no_sizes(nearest: &Header) -> CargoFault {
    let missing: Vec<String> =
        nearest.missing_sides().iter().map(|side| format!("{side:?}").to_lowercase()).collect();
    match &missing[..] {
        [first, ..] if nearest.merit() >= 2 => CargoFault::new(
            format!("no column gives the {}; the columns are {}", missing.join(" or the "), nearest.titles()),
            format!("add it, or name it as with --set cargo.columns.{first}=HEADER"),
        ),
        _ => CargoFault::new(
            "no header names a length, a width and a height",
            "put a row such as name,length,width,height,quantity above the boxes, or give the positions of the \
             columns in [cargo.columns]",
        ),
    }
}

/// At most so many items, with commas between, and how many more there are.
fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let text = items.take(most).collect::<Vec<_>>().join(", ");
    if more == 0 { text } else { format!("{text} and {more} more") }
}

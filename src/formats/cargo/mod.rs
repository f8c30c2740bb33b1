//! Reads cargo files: packing lists as CSV, TSV or xlsx, and OR-Library instances.
//!
//! A packing list goes through five stages, each of which uses only those before it: `source` makes a
//! table of the bytes, `header` finds the header, `mapping` settles which column is read for what, `rows`
//! sets totals and remarks aside, and `boxes` reads the rest. They know words only through `vocabulary`,
//! and numbers only through `values`. What is inferred is told; what cannot be inferred is a fault.

mod boxes;
mod common;
mod header;
mod mapping;
mod or_library;
mod rows;
mod source;
mod titles;
mod values;
mod vocabulary;

use std::path::Path;

pub(crate) use common::{Cargo, CargoOptions, WeightUnit};
pub use common::{CargoError, CargoFault};
pub use source::CargoCell;

use super::{Unit, text};
use common::limits::MAX_FILE_BYTES;
use common::{Cell, Context, Table};
use header::{Header, Role};
use mapping::Mapping;
use source::{Likeness, Source};

/// Reads a cargo file. `unit` is the job's.
pub(crate) fn read(path: &Path, options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, CargoError> {
    let unreadable = |cause| CargoError::Unreadable { path: path.into(), cause };
    let bytes = text::read_bytes(path, MAX_FILE_BYTES).map_err(unreadable)?;
    let source = Source::of(&bytes, options).map_err(unreadable)?;
    Context::run(path, options, unit, |cx| match &source {
        Source::Text(text) if or_library::recognise(text) => or_library::read(text, cx).map(drop),
        _ => read_list(&source, cx),
    })
}

/// Reads a table in memory as a sheet with these cells would be read.
pub(crate) fn read_cells(
    rows: &[Vec<CargoCell>],
    options: &CargoOptions,
    unit: Option<Unit>,
) -> Result<Cargo, CargoError> {
    Context::run(Path::new("the table"), options, unit, |cx| read_list(&Source::Cells(rows), cx))
}

/// The number of instances in an OR-Library file, or `None` for any other kind of file.
pub(crate) fn count_instances(path: &Path) -> Result<Option<usize>, CargoError> {
    let unreadable = |cause| CargoError::Unreadable { path: path.into(), cause };
    let text = text::decode(&text::read_bytes(path, MAX_FILE_BYTES).map_err(unreadable)?);
    let Some(text) = text.ok().filter(or_library::recognise) else { return Ok(None) };
    let mut count = None;
    let read = |cx: &mut Context| or_library::read(&text, cx).map(|found| count = Some(found));
    Context::run(path, &CargoOptions::default(), None, read).map(|_| count)
}

fn read_list(source: &Source, cx: &mut Context) -> Result<(), CargoFault> {
    if let Some(number) = cx.options.instance.filter(|&number| number != 1) {
        let cause = format!("there is no instance {number}, as this is no OR-Library file");
        return Err(CargoFault::new(cause, "leave the instance out"));
    }
    let keys = cx.options.columns.clone();
    let likeness = |table: &Table| {
        let header = Header::find(&table.rows, &keys);
        Likeness {
            header: (header.is_complete, header.merit()),
            has_numbers: table.rows[header.rows.end..].iter().flat_map(|row| &row.cells).any(Cell::has_digit),
            has_quantity: header.has(Role::Quantity) || header.has(Role::NameOrQuantity),
        }
    };
    let table = source.table(&likeness, cx)?;
    let header = Header::find(&table.rows, &keys);
    let mapping = Mapping::new(&table, &header, cx)?;
    let rows = rows::sort(&table, &header, &mapping, cx);
    boxes::read(&rows, &mapping, cx);
    mapping::warn_of_doubts(&mapping, cx);
    (cx.cargo.title, cx.cargo.date) = titles::name_and_date(&table.rows[..header.rows.start]);
    Ok(())
}

//! Reads cargo files: packing lists as CSV, TSV or xlsx, and OR-Library instances.
//!
//! A packing list goes through five stages, each of which uses only those before it: `source` makes a
//! table of the bytes, `header` finds the header, `mapping` settles which column is read for what, `rows`
//! sets totals and remarks aside, and `boxes` reads the rest. They know words only through `vocabulary`,
//! and numbers only through `values`.

mod boxes;
mod error;
mod header;
mod limits;
mod log;
mod mapping;
mod options;
mod or_library;
mod packing_list;
mod result;
mod rows;
mod source;
mod table;
mod values;
mod vocabulary;

use std::path::Path;

pub use error::{CargoError, CargoFault};
pub(crate) use options::{CargoOptions, WeightUnit};
pub(crate) use result::Cargo;
pub use source::memory::CargoCell;

use super::{Unit, text};
use error::Refusal;
use log::Log;
use table::{Judge, Table};

/// Reads a cargo file. `unit` is the job's.
pub(crate) fn read(path: &Path, options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, CargoError> {
    let bytes = &load(path)?;
    let cargo = if source::is_workbook(bytes) {
        read_list(options, unit, |judge, log| {
            source::from_workbook(bytes, options.sheet.as_ref(), judge, log)
        })
    } else {
        source::check_kind(bytes).map_err(|fault| Refusal::from(fault).of(path))?;
        let text = options
            .encoding
            .as_ref()
            .map_or_else(|| text::decode(bytes), |label| text::decode_as(bytes, label));
        match text.map_err(|cause| CargoError::Unreadable { path: path.into(), cause })? {
            text if or_library::recognise(&text.content) => read_instance(&text.content, options, unit),
            text => read_list(options, unit, |judge, log| source::from_text(&text, options, judge, log)),
        }
    };
    cargo.map_err(|refusal| refusal.of(path))
}

/// Reads a table in memory as a sheet with these cells would be read.
pub(crate) fn read_cells(
    rows: &[Vec<CargoCell>],
    options: &CargoOptions,
    unit: Option<Unit>,
) -> Result<Cargo, CargoError> {
    read_list(options, unit, |_, _| source::memory::table(rows))
        .map_err(|refusal| refusal.of(Path::new("the table")))
}

fn read_list(
    options: &CargoOptions,
    unit: Option<Unit>,
    source: impl FnOnce(Judge, &mut Log) -> Result<Table, CargoFault>,
) -> Result<Cargo, Refusal> {
    if let Some(number) = options.instance.filter(|&number| number != 1) {
        let cause = format!("there is no instance {number}, as this is no OR-Library file");
        return Err(CargoFault::new(cause, "leave the instance out").into());
    }
    let mut log = Log::default();
    let table = source(&|table| packing_list::likeness(table, &options.columns), &mut log)?;
    packing_list::read(&table, options, unit, log)
}

fn read_instance(text: &str, options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, Refusal> {
    if options.unit.is_some() && unit.is_some() && options.unit != unit {
        return Err(CargoFault::new("an OR-Library file is not converted", "remove cargo.unit").into());
    }
    Ok(Cargo { unit: unit.or(options.unit), ..or_library::read(text, options.instance)?.0 })
}

/// The number of instances in an OR-Library file, or `None` for any other kind of file.
pub(crate) fn count_instances(path: &Path) -> Result<Option<usize>, CargoError> {
    match text::decode(&load(path)?) {
        Ok(text) if or_library::recognise(&text.content) => {
            let (_, count) =
                or_library::read(&text.content, None).map_err(|fault| Refusal::from(fault).of(path))?;
            Ok(Some(count))
        }
        _ => Ok(None),
    }
}

fn load(path: &Path) -> Result<Vec<u8>, CargoError> {
    text::read_bytes(path, limits::MAX_FILE_BYTES)
        .map_err(|cause| CargoError::Unreadable { path: path.into(), cause })
}

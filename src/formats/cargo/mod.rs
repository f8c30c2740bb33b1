//! Reads cargo files: packing lists as CSV, TSV or xlsx, and OR-Library instances.
//!
//! The content tells the kind of a file. Text and workbooks both become a `table`, which `list` reads.

mod delimited;
mod error;
mod limits;
mod list;
mod options;
mod or_library;
mod sheet_choice;
mod table;
mod workbook;

use std::path::Path;

use rust_decimal::Decimal;

pub use error::{CargoError, CargoFault};
pub(crate) use options::{CargoOptions, WeightUnit};
pub use table::CargoCell;

use super::box_spec::BoxSpec;
use super::{Unit, text};
use error::Refusal;
use limits::MAX_FILE_BYTES;

const SAVE_AS: &str = "save the packing list as xlsx or CSV";

/// What a cargo file holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cargo {
    /// Sizes and weights have at most six decimals. Weights are in kg if the file names their unit.
    pub boxes: Vec<BoxSpec>,
    /// What the sizes are in: the job's unit if it has one, else the file's.
    pub unit: Option<Unit>,
    /// The units that a packing list gave its sizes in, each once. `None` stands for bare numbers.
    pub size_units: Vec<Option<Unit>>,
    /// The same for its weights.
    pub weight_units: Vec<Option<WeightUnit>>,
    /// Length, width and height. Only an OR-Library file has a container, and it always has.
    pub container: Option<[Decimal; 3]>,
    /// The order's name, from the rows above the header.
    pub title: Option<String>,
    /// The order's date, as written there.
    pub date: Option<String>,
    /// How the file was read, a printable line each, for the summary.
    pub notes: Vec<String>,
    /// What the user should check, a printable line each.
    pub warnings: Vec<String>,
}

/// Reads a cargo file. `unit` is the job's.
pub(crate) fn read(path: &Path, options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, CargoError> {
    let bytes = &load(path)?;
    let cargo = if bytes.starts_with(b"PK\x03\x04") {
        one_instance(options).and_then(|()| sheet_choice::read(bytes, options, unit))
    } else if let Some(kind) = foreign_kind(bytes) {
        Err(CargoFault::new(format!("the file is {kind}"), SAVE_AS).into())
    } else {
        let text = options
            .encoding
            .as_ref()
            .map_or_else(|| text::decode(bytes), |label| text::decode_as(bytes, label));
        from_text(&text.map_err(|cause| CargoError::Unreadable { path: path.into(), cause })?, options, unit)
    };
    cargo.map_err(|refusal| refusal.of(path))
}

/// Reads a table in memory as a sheet with these cells would be read.
pub(crate) fn read_cells(
    rows: &[Vec<CargoCell>],
    options: &CargoOptions,
    unit: Option<Unit>,
) -> Result<Cargo, CargoError> {
    let table = one_instance(options).and_then(|()| Ok(table::Table::of_cells(rows)?));
    let cargo = table.and_then(|table| Ok(list::read(&table, options, unit)?));
    cargo.map_err(|refusal| refusal.of(Path::new("the table")))
}

fn from_text(text: &text::Text, options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, Refusal> {
    if or_library::recognise(&text.content) {
        if options.unit.is_some() && unit.is_some() && options.unit != unit {
            return Err(CargoFault::new("an OR-Library file is not converted", "remove cargo.unit").into());
        }
        let (cargo, _) = or_library::read(&text.content, options.instance)?;
        return Ok(Cargo { unit: unit.or(options.unit), ..cargo });
    }
    one_instance(options)?;
    if let Some(kind) = markup_kind(&text.content) {
        return Err(CargoFault::new(format!("the file is {kind}"), SAVE_AS).into());
    }
    if text.content.lines().any(|line| ["[[box]]", "[container]", "[search]"].contains(&line.trim())) {
        return Err(CargoFault::new("the file is a job", "give it to `boxsweep run`, or to --config").into());
    }
    let table = delimited::unwrapped(delimited::read(&text.content, options)?, options);
    let mut cargo = list::read(&table, options, unit)?;
    let separator = table.separator.map(delimited::describe).unwrap_or_default();
    cargo.notes.insert(0, format!("text in {}, separated by {separator}", text.encoding));
    if options.sheet.is_some() {
        cargo.warnings.push("cargo.sheet is not used, as a text file has no sheets".to_owned());
    }
    Ok(cargo)
}

fn one_instance(options: &CargoOptions) -> Result<(), Refusal> {
    match options.instance {
        None | Some(1) => Ok(()),
        Some(number) => {
            let cause = format!("there is no instance {number}, as this is no OR-Library file");
            Err(CargoFault::new(cause, "leave the instance out").into())
        }
    }
}

/// Files that packing lists come in, and that are not read.
fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some("an old xls workbook, or one with a password"),
        [b'%', b'P', b'D', b'F', ..] => Some("a PDF document"),
        [0x1f, 0x8b, ..] => Some("compressed with gzip"),
        _ => None,
    }
}

fn markup_kind(text: &str) -> Option<&'static str> {
    let opening = text.trim_start().chars().take(9).collect::<String>().to_lowercase();
    let opens_with = |starts: &[&str]| starts.iter().any(|start| opening.starts_with(start));
    if opens_with(&["<?xml", "<!doctype", "<html", "<table"]) {
        Some("HTML or XML")
    } else {
        opens_with(&["{", "[{", "[\n"]).then_some("JSON")
    }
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
    text::read_bytes(path, MAX_FILE_BYTES)
        .map_err(|cause| CargoError::Unreadable { path: path.into(), cause })
}

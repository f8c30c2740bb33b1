//! Reads cargo files: packing lists as CSV, TSV or xlsx, and OR-Library instances.

mod error;
mod options;
mod or_library;

use std::path::Path;

use rust_decimal::Decimal;

pub use error::{CargoError, CargoFault};
pub(crate) use options::{CargoOptions, Columns, DecimalMark, Selector, WeightUnit};

use super::box_spec::BoxSpec;
use super::{Unit, text};

const MAX_FILE_BYTES: u64 = 64 * text::MIB;

/// What a cargo file holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cargo {
    /// Sizes and weights have at most six decimals. Weights are in kg if the file names their unit.
    pub boxes: Vec<BoxSpec>,
    /// What the sizes are in: the job's unit if it has one, else the file's.
    pub unit: Option<Unit>,
    /// Length, width and height. Only an OR-Library file has a container, and it always has.
    pub container: Option<[Decimal; 3]>,
    /// How the file was read, a printable line each, for the summary.
    pub notes: Vec<String>,
    /// What the user should check, a printable line each.
    pub warnings: Vec<String>,
}

/// Reads a cargo file. `unit` is the job's.
pub(crate) fn read(path: &Path, options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, CargoError> {
    from_bytes(&load(path)?, path, options, unit)
}

/// Reads the content of a cargo file. `path` names it in messages.
pub(crate) fn from_bytes(
    bytes: &[u8],
    path: &Path,
    options: &CargoOptions,
    unit: Option<Unit>,
) -> Result<Cargo, CargoError> {
    let text = match &options.encoding {
        Some(label) => text::decode_as(bytes, label),
        None => text::decode(bytes),
    };
    let text = text.map_err(|cause| CargoError::Unreadable { path: path.into(), cause })?;
    let (cargo, _) =
        or_library::read(&text.content, options.instance).map_err(|fault| invalid(path, fault))?;
    Ok(Cargo { unit, ..cargo })
}

/// The number of instances in an OR-Library file, or `None` for any other kind of file.
pub(crate) fn count_instances(path: &Path) -> Result<Option<usize>, CargoError> {
    match text::decode(&load(path)?) {
        Ok(text) if or_library::recognise(&text.content) => {
            let (_, count) = or_library::read(&text.content, None).map_err(|fault| invalid(path, fault))?;
            Ok(Some(count))
        }
        _ => Ok(None),
    }
}

fn load(path: &Path) -> Result<Vec<u8>, CargoError> {
    text::read_bytes(path, MAX_FILE_BYTES)
        .map_err(|cause| CargoError::Unreadable { path: path.into(), cause })
}

fn invalid(path: &Path, fault: CargoFault) -> CargoError {
    CargoError::Invalid { path: path.into(), sheet: None, faults: vec![fault] }
}

//! Stage 1, from bytes to a table of cells. The content tells the kind of a file.

mod archive;
mod delimited;
pub mod memory;
mod number_format;
mod sheets;
mod workbook;

pub use sheets::read as from_workbook;

use super::error::{CargoFault, SAVE_AS};
use super::log::Log;
use super::options::CargoOptions;
use super::table::{Judge, Table};
use crate::formats::text::Text;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Refuses the other kinds of file that packing lists come in.
pub fn check_kind(bytes: &[u8]) -> Result<(), CargoFault> {
    let opening = String::from_utf8_lossy(&bytes[..bytes.len().min(9)]).to_lowercase();
    let opens_with = |starts: &[&str]| starts.iter().any(|start| opening.starts_with(start));
    let kind = match bytes {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "an old xls workbook, or one with a password",
        [b'%', b'P', b'D', b'F', ..] => "a PDF document",
        [0x1f, 0x8b, ..] => "compressed with gzip",
        _ if opens_with(&["<?xml", "<!doctype", "<html", "<table"]) => "HTML or XML",
        _ if opens_with(&["{", "[{", "[\n"]) => "JSON",
        _ => return Ok(()),
    };
    Err(CargoFault::new(format!("the file is {kind}"), SAVE_AS))
}

pub fn from_text(
    text: &Text,
    options: &CargoOptions,
    judge: Judge,
    log: &mut Log,
) -> Result<Table, CargoFault> {
    check_kind(text.content.trim_start().as_bytes())?;
    if text.content.lines().any(|line| ["[[box]]", "[container]", "[search]"].contains(&line.trim())) {
        return Err(CargoFault::new("the file is a job", "give it to `boxsweep run`, or to --config"));
    }
    let table = delimited::unwrapped(delimited::read(&text.content, options.separator, judge)?, judge);
    let separator = table.separator.map(delimited::describe).unwrap_or_default();
    log.notes.push(format!("text in {}, separated by {separator}", text.encoding));
    if options.sheet.is_some() {
        log.warn([], "cargo.sheet is not used, as a text file has no sheets");
    }
    Ok(table)
}

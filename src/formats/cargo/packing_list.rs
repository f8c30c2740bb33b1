//! Takes a table through the stages. Whatever is inferred is told in a note or a warning; whatever cannot
//! be inferred is a fault.

use super::error::{CargoFault, Refusal};
use super::header::{Header, Role, titles};
use super::limits::HEADER_ROWS;
use super::log::Log;
use super::mapping::{Mapping, decimal_mark, doubts, summary};
use super::options::{CargoOptions, Columns};
use super::result::Cargo;
use super::table::{Cell, Likeness, Row, Table, too_many};
use super::values::Notation;
use super::{boxes, rows};
use crate::formats::Unit;
use crate::model::limits::{MAX_BOX_TYPES, MAX_BOXES};

pub fn likeness(table: &Table, keys: &Columns) -> Likeness {
    let found = Header::find(&table.rows, keys);
    let (Ok(header) | Err(header)) = &found;
    Likeness {
        header: (found.is_ok(), header.merit()),
        has_numbers: table.rows[header.rows.end..].iter().flat_map(|row| &row.cells).any(Cell::has_digit),
        has_quantity: header.has(Role::Quantity) || header.has(Role::NameOrQuantity),
    }
}

/// `unit` is the job's.
pub fn read(
    table: &Table,
    options: &CargoOptions,
    unit: Option<Unit>,
    mut log: Log,
) -> Result<Cargo, Refusal> {
    let refusal = |faults| Refusal { sheet: table.sheet.clone(), faults };
    log.line_word = if table.separator.is_some() { "line" } else { "row" };
    let (header, mapping) = columns(table, options, unit).map_err(refusal)?;
    let (header_rows, body) = (&table.rows[header.rows.clone()], &table.rows[header.rows.end..]);
    let notation = options
        .decimal
        .map_or_else(|| decimal_mark::detect(body, &mapping, table.separator), Notation::Stated);
    let mut rows = rows::sort(header_rows, body, &mapping, notation, &mut log);
    if rows.boxes.len() > MAX_BOX_TYPES {
        return Err(refusal(vec![too_many(MAX_BOX_TYPES, "rows of boxes")]));
    }
    if let (Some(separator), Some(fields)) = (table.separator, header_rows.iter().map(|row| row.fields).max())
    {
        keep_aligned(&mut rows.boxes, separator, fields, &mut log);
    }
    let opening = log.notes.len();
    log.notes.extend(summary::notes(&mapping));
    let above = table.rows[..header.rows.end.saturating_sub(1)].iter().rev();
    let remarks = Vec::from_iter(above.chain(rows.remarks.iter().copied().take(HEADER_ROWS)));
    let cargo = boxes::read(&rows.boxes, &remarks, &mapping, notation, options, unit, &mut log);
    doubts::warn(&mapping, &mut log);
    if let Some(count) = count(&cargo, &rows.totals, &mut log) {
        log.notes.insert(opening, count);
    }
    let (title, date) = titles::name_and_date(&table.rows[..header.rows.start]);
    let (notes, warnings) = log.finish().map_err(refusal)?;
    Ok(Cargo { title, date, notes, warnings, ..cargo })
}

fn columns<'a>(
    table: &'a Table,
    options: &'a CargoOptions,
    unit: Option<Unit>,
) -> Result<(Header<'a>, Mapping<'a>), Vec<CargoFault>> {
    if table.rows.iter().all(Row::is_ruled) {
        return Err(vec![CargoFault::new("it is empty", "add a header, and a row for each kind of box")]);
    }
    let (header, faults) = match Header::find(&table.rows, &options.columns) {
        Ok(header) | Err(header) if !header.unmatched_keys().is_empty() => {
            (header.rows.clone(), header.unmatched_keys())
        }
        Ok(header) => match Mapping::new(&header, &table.rows[header.rows.end..], unit, options.counts_value)
        {
            Ok(mapping) => return Ok((header, mapping)),
            Err(faults) => (header.rows, faults),
        },
        Err(header) => {
            (if header.merit() >= 2 { header.rows.clone() } else { 0..0 }, vec![header.lack_of_sizes()])
        }
    };
    let line = table.rows[header].first().map(|row| row.line);
    Err(faults.into_iter().map(|fault| CargoFault { line, ..fault }).collect())
}

/// Keeps the rows whose cells stand under their headers. A separator too many shifts all that follow.
fn keep_aligned(rows: &mut Vec<&Row>, separator: u8, fields: usize, log: &mut Log) {
    let width = |row: &Row| row.cells.last().map_or(0, |cell| cell.column + 1);
    let remedy = match char::from(separator) {
        ' ' => "separate the cells with tabs or commas".to_owned(),
        c => format!("put quotes around a cell that holds a {c:?}, or complete the header"),
    };
    for row in rows.extract_if(.., |row| width(row) > fields) {
        log.refuse(row.line, format!("there are {} cells under a header of {fields}", width(row)), &remedy);
    }
    let is_regular = rows.iter().any(|row| row.fields == fields);
    for row in rows {
        if separator == b' ' && row.fields < fields {
            log.refuse(row.line, "a cell is blank, and spaces do not show which", &remedy);
        } else if is_regular && row.fields > fields && width(row) == fields {
            log.warn([row.line], "there is a separator more than in the header; check the cells");
        }
    }
}

/// Refuses a list with too many boxes or with none, and says how many there are.
fn count(cargo: &Cargo, totals: &[usize], log: &mut Log) -> Option<String> {
    let boxes: u64 = cargo.boxes.iter().map(|spec| u64::from(spec.quantity)).sum();
    if boxes > MAX_BOXES {
        log.refuse(None, format!("{boxes} boxes are more than the limit of {MAX_BOXES}"), "split the cargo");
    } else if boxes == 0 && log.faults.is_empty() {
        let remedy = "add a row for each kind, with its sizes and a quantity above 0";
        log.refuse(None, "there are no boxes under the header", remedy);
    }
    let (word, first, last) = (log.line_word, cargo.boxes.first()?.line, cargo.boxes.last()?.line);
    let types = match cargo.boxes.len() {
        1 => format!("{word} {first}: 1 box type"),
        types => format!("{word}s {first} to {last}: {types} box types"),
    };
    let skipped =
        if totals.is_empty() { String::new() } else { format!("; totals skipped in {}", log.place(totals)) };
    Some(format!("{types}, {boxes} {}{skipped}", if boxes == 1 { "box" } else { "boxes" }))
}

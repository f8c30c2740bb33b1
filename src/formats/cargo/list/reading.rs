//! The steps from a table to a cargo.

use super::boxes::{Entry, Found, RowReader};
use super::columns::Mapping;
use super::findings::Findings;
use super::handling::HandlingColumns;
use super::header::Header;
use super::heading::{Heading, Role};
use super::number::Notation;
use super::rows::{Sorted, Sorter};
use super::units::{self, Measure, UnitSource};
use super::{account, notation};
use crate::formats::Unit;
use crate::formats::cargo::Cargo;
use crate::formats::cargo::error::CargoFault;
use crate::formats::cargo::limits::{HEADER_ROWS, SIZE_DECIMALS};
use crate::formats::cargo::options::{CargoOptions, WeightUnit};
use crate::formats::cargo::table::{Row, Table};
use crate::model::Rotation;
use crate::model::limits::{MAX_BOX_TYPES, MAX_BOXES};

/// `unit` is the job's.
pub(in crate::formats::cargo) fn read(
    table: &Table,
    options: &CargoOptions,
    unit: Option<Unit>,
) -> Result<Cargo, Vec<CargoFault>> {
    let header = find_header(table, options)?;
    let (header_rows, body) = (&table.rows[header.rows.clone()], &table.rows[header.rows.end..]);
    let mapping = Mapping::new(&header, body, unit).map_err(|faults| at_header(faults, table, &header))?;
    let notation = notation::detect(body, &mapping, table.separator, options);
    let mut findings = Findings::new(if table.separator.is_some() { "line" } else { "row" });
    let rows = Sorter { header: &header, header_rows, mapping: &mapping, notation, findings: &mut findings }
        .sort(body);
    if rows.boxes.len() > MAX_BOX_TYPES {
        return Err(vec![crate::formats::cargo::table::too_many(MAX_BOX_TYPES, "rows of boxes")]);
    }

    let mut reading = Reading { table, header, options, findings, notes: account::columns(&mapping) };
    let (entries, weight_units) = reading.entries(&mapping, &rows, notation);
    let cargo = Cargo { weight_units, ..reading.in_one_unit(entries, unit) };
    account::doubts(&mapping, &rows.boxes, &mut reading.findings);
    reading.count(&cargo, &rows);
    Ok(Cargo { notes: reading.notes, warnings: reading.findings.finish()?, ..cargo })
}

fn find_header(table: &Table, options: &CargoOptions) -> Result<Header, Vec<CargoFault>> {
    if table.rows.iter().all(Row::is_ruled) {
        return Err(vec![CargoFault::new("it is empty", "add a header, and a row for each kind of box")]);
    }
    match Header::find(&table.rows, &options.columns) {
        Ok(header) if header.unmatched.is_empty() => Ok(header),
        Ok(header) | Err(header) if !header.unmatched.is_empty() => {
            Err(at_header(header.unmatched_faults(), table, &header))
        }
        Ok(header) | Err(header) if header.merit() >= 2 => {
            Err(at_header(vec![super::no_sizes(&header)], table, &header))
        }
        Ok(header) | Err(header) => Err(vec![super::no_sizes(&header)]),
    }
}

fn at_header(faults: Vec<CargoFault>, table: &Table, header: &Header) -> Vec<CargoFault> {
    let line = table.rows[header.rows.clone()].first().map(|row| row.line);
    faults.into_iter().map(|fault| CargoFault { line, ..fault }).collect()
}

struct Reading<'a> {
    table: &'a Table,
    header: Header,
    options: &'a CargoOptions,
    findings: Findings,
    notes: Vec<String>,
}

impl Reading<'_> {
    /// Also returns the units that the weights came in.
    fn entries(
        &mut self,
        mapping: &Mapping,
        rows: &Sorted,
        notation: Notation,
    ) -> (Vec<Entry>, Vec<Option<WeightUnit>>) {
        let sizes: Vec<&Heading> = mapping.sizes.headings().iter().collect();
        let weights: Vec<&Heading> = mapping.weight.iter().chain(&mapping.max_load).collect();
        let length_unit = self.options.unit.or_else(|| self.stated(&sizes, rows));
        let weight_unit = self.options.weight_unit.or_else(|| self.stated(&weights, rows));
        let weighs = |heading| UnitSource::new(heading, &weights, &mapping.weight_units, weight_unit);
        let has_axes = sizes[0].role == Some(Role::Axis(0));
        let reader = RowReader {
            mapping,
            notation,
            sizes: sizes
                .iter()
                .map(|h| UnitSource::new(h, &sizes, &mapping.length_units, length_unit))
                .collect(),
            weight: mapping.weight.as_ref().map(weighs),
            max_load: mapping.max_load.as_ref().map(weighs),
            handling: HandlingColumns::new(&mapping.handling, &rows.boxes, has_axes),
        };
        let aligned = self.aligned(&rows.boxes);
        let mut found =
            Found { findings: &mut self.findings, weight_units: Vec::new(), doubtful: Vec::new() };
        let mut entries: Vec<Entry> = aligned
            .into_iter()
            .zip(1..)
            .filter_map(|(row, number)| reader.read(row, number, &mut found))
            .collect();
        let Found { weight_units, doubtful, .. } = found;
        self.tell_notation(notation, doubtful);
        self.tell_weights(&weight_units);

        let has_copies = mapping.quantity.as_ref().is_some_and(|heading| heading.label == "COPIES");
        if has_axes && has_copies && mapping.handling.is_empty() {
            entries.iter_mut().for_each(|entry| entry.spec.rotation = Rotation::Fixed);
            let message =
                "no box turns, as in any PackingSolver file without rotations; add a column \"rotation\"";
            self.findings.warn([], message);
        }
        if mapping.handling.is_empty() && self.options.rotation.is_some() {
            let rotation = crate::formats::rotation_keys::from_keys(self.options.rotation, None);
            entries.iter_mut().for_each(|entry| entry.spec.rotation = rotation.unwrap_or_default());
        }
        (entries, weight_units)
    }

    /// The unit that a title or a footnote gives, if one of these columns names none.
    fn stated<U: Measure>(&mut self, columns: &[&Heading], rows: &Sorted) -> Option<U> {
        columns.iter().find(|heading| U::of_heading(heading).is_none())?;
        let titles = &self.table.rows[..self.header.rows.end.saturating_sub(1)];
        let (unit, line) =
            units::stated::<U>(titles.iter().chain(rows.remarks.iter().copied().take(HEADER_ROWS)))?;
        self.notes.push(format!("{} gives the unit {}", self.findings.place(&[line]), unit.symbol()));
        Some(unit)
    }

    /// The rows whose cells stand under their headings. A separator too many shifts all that follow.
    fn aligned<'r>(&mut self, rows: &[&'r Row]) -> Vec<&'r Row> {
        let header = &self.table.rows[self.header.rows.clone()];
        let (Some(separator), Some(fields)) =
            (self.table.separator, header.iter().map(|row| row.fields).max())
        else {
            return rows.to_vec();
        };
        let last = |row: &Row| row.cells.last().map_or(0, |cell| cell.column);
        let (aligned, overlong): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| last(row) < fields);
        let remedy = match separator {
            b' ' => "separate the cells with tabs or commas".to_owned(),
            _ => format!(
                "put quotes around a cell that holds a {:?}, or complete the header",
                char::from(separator)
            ),
        };
        for row in overlong {
            let cause = format!("there are {} cells under a header of {fields}", last(row) + 1);
            self.findings.faults.push(CargoFault::new(cause, &remedy).at(row.line));
        }
        for row in aligned.iter().filter(|row| separator == b' ' && row.fields < fields) {
            let cause = "a cell is blank, and spaces do not show which";
            self.findings.faults.push(CargoFault::new(cause, &remedy).at(row.line));
        }
        if aligned.iter().any(|row| row.fields == fields) {
            for row in aligned.iter().filter(|row| row.fields > fields && last(row) + 1 == fields) {
                self.findings
                    .warn([row.line], "there is a separator more than in the header; check the cells");
            }
        }
        aligned
    }

    fn tell_notation(&mut self, notation: Notation, doubtful: Vec<usize>) {
        let reading = match notation {
            Notation::Stated(mark) | Notation::Shown(mark) => {
                return self.notes.push(format!("decimal {mark}"));
            }
            Notation::Mixed => {
                return self.findings.warn([], "some numbers have a decimal point, and some a comma");
            }
            Notation::Likely(mark) => {
                format!("the decimal mark is taken to be a {mark}, and a quantity to be whole")
            }
            Notation::Unknown => "a quantity is taken to be whole".to_owned(),
        };
        if !doubtful.is_empty() {
            let message = format!("a number such as 1.200 or 1,200 can be read in two ways; {reading}");
            self.findings.warn(doubtful, message + " (see cargo.decimal)");
        }
    }

    fn tell_weights(&mut self, units: &[Option<WeightUnit>]) {
        let named: Vec<&str> = units.iter().flatten().map(|unit| unit.symbol()).collect();
        match named[..] {
            [] => {}
            ["kg"] => self.notes.push("weights in kg".to_owned()),
            _ if units.contains(&None) => self.findings.faults.push(CargoFault::new(
                format!("some weights are in {}, and some have no unit", named.join(" and ")),
                "give theirs, as with --set cargo.weight_unit=kg",
            )),
            _ => self.notes.push(format!("weights in {}, converted to kg", named.join(" and "))),
        }
    }

    /// Converts the sides to the job's unit, or if it has none, keeps the one unit of the file.
    fn in_one_unit(&mut self, entries: Vec<Entry>, job_unit: Option<Unit>) -> Cargo {
        let mut used: Vec<Option<Unit>> = Vec::new();
        for unit in entries.iter().flat_map(|entry| entry.units) {
            if !used.contains(&unit) {
                used.push(unit);
            }
        }
        let unit = job_unit.or(used.first().copied().flatten());
        self.tell_lengths(&used, job_unit);
        let mut boxes = Vec::with_capacity(entries.len());
        for Entry { mut spec, units } in entries {
            for (side, from) in [&mut spec.length, &mut spec.width, &mut spec.height].into_iter().zip(units) {
                let (converted, is_rounded) = units::convert(*side, from, unit);
                if converted.is_zero() {
                    let cause =
                        format!("a side is so small that it rounds to zero at {SIZE_DECIMALS} decimals");
                    self.findings
                        .faults
                        .push(CargoFault::new(cause, "correct it, or use a smaller unit").at(spec.line));
                } else if is_rounded {
                    let remedy = from
                        .filter(|_| from != unit)
                        .map(|from| format!("; a job in {} avoids this", from.name()));
                    let message = format!(
                        "a side is rounded up to {SIZE_DECIMALS} decimals, which may spoil an exact fit"
                    );
                    self.findings.warn([spec.line], message + &remedy.unwrap_or_default());
                }
                *side = converted;
            }
            boxes.push(spec);
        }
        Cargo { boxes, unit, size_units: used, ..Cargo::default() }
    }

    fn tell_lengths(&mut self, used: &[Option<Unit>], job_unit: Option<Unit>) {
        let named = used.iter().flatten().map(|unit| unit.name()).collect::<Vec<_>>().join(" and ");
        let note = match (used, job_unit) {
            ([] | [None], None) => "sizes in the container's unit, as the file names none".to_owned(),
            ([] | [None], Some(unit)) => format!("sizes in {}, as the file names no unit", unit.name()),
            ([_], None) => format!("sizes in {named}, and so is the container"),
            (_, None) => {
                let bare = if used.contains(&None) { " and in no unit" } else { "" };
                let cause =
                    format!("the sizes are in {named}{bare}, and the job has no unit to convert them to");
                return self
                    .findings
                    .faults
                    .push(CargoFault::new(cause, "give the container's unit with --unit"));
            }
            (_, Some(unit)) if used.iter().flatten().all(|&named| named == unit) => {
                format!("sizes in {named}")
            }
            (_, Some(unit)) => {
                if used.contains(&None) {
                    let message = format!(
                        "some sizes are in {named}; those without a unit are read as {}",
                        unit.name()
                    );
                    self.findings.warn([], message + " (see cargo.unit)");
                }
                format!("sizes in {named}, converted to {}", unit.name())
            }
        };
        self.notes.push(note);
    }

    fn count(&mut self, cargo: &Cargo, rows: &Sorted) {
        let boxes: u64 = cargo.boxes.iter().map(|spec| u64::from(spec.quantity)).sum();
        if boxes > MAX_BOXES {
            let cause = format!("{boxes} boxes are more than the limit of {MAX_BOXES}");
            self.findings.faults.push(CargoFault::new(cause, "split the cargo"));
        }
        let (Some(first), Some(last)) = (cargo.boxes.first(), cargo.boxes.last()) else {
            if self.findings.faults.is_empty() {
                let remedy = "add a row for each kind, with its sizes and a quantity above 0";
                self.findings.faults.push(CargoFault::new("there are no boxes under the header", remedy));
            }
            return;
        };
        let (word, types) = (self.findings.line_word, cargo.boxes.len());
        let mut note = match types {
            1 => format!("{word} {}: 1 box type", first.line),
            _ => format!("{word}s {} to {}: {types} box types", first.line, last.line),
        };
        note += &format!(", {boxes} {}", if boxes == 1 { "box" } else { "boxes" });
        if !rows.totals.is_empty() {
            note += &format!("; totals skipped in {}", self.findings.place(&rows.totals));
        }
        self.notes.insert(0, note);
    }
}

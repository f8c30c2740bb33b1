//! Reads the sheets of an xlsx workbook, cell by cell, so that the range a sheet claims costs nothing.

use std::io::Cursor;

use calamine::{DataRef, Reader, Sheet, SheetType, Xlsx};

use super::archive::{Archive, damaged};
use super::grid::Grid;
use super::number_format::NumberFormat;
use crate::formats::cargo::common::limits::MAX_SHEETS;
use crate::formats::cargo::common::{CargoFault, CellKind, Table, too_many};

/// The serial number of 31 December 9999.
const LAST_DAY: f64 = 2_958_465.0;

pub struct Workbook<'a> {
    pub archive: Archive,
    xlsx: Xlsx<Cursor<&'a [u8]>>,
    grid: Grid,
}

impl<'a> Workbook<'a> {
    /// Also returns the sheets that have cells, which charts do not.
    pub fn open(bytes: &'a [u8]) -> Result<(Self, Vec<Sheet>), CargoFault> {
        let archive = Archive::survey(bytes)?;
        let xlsx = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        if xlsx.sheets_metadata().len() > MAX_SHEETS {
            return Err(too_many(MAX_SHEETS, "sheets"));
        }
        let mut sheets = xlsx.sheets_metadata().to_vec();
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        Ok((Self { archive, xlsx, grid: Grid::default() }, sheets))
    }

    pub fn table(&mut self, sheet: &str) -> Result<Table, CargoFault> {
        if self.archive.has_formulas {
            self.add_uncomputed(sheet)?;
        }
        self.add_values(sheet)?;
        if !self.grid.rows.is_empty() {
            self.repeat_merged(sheet)?;
        }
        Ok(self.grid.take_table())
    }

    /// Scripts store no result for a formula, or a zero in a workbook that they mark for recalculation.
    fn add_uncomputed(&mut self, sheet: &str) -> Result<(), CargoFault> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let is_zero = match &cell.value {
                DataRef::Float(value) => *value == 0.0,
                DataRef::DateTime(date) => date.as_f64() == 0.0,
                DataRef::String(text) => text.is_empty() || text == "0",
                value => *value == DataRef::Bool(false),
            };
            if cell.formula.is_some() && (cell.value == DataRef::Empty || is_zero && self.archive.is_stale) {
                self.grid.add(cell.pos.0 as usize + 1, cell.pos.1 as usize, "=", CellKind::Formula)?;
            }
        }
        Ok(())
    }

    fn add_values(&mut self, sheet: &str) -> Result<(), CargoFault> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        let codes = reader.styles().iter().map(|style| Some(&*style.number_format.as_ref()?.format_code));
        let formats = Vec::from_iter(codes.map(|code| NumberFormat::parse(code.unwrap_or_default())));
        let general = NumberFormat::parse("");
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let format = formats.get(style).unwrap_or(&general);
            let (text, kind) = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Int(value) => (format.number(*value as f64), CellKind::Number),
                DataRef::Float(value) => (format.number(*value), CellKind::Number),
                DataRef::String(text) => (format.text(text), CellKind::Text),
                DataRef::SharedString(text) => (format.text(text), CellKind::Text),
                DataRef::Bool(value) => (value.to_string(), CellKind::Text),
                DataRef::Error(error) => (error.to_string(), CellKind::Text),
                // The letters of an unquoted `0 kg` pass for those of a date.
                DataRef::DateTime(n) if format.has_unit() => (format.number(n.as_f64()), CellKind::Number),
                DataRef::DateTime(date) if (1.0..LAST_DAY).contains(&date.as_f64()) => {
                    let (year, month, day, ..) = date.to_ymd_hms_milli();
                    (format!("{year}-{month:02}-{day:02}"), CellKind::Date)
                }
                DataRef::DateTime(time) => (general.number(time.as_f64()), CellKind::Date),
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (text.clone(), CellKind::Date),
            };
            let (row, column) = cell.get_position();
            self.grid.add(row as usize + 1, column as usize, &text, kind)?;
        }
        Ok(())
    }

    /// A cell that is merged down several rows speaks for them all, but is stored in the first alone.
    fn repeat_merged(&mut self, sheet: &str) -> Result<(), CargoFault> {
        self.grid.put_in_order();
        let ranges = self.xlsx.merge_cells_by_sheet_name(sheet).map_err(damaged)?;
        let place = |(row, column): (u32, u32)| (row as usize + 1, column as usize);
        let first_cell = |range: &calamine::Dimensions| {
            let ((top, column), (bottom, _)) = (place(range.start), place(range.end));
            let row = self.grid.rows.get(&top).filter(|_| top < bottom)?;
            Some((top, bottom, row.cells.binary_search_by_key(&column, |cell| cell.column).ok()?))
        };
        for (top, bottom, at) in Vec::from_iter(ranges.iter().filter_map(first_cell)) {
            for line in Vec::from_iter(self.grid.rows.range(top + 1..=bottom).map(|(&line, _)| line)) {
                let first = self.grid.rows[&top].cells[at].clone();
                self.grid.add(line, first.column, &first.text, first.kind)?;
                let copy = self.grid.rows.get_mut(&line).and_then(|row| row.cells.last_mut());
                copy.into_iter().for_each(|cell| cell.merged = true);
            }
        }
        Ok(())
    }
}

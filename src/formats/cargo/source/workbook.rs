//! Reads the sheets of an xlsx workbook, cell by cell, so that the range a sheet claims costs nothing.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::{Archive, damaged};
use super::number_format::NumberFormat;
use crate::formats::cargo::error::CargoFault;
use crate::formats::cargo::limits::MAX_SHEETS;
use crate::formats::cargo::table::{Budget, Cell, CellKind, Row, Table, check_rows, too_many};

/// The serial number of 31 December 9999.
const LAST_DAY: f64 = 2_958_465.0;

pub struct Sheet {
    pub name: String,
    pub hidden: bool,
    pub hides_rows: bool,
}

pub struct Workbook<'a> {
    xlsx: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive,
    budget: Budget,
}

/// Cells by row, counted from 0. A sheet need not store them in order.
type Grid = BTreeMap<u32, Vec<Cell>>;

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, CargoFault> {
        let archive = Archive::survey(bytes)?;
        let xlsx = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        if xlsx.sheets_metadata().len() > MAX_SHEETS {
            return Err(too_many(MAX_SHEETS, "sheets"));
        }
        Ok(Self { xlsx, archive, budget: Budget::default() })
    }

    /// The sheets that have cells, which charts do not.
    pub fn sheets(&self) -> Vec<Sheet> {
        let sheet = |sheet: &calamine::Sheet| Sheet {
            name: sheet.name.clone(),
            hidden: sheet.visible != SheetVisible::Visible,
            hides_rows: self.archive.hides_rows(&sheet.name),
        };
        self.xlsx
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .map(sheet)
            .collect()
    }

    pub fn table(&mut self, sheet: &Sheet) -> Result<Table, CargoFault> {
        let mut grid = Grid::new();
        if self.archive.has_formulas {
            self.add_uncomputed(&sheet.name, &mut grid)?;
        }
        self.add_values(&sheet.name, &mut grid)?;
        put_in_order(&mut grid);
        if !grid.is_empty() {
            let ranges = self.xlsx.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
            self.repeat_merged(&ranges, &mut grid)?;
        }
        let rows = grid.into_iter().map(|(row, cells)| Row { line: row as usize + 1, cells, fields: 0 });
        Ok(Table { rows: rows.collect(), separator: None, sheet: Some(sheet.name.clone()) })
    }

    /// Scripts store no result for a formula, or a zero in a workbook that they mark for recalculation.
    /// These cells go in first, and so win over the stored value.
    fn add_uncomputed(&mut self, sheet: &str, grid: &mut Grid) -> Result<(), CargoFault> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let is_zero = match &cell.value {
                DataRef::Float(value) => *value == 0.0,
                DataRef::DateTime(date) => date.as_f64() == 0.0,
                DataRef::String(text) => text.is_empty() || text == "0",
                value => *value == DataRef::Bool(false),
            };
            if cell.formula.is_some() && (cell.value == DataRef::Empty || is_zero && self.archive.is_stale) {
                add(grid, cell.pos.0, self.budget.cell(cell.pos.1 as usize, "=", CellKind::Formula)?)?;
            }
        }
        Ok(())
    }

    fn add_values(&mut self, sheet: &str, grid: &mut Grid) -> Result<(), CargoFault> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        let codes =
            reader.styles().iter().map(|style| style.number_format.as_ref().map_or("", |f| &f.format_code));
        let formats: Vec<NumberFormat> = codes.map(NumberFormat::parse).collect();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let with_unit = |value| {
                let (value, unit) = formats.get(style)?.apply(value)?;
                Some((format!("{} {unit}", as_shown(value)), CellKind::Number))
            };
            let number = |value| with_unit(value).unwrap_or_else(|| (as_shown(value), CellKind::Number));
            let text = |text: &str| match formats.get(style).and_then(NumberFormat::unit_of_text) {
                Some(unit) if text.ends_with(char::is_numeric) => (format!("{text} {unit}"), CellKind::Text),
                _ => (text.to_owned(), CellKind::Text),
            };
            let (text, kind) = match cell.get_value() {
                DataRef::Empty => continue,
                DataRef::Int(value) => number(*value as f64),
                DataRef::Float(value) => number(*value),
                DataRef::String(string) => text(string),
                DataRef::SharedString(string) => text(string),
                DataRef::Bool(value) => (value.to_string(), CellKind::Text),
                DataRef::Error(error) => (error.to_string(), CellKind::Text),
                // The letters of an unquoted `0 kg` pass for those of a date.
                DataRef::DateTime(date) => with_unit(date.as_f64()).unwrap_or_else(|| {
                    let is_in_calendar = (1.0..LAST_DAY).contains(&date.as_f64());
                    let day = is_in_calendar.then(|| date.to_ymd_hms_milli());
                    let day = day.map(|(year, month, day, ..)| format!("{year}-{month:02}-{day:02}"));
                    (day.unwrap_or_else(|| as_shown(date.as_f64())), CellKind::Date)
                }),
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (text.clone(), CellKind::Date),
            };
            let (row, column) = cell.get_position();
            add(grid, row, self.budget.cell(column as usize, &text, kind)?)?;
        }
        Ok(())
    }

    /// A cell that is merged down several rows speaks for them all, but is stored in the first alone.
    fn repeat_merged(&mut self, ranges: &[Dimensions], grid: &mut Grid) -> Result<(), CargoFault> {
        let mut repeats = Vec::new();
        for &Dimensions { start: (top, column), end: (bottom, _) } in ranges {
            let Some(cells) = grid.get(&top).filter(|_| top < bottom) else { continue };
            let Ok(at) = cells.binary_search_by_key(&(column as usize), |cell| cell.column) else { continue };
            let first = &cells[at];
            for (&row, _) in grid.range(top + 1..=bottom) {
                let cell = self.budget.cell(first.column, &first.text, first.kind)?;
                repeats.push((row, cell.map(|cell| Cell { merged: true, ..cell })));
            }
        }
        repeats.into_iter().try_for_each(|(row, cell)| add(grid, row, cell))?;
        put_in_order(grid);
        Ok(())
    }
}

fn add(grid: &mut Grid, row: u32, cell: Option<Cell>) -> Result<(), CargoFault> {
    if let Some(cell) = cell {
        grid.entry(row).or_default().push(cell);
    }
    check_rows(grid.len())
}

fn put_in_order(grid: &mut Grid) {
    for cells in grid.values_mut() {
        cells.sort_by_key(|cell| cell.column);
        cells.dedup_by_key(|cell| cell.column);
    }
}

/// A number to the 15 digits that a spreadsheet shows; the rest is noise from binary arithmetic.
fn as_shown(value: f64) -> String {
    let rounded: f64 = format!("{value:.14e}").parse().unwrap_or(value);
    let plain = rounded == 0.0 || (1e-9..1e20).contains(&rounded.abs());
    if plain { rounded.to_string() } else { format!("{rounded:e}") }
}

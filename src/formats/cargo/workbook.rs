//! Reads the sheets of an xlsx workbook, cell by cell, so that the range a sheet claims costs nothing.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::error::CargoFault;
use super::limits::{MAX_SHEETS, MAX_STYLE_BYTES, MAX_UNZIPPED_BYTES};
use super::list;
use super::table::{Budget, Cell, CellKind, Row, Table, check_rows, too_many};
use crate::formats::text::MIB;

pub(super) struct Sheet {
    pub name: String,
    pub hidden: bool,
}

pub(super) struct Workbook<'a> {
    xlsx: Xlsx<Cursor<&'a [u8]>>,
    budget: Budget,
    /// Whether some sheet has hidden rows.
    pub hides_rows: bool,
}

/// Cells by row, counted from 0. A sheet need not store them in order.
type Grid = BTreeMap<u32, Vec<Cell>>;

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, CargoFault> {
        let hides_rows = survey_archive(bytes)?;
        let xlsx = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        if xlsx.sheets_metadata().len() > MAX_SHEETS {
            return Err(too_many(MAX_SHEETS, "sheets"));
        }
        Ok(Self { xlsx, budget: Budget::default(), hides_rows })
    }

    /// The sheets that have cells, which charts do not.
    pub fn sheets(&self) -> Vec<Sheet> {
        let sheets = self.xlsx.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets
            .map(|sheet| Sheet { name: sheet.name.clone(), hidden: sheet.visible != SheetVisible::Visible })
            .collect()
    }

    pub fn table(&mut self, sheet: &str) -> Result<Table, CargoFault> {
        let mut grid = Grid::new();
        if self.add_values(sheet, &mut grid)? {
            self.add_bare_formulas(sheet, &mut grid)?;
        }
        put_in_order(&mut grid);
        if !grid.is_empty() {
            let ranges = self.xlsx.merge_cells_by_sheet_name(sheet).map_err(damaged)?;
            self.repeat_merged(&ranges, &mut grid)?;
        }
        let rows = grid.into_iter().map(|(row, cells)| Row { line: row as usize + 1, cells, fields: 0 });
        Ok(Table { rows: rows.collect(), separator: None })
    }

    /// Returns whether some cell is stored without a value.
    fn add_values(&mut self, sheet: &str, grid: &mut Grid) -> Result<bool, CargoFault> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
        let units: Vec<_> = formats.map(|format| list::unit_in_format(&format?.format_code)).collect();
        let mut some_empty = false;
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let number = |value: f64| match units.get(style).copied().flatten() {
                Some(unit) => format!("{} {unit}", as_shown(value)),
                None => as_shown(value),
            };
            let mut add = |text: &str, kind| add(grid, row, self.budget.cell(column as usize, text, kind)?);
            match cell.get_value() {
                DataRef::Empty => some_empty = true,
                DataRef::Int(value) => add(&number(*value as f64), CellKind::Number)?,
                DataRef::Float(value) => add(&number(*value), CellKind::Number)?,
                DataRef::String(text) => add(text, CellKind::Text)?,
                DataRef::SharedString(text) => add(text, CellKind::Text)?,
                DataRef::Bool(value) => add(&value.to_string(), CellKind::Text)?,
                DataRef::Error(error) => add(&error.to_string(), CellKind::Text)?,
                DataRef::DateTime(date) => add(&as_shown(date.as_f64()), CellKind::Date)?,
                DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => add(text, CellKind::Date)?,
            }
        }
        Ok(some_empty)
    }

    /// Scripts write formulas without results. Taken for blanks, they would pass as defaults.
    fn add_bare_formulas(&mut self, sheet: &str, grid: &mut Grid) -> Result<(), CargoFault> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                add(grid, cell.pos.0, self.budget.cell(cell.pos.1 as usize, "=", CellKind::Formula)?)?;
            }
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

/// Unzips each part and counts the bytes, since the sizes that an archive states may be false. Returns
/// whether rows are hidden, which calamine does not tell.
fn survey_archive(bytes: &[u8]) -> Result<bool, CargoFault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut left, mut has_workbook, mut hides_rows) = (MAX_UNZIPPED_BYTES, false, false);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        has_workbook |= name.contains("workbook") && name.ends_with(".xml");
        let (what, limit) =
            if name.contains("styles") { ("styles", MAX_STYLE_BYTES) } else { ("parts", MAX_UNZIPPED_BYTES) };
        let room = left.min(limit);
        let mut xml = Vec::new();
        let size = part.take(room + 1).read_to_end(&mut xml).map_err(damaged)? as u64;
        if size > room {
            let cause = format!("the workbook's {what} unzip to more than the limit of {} MiB", limit / MIB);
            return Err(CargoFault::new(
                cause,
                "copy the packing list into a new workbook, or save it as CSV",
            ));
        }
        left -= size;
        hides_rows |= name.contains("worksheets/") && has_hidden_row(&xml);
    }
    if !has_workbook {
        return Err(CargoFault::new("the file is a zip archive but no xlsx workbook", super::SAVE_AS));
    }
    Ok(hides_rows)
}

fn has_hidden_row(xml: &[u8]) -> bool {
    let is_hidden = |tag: &str| tag.contains(" hidden=\"1\"") || tag.contains(" hidden=\"true\"");
    let rows = str::from_utf8(xml).unwrap_or_default().split("<row").skip(1);
    rows.filter_map(|row| row.split('>').next()).any(is_hidden)
}

fn damaged(error: impl Display) -> CargoFault {
    let detail: String = error.to_string().chars().take(200).collect();
    CargoFault::new(
        format!("the workbook is damaged or incomplete ({detail})"),
        "save it again as xlsx or CSV",
    )
}

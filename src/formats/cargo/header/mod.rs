//! Stage 2: finds the header among titles and remarks, and gives each column the role that its words tell.

mod column;
mod keys;
mod label;
mod role;
pub mod titles;
mod two_rows;

pub use column::Column;
pub use label::{Label, side_order};
pub use role::{ORIENTATIONS, Role};

use super::error::{CargoFault, listed};
use super::limits::HEADER_ROWS;
use super::options::{Columns, DecimalMark, Selector};
use super::table::{Cell, Row};
use super::values::{AmountReader, Notation, numerals};
use super::vocabulary::{Side, Word, folded};

#[derive(Default)]
pub struct Header<'a> {
    /// From left to right.
    pub columns: Vec<Column<'a>>,
    /// Its place among the table's rows; empty in a file without a header.
    pub rows: std::ops::Range<usize>,
    unmatched_keys: Vec<(&'static str, &'a Selector)>,
}

impl<'a> Header<'a> {
    /// The first row that names all three sides. Failing any, the error holds the row that came nearest.
    pub fn find(rows: &[Row], keys: &'a Columns) -> Result<Self, Self> {
        if let Some(header) = Self::by_position(rows, keys) {
            return Ok(header);
        }
        let mut candidates = (0..rows.len().min(HEADER_ROWS)).map(|at| Self::at(rows, at, keys));
        let mut nearest = Self::default();
        while let Some(header) = candidates.next() {
            if header.has_sides() || header.is_borne_out(rows) {
                // The sizes of the container are often set out above those of the cargo.
                let of_vehicle = header.columns[0].label.has(Word::Vehicle) && !header.has(Role::Quantity);
                let below = |other: &Self| {
                    other.rows.start > header.rows.end && (other.has_sides() || other.has(Role::Size))
                };
                return Ok(candidates.take(if of_vehicle { 5 } else { 0 }).find(below).unwrap_or(header));
            }
            if header.merit() > nearest.merit() {
                nearest = header;
            }
        }
        Err(nearest)
    }

    /// The header that this one row would be.
    pub fn of_row(row: &Row) -> Self {
        let cells = row.cells.iter().filter(|cell| !cell.merged);
        Self { columns: cells.map(|cell| Column::new(cell.column, &cell.text)).collect(), ..Self::default() }
    }

    pub fn has(&self, role: Role) -> bool {
        self.columns.iter().any(|column| column.is(role))
    }

    /// How many columns have a role.
    pub fn merit(&self) -> usize {
        self.columns.iter().filter(|column| column.role.is_some()).count()
    }

    /// Whether it names three sides over several columns.
    pub fn has_sides(&self) -> bool {
        let sides = Side::THREE.into_iter().chain([Side::Depth]).filter(|&side| self.has(Role::Side(side)));
        sides.count() >= if self.has(Role::Footprint) { 1 } else { 3 }
            || (0..3).all(|axis| self.has(Role::Axis(axis)))
    }

    /// A fault for each key that names no column.
    pub fn unmatched_keys(&self) -> Vec<CargoFault> {
        let fault = |(key, selector): &(&str, &Selector)| {
            let cause = format!("cargo.columns.{key} is {selector}, which is not one column of its own");
            let columns = listed(self.columns.iter(), 30);
            CargoFault::new(
                cause,
                format!("give a header, or a position such as 2 for B; the columns are {columns}"),
            )
        };
        self.unmatched_keys.iter().map(fault).collect()
    }

    /// Why the row that came nearest is no header.
    pub fn lack_of_sizes(&self) -> CargoFault {
        let wanted = &Side::THREE[if self.has(Role::Footprint) { 2 } else { 0 }..];
        let missing = Vec::from_iter(
            wanted.iter().filter(|&&side| !self.has(Role::Side(side))).map(|side| side.name()),
        );
        match missing[..] {
            [first, ..] if self.merit() >= 2 => CargoFault::new(
                format!(
                    "no column gives the {}; the columns are {}",
                    missing.join(" or the "),
                    listed(self.columns.iter(), 30)
                ),
                format!("add it, or name it as with --set cargo.columns.{first}=HEADER"),
            ),
            _ => CargoFault::new(
                "no header names a length, a width and a height",
                "put a row such as name,length,width,height,quantity above the boxes, or give the positions of the \
                 columns in [cargo.columns]",
            ),
        }
    }

    /// "Dimensions in cm" may be a title: as a header, it has sizes under it or other headers beside it.
    fn is_borne_out(&self, rows: &[Row]) -> bool {
        let has_sizes = |cell: &Cell| {
            let mut reader = AmountReader::new(cell, Notation::Likely(DecimalMark::Point));
            let mut has = |count| reader.lengths(&cell.text, count).is_ok();
            has(3) || self.has(Role::Side(Side::Height)) && has(2)
        };
        let below = |column: &Column| {
            rows[self.rows.end..].iter().take(5).filter_map(|row| row.get(column.index)).any(has_sizes)
        };
        let beside =
            self.has(Role::Name) && self.merit() >= 3 || self.columns.iter().any(|column| column.named);
        !rows[self.rows.start].cells.iter().any(Cell::is_numeric)
            && self.columns.iter().any(|column| column.is(Role::Size) && (beside || below(column)))
    }

    fn at(rows: &[Row], at: usize, keys: &'a Columns) -> Self {
        let mut header = Self { rows: at..at + 1, ..Self::of_row(&rows[at]) };
        let is_wordy = |next: &&Row| !next.cells.iter().any(|cell| cell.is_numeric() && !cell.merged);
        if let Some(lower) = rows.get(at + 1).filter(is_wordy).map(Self::of_row)
            && !rows[at].cells.iter().any(Cell::is_numeric)
            && two_rows::continues(&header.columns, &lower.columns)
        {
            (header.columns, header.rows.end) = (two_rows::joined(&header.columns, &lower.columns), at + 2);
        }
        header.spread_size(rows.get(header.rows.end));
        header.tell_initials_apart();
        Self { unmatched_keys: keys::apply(keys, &mut header.columns), ..header }
    }

    /// With the sizes given by position, the list starts at the first row that has numbers there.
    fn by_position(rows: &[Row], keys: &'a Columns) -> Option<Self> {
        let sizes = keys::size_positions(keys)?;
        let has_number = |row: &Row| sizes.iter().any(|&index| row.get(index).is_some_and(Cell::is_numeric));
        let first = rows.iter().take(HEADER_ROWS).position(has_number)?;
        let mut above = (first.saturating_sub(2)..first).map(|at| Self::at(&rows[..first], at, keys));
        let mut columns = Vec::new();
        let none = Self { unmatched_keys: keys::apply(keys, &mut columns), columns, rows: 0..0 };
        Some(above.find(|header| header.rows.end == first).unwrap_or(none))
    }

    /// One header may span three columns of sides, which may have a column of x's between them.
    fn spread_size(&mut self, below: Option<&Row>) {
        let spans = |&(at, step): &(usize, usize)| {
            let (column, next) = (&self.columns[at], self.columns.get(at + 1));
            let cell = |n| below.and_then(|row| row.get(column.index + n * step));
            column.is(Role::Size)
                && next.is_none_or(|next| next.index > column.index + 2 * step)
                && (0..3).all(|n| {
                    cell(n).is_some_and(|cell| cell.is_numeric() && numerals(&cell.text).count() == 1)
                })
        };
        let Some((at, step)) = (0..self.columns.len()).flat_map(|at| [(at, 1), (at, 2)]).find(spans) else {
            return;
        };
        let whole = self.columns.remove(at);
        for (side, n) in Side::THREE.into_iter().zip(side_order(&whole.label.sides())) {
            self.columns.push(Column {
                index: whole.index + n * step,
                role: Some(Role::Side(side)),
                ..whole.clone()
            });
        }
        self.columns.sort_by_key(|column| column.index);
    }

    /// French writes L and l for the length and the width; Spanish writes A for the width and the height.
    fn tell_initials_apart(&mut self) {
        for (initial, twice, missing) in [("l", Side::Length, Side::Width), ("a", Side::Width, Side::Height)]
        {
            let lacks = !self.has(Role::Side(missing));
            let has_initial =
                |column: &Column| folded(&column.label.text).split(' ').any(|token| token == initial);
            let mut both =
                self.columns.iter_mut().filter(|column| column.is(Role::Side(twice)) && has_initial(column));
            if let (true, Some(first), Some(second), None) = (lacks, both.next(), both.next(), both.next()) {
                let is_small = first.label.text.starts_with('l') && second.label.text.starts_with('L');
                (if is_small { first } else { second }).role = Some(Role::Side(missing));
            }
        }
    }
}

//! Stage 2: finds the header among titles and remarks, and gives each column the role that its words tell.

mod column;
mod keys;
mod role;
mod two_rows;

pub use column::Column;
pub use role::{ORIENTATIONS, Role};

use super::common::limits::HEADER_ROWS;
use super::common::{Cell, Columns, DecimalMark, Row, Selector};
use super::values::{AmountReader, Notation, numerals};
use super::vocabulary::{Side, Word, folded};

#[derive(Default)]
pub struct Header<'a> {
    /// From left to right.
    pub columns: Vec<Column<'a>>,
    /// Its place among the table's rows; empty in a file without a header.
    pub rows: std::ops::Range<usize>,
    /// Whether it names all three sides.
    pub is_complete: bool,
    /// The user's keys whose column it lacks, or has twice.
    pub unmatched_keys: Vec<(String, Selector)>,
}

impl Header<'_> {
    /// The first complete header, or failing any, the row that came nearest.
    pub(crate) fn find(rows: &[Row], keys: &Columns) -> Self {
        if let Some(header) = Self::by_position(rows, keys) {
            return Self { is_complete: true, ..header };
        }
        let mut candidates = (0..rows.len().min(HEADER_ROWS)).map(|at| Self::at(rows, at, keys));
        let mut nearest = Self::default();
        while let Some(header) = candidates.next() {
            if header.is_complete {
                // The sizes of the container are often set out above those of the cargo.
                let of_vehicle = header.columns[0].label.has(&[Word::Vehicle]) && !header.has(Role::Quantity);
                let is_below = |other: &Self| other.rows.start > header.rows.end && other.is_complete;
                return candidates.take(if of_vehicle { 5 } else { 0 }).find(is_below).unwrap_or(header);
            }
            nearest = std::cmp::max_by_key(header, nearest, Self::merit);
        }
        nearest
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

    /// The sets of several columns that give three sides, the most usual first. A depth stands in for one.
    pub fn side_sets(&self) -> Vec<Vec<Role>> {
        let [length, width, height, depth] = Side::ALL.map(Role::Side);
        let or_depth = [length, width, height].map(|side| if self.has(side) { side } else { depth });
        let is_distinct = or_depth.iter().filter(|&&side| side == depth).count() <= 1;
        let mut sets = vec![or_depth.to_vec(); usize::from(is_distinct)];
        sets.push((0..3).map(Role::Axis).collect());
        sets.retain(|set| set.iter().all(|&role| self.has(role)));
        let sides = Vec::from_iter([length, width, height, depth].into_iter().filter(|&side| self.has(side)));
        if let [third] = sides[..] {
            sets.extend(self.has(Role::Footprint).then(|| vec![Role::Footprint, third]));
        }
        sets
    }

    fn at(rows: &[Row], at: usize, keys: &Columns) -> Self {
        let mut header = Self { rows: at..at + 1, ..Self::of_row(&rows[at]) };
        let is_wordy = |next: &&Row| !next.cells.iter().any(|cell| cell.is_numeric() && !cell.merged);
        let is_statement = rows[at].cells.iter().any(Cell::is_numeric);
        if let Some(lower) = rows.get(at + 1).filter(|_| !is_statement).filter(is_wordy).map(Self::of_row)
            && two_rows::continues(&header.columns, &lower.columns)
        {
            (header.columns, header.rows.end) = (two_rows::joined(&header.columns, &lower.columns), at + 2);
        }
        let below = &rows[header.rows.end..];
        header.spread_size(below.first());
        header.tell_initials_apart();
        header.unmatched_keys = keys::apply(keys, &mut header.columns);
        header.is_complete = !header.side_sets().is_empty() || !is_statement && header.has_size_above(below);
        header
    }

    /// "Dimensions in cm" may be a title: as a header, it has sizes under it or other headers beside it.
    fn has_size_above(&self, rows: &[Row]) -> bool {
        let counts = if self.has(Role::Side(Side::Height)) { 2..4 } else { 3..4 };
        let has_sizes = |cell: &Cell| {
            let mut reader = AmountReader::new(cell, Notation::Likely(DecimalMark::Point));
            counts.clone().any(|count| reader.lengths(&cell.text, count).is_ok())
        };
        let below = |c: &Column| rows.iter().take(5).filter_map(|row| row.get(c.index)).any(has_sizes);
        let beside = self.has(Role::Name) && self.merit() >= 3 || self.columns.iter().any(|c| c.named);
        self.columns.iter().any(|column| column.is(Role::Size) && (beside || below(column)))
    }

    /// With the sizes given by position, the list starts at the first row that has numbers there.
    fn by_position(rows: &[Row], keys: &Columns) -> Option<Self> {
        let sizes = keys::size_positions(keys)?;
        let has_number = |row: &Row| sizes.iter().any(|&index| row.get(index).is_some_and(Cell::is_numeric));
        let first = rows.iter().take(HEADER_ROWS).position(has_number)?;
        let mut above = (first.saturating_sub(2)..first).map(|at| Self::at(&rows[..first], at, keys));
        let mut none = Self::default();
        none.unmatched_keys = keys::apply(keys, &mut none.columns);
        Some(above.find(|header| header.rows.end == first).unwrap_or(none))
    }

    /// One header may span three columns of sides, which may have a column of x's between them.
    fn spread_size(&mut self, below: Option<&Row>) -> Option<()> {
        let is_number = |cell: &Cell| cell.is_numeric() && numerals(&cell.text).count() == 1;
        let has_number = |index| below.and_then(|row| row.get(index)).is_some_and(is_number);
        let spans = |&(at, step): &(usize, usize)| {
            let (column, next) = (&self.columns[at], self.columns.get(at + 1));
            column.is(Role::Size)
                && next.is_none_or(|next| next.index > column.index + 2 * step)
                && (0..3).all(|n| has_number(column.index + n * step))
        };
        let (at, step) = (0..self.columns.len()).flat_map(|at| [(at, 1), (at, 2)]).find(spans)?;
        let whole = self.columns.remove(at);
        for (side, n) in Side::ALL.into_iter().zip(Side::order(&whole.label.sides())) {
            let (index, role) = (whole.index + n * step, Some(Role::Side(side)));
            self.columns.push(Column { index, role, ..whole.clone() });
        }
        self.columns.sort_by_key(|column| column.index);
        Some(())
    }

    /// French writes L and l for the length and the width; Spanish writes A for the width and the height.
    fn tell_initials_apart(&mut self) {
        for (letter, twice, missing) in [("l", Side::Length, Side::Width), ("a", Side::Width, Side::Height)] {
            let lacks = !self.has(Role::Side(missing));
            let has_initial = |column: &Column| folded(&column.label.text).split(' ').any(|t| t == letter);
            let mut both = self.columns.iter_mut().filter(|c| c.is(Role::Side(twice)) && has_initial(c));
            if let (true, Some(first), Some(second), None) = (lacks, both.next(), both.next(), both.next()) {
                let is_small = first.label.text.starts_with('l') && second.label.text.starts_with('L');
                (if is_small { first } else { second }).role = Some(Role::Side(missing));
            }
        }
    }
}

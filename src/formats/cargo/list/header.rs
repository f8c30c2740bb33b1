//! Finds the header among titles and remarks, and joins one that takes two rows.

use super::heading::{Heading, Role};
use super::measure::Reader;
use super::number::{Notation, numerals};
use super::words::{Side, Word, folded, is_blank};
use crate::formats::cargo::error::CargoFault;
use crate::formats::cargo::limits::{HEADER_ROWS, MAX_COLUMNS};
use crate::formats::cargo::options::{Columns, DecimalMark, Selector};
use crate::formats::cargo::table::{Cell, Row};

#[derive(Clone, Debug, Default)]
pub(super) struct Header {
    /// In order of column.
    pub headings: Vec<Heading>,
    /// Its place among the table's rows; empty in a file without a header.
    pub rows: std::ops::Range<usize>,
    /// The user's keys whose column it lacks, or has twice.
    pub unmatched: Vec<(&'static str, Selector)>,
}

impl Header {
    /// The first row that names all three sides. Failing any, the error holds the row that came nearest.
    pub fn find(rows: &[Row], columns: &Columns) -> Result<Self, Self> {
        if let Some(header) = Self::by_position(rows, columns) {
            return Ok(header);
        }
        let mut candidates = (0..rows.len().min(HEADER_ROWS)).map(|at| Self::at(rows, at, columns));
        let mut nearest = Self::default();
        while let Some(header) = candidates.next() {
            if header.is_complete() && header.is_borne_out(rows) {
                // The sizes of the container are often set out above those of the cargo.
                let of_vehicle = header.headings[0].has(Word::Vehicle) && !header.has(Role::Quantity);
                let below = |other: &Self| other.rows.start > header.rows.end && other.is_complete();
                let cargo = if of_vehicle { candidates.take(5).find(below) } else { None };
                return Ok(cargo.unwrap_or(header));
            }
            if header.merit() > nearest.merit() {
                nearest = header;
            }
        }
        Err(nearest)
    }

    /// The header that this one row would be.
    pub fn of_row(row: &Row) -> Self {
        Self { headings: headings(row), ..Self::default() }
    }

    pub fn has(&self, role: Role) -> bool {
        self.headings.iter().any(|heading| heading.role == Some(role))
    }

    /// How many columns have a role.
    pub fn merit(&self) -> usize {
        self.headings.iter().filter(|heading| heading.role.is_some()).count()
    }

    pub fn is_complete(&self) -> bool {
        self.has_sides() || self.has_axes() || self.has(Role::Size)
    }

    pub fn has_sides(&self) -> bool {
        self.missing_sides().len() <= usize::from(self.has(Role::Side(Side::Depth)))
    }

    pub fn has_axes(&self) -> bool {
        (0..3).all(|axis| self.has(Role::Axis(axis)))
    }

    pub fn missing_sides(&self) -> Vec<Side> {
        [Side::Length, Side::Width, Side::Height]
            .into_iter()
            .filter(|&side| !self.has(Role::Side(side)))
            .collect()
    }

    pub fn unmatched_faults(&self) -> Vec<CargoFault> {
        let fault = |(key, selector): &(&str, Selector)| {
            CargoFault::new(
                format!("cargo.columns.{key} is {selector}, which is not one column of its own"),
                format!("give a header, or a position such as 2 for B; the columns are {}", self.titles()),
            )
        };
        self.unmatched.iter().map(fault).collect()
    }

    pub fn titles(&self) -> String {
        super::listed(self.headings.iter().map(Heading::title), 30)
    }

    /// "Dimensions in cm" may be a title: as a heading, it has sizes under it or other headings beside it.
    fn is_borne_out(&self, rows: &[Row]) -> bool {
        let below = &rows[self.rows.end..rows.len().min(self.rows.end + 5)];
        let has_sizes = |heading: &Heading| {
            let numbers =
                |cell: &Cell| Reader::new(Notation::Likely(DecimalMark::Point)).size(&cell.text).is_ok();
            heading.role == Some(Role::Size)
                && below.iter().filter_map(|row| row.get(heading.column)).any(numbers)
        };
        let beside =
            self.has(Role::Name) && self.merit() >= 3 || self.headings.iter().any(|heading| heading.named);
        let is_statement = rows[self.rows.start].cells.iter().any(Cell::is_numeric);
        self.has_sides()
            || self.has_axes()
            || !is_statement && (beside || self.headings.iter().any(has_sizes))
    }

    fn at(rows: &[Row], at: usize, columns: &Columns) -> Self {
        let own = headings(&rows[at]);
        let lower = rows.get(at + 1).filter(|next| !next.cells.iter().any(|c| c.is_numeric() && !c.merged));
        let lower = lower.map(headings).filter(|lower| continues(&rows[at], &own, lower));
        let mut header = match lower {
            Some(lower) => Self { headings: joined(&own, lower), rows: at..at + 2, ..Self::default() },
            None => Self { headings: own, rows: at..at + 1, ..Self::default() },
        };
        header.spread_size(rows.get(header.rows.end));
        header.tell_initials_apart();
        header.name_columns(columns);
        header
    }

    /// With the sizes given by position, the list starts at the first row that has numbers there.
    fn by_position(rows: &[Row], columns: &Columns) -> Option<Self> {
        let position = |selector: &Option<Selector>| match selector {
            Some(Selector::Position(position)) => position.checked_sub(1),
            _ => None,
        };
        let sizes = match position(&columns.size) {
            Some(size) => vec![size],
            None => vec![position(&columns.length)?, position(&columns.width)?, position(&columns.height)?],
        };
        let has_number =
            |row: &Row| sizes.iter().any(|&column| row.get(column).is_some_and(Cell::is_numeric));
        let first = rows.iter().take(HEADER_ROWS).position(has_number)?;
        let mut above = (first.saturating_sub(2)..first).map(|at| Self::at(&rows[..first], at, columns));
        Some(above.find(|header| header.rows.end == first).unwrap_or_else(|| {
            let mut header = Self::default();
            header.name_columns(columns);
            header
        }))
    }

    /// One heading may span three columns of sides, which may have a column of x's between them.
    fn spread_size(&mut self, below: Option<&Row>) {
        let spans = |at: usize, step: usize| {
            let (heading, next) = (&self.headings[at], self.headings.get(at + 1));
            let is_number = |n| {
                below
                    .and_then(|row| row.get(heading.column + n * step))
                    .is_some_and(|cell| cell.is_numeric() && numerals(&cell.text).count() == 1)
            };
            heading.role == Some(Role::Size)
                && next.is_none_or(|next| next.column > heading.column + 2 * step)
                && (0..3).all(is_number)
        };
        let mut places = (0..self.headings.len()).flat_map(|at| [(at, 1), (at, 2)]);
        let Some((at, step)) = places.find(|&(at, step)| spans(at, step)) else { return };
        let whole = self.headings[at].clone();
        let sides = [Side::Length, Side::Width, Side::Height].into_iter().zip(whole.side_order());
        let part = |(side, n)| Heading {
            column: whole.column + n * step,
            role: Some(Role::Side(side)),
            ..whole.clone()
        };
        self.headings.splice(at..=at, sides.map(part));
        self.headings.sort_by_key(|heading| heading.column);
    }

    /// French writes L and l for the length and the width; Spanish writes A for the width and the height.
    fn tell_initials_apart(&mut self) {
        for (initial, twice, missing) in [("l", Side::Length, Side::Width), ("a", Side::Width, Side::Height)]
        {
            let lacks = !self.has(Role::Side(missing));
            let mut both = self.headings.iter_mut().filter(|heading| {
                heading.role == Some(Role::Side(twice))
                    && folded(&heading.label).split(' ').any(|t| t == initial)
            });
            if let (true, Some(first), Some(second), None) = (lacks, both.next(), both.next(), both.next()) {
                let is_small = first.label.starts_with('l') && second.label.starts_with('L');
                (if is_small { first } else { second }).role = Some(Role::Side(missing));
            }
        }
    }

    /// Gives the columns that the user names their roles, which no other column then has.
    fn name_columns(&mut self, columns: &Columns) {
        let keys = [
            ("name", Role::Name, &columns.name),
            ("length", Role::Side(Side::Length), &columns.length),
            ("width", Role::Side(Side::Width), &columns.width),
            ("height", Role::Side(Side::Height), &columns.height),
            ("size", Role::Size, &columns.size),
            ("quantity", Role::Quantity, &columns.quantity),
            ("weight", Role::Weight, &columns.weight),
            ("total_weight", Role::TotalWeight, &columns.total_weight),
            ("rotation", Role::Rotation, &columns.rotation),
            ("upright", Role::Upright, &columns.upright),
            ("stackable", Role::Stackable, &columns.stackable),
            ("fragile", Role::Fragile, &columns.fragile),
            ("max_load", Role::MaxLoad, &columns.max_load),
            ("stop", Role::Stop, &columns.stop),
        ];
        let named =
            keys.into_iter().filter_map(|(key, role, selector)| Some((key, Some(role), selector.as_ref()?)));
        for (key, role, selector) in
            named.chain(columns.ignore.iter().map(|selector| ("ignore", None, selector)))
        {
            match self.select(selector).map(|at| &mut self.headings[at]).filter(|heading| !heading.named) {
                Some(heading) => (heading.role, heading.named) = (role, true),
                None => self.unmatched.push((key, selector.clone())),
            }
        }
    }

    fn select(&mut self, selector: &Selector) -> Option<usize> {
        match selector {
            Selector::Position(position) => {
                let column = position.checked_sub(1).filter(|&column| column < MAX_COLUMNS)?;
                let found = self.headings.binary_search_by_key(&column, |heading| heading.column);
                Some(found.unwrap_or_else(|at| {
                    self.headings.insert(at, Heading::new(column, ""));
                    at
                }))
            }
            Selector::Name(name) => {
                let only = |matches: &dyn Fn(&str) -> bool| {
                    let mut found = (0..self.headings.len()).filter(|&at| matches(&self.headings[at].label));
                    found.next().filter(|_| found.next().is_none())
                };
                let plain = folded(name);
                let without_unit = |label: &str| folded(label.split(['(', '[']).next().unwrap_or(label));
                only(&|label| label == name.trim())
                    .or_else(|| only(&|label| !plain.is_empty() && folded(label) == plain))
                    .or_else(|| only(&|label| !plain.is_empty() && without_unit(label) == plain))
            }
        }
    }
}

fn headings(row: &Row) -> Vec<Heading> {
    let cells = row.cells.iter().filter(|cell| !cell.merged);
    cells.map(|cell| Heading::new(cell.column, &cell.text)).collect()
}

/// Whether the lower row is the second of a header: units, a translation, or the parts of groups above.
fn continues(row: &Row, upper: &[Heading], lower: &[Heading]) -> bool {
    let known = |heading: &&Heading| {
        !heading.words.is_empty()
            && !heading.has_any(&[Word::Unknown, Word::Digits])
            && !is_blank(&heading.label)
    };
    let measures = |heading: &Heading| {
        heading.length_unit().is_some()
            || heading.has_any(&[
                Word::Weight,
                Word::Gross,
                Word::Net,
                Word::Size,
                Word::Pieces,
                Word::Packages,
            ])
            || matches!(heading.role, Some(Role::Side(_) | Role::Axis(1 | 2) | Role::Size | Role::Weight))
    };
    let says_more = lower
        .iter()
        .filter(known)
        .any(|heading| measures(heading) && (lower.len() > 1 || heading.column > row.cells[0].column));
    let has_numbers =
        lower.iter().any(|heading| heading.words.iter().filter(|&&w| w == Word::Digits).count() >= 3);
    let is_statement = row.cells.iter().any(Cell::is_numeric);
    let names_columns = upper.iter().any(|heading| known(&heading)) || upper.len() >= 3;
    says_more && names_columns && !is_statement && !has_numbers
}

/// Joins two rows. A heading of the upper row reaches to the right over the parts of its group.
fn joined(upper: &[Heading], lower: Vec<Heading>) -> Vec<Heading> {
    let has_lower = |heading: &&Heading| lower.binary_search_by_key(&heading.column, |h| h.column).is_ok();
    let mut headings: Vec<Heading> = upper.iter().filter(|heading| !has_lower(heading)).cloned().collect();
    let mut reach = None;
    for part in &lower {
        let group = upper[..upper.partition_point(|heading| heading.column <= part.column)].last();
        let group = group.filter(|group| {
            let is_above = group.column == part.column;
            if is_above {
                part.role.is_none() || is_part(group, part)
            } else {
                reach == Some(part.column) && is_part(group, part)
            }
        });
        reach = group.map(|_| part.column + 1);
        headings.push(match group {
            Some(group) => Heading::new(part.column, &format!("{} {}", group.label, part.label)),
            None => part.clone(),
        });
    }
    headings.sort_by_key(|heading| heading.column);
    headings
}

fn is_part(group: &Heading, part: &Heading) -> bool {
    use Role::{Axis, Name, NameOrQuantity, Quantity, Size, TotalWeight, Weight};
    let only_qualifies = !group.has_any(&[Word::Unknown, Word::OffTopic, Word::Vehicle]);
    match (group.role, part.role) {
        (Some(Weight | TotalWeight), None | Some(Weight | TotalWeight)) => !part.has(Word::Unknown),
        (Some(Weight | TotalWeight | Quantity), Some(NameOrQuantity)) => true,
        (Some(Weight | TotalWeight | Role::Contents), Some(Name)) => part.has_any(&[Word::Per, Word::Slash]),
        // The order of the sides is the parts' to say.
        (Some(Size), Some(Role::Side(_) | Axis(_))) => group.sides().is_empty(),
        (None | Some(Name | NameOrQuantity), Some(Role::Side(_) | Size | Weight)) => only_qualifies,
        (None, Some(NameOrQuantity)) => only_qualifies,
        (group, part) => group.is_some() && group == part,
    }
}

//! A list by column, for the questions that only its cells can answer.

use super::heading::Heading;
use super::words;
use crate::formats::cargo::table::{Cell, Row};

/// The cells of the rows that have sizes, by column, each with its line.
pub(super) struct Content<'a>(Vec<Vec<(usize, &'a Cell)>>);

impl<'a> Content<'a> {
    pub fn new(rows: impl IntoIterator<Item = &'a Row>) -> Self {
        let mut columns = Vec::new();
        for row in rows {
            for cell in &row.cells {
                columns.resize_with(columns.len().max(cell.column + 1), Vec::new);
                columns[cell.column].push((row.line, cell));
            }
        }
        Self(columns)
    }

    pub fn lines(&self, heading: &Heading) -> &[(usize, &'a Cell)] {
        self.0.get(heading.column).map_or(&[], Vec::as_slice)
    }

    pub fn cells(&self, heading: &Heading) -> impl Iterator<Item = &'a Cell> {
        self.lines(heading).iter().map(|&(_, cell)| cell).filter(|cell| !words::is_blank(&cell.text))
    }

    /// Whether more than half of the column's cells pass the test.
    pub fn mostly(&self, heading: &Heading, test: impl Fn(&Cell) -> bool) -> bool {
        self.cells(heading).map(|cell| if test(cell) { 1 } else { -1 }).sum::<i64>() > 0
    }

    /// Whether the column runs 1, 2, 3, as the numbers of rows do.
    pub fn is_serial(&self, heading: &Heading) -> bool {
        self.lines(heading).len() > 1
            && self.cells(heading).zip(1..).all(|(cell, n)| cell.text.parse() == Ok(n))
    }

    /// The columns that hold something and have no heading.
    pub fn unheaded(&self, headings: &[Heading]) -> Vec<Heading> {
        let has_heading = |column| headings.binary_search_by_key(&column, |heading| heading.column).is_ok();
        let columns = (0..self.0.len()).filter(|&column| !self.0[column].is_empty() && !has_heading(column));
        columns.map(|column| Heading::new(column, "")).collect()
    }

    pub fn are_alike(&self, one: &Heading, other: &Heading) -> bool {
        let texts = |heading| self.lines(heading).iter().map(|(line, cell)| (line, &cell.text));
        texts(one).eq(texts(other))
    }
}

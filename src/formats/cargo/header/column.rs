//! A column of the list: its header, its role, and the cells under it.

use std::fmt;

use super::role::Role;
use crate::formats::cargo::common::{Cell, Row, quoted};
use crate::formats::cargo::vocabulary::{Label, is_blank};

#[derive(Clone, Debug)]
pub struct Column<'a> {
    /// Counted from 0.
    pub index: usize,
    pub label: Label,
    pub role: Option<Role>,
    /// Whether the user gave it its role.
    pub named: bool,
    /// Those of the rows that have sizes, each with its line. The mapping fills them in.
    pub cells: Vec<(usize, &'a Cell)>,
}

impl<'a> Column<'a> {
    pub fn new(index: usize, text: &str) -> Self {
        let label = Label::new(text);
        Self { index, role: Role::of(&label), label, named: false, cells: Vec::new() }
    }

    pub fn is(&self, role: Role) -> bool {
        self.role == Some(role)
    }

    /// As the keys count it.
    pub fn position(&self) -> usize {
        self.index + 1
    }

    pub fn rank(&self) -> i32 {
        if self.named { i32::MAX } else { self.role.map_or(0, |role| role.rank(&self.label)) }
    }

    /// Whether a yes restricts the box. Under a header that says something else, it means what the key does.
    pub fn yes_restricts(&self) -> bool {
        let (is_own, none) = (!self.named || Role::of(&self.label) == self.role, Label::default());
        self.role.is_some_and(|role| role.yes_restricts(if is_own { &self.label } else { &none }))
    }

    /// Its cell in this row, unless that is blank.
    pub fn cell<'r>(&self, row: &'r Row) -> Option<&'r Cell> {
        row.get(self.index).filter(|cell| !is_blank(&cell.text))
    }

    pub fn filled(&self) -> impl Iterator<Item = &'a Cell> {
        self.cells.iter().map(|&(_, cell)| cell).filter(|cell| !is_blank(&cell.text))
    }

    /// Whether more than half of its cells pass the test.
    pub fn mostly(&self, test: impl Fn(&Cell) -> bool) -> bool {
        self.filled().map(|cell| if test(cell) { 1 } else { -1 }).sum::<i64>() > 0
    }

    /// Whether it runs 1, 2, 3, as the numbers of rows do.
    pub fn is_serial(&self) -> bool {
        self.cells.len() > 1 && self.filled().zip(1..).all(|(cell, n)| cell.text.parse() == Ok(n))
    }
}

/// As messages name the column: by its letters in a spreadsheet, and its header.
impl fmt::Display for Column<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = std::iter::successors(Some(self.index), |index| (index / 26).checked_sub(1));
        let letters = Vec::from_iter(places.map(|place| char::from(b'A' + (place % 26) as u8)));
        letters.iter().rev().try_for_each(|letter| letter.fmt(f))?;
        if self.label.text.is_empty() { Ok(()) } else { write!(f, " {}", quoted(&self.label.text)) }
    }
}

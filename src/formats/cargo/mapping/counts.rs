//! Tells the boxes from the pieces in them, where a list counts both.

use crate::formats::cargo::common::{CargoFault, Cell};
use crate::formats::cargo::header::{Column, Role};
use crate::formats::cargo::values::AmountReader;
use crate::formats::cargo::vocabulary::Word;

/// The boxes that a cell of the quantity column stands for.
pub fn boxes_in(cell: &Cell, column: &Column, reader: &mut AmountReader) -> Result<u64, CargoFault> {
    let run = column.is(Role::BoxNumbers).then(|| run(&cell.text)).flatten();
    run.map_or_else(|| reader.count(&cell.text), |(first, last)| Ok(last - first + 1))
}

/// How many boxes each row has, by a column that numbers them without a gap: 1-10, 11, 12-15.
pub struct Numbering(Vec<u64>);

impl Numbering {
    pub fn of(column: &Column) -> Option<Self> {
        let says_so = column.label.is_of_packages() && column.label.has(&[Word::No, Word::Number]);
        if !says_so || !column.is(Role::Name) || column.named {
            return None;
        }
        let runs: Vec<(u64, u64)> = column.filled().map(|cell| run(&cell.text)).collect::<Option<_>>()?;
        let is_gapless = !runs.is_empty() && runs.windows(2).all(|pair| pair[0].1 + 1 == pair[1].0);
        is_gapless.then(|| Self(runs.iter().map(|(first, last)| last - first + 1).collect()))
    }

    /// Whether some row has several numbers. Single ones may as well number the kinds of box.
    pub fn has_runs(&self) -> bool {
        self.0.iter().any(|&count| count > 1)
    }

    /// Whether `quantity` gives other counts, and neither its header nor the user says that they are boxes.
    pub fn casts_doubt_on(&self, quantity: &Column) -> bool {
        let is_open = !quantity.named && !quantity.label.is_of_packages();
        is_open && plain_counts(quantity).as_ref() != Some(&self.0)
    }
}

/// Sets aside a quantity that is, in every row, the boxes times the pieces in one.
pub fn set_pieces_aside(columns: &mut [Column]) {
    let boxes = columns.iter().find(|column| column.is(Role::Quantity) && column.label.is_of_packages());
    let in_one = columns.iter().find(|column| column.is(Role::Contents));
    let factors = boxes.and_then(plain_counts).zip(in_one.and_then(plain_counts));
    let Some((boxes, in_one)) = factors else { return };
    let pieces = Some(Vec::from_iter(boxes.iter().zip(in_one).map(|(a, b)| a.saturating_mul(b))));
    for column in columns.iter_mut().filter(|c| c.is(Role::Quantity) && !c.label.is_of_packages()) {
        if !column.named && plain_counts(column) == pieces {
            column.role = None;
        }
    }
}

/// The digits of each cell, which is all that a comparison of whole numbers needs.
fn plain_counts(column: &Column) -> Option<Vec<u64>> {
    column.filled().map(|cell| cell.text.replace(|c: char| !c.is_ascii_digit(), "").parse().ok()).collect()
}

/// The first and last of `12-15`, or of `11`.
fn run(text: &str) -> Option<(u64, u64)> {
    let (first, last) = text.split_once(['-', '–', '~']).unwrap_or((text, text));
    let [first, last] = [first, last].map(|number| number.trim().parse::<u32>().ok().map(u64::from));
    first.zip(last).filter(|(first, last)| first <= last)
}

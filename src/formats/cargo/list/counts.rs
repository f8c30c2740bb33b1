//! Tells the boxes from the pieces in them, where a list counts both.

use super::content::Content;
use super::heading::{Heading, Role};
use super::measure::Reader;
use super::words::Word;
use crate::formats::cargo::error::CargoFault;

/// The boxes that a cell of the quantity column stands for.
pub(super) fn boxes(reader: &mut Reader, heading: &Heading, text: &str) -> Result<u64, CargoFault> {
    match run(text).filter(|_| heading.role == Some(Role::BoxNumbers)) {
        Some((first, last)) => Ok(last - first + 1),
        None => reader.count(text),
    }
}

/// A column that numbers the boxes without a gap, as "Carton no." does with 1-10, 11, 12-15.
pub(super) struct Numbering {
    /// How many boxes each row has.
    counts: Vec<u64>,
}

impl Numbering {
    pub fn of(heading: &Heading, content: &Content) -> Option<Self> {
        let says_so = heading.is_of_packages() && heading.has_any(&[Word::No, Word::Number]);
        if !says_so || heading.role != Some(Role::Name) || heading.named {
            return None;
        }
        let runs: Vec<(u64, u64)> =
            content.cells(heading).map(|cell| run(&cell.text)).collect::<Option<_>>()?;
        let is_gapless = runs.windows(2).all(|pair| pair[0].1 + 1 == pair[1].0);
        let counts = runs.iter().map(|(first, last)| last - first + 1).collect();
        (is_gapless && !runs.is_empty()).then_some(Self { counts })
    }

    /// Whether some row has several numbers. Single ones may as well number the kinds of box.
    pub fn has_runs(&self) -> bool {
        self.counts.iter().any(|&count| count > 1)
    }

    /// Whether `quantity` gives other counts, and neither its heading nor the user says that they are boxes.
    pub fn casts_doubt_on(&self, quantity: &Heading, content: &Content) -> bool {
        let counts = self.counts.iter().copied().map(Some);
        !quantity.named && !quantity.is_of_packages() && !plain_counts(quantity, content).eq(counts)
    }
}

/// Takes the role from a quantity that is, in every row, the boxes times the pieces in one.
pub(super) fn set_pieces_aside(headings: &mut [Heading], content: &Content) {
    let boxes = headings.iter().find(|h| h.role == Some(Role::Quantity) && h.is_of_packages());
    let in_one = headings.iter().find(|heading| heading.role == Some(Role::Contents));
    let (Some(boxes), Some(in_one)) = (boxes, in_one) else { return };
    let factors = plain_counts(boxes, content).zip(plain_counts(in_one, content));
    let Some(pieces) = factors.map(|(a, b)| a?.checked_mul(b?)).collect::<Option<Vec<_>>>() else { return };
    for heading in headings.iter_mut().filter(|h| h.role == Some(Role::Quantity) && !h.is_of_packages()) {
        if !heading.named && plain_counts(heading, content).eq(pieces.iter().copied().map(Some)) {
            heading.role = None;
        }
    }
}

/// The digits of each cell, which is all that a comparison of whole numbers needs.
fn plain_counts(heading: &Heading, content: &Content) -> impl Iterator<Item = Option<u64>> {
    content.cells(heading).map(|cell| cell.text.replace(|c: char| !c.is_ascii_digit(), "").parse().ok())
}

/// The first and last of `12-15`, or of `11`.
fn run(text: &str) -> Option<(u64, u64)> {
    let (first, last) = text.split_once(['-', '–', '~']).unwrap_or((text, text));
    let [first, last] = [first, last].map(|number| number.trim().parse::<u32>().ok().map(u64::from));
    first.zip(last).filter(|(first, last)| first <= last)
}

//! Which unit a bare number is in, and exact conversion to the job's unit and to kilograms.

use rust_decimal::{Decimal, RoundingStrategy};

use super::heading::Heading;
use super::words::{self, Word};
use crate::formats::Unit;
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::limits::{SIZE_DECIMALS, WEIGHT_DECIMALS};
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::table::Row;

/// What units of length and of weight have in common.
pub(super) trait Measure: Copy + PartialEq {
    /// The words of a remark about such units.
    const TOPIC: Word;
    fn of_heading(heading: &Heading) -> Option<Self>;
    fn of_words(words: &[Word]) -> Option<Self>;
    fn symbol(self) -> &'static str;
}

impl Measure for Unit {
    const TOPIC: Word = Word::Size;

    fn of_heading(heading: &Heading) -> Option<Self> {
        heading.length_unit()
    }

    fn of_words(words: &[Word]) -> Option<Self> {
        words::length_unit(words)
    }

    fn symbol(self) -> &'static str {
        Unit::symbol(self)
    }
}

impl Measure for WeightUnit {
    const TOPIC: Word = Word::Weight;

    fn of_heading(heading: &Heading) -> Option<Self> {
        heading.weight_unit()
    }

    fn of_words(words: &[Word]) -> Option<Self> {
        words::weight_unit(words)
    }

    fn symbol(self) -> &'static str {
        match self {
            Self::G => "g",
            Self::Kg => "kg",
            Self::T => "t",
            Self::Oz => "oz",
            Self::Lb => "lb",
        }
    }
}

/// Where the bare numbers of one column get their unit.
pub(super) struct UnitSource<'a, U> {
    pub heading: &'a Heading,
    own: Option<U>,
    is_unclear: bool,
    /// A column whose cells name it.
    column: Option<&'a Heading>,
    fallback: Option<U>,
}

impl<'a, U: Measure> UnitSource<'a, U> {
    /// `group` are the columns of one kind; one whose heading names no unit follows the others, if they agree.
    pub fn new(
        heading: &'a Heading,
        group: &[&Heading],
        unit_columns: &'a [Heading],
        stated: Option<U>,
    ) -> Self {
        let mut named = group.iter().filter_map(|heading| U::of_heading(heading));
        let shared = named.next().filter(|&first| named.all(|unit| unit == first));
        let column = unit_columns.iter().find(|units| units.column > heading.column).or(unit_columns.last());
        let is_unclear = heading.has_unclear_unit();
        let own = U::of_heading(heading).filter(|_| !is_unclear);
        Self { heading, own, is_unclear, column, fallback: shared.or(stated) }
    }

    /// The unit of this row's number, if the file names one anywhere.
    pub fn unit(&self, row: &Row, in_cell: Option<U>) -> Result<Option<U>, CargoFault> {
        if in_cell.is_some() {
            return Ok(in_cell);
        }
        let Some((heading, cell)) = self.column.and_then(|heading| Some((heading, row.get(heading.column)?)))
        else {
            if self.is_unclear {
                let remedy =
                    "name one of mm, cm, m, in or ft for sizes, and of g, kg, t, oz or lb for weights";
                return Err(CargoFault::new("the header's unit is not known or not clear", remedy));
            }
            return Ok(self.own.or(self.fallback));
        };
        let conflict = |what: &str| {
            let cause = format!("{} in column {} {what}", quoted(&cell.text), heading.title());
            CargoFault::new(cause, "correct it, or add that column to cargo.columns.ignore")
        };
        match (U::of_heading(&Heading::new(0, &format!("unit {}", cell.text))), self.own) {
            (Some(unit), Some(own)) if unit != own => Err(conflict("is not the unit in the header")),
            (None, None) => Err(conflict("is no unit that fits here")),
            (unit, own) => Ok(unit.or(own)),
        }
    }
}

/// The unit that a title or a footnote states for all, as in "All dimensions in mm", and its line.
pub(super) fn stated<'a, U: Measure>(rows: impl IntoIterator<Item = &'a Row>) -> Option<(U, usize)> {
    let in_sentence = |sentence: &str| {
        let words = words::words(sentence);
        let is_about = words.contains(&U::TOPIC) || words.contains(&Word::Unit);
        let is_other = words.iter().any(|word| matches!(word, Word::Digits | Word::Vehicle | Word::Total));
        U::of_words(&words).filter(|_| is_about && !is_other)
    };
    rows.into_iter().filter(|row| row.cells.len() <= 4).find_map(|row| {
        let text = row.text();
        let in_parts =
            || row.cells.iter().flat_map(|cell| cell.text.split([',', ';', '(', '–'])).find_map(in_sentence);
        Some((in_sentence(&text).or_else(in_parts)?, row.line))
    })
}

/// The unit that a cell's number format puts after it, as `0.0 "kg"` does.
pub(in crate::formats::cargo) fn unit_in_format(code: &str) -> Option<&'static str> {
    let first = code.split(';').next()?;
    let literal: String =
        first[first.rfind(['0', '#', '?'])? + 1..].replace("\\\"", "in").replace(['"', '\\'], "");
    let words = words::words(&literal);
    let unit = Unit::of_words(&words).map(Unit::symbol).or(WeightUnit::of_words(&words).map(Measure::symbol));
    if literal.trim() == "t" { Some("t") } else { unit.filter(|_| words.len() == 1) }
}

/// A side in another unit, and whether it had to be rounded. It is rounded up, so that the real box fits.
pub(super) fn convert(side: Decimal, from: Option<Unit>, to: Option<Unit>) -> (Decimal, bool) {
    let exact = match from.zip(to).filter(|(from, to)| from != to) {
        Some((from, to)) => side * Decimal::from(from.micrometres()) / Decimal::from(to.micrometres()),
        None => side,
    };
    let to_zero = exact.round_dp(SIZE_DECIMALS).is_zero();
    let rounded = exact.round_dp_with_strategy(SIZE_DECIMALS, RoundingStrategy::AwayFromZero);
    (if to_zero { Decimal::ZERO } else { rounded.normalize() }, rounded != exact)
}

pub(super) fn kilograms(weight: Decimal, unit: Option<WeightUnit>) -> Decimal {
    let pound = Decimal::new(45_359_237, 8);
    weight
        * match unit {
            Some(WeightUnit::G) => Decimal::new(1, 3),
            Some(WeightUnit::Kg) | None => Decimal::ONE,
            Some(WeightUnit::T) => Decimal::ONE_THOUSAND,
            Some(WeightUnit::Oz) => pound / Decimal::from(16),
            Some(WeightUnit::Lb) => pound,
        }
}

/// Weights round down and limits up, by under a milligram, so that two 10 lb boxes still make 20 lb.
pub(super) fn round_weight(weight: Decimal, is_limit: bool) -> Decimal {
    let strategy = if is_limit { RoundingStrategy::AwayFromZero } else { RoundingStrategy::ToZero };
    weight.round_dp_with_strategy(WEIGHT_DECIMALS, strategy).normalize()
}

//! The amounts in a cell, with their units: `62,5`, `48 kg`, `4' 6 1/2"`, `120 x 80 x 60 cm`.

use rust_decimal::Decimal;

use super::number::{Notation, not_a_number, split_numeral};
use super::words::{self, Side, Word};
use crate::formats::Unit;
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::options::WeightUnit;

/// No amount is written longer; the limit keeps a cell's cost in bounds.
const LONGEST_CELL: usize = 400;

const VULGAR_FRACTIONS: [(char, u8, u8); 7] =
    [('½', 1, 2), ('¼', 1, 4), ('¾', 3, 4), ('⅛', 1, 8), ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8)];

/// A number, and its unit if the cell names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Amount<U> {
    pub value: Decimal,
    pub unit: Option<U>,
}

/// Which side each of three sizes is, if the cell says so, as in `L120 x W80 x H60`.
type SideOrder = Option<[Side; 3]>;

/// Reads the amounts of one cell.
pub(super) struct Reader {
    notation: Notation,
    /// Whether some number might have been read otherwise.
    pub is_doubtful: bool,
}

impl Reader {
    pub fn new(notation: Notation) -> Self {
        Self { notation, is_doubtful: false }
    }

    pub fn length(&mut self, text: &str) -> Result<Amount<Unit>, CargoFault> {
        let unit = |suffix: &str| match suffix {
            "'" | "’" | "′" => Some(Unit::Ft),
            "''" | "’’" | "′′" => Some(Unit::In),
            _ => only_word(suffix).and_then(|word| words::length_unit(&[word])),
        };
        let unknown = |suffix| unknown_unit(text, suffix, "mm, cm, m, in or ft");
        match self.terms(text, false)?[..] {
            [(value, "")] => Ok(Amount { value, unit: None }),
            [(value, suffix)] => {
                Ok(Amount { value, unit: Some(unit(suffix).ok_or_else(|| unknown(suffix))?) })
            }
            [(feet, first), (inches, second)]
                if unit(first) == Some(Unit::Ft) && (second.is_empty() || unit(second) == Some(Unit::In)) =>
            {
                Ok(Amount { value: feet * Decimal::from(12) + inches, unit: Some(Unit::In) })
            }
            _ => Err(not_a_number(text)),
        }
    }

    pub fn weight(&mut self, text: &str) -> Result<Amount<WeightUnit>, CargoFault> {
        let unit = |suffix: &str| match suffix {
            "t" | "T" => Some(WeightUnit::T),
            "#" => Some(WeightUnit::Lb),
            _ => only_word(suffix).and_then(|word| words::weight_unit(&[word])),
        };
        let unknown = |suffix| unknown_unit(text, suffix, "g, kg, t, oz or lb");
        match self.terms(text, false)?[..] {
            [(value, "")] => Ok(Amount { value, unit: None }),
            [(value, suffix)] => {
                Ok(Amount { value, unit: Some(unit(suffix).ok_or_else(|| unknown(suffix))?) })
            }
            [(pounds, first), (ounces, second)]
                if (unit(first), unit(second)) == (Some(WeightUnit::Lb), Some(WeightUnit::Oz)) =>
            {
                Ok(Amount { value: pounds + ounces / Decimal::from(16), unit: Some(WeightUnit::Lb) })
            }
            _ => Err(not_a_number(text)),
        }
    }

    /// A whole number, which may say what it counts: `12 pcs`, `12x`.
    pub fn count(&mut self, text: &str) -> Result<u64, CargoFault> {
        let counted = |word: &Word| {
            use Word::{Axis, Each, Package, Packages, Piece, Pieces, Unit};
            matches!(word, Axis(0) | Each | Package | Packages | Piece | Pieces | Unit)
        };
        match self.terms(text.trim_start_matches(['x', '×']), true)?[..] {
            [(value, suffix)] if matches!(suffix, "" | "×") || is_all(suffix, counted) => {
                let whole = u64::try_from(value).ok().filter(|_| value.is_integer());
                let cause = || format!("{} is not a whole number", quoted(text));
                whole.ok_or_else(|| CargoFault::new(cause(), "write a whole number"))
            }
            _ => Err(CargoFault::new(format!("{} is not a count", quoted(text)), "write a whole number")),
        }
    }

    /// Three lengths in one cell.
    pub fn size(&mut self, text: &str) -> Result<([Amount<Unit>; 3], SideOrder), CargoFault> {
        let (sizes, order) = without_order(text);
        let Some(parts) = three_parts(sizes) else {
            let cause = format!("{} is not three sizes", quoted(text));
            return Err(CargoFault::new(cause, "write length x width x height, such as 120 x 80 x 60"));
        };
        let [(a, first), (b, second), (c, third)] = parts.map(without_initial);
        let mut lengths = [self.length(a)?, self.length(b)?, self.length(c)?];
        match lengths.map(|length| length.unit) {
            [None, None, Some(unit)] | [Some(unit), None, None] => {
                lengths = lengths.map(|length| Amount { unit: Some(unit), ..length });
            }
            [Some(_), Some(_), Some(_)] | [None, None, None] => {}
            _ => {
                let cause = format!("{} gives a unit for some sides only", quoted(text));
                return Err(CargoFault::new(cause, "write it after every side, or after the last alone"));
            }
        }
        Ok((lengths, (|| Some([first?, second?, third?]))().or(order)))
    }

    /// One or two numbers, each with the text that follows it.
    fn terms<'a>(&mut self, text: &'a str, counts: bool) -> Result<Vec<(Decimal, &'a str)>, CargoFault> {
        // A leading apostrophe is how a spreadsheet is told to keep a number as text.
        let mut rest = text.trim_start_matches(['\'', '+']).trim_start();
        if rest.strip_prefix(['-', '−', '–', '(']).is_some_and(|rest| rest.trim_start().starts_with(is_digit))
        {
            return Err(CargoFault::new(format!("{} is negative", quoted(text)), "write a positive number"));
        }
        let mut terms = Vec::new();
        while !rest.is_empty() {
            if terms.len() == 2 || text.len() > LONGEST_CELL || !rest.starts_with(is_digit) {
                return Err(not_a_number(text));
            }
            let (value, after) = self.mixed_number(rest, counts)?;
            let (suffix, next) = after.split_at(after.find(char::is_numeric).unwrap_or(after.len()));
            let suffix = if next.is_empty() { suffix } else { suffix.trim_end_matches(['-', ' ']) };
            terms.push((value, suffix.trim()));
            rest = next;
        }
        Ok(terms)
    }

    /// A numeral, a fraction or both: `12`, `3/4`, `12 3/4`, `12-3/4`, `12¾`.
    fn mixed_number<'a>(&mut self, text: &'a str, counts: bool) -> Result<(Decimal, &'a str), CargoFault> {
        if let Some(found) = fraction(text) {
            return Ok(found);
        }
        let (numeral, rest) = split_numeral(text);
        if numeral.is_empty() {
            return Err(not_a_number(text));
        }
        let reading = self.notation.read(numeral, counts)?;
        self.is_doubtful |= reading.is_doubtful;
        Ok(match fraction(rest.trim_start_matches([' ', '-'])).filter(|_| reading.value.is_integer()) {
            Some((part, rest)) => (reading.value + part, rest),
            None => (reading.value, rest),
        })
    }
}

fn is_digit(c: char) -> bool {
    c.is_numeric() || matches!(c, '.' | ',')
}

fn is_all(text: &str, test: impl Fn(&Word) -> bool) -> bool {
    let words = words::words(text);
    !words.is_empty() && words.iter().all(test)
}

fn only_word(text: &str) -> Option<Word> {
    <[Word; 1]>::try_from(words::words(text)).ok().map(|[word]| word)
}

fn unknown_unit(text: &str, suffix: &str, known: &str) -> CargoFault {
    let cause = format!("{} in {} is no unit that fits here", quoted(suffix), quoted(text));
    CargoFault::new(cause, format!("write a number, alone or with {known}"))
}

/// The proper fraction that opens the text. Only halves to sixty-fourths count: `60/80` is two sizes.
fn fraction(text: &str) -> Option<(Decimal, &str)> {
    let vulgar =
        VULGAR_FRACTIONS.iter().find_map(|&(c, above, below)| Some((above, below, text.strip_prefix(c)?)));
    let (above, below, rest) = vulgar.or_else(|| {
        let (above, rest) = text.split_once(['/', '⁄'])?;
        let (below, rest) = split_numeral(rest);
        Some((above.parse().ok()?, below.parse().ok()?, rest))
    })?;
    (above < below && below <= 64 && below.is_power_of_two())
        .then(|| (Decimal::from(above) / Decimal::from(below), rest))
}

/// Takes the order of the sides off `60 x 80 x 120 cm (H x W x L)`.
fn without_order(text: &str) -> (&str, SideOrder) {
    let split = text.rsplit_once('(').and_then(|(sizes, rest)| {
        let sides =
            words::words(rest).into_iter().filter(|&word| !matches!(word, Word::Axis(0) | Word::Slash));
        let sides = sides
            .map(|word| if let Word::Initial(side) | Word::Side(side) = word { Some(side) } else { None });
        Some((sizes, <[Side; 3]>::try_from(sides.collect::<Option<Vec<_>>>()?).ok()?))
    });
    split.map_or((text, None), |(sizes, order)| (sizes, Some(order)))
}

fn three_parts(text: &str) -> Option<[&str; 3]> {
    let text = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']'])).unwrap_or(text);
    let three = |parts: Vec<_>| <[&str; 3]>::try_from(parts).ok();
    let parts = three(text.splitn(4, ['x', 'X', '×', '*', '✕', 'х']).collect())
        .or_else(|| three(text.splitn(4, " by ").collect()))
        .or_else(|| three(text.splitn(4, '/').collect()))
        .or_else(|| three(text.splitn(4, ", ").collect()))?;
    Some(parts.map(str::trim))
}

/// Takes the initial of a side off `L120`, `L: 120` or `120 L`.
fn without_initial(part: &str) -> (&str, Option<Side>) {
    let side = |text: &str| match only_word(text) {
        Some(Word::Initial(side) | Word::Side(side)) => Some(side),
        _ => None,
    };
    let (before, number) = part.split_at(part.find(|c: char| c.is_numeric() || c == '-').unwrap_or(0));
    let bare = part.trim_end_matches(')').trim_end_matches(char::is_alphabetic);
    match (side(before), side(&part[bare.len()..])) {
        (Some(side), _) => (number, Some(side)),
        (None, Some(side)) => (bare.trim_end_matches(['(', ' ']), Some(side)),
        (None, None) => (part, None),
    }
}

//! The amounts in a cell, with their units: `62,5`, `48 kg`, `4' 6 1/2"`, `120 x 80 x 60 cm`.

use rust_decimal::Decimal;

use super::numeral::{Notation, not_a_number, split_numeral};
use super::unit::Measure;
use crate::formats::Unit;
use crate::formats::cargo::common::{CargoFault, Cell, CellKind, DecimalMark, bad_cell, quoted};
use crate::formats::cargo::vocabulary::{Label, Side, Word, words};

/// No amount is written longer; the limit keeps a cell's cost in bounds.
const LONGEST_CELL: usize = 400;

const VULGAR_FRACTIONS: [(char, u8, u8); 7] =
    [('½', 1, 2), ('¼', 1, 4), ('¾', 3, 4), ('⅛', 1, 8), ('⅜', 3, 8), ('⅝', 5, 8), ('⅞', 7, 8)];

/// A number, and its unit if the cell names one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Amount<U> {
    pub value: Decimal,
    pub unit: Option<U>,
}

/// The lengths in one cell, and which side each is if the cell says so, as `L120 x W80 x H60` does.
type Lengths = (Vec<Amount<Unit>>, Option<Vec<Side>>);

/// Reads the amounts of one cell.
pub struct AmountReader {
    notation: Notation,
    /// Whether some number might have been read otherwise.
    pub is_doubtful: bool,
}

impl AmountReader {
    /// For a cell of a list that has this notation.
    pub fn new(cell: &Cell, list: Notation) -> Self {
        let stated = (cell.kind == CellKind::Number).then_some(Notation::Stated(DecimalMark::Point));
        Self { notation: stated.unwrap_or(list), is_doubtful: false }
    }

    /// A length or a weight.
    pub fn amount<U: Measure>(&mut self, text: &str) -> Result<Amount<U>, CargoFault> {
        let (large, small, ratio) = U::MIXED;
        let is = |sign, unit| U::alone(sign) == Some(unit);
        match self.terms(text, false)?[..] {
            [(value, "")] => Ok(Amount { value, unit: None }),
            [(value, suffix)] => {
                let cause = || format!("in {} is no unit that fits here", quoted(text));
                let fault =
                    || bad_cell(suffix, cause(), format!("write a number, alone or with {}", U::KNOWN));
                Ok(Amount { value, unit: Some(U::alone(suffix).ok_or_else(fault)?) })
            }
            [(whole, first), (part, second)]
                if is(first, large) && (second.is_empty() || is(second, small)) =>
            {
                Ok(Amount { value: whole * Decimal::from(ratio) + part, unit: Some(small) })
            }
            _ => Err(not_a_number(text)),
        }
    }

    /// A whole number, which may say what it counts: `12 pcs`, `12x`.
    pub fn count(&mut self, text: &str) -> Result<u64, CargoFault> {
        use Word::{Each, Package, Packages, Pallet, Piece, Pieces, Unit, X};
        let counted = [X, Each, Package, Packages, Pallet, Piece, Pieces, Unit];
        let is_counted = |said: Label| said.has(&counted) && said.has_only(&counted);
        match self.terms(text.trim_start_matches(['x', '×']), true)?[..] {
            [(value, suffix)] if matches!(suffix, "" | "×") || is_counted(Label::new(suffix)) => {
                let whole = u64::try_from(value).ok().filter(|_| value.is_integer());
                whole.ok_or_else(|| bad_cell(text, "is not a whole number", "write a whole number"))
            }
            _ => Err(bad_cell(text, "is not a count", "write a whole number")),
        }
    }

    /// A number, which may have a currency before or after it: `$1,200`, `9,95 EUR`, `12,-`.
    pub fn money(&mut self, text: &str) -> Option<Decimal> {
        let (before, rest) = text.split_at(text.find(|c| is_digit(c) || matches!(c, '-' | '−' | '('))?);
        let [(value, after)] = self.terms(rest, false).ok()?[..] else { return None };
        Label::new(&format!("{before} {after}")).has_only(&[Word::Currency]).then_some(value)
    }

    /// One, two or three lengths in one cell.
    pub fn lengths(&mut self, text: &str, count: usize) -> Result<Lengths, CargoFault> {
        if count == 1 {
            return Ok((vec![self.amount(text)?], None));
        }
        let (sizes, order) = without_order(text, count);
        let parts = parts(sizes, count).ok_or_else(|| match count {
            2 => bad_cell(text, "is not two sizes", "write them as in 120 x 80"),
            _ => bad_cell(text, "is not three sizes", "write length x width x height, such as 120 x 80 x 60"),
        })?;
        let (numbers, sides): (Vec<&str>, Vec<Option<Side>>) = parts.into_iter().map(without_initial).unzip();
        let mut lengths = numbers.iter().map(|n| self.amount::<Unit>(n)).collect::<Result<Vec<_>, _>>()?;
        let named = lengths.iter().filter(|length| length.unit.is_some()).count();
        if let (1, unit @ Some(_)) = (named, lengths[0].unit.or(lengths[count - 1].unit)) {
            lengths.iter_mut().for_each(|length| length.unit = unit);
        } else if named % count != 0 {
            let remedy = "write it after every side, or after the last alone";
            return Err(bad_cell(text, "gives a unit for some sides only", remedy));
        }
        Ok((lengths, sides.into_iter().collect::<Option<_>>().or(order)))
    }

    /// One or two numbers, each with the text that follows it.
    fn terms<'a>(&mut self, text: &'a str, counts: bool) -> Result<Vec<(Decimal, &'a str)>, CargoFault> {
        // A leading apostrophe is how a spreadsheet is told to keep a number as text.
        let mut rest = text.trim_start_matches(['\'', '+']).trim_start();
        if rest.strip_prefix(['-', '−', '–', '(']).is_some_and(|rest| rest.trim_start().starts_with(is_digit))
        {
            return Err(bad_cell(text, "is negative", "write a positive number"));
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
        let (value, is_doubtful) = self.notation.read(numeral, counts)?;
        self.is_doubtful |= is_doubtful;
        Ok(match fraction(rest.trim_start_matches([' ', '-'])).filter(|_| value.is_integer()) {
            Some((part, rest)) => (value + part, rest),
            None => (value, rest),
        })
    }
}

fn is_digit(c: char) -> bool {
    c.is_numeric() || matches!(c, '.' | ',')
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
fn without_order(text: &str, count: usize) -> (&str, Option<Vec<Side>>) {
    let Some((sizes, rest)) = text.rsplit_once('(') else { return (text, None) };
    let sides = words(rest).into_iter().filter(|word| ![Word::X, Word::Slash].contains(word)).map(Word::side);
    let order = sides.collect::<Option<Vec<_>>>().filter(|sides| sides.len() == count);
    (if order.is_some() { sizes } else { text }, order)
}

fn parts(text: &str, count: usize) -> Option<Vec<&str>> {
    let text = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']'])).unwrap_or(text);
    let by_times = text.splitn(4, ['x', 'X', '×', '*', '✕', 'х']).map(str::trim).collect();
    let by_others = [" by ", "/", ", "].into_iter().map(|mark| text.splitn(4, mark).map(str::trim).collect());
    std::iter::once(by_times).chain(by_others).find(|parts: &Vec<&str>| parts.len() == count)
}

/// Takes the initial of a side off `L120`, `L: 120` or `120 L`.
fn without_initial(part: &str) -> (&str, Option<Side>) {
    let side = |text: &str| if let [word] = words(text)[..] { word.side() } else { None };
    let (before, number) = part.split_at(part.find(|c: char| c.is_numeric() || c == '-').unwrap_or(0));
    let bare = part.trim_end_matches(')').trim_end_matches(char::is_alphabetic);
    match (side(before), side(&part[bare.len()..])) {
        (Some(side), _) => (number, Some(side)),
        (None, Some(side)) => (bare.trim_end_matches(['(', ' ']), Some(side)),
        (None, None) => (part, None),
    }
}

//! Numerals as people write them, and what 1.200 means given the rest of the file.

use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};

use crate::formats::cargo::common::limits::{MAX_NUMBER, SIZE_DECIMALS};
use crate::formats::cargo::common::{CargoFault, DecimalMark, bad_cell};
use crate::formats::number::parse_exact;

/// Marks between thousands that are never decimal marks.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Splits off the numeral that opens the text: digits, marks and perhaps an exponent.
pub fn split_numeral(text: &str) -> (&str, &str) {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut end = 0;
    for (at, c) in text.char_indices() {
        let rest = &text[at + c.len_utf8()..];
        let signed = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        match c {
            '0'..='9' | '.' | ',' => end = at + 1,
            _ if at > 0 && GROUP_MARKS.contains(&c) && digits(rest) == 3 && !rest[3..].starts_with('/') => {}
            'e' | 'E' if at > 0 && digits(signed) > 0 => {
                return text.split_at(text.len() - signed.len() + digits(signed));
            }
            _ => break,
        }
    }
    text.split_at(end)
}

/// A numeral's value under one decimal mark, if it is well formed there. Too large a value saturates.
fn value(numeral: &str, mark: DecimalMark) -> Option<Decimal> {
    let (decimal, group) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (digits, exponent) = numeral.split_once(['e', 'E']).unwrap_or((numeral, "0"));
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|c| c == group || GROUP_MARKS.contains(&c)).collect();
    let in_thousands = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let all = groups.concat() + fraction;
    if groups.len() > 1 && !in_thousands || all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    // No size or weight has more digits than a decimal holds, but a float may be written out in full.
    let exact =
        parse_exact(&format!("0{}.{}0e{exponent}", groups.concat(), &fraction[..fraction.len().min(20)]));
    let is_tiny = exponent.starts_with('-');
    Some(exact.map_or(if is_tiny { Decimal::new(1, 28) } else { Decimal::MAX }, without_noise))
}

/// Takes off what binary floats add: 12.300000000000001 and, in single precision, 12.30000019 are 12.3.
fn without_noise(value: Decimal) -> Decimal {
    let value = value.normalize();
    if value.scale() <= SIZE_DECIMALS {
        return value;
    }
    let short = value.round_dp(SIZE_DECIMALS).normalize();
    if (value - short).abs() <= value * Decimal::new(1, 13) {
        return short;
    }
    let short = value.round_dp(3).normalize();
    let single = short.to_f32().and_then(|single| Decimal::from_f64(single.into()));
    let half_digit = Decimal::new(5, value.scale().min(13) + 1);
    let is_single = !short.is_zero() && single.is_some_and(|single| (single - value).abs() <= half_digit);
    if is_single { short } else { value }
}

/// What is known of a file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// The user says so, or the cell is a sheet's number: nothing else is accepted.
    Stated(DecimalMark),
    /// Other numbers in the file can be read in this way only.
    Shown(DecimalMark),
    /// No number shows it, but the separator or the columns that are not read suggest it.
    Likely(DecimalMark),
    /// Some numbers need a point, and others a comma.
    Mixed,
    Unknown,
}

impl Notation {
    /// What the numerals that can be read under one mark only show, if there is any.
    pub fn shown_by<'a>(numerals: impl Iterator<Item = &'a str>) -> Option<Self> {
        let under = |numeral, mark| value(numeral, mark).map(|_| mark);
        let needed = |numeral| under(numeral, DecimalMark::Point).xor(under(numeral, DecimalMark::Comma));
        let mut marks = numerals.filter(|numeral| numeral.contains(['.', ','])).filter_map(needed);
        let first = marks.next()?;
        Some(if marks.all(|mark| mark == first) { Self::Shown(first) } else { Self::Mixed })
    }

    /// A numeral's value, and whether it rests on a mark that is only likely. If it `counts`, a reading
    /// that is no whole number is ruled out.
    pub fn read(self, numeral: &str, counts: bool) -> Result<(Decimal, bool), CargoFault> {
        let readings = (value(numeral, DecimalMark::Point), value(numeral, DecimalMark::Comma));
        let under = |mark| if mark == DecimalMark::Point { readings.0 } else { readings.1 };
        let (value, is_doubtful) = match (self, readings) {
            (_, (None, None)) => return Err(not_a_number(numeral)),
            (Self::Stated(mark), _) => {
                let cause = || format!("is no number with a decimal {mark}");
                let fault = || bad_cell(numeral, cause(), "correct it, or cargo.decimal");
                (under(mark).ok_or_else(fault)?, false)
            }
            (_, (Some(only), None) | (None, Some(only))) => (only, false),
            (_, (Some(point), Some(comma))) => match self {
                _ if point == comma => (point, false),
                Self::Shown(mark) => (under(mark).unwrap_or(point), false),
                _ if counts && point.is_integer() != comma.is_integer() => (point.max(comma), true),
                Self::Likely(mark) => (under(mark).unwrap_or(point), true),
                _ => {
                    let cause = format!("is ambiguous: it may be {point} or {comma}");
                    let remedy = "name the mark with --set cargo.decimal=point or cargo.decimal=comma";
                    return Err(bad_cell(numeral, cause, remedy));
                }
            },
        };
        if value > Decimal::from(MAX_NUMBER) {
            return Err(bad_cell(numeral, "is too large", "correct it"));
        }
        Ok((value, is_doubtful))
    }
}

pub fn not_a_number(text: &str) -> CargoFault {
    bad_cell(text, "is not a number", "write one number, such as 12 or 62.5")
}

/// The numerals in a text.
pub fn numerals(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (numeral, rest) = split_numeral(&text[text.find(|c: char| c.is_ascii_digit())?..]);
        text = rest;
        Some(numeral.trim_end_matches(['.', ',']))
    })
}

//! Turns the text of a header or a remark into known words, whatever its language, case and punctuation.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::vocabulary::{BLANKS, NOUN_ENDINGS, VOCABULARY};
use crate::formats::Unit;
use crate::formats::cargo::options::WeightUnit;

/// Only so many characters of a text are looked at.
const LONGEST_TEXT: usize = 200;
/// The most tokens in an entry of the vocabulary.
const LONGEST_PHRASE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Length,
    Width,
    Height,
    /// Stands for whichever of the others is missing.
    Depth,
}

/// What a word stands for; the vocabulary shows what each covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    Side(Side),
    Initial(Side),
    Axis(usize),
    Size,
    Weight,
    Gross,
    Net,
    Quantity,
    /// A quantity, but only for want of a better.
    Amount,
    Number,
    /// Short for "number", or a denial.
    No,
    /// "Nombre" is a name in Spanish and a count in French.
    NameOrCount,
    Name,
    Description,
    Goods,
    Code,
    Position,
    Package,
    Packages,
    Piece,
    Pieces,
    Unit,
    Each,
    Per,
    Slash,
    Total,
    Outer,
    Inner,
    Max,
    Load,
    Not,
    Upright,
    Tilt,
    Rotation,
    Fixed,
    Stack,
    Layers,
    Fragile,
    Stop,
    Vehicle,
    /// Shows that a column is about something else, as "price" does in "price per kg".
    OffTopic,
    LengthUnit(Unit),
    /// Inches, or the preposition.
    In,
    WeightUnit(WeightUnit),
    /// A unit that is not converted, and must not be overlooked.
    OddUnit,
    Digits,
    Filler,
    Unknown,
}

static DICTIONARY: LazyLock<HashMap<&str, &[Word]>> = LazyLock::new(|| {
    VOCABULARY
        .iter()
        .flat_map(|&(words, entries)| entries.split(", ").map(move |entry| (entry, words)))
        .collect()
});

pub(super) fn words(text: &str) -> Vec<Word> {
    let tokens = tokens(text);
    let (mut words, mut rest) = (Vec::new(), &tokens[..]);
    while let [token, ..] = rest {
        let phrase = (2..=LONGEST_PHRASE.min(rest.len()))
            .rev()
            .find_map(|count| Some((count, DICTIONARY.get(rest[..count].join(" ").as_str())?.to_vec())));
        let (count, found) = phrase.unwrap_or_else(|| (1, word(token)));
        words.extend(found);
        rest = &rest[count..];
    }
    words
}

/// A text without its case, accents and punctuation, for comparing.
pub(super) fn folded(text: &str) -> String {
    tokens(text).join(" ")
}

/// Whether a list of the vocabulary has this folded text.
pub(super) fn is_among(list: &str, folded: &str) -> bool {
    list.split(", ").any(|entry| entry == folded)
}

/// Whether the text is a way to write that there is nothing to say.
pub(super) fn is_blank(text: &str) -> bool {
    BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank))
}

fn word(token: &str) -> Vec<Word> {
    if token.starts_with(|c: char| c.is_ascii_digit()) {
        return vec![Word::Digits];
    }
    compound(token, 3).or_else(|| initials(token)).unwrap_or_else(|| {
        let ending = NOUN_ENDINGS.iter().find(|ending| token.ends_with(**ending));
        [&[Word::Unknown][..], ending.map_or(&[][..], |ending| DICTIONARY[ending])].concat()
    })
}

/// Splits "bruttogewicht" or "lengthcm" into at most so many words. Short ones would match by chance, so
/// only the last may have two letters.
fn compound(token: &str, parts: usize) -> Option<Vec<Word>> {
    if let Some(words) = DICTIONARY.get(token) {
        return Some(words.to_vec());
    }
    if parts == 1 || !token.is_ascii() || token.len() > 40 {
        return None;
    }
    (3..token.len().saturating_sub(1)).rev().find_map(|at| {
        let (head, tail) = (DICTIONARY.get(&token[..at])?, &token[at..]);
        let unlinked = tail.strip_prefix(['s', 'x', 'n']).filter(|rest| rest.len() > 2);
        let rest = compound(tail, parts - 1).or_else(|| compound(unlinked?, parts - 1))?;
        let by_chance = tail.len() == 2
            && !matches!(
                rest[0],
                Word::LengthUnit(_) | Word::WeightUnit(_) | Word::In | Word::No | Word::Code | Word::Weight
            );
        (!by_chance).then(|| [head, &rest[..]].concat())
    })
}

/// Splits "lxbxh", "lwh" or "lxwxhcm" into three sides and perhaps a unit, and "lmm" into one.
fn initials(token: &str) -> Option<Vec<Word>> {
    let (letters, unit) = match token.strip_suffix("cm").or_else(|| token.strip_suffix("mm")) {
        Some(letters) => (letters, compound(&token[letters.len()..], 1)?),
        None => (token, Vec::new()),
    };
    let parts: Vec<&str> = match letters.contains('x') {
        true => letters.split('x').collect(),
        false if letters.len() == 1 || letters.contains('h') => letters.split_inclusive(|_| true).collect(),
        false => return None,
    };
    let side = |part: &&str| match DICTIONARY.get(part)? {
        [word @ (Word::Initial(_) | Word::Side(_))] => Some(*word),
        _ => None,
    };
    let sides: Vec<Word> = parts.iter().map(side).collect::<Option<_>>()?;
    matches!(sides.len(), 1 | 3).then(|| [sides, unit].concat())
}

/// Runs of letters or of digits, in lower case and without accents. `unitWeight` is two; `LxW` is one.
fn tokens(text: &str) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    let (mut previous, mut lower_run) = (None, 0);
    for c in text.chars().take(LONGEST_TEXT).filter(|c| !matches!(c, '\u{300}'..='\u{36f}' | '\u{ad}')) {
        let plain = plain(c);
        let class = plain.chars().next().and_then(|first| match first {
            'a'..='z' | 'µ' => Some(0),
            '0'..='9' => Some(1),
            '/' | '#' | '"' | '$' => Some(2),
            _ => first.is_alphabetic().then_some(3),
        });
        let goes_on = class == previous && class != Some(2) && !(c.is_uppercase() && lower_run >= 2);
        match tokens.last_mut() {
            _ if class.is_none() => {}
            Some(last) if goes_on => last.push_str(&plain),
            _ => tokens.push(plain),
        }
        previous = class;
        lower_run = if c.is_lowercase() { lower_run + 1 } else { 0 };
    }
    tokens
}

fn plain(c: char) -> String {
    let lower = c.to_lowercase().next().unwrap_or(c);
    let plain = match lower {
        'à'..='å' => "a",
        'ç' => "c",
        'è'..='ë' => "e",
        'ì'..='ï' => "i",
        'ñ' => "n",
        'ò'..='ö' => "o",
        'ù'..='ü' => "u",
        'ß' => "ss",
        'œ' => "oe",
        'μ' => "µ",
        '²' => "2",
        '³' => "3",
        'º' | 'ª' => " ",
        '№' => "#",
        '″' | '”' => "\"",
        '€' | '£' => "$",
        _ => return lower.to_string(),
    };
    plain.to_owned()
}

/// The one unit of length among these words, if there is just one.
pub(super) fn length_unit(words: &[Word]) -> Option<Unit> {
    let mut units = words.iter().filter_map(|word| match word {
        Word::LengthUnit(unit) => Some(*unit),
        _ => None,
    });
    if let Some(first) = units.next() {
        return units.all(|unit| unit == first).then_some(first);
    }
    let after_in = &words[words.iter().rposition(|&word| word == Word::In)? + 1..];
    let no_object =
        |word: &Word| matches!(word, Word::Initial(_) | Word::Side(_) | Word::Axis(_) | Word::Slash);
    after_in.iter().all(no_object).then_some(Unit::In)
}

/// The one unit of weight among these words, if there is just one.
pub(super) fn weight_unit(words: &[Word]) -> Option<WeightUnit> {
    let mut units = words.iter().filter_map(|word| match word {
        Word::WeightUnit(unit) => Some(*unit),
        _ => None,
    });
    let first = units.next()?;
    units.all(|unit| unit == first).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_can_be_found_and_has_one_meaning() {
        let entries: Vec<&str> = VOCABULARY.iter().flat_map(|(_, entries)| entries.split(", ")).collect();
        for entry in &entries {
            assert_eq!(folded(entry), *entry);
            assert!(tokens(entry).len() <= LONGEST_PHRASE, "{entry}");
            assert_eq!(entries.iter().filter(|other| *other == entry).count(), 1, "{entry}");
        }
    }
}

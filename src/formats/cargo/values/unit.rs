//! Units of length and of weight, by their words and by their signs.

use rust_decimal::Decimal;

use crate::formats::Unit;
use crate::formats::cargo::common::WeightUnit;
use crate::formats::cargo::vocabulary::{Label, Word, folded, words};

/// What units of length and of weight have in common.
pub trait Measure: Copy + PartialEq + 'static {
    /// The word of a remark about such units.
    const TOPIC: Word;
    const KNOWN: &str;
    /// Signs that mean other things elsewhere, and are units only after a number or a name.
    const SIGNS: &[(Self, &[&str])];
    /// The larger and the smaller unit of `4' 6"` or `5 lb 8 oz`, and how many of one make the other.
    const MIXED: (Self, Self, u8);

    fn of_word(word: Word) -> Option<Self>;
    /// Its symbol, and its exact size in micrometres or in kilograms.
    fn definition(self) -> (&'static str, Decimal);

    fn of_sign(sign: &str) -> Option<Self> {
        Self::SIGNS.iter().find_map(|(unit, signs)| signs.contains(&sign).then_some(*unit))
    }

    /// The one unit among these words, if there is just one. "In" is inches unless something is in it.
    fn among(words: &[Word]) -> Option<Self> {
        let mut units = words.iter().filter_map(|&word| Self::of_word(word));
        if let Some(first) = units.next() {
            return units.all(|unit| unit == first).then_some(first);
        }
        let after = &words[words.iter().rposition(|&word| word == Word::InOrInches)? + 1..];
        let is_bare = after.iter().all(|&w| w.side().is_some() || w.axis().is_some() || w == Word::Slash);
        Self::of_word(Word::LengthUnit(Unit::In)).filter(|_| is_bare)
    }

    /// The unit that is all of the text: `kg`, `[t]`, `in mm`.
    fn alone(text: &str) -> Option<Self> {
        Self::of_sign(text.trim_matches(['(', ')', '[', ']', '.', ' '])).or_else(|| match words(text)[..] {
            [word] | [Word::InOrInches | Word::Filler, word] => Self::among(&[word]),
            _ => None,
        })
    }

    /// The unit that a header names, by a word or by a sign after its first word.
    fn in_label(label: &Label) -> Option<Self> {
        let text = label.text.trim_end_matches([')', ']', '.']);
        let name = text.trim_end_matches(['\'', '’', '′', '#']);
        let marks = Self::of_sign(&text[name.len()..]).filter(|_| !name.starts_with('\''));
        // A leading t is the initial of "Tiefe", and "to" is mostly English.
        let is_tonnes =
            |_: &Self| folded(text).split(' ').skip(1).any(|t| t == "t") || text.ends_with("in to");
        Self::among(&label.words).or(marks).or_else(|| Self::of_sign("t").filter(is_tonnes))
    }
}

impl Measure for Unit {
    const TOPIC: Word = Word::Size;
    const KNOWN: &str = "mm, cm, m, in or ft";
    const SIGNS: &[(Self, &[&str])] = &[(Self::Ft, &["'", "’", "′"]), (Self::In, &["''", "’’", "′′"])];
    const MIXED: (Self, Self, u8) = (Self::Ft, Self::In, 12);

    fn of_word(word: Word) -> Option<Self> {
        if let Word::LengthUnit(unit) = word { Some(unit) } else { None }
    }

    fn definition(self) -> (&'static str, Decimal) {
        (self.symbol(), self.micrometres().into())
    }
}

impl Measure for WeightUnit {
    const TOPIC: Word = Word::Weight;
    const KNOWN: &str = "g, kg, t, oz or lb";
    const SIGNS: &[(Self, &[&str])] = &[(Self::T, &["t", "T", "to"]), (Self::Lb, &["#"])];
    const MIXED: (Self, Self, u8) = (Self::Lb, Self::Oz, 16);

    fn of_word(word: Word) -> Option<Self> {
        if let Word::WeightUnit(unit) = word { Some(unit) } else { None }
    }

    fn definition(self) -> (&'static str, Decimal) {
        match self {
            Self::G => ("g", Decimal::new(1, 3)),
            Self::Kg => ("kg", Decimal::ONE),
            Self::T => ("t", Decimal::ONE_THOUSAND),
            Self::Oz => ("oz", Decimal::new(28_349_523_125, 12)),
            Self::Lb => ("lb", Decimal::new(45_359_237, 8)),
        }
    }
}

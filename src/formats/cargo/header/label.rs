//! The words of a header or of a cell, and what can be told from them alone.

use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::{Side, Word, words};

#[derive(Clone, Debug)]
pub struct Label {
    /// As written, on one line.
    pub text: String,
    pub words: Vec<Word>,
}

impl Label {
    pub fn new(text: &str) -> Self {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        // In capitals it is a purchase order, and not the French for inches.
        Self { words: if text == "PO" { vec![Word::Order] } else { words(&text) }, text }
    }

    pub fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    pub fn has_any(&self, words: &[Word]) -> bool {
        words.iter().any(|&word| self.has(word))
    }

    /// Whether it has no words but these, and fillers.
    pub fn has_only(&self, words: &[Word]) -> bool {
        self.words.iter().all(|word| *word == Word::Filler || words.contains(word))
    }

    pub fn is_off_topic(&self) -> bool {
        self.has_any(&[Word::OffTopic, Word::Value, Word::Currency, Word::Vehicle])
    }

    /// Whether it has a word that says nothing on sizes, weights or counts, and so may change their sense.
    pub fn is_vague(&self) -> bool {
        use Word::{Floor, Forced, Group, Handling, Lengthwise, Unknown, Widthwise};
        self.has_any(&[Unknown, Group, Floor, Handling, Forced, Lengthwise, Widthwise])
    }

    pub fn is_of_packages(&self) -> bool {
        self.has_any(&[Word::Package, Word::Packages])
    }

    /// Whether it says that a weight or a value is that of one.
    pub fn is_per_box(&self) -> bool {
        self.has_any(&[Word::Each, Word::Unit, Word::Piece, Word::Pieces]) || self.is_of_packages()
    }

    /// Whether it denies its handling word, as "Do not stack" does. After that word, "no" is a number.
    pub fn is_denial(&self) -> bool {
        let topics =
            [Word::Upright, Word::Tilt, Word::Rotation, Word::Fixed, Word::Stack, Word::Fragile, Word::Floor];
        let mut before = self.words.iter().take_while(|word| !topics.contains(word));
        before.any(|word| matches!(word, Word::Not | Word::No)) || self.has(Word::Forbidden)
    }

    pub fn unit<U: Measure>(&self) -> Option<U> {
        U::in_label(&self.text, &self.words)
    }

    /// Whether it names a unit that is not converted, two units (kg/lb), or a rate (kg/m, per 100).
    pub fn has_unclear_unit(&self) -> bool {
        let is_double = |w: &[Word]| w[1] == Word::Slash && w[0] != w[2] && w[0].is_unit() && w[2].is_unit();
        let is_rate = |pair: &[Word]| pair == [Word::Per, Word::Digits];
        self.has(Word::OddUnit) || self.words.windows(3).any(is_double) || self.words.windows(2).any(is_rate)
    }

    /// The sides that it names by more than an initial.
    pub fn sides_in_full(&self) -> Vec<Side> {
        let words = self.words.iter().filter(|word| !matches!(word, Word::L | Word::W | Word::H | Word::D));
        words.filter_map(|word| word.side()).collect()
    }

    /// The sides that it names, in order.
    pub fn sides(&self) -> Vec<Side> {
        let (in_full, all) =
            (self.sides_in_full(), Vec::from_iter(self.words.iter().filter_map(|word| word.side())));
        // "Length (L)" and "Länge / Length" name one side twice.
        let one_side = in_full.first().is_some_and(|first| in_full.iter().all(|side| side == first));
        match all.len() {
            3 if in_full.len() < 2 || !one_side => all,
            _ if one_side => vec![in_full[0]],
            _ if in_full.is_empty() => all,
            _ => in_full,
        }
    }
}

/// Where the length, the width and the height stand among the sides. A depth, or the second of two sides
/// with one initial (`L x l x H`), is whichever is missing.
pub fn side_order(sides: &[Side]) -> [usize; 3] {
    let Ok(mut sides) = <[Side; 3]>::try_from(sides) else { return [0, 1, 2] };
    let repeated = (0..3).filter(|&at| sides[at] != Side::Depth && sides[..at].contains(&sides[at]));
    for at in Vec::from_iter(repeated.chain((0..3).filter(|&at| sides[at] == Side::Depth))) {
        sides[at] = Side::THREE.into_iter().rfind(|side| !sides.contains(side)).unwrap_or(sides[at]);
    }
    Side::THREE.map(|side| sides.iter().position(|&other| other == side).unwrap_or(0))
}

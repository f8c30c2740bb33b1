//! The words of a header or of a cell, and what can be told from them alone.

use super::dictionary::words;
use super::word::Word::*;
use super::word::{Side, Word};

#[derive(Clone, Debug, Default)]
pub struct Label {
    /// As written, on one line.
    pub text: String,
    pub words: Vec<Word>,
}

impl Label {
    pub fn new(text: &str) -> Self {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        // In capitals it is a purchase order, and not the French for inches.
        Self { words: if text == "PO" { vec![Order] } else { words(&text) }, text }
    }

    /// Whether it has one of these words.
    pub fn has(&self, words: &[Word]) -> bool {
        words.iter().any(|word| self.words.contains(word))
    }

    /// Whether it has no words but these, and fillers.
    pub fn has_only(&self, words: &[Word]) -> bool {
        self.words.iter().all(|word| *word == Filler || words.contains(word))
    }

    pub fn is_off_topic(&self) -> bool {
        self.has(&[OffTopic, Value, Currency, Vehicle])
    }

    /// Whether it has a word that says nothing on sizes, weights or counts, and so may change their sense.
    pub fn is_vague(&self) -> bool {
        self.has(&[Unknown, Bin, Group, Floor, Handling, Forced, Forbidden, Layers, Lengthwise, Widthwise])
    }

    pub fn is_of_packages(&self) -> bool {
        self.has(&[Package, Packages])
    }

    /// Whether it says that a weight or a value is that of one.
    pub fn is_of_one(&self) -> bool {
        self.has(&[Each, Unit, Piece, Pieces, Package, Packages])
    }

    /// Whether it denies its handling word, as "Do not stack" does. After that word, "no" is a number.
    pub fn is_denial(&self) -> bool {
        let is_before = |word: &&Word| ![Upright, Tilt, Rotation, Fixed, Stack, Fragile].contains(word);
        self.words.iter().take_while(is_before).any(|word| matches!(word, Not | No)) || self.has(&[Forbidden])
    }

    /// Whether it names a unit that is not converted, two units (kg/lb), or a rate (kg/m, per 100).
    pub fn has_unclear_unit(&self) -> bool {
        let is_double = |w: &[Word]| w[1] == Slash && w[0] != w[2] && w[0].is_unit() && w[2].is_unit();
        let is_rate = |pair: &[Word]| pair == [Per, Digits];
        self.has(&[OddUnit]) || self.words.windows(3).any(is_double) || self.words.windows(2).any(is_rate)
    }

    /// The sides that it names, in order.
    pub fn sides(&self) -> Vec<Side> {
        let named = self.words.iter().filter(|word| ![L, W, H, D].contains(word));
        let in_full = Vec::from_iter(named.filter_map(|word| word.side()));
        let all = Vec::from_iter(self.words.iter().filter_map(|word| word.side()));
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

//! Turns a text into known words, whatever its language, case and punctuation.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use super::word::{Answer, Word};

const FILES: [&str; 5] = [
    include_str!("common.toml"),
    include_str!("english.toml"),
    include_str!("german.toml"),
    include_str!("french.toml"),
    include_str!("spanish.toml"),
];
/// Letters and signs, and what stands for them in an entry.
#[rustfmt::skip]
const FOLDINGS: [(&str, &str); 16] = [
    ("àáâãäå", "a"), ("ç", "c"), ("èéêë", "e"), ("ìíîï", "i"), ("ñ", "n"), ("òóôõö", "o"), ("ùúûü", "u"),
    ("ß", "ss"), ("œ", "oe"), ("μ", "µ"), ("²", "2"), ("³", "3"), ("ºª", " "), ("№", "#"), ("″”", "\""),
    ("€£", "$"),
];
/// Only this many characters of a text are looked at.
const LONGEST_TEXT: usize = 200;
/// The most tokens in an entry.
const LONGEST_PHRASE: usize = 4;

/// One file as it is written, with lists of entries by meaning, or all files by entry.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Vocabulary<W, A> {
    #[serde(default)]
    endings: Vec<String>,
    words: HashMap<String, W>,
    answers: HashMap<String, A>,
}

static DICTIONARY: LazyLock<Vocabulary<Vec<Word>, Answer>> = LazyLock::new(|| {
    fn meaning<T: for<'a> Deserialize<'a>>(key: &str) -> T {
        T::deserialize(StrDeserializer::<Error>::new(key)).expect("a key names a meaning")
    }
    let entries = |list: &str| Vec::from_iter(list.split(',').map(|entry| entry.trim().to_owned()));
    let mut all = Vocabulary { endings: Vec::new(), words: HashMap::new(), answers: HashMap::new() };
    for file in FILES {
        let language: Vocabulary<String, String> = toml::from_str(file).expect("the vocabulary is TOML");
        all.endings.extend(language.endings);
        for (key, list) in &language.words {
            let words: Vec<Word> = key.split('-').map(meaning).collect();
            for entry in entries(list) {
                debug_assert!(folded(&entry) == entry && tokens(&entry).len() <= LONGEST_PHRASE, "{entry}");
                debug_assert!(all.words.get(&entry).is_none_or(|other| *other == words), "{entry}");
                all.words.insert(entry, words.clone());
            }
        }
        for (key, list) in &language.answers {
            all.answers.extend(entries(list).into_iter().map(|entry| (entry, meaning(key))));
        }
    }
    all
});

pub fn words(text: &str) -> Vec<Word> {
    let tokens = tokens(text);
    let (mut words, mut rest) = (Vec::new(), &tokens[..]);
    while let [token, ..] = rest {
        let phrase = (2..=LONGEST_PHRASE.min(rest.len()))
            .rev()
            .find_map(|count| Some((count, DICTIONARY.words.get(&rest[..count].join(" "))?.clone())));
        let (count, found) = phrase.unwrap_or_else(|| (1, word(token)));
        words.extend(found);
        rest = &rest[count..];
    }
    words
}

pub fn answer(text: &str) -> Option<Answer> {
    // A column of ones and zeros may have been through a table of floats.
    let text = text.strip_suffix(".0").or(text.strip_suffix(",0")).unwrap_or(text);
    DICTIONARY.answers.get(text).or_else(|| DICTIONARY.answers.get(&folded(text))).copied()
}

/// Whether the text is a way to write that there is nothing to say. Most cells are ruled out at a glance.
pub fn is_blank(text: &str) -> bool {
    text.len() <= 4 && !text.starts_with(char::is_numeric) && answer(text) == Some(Answer::Blank)
}

/// A text without its case, accents and punctuation, for comparing.
pub fn folded(text: &str) -> String {
    tokens(text).join(" ")
}

fn word(token: &str) -> Vec<Word> {
    if token.starts_with(|c: char| c.is_ascii_digit()) {
        return vec![Word::Digits];
    }
    compound(token, 3).or_else(|| initials(token)).unwrap_or_else(|| {
        let ending = DICTIONARY.endings.iter().find(|ending| token.ends_with(*ending));
        [vec![Word::Unknown], ending.and_then(|ending| compound(ending, 1)).unwrap_or_default()].concat()
    })
}

/// Splits "bruttogewicht" or "lengthcm" into at most this many words. Short ones would match by chance, so
/// only the last may have two letters.
fn compound(token: &str, parts: usize) -> Option<Vec<Word>> {
    if let Some(words) = DICTIONARY.words.get(token) {
        return Some(words.clone());
    }
    if parts == 1 || !token.is_ascii() || token.len() > 40 {
        return None;
    }
    (3..token.len().saturating_sub(1)).rev().find_map(|at| {
        let (head, tail) = (DICTIONARY.words.get(&token[..at])?, &token[at..]);
        let unlinked = tail.strip_prefix(['s', 'x', 'n']).filter(|rest| rest.len() > 2);
        let rest = compound(tail, parts - 1).or_else(|| compound(unlinked?, parts - 1))?;
        let may_be_short = rest[0].is_unit() || matches!(rest[0], Word::No | Word::Code | Word::Weight);
        (tail.len() > 2 || may_be_short).then(|| [&head[..], &rest].concat())
    })
}

/// Splits "lxbxh", "lwh", "lxw" or "lxwxhcm" into sides and perhaps a unit, and "lmm" into one side.
fn initials(token: &str) -> Option<Vec<Word>> {
    let letters = token.strip_suffix("cm").or_else(|| token.strip_suffix("mm")).unwrap_or(token);
    let unit = compound(&token[letters.len()..], 1).unwrap_or_default();
    let parts: Vec<&str> = match letters.len() {
        _ if letters.contains('x') => letters.split('x').collect(),
        1 => vec![letters],
        3 if letters.contains('h') => letters.split_inclusive(|_| true).collect(),
        _ => return None,
    };
    let side = |part: &&str| compound(part, 1).filter(|words| words.len() == 1 && words[0].side().is_some());
    let sides: Vec<Vec<Word>> = parts.iter().map(side).collect::<Option<_>>()?;
    (sides.len() <= 3).then(|| [sides.join(&Word::X), unit].concat())
}

/// Runs of letters or of digits, in lower case and without accents. `unitWeight` is two; `LxW` is one.
fn tokens(text: &str) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    let (mut previous, mut lower_run) = (None, 0);
    for c in text.chars().take(LONGEST_TEXT).filter(|c| !matches!(c, '\u{300}'..='\u{36f}' | '\u{ad}')) {
        let (lower, mut buffer) = (c.to_lowercase().next().unwrap_or(c), [0; 4]);
        let folding = FOLDINGS.iter().filter(|_| !c.is_ascii()).find(|(letters, _)| letters.contains(lower));
        let plain = folding.map_or(&*lower.encode_utf8(&mut buffer), |(_, plain)| plain);
        let class = plain.chars().next().and_then(|first| match first {
            'a'..='z' | 'µ' => Some(0),
            '0'..='9' => Some(1),
            '/' | '#' | '"' | '$' => Some(2),
            _ => first.is_alphabetic().then_some(3),
        });
        let goes_on = class == previous && class != Some(2) && !(c.is_uppercase() && lower_run >= 2);
        match tokens.last_mut() {
            _ if class.is_none() => {}
            Some(last) if goes_on => last.push_str(plain),
            _ => tokens.push(plain.to_owned()),
        }
        previous = class;
        lower_run = if c.is_lowercase() { lower_run + 1 } else { 0 };
    }
    tokens
}

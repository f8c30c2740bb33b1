//! The unit that a cell's number format shows, by the grammar of format codes.

use std::cmp::Ordering;

use crate::formats::Unit;
use crate::formats::cargo::options::WeightUnit;
use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::{Word, words};

/// The longest code that spreadsheets accept.
const LONGEST_CODE: usize = 255;

/// The sections of a code, which semicolons divide.
pub struct NumberFormat(Vec<Section>);

#[derive(Default)]
struct Section {
    /// As in `[>=1000]`, without the brackets.
    condition: String,
    /// All that is shown as it stands, with a space for each digit.
    literal: String,
    has_digits: bool,
    is_for_text: bool,
    /// Each comma after the last digit divides by a thousand.
    thousands: u32,
    unit: Option<String>,
}

impl NumberFormat {
    pub fn parse(code: &str) -> Self {
        let code: String = code.chars().take(LONGEST_CODE).flat_map(char::to_lowercase).collect();
        let (mut sections, mut section, mut chars) = (Vec::new(), Section::default(), code.chars());
        loop {
            let next = chars.as_str().strip_prefix("general").map(|rest| chars = rest.chars());
            let next = next.map(|()| '0').or_else(|| chars.next());
            let mut until = |end| chars.by_ref().take_while(|&c| c != end).collect::<String>();
            match next {
                None | Some(';') => {
                    sections.push(Section { unit: unit_in(&section.literal), ..std::mem::take(&mut section) })
                }
                Some('"') => section.literal += &until('"'),
                Some('[') => match until(']') {
                    // A currency, before the code of its locale.
                    inside if inside.starts_with('$') => {
                        section.literal.extend(inside[1..].split('-').next())
                    }
                    inside if inside.starts_with(['<', '>', '=']) => section.condition = inside,
                    _colour => {}
                },
                Some('\\') => section.literal.extend(chars.next()),
                // Room as wide as the next character, or filled with it.
                Some('_' | '*') => section.literal.extend(chars.next().map(|_| ' ')),
                Some('0' | '#' | '?') => {
                    section.thousands = if section.literal.ends_with(" .") { section.thousands } else { 0 };
                    section.has_digits = true;
                    section.literal.push(' ');
                }
                Some('@') => section.is_for_text = true,
                Some(',') => section.thousands += u32::from(section.has_digits),
                Some('e') if chars.as_str().starts_with(['+', '-']) => drop(chars.next()),
                // The bar of a fraction.
                Some('/')
                    if chars.as_str().starts_with(['?', '#'])
                        || chars.as_str().starts_with(char::is_numeric) => {}
                Some(c) => section.literal.push(if c.is_numeric() { ' ' } else { c }),
            }
            if next.is_none() {
                return Self(sections);
            }
        }
    }

    /// The number as the format scales it, and its unit, if the format shows one.
    pub fn apply(&self, value: f64) -> Option<(f64, &str)> {
        let section =
            self.0.iter().find(|section| section.holds(value)).filter(|section| section.has_digits)?;
        Some((value / f64::from(1000_u32.checked_pow(section.thousands)?), section.unit.as_deref()?))
    }

    pub fn unit_of_text(&self) -> Option<&str> {
        self.0.iter().find(|section| section.is_for_text)?.unit.as_deref()
    }
}

impl Section {
    fn holds(&self, value: f64) -> bool {
        let number = self.condition.trim_start_matches(['<', '>', '=']);
        let sign = match number.trim().parse::<f64>().ok().and_then(|bound| value.partial_cmp(&bound)) {
            Some(Ordering::Less) => '<',
            Some(Ordering::Equal) => '=',
            Some(Ordering::Greater) => '>',
            None => return true,
        };
        self.condition.contains(sign)
    }
}

/// The unit among a section's other words. An odd or unclear one is passed on as it is, to be refused.
fn unit_in(literal: &str) -> Option<String> {
    let text = literal.trim_matches([' ', '.']);
    let words = words(text);
    let units = words.iter().filter(|word| word.is_unit() && **word != Word::InOrInches).count();
    let has_sign = text.split(' ').any(|part| Unit::of_sign(part).is_some());
    if literal.starts_with('#') || words.iter().any(|word| matches!(word, Word::OffTopic | Word::Currency)) {
        return None;
    }
    if units + usize::from(has_sign) > 1 || words.contains(&Word::OddUnit) {
        return Some(text.to_owned());
    }
    let length = Unit::alone(text).or_else(|| Unit::in_label(text, &words)).map(Unit::symbol);
    let weight = || WeightUnit::alone(text).or_else(|| WeightUnit::in_label(&format!("in {text}"), &words));
    length.or_else(|| weight().map(Measure::symbol)).map(str::to_owned)
}

//! Shows a cell with the unit of its number format, by the grammar of format codes.

use std::mem::take;

use crate::formats::Unit;
use crate::formats::cargo::common::WeightUnit;
use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::{Label, Word};

/// The longest code that spreadsheets accept.
const LONGEST_CODE: usize = 255;

/// The sections of a code that show a number or a text. Semicolons divide them.
pub struct NumberFormat(Vec<Section>);

#[derive(Default)]
struct Section {
    /// As in `[>=1000]`, without the brackets.
    condition: String,
    has_digits: bool,
    is_for_text: bool,
    /// Each comma after the last digit divides by a thousand.
    thousands: u8,
    unit: Option<String>,
}

impl NumberFormat {
    pub fn parse(code: &str) -> Self {
        let code = code.chars().take(LONGEST_CODE).collect::<String>().to_lowercase() + ";";
        let code = code.replace("general", "0").replace("e+", "");
        let (mut sections, mut section, mut literal) = (Vec::new(), Section::default(), String::new());
        let mut chars = code.chars();
        while let Some(c) = chars.next() {
            let mut until = |end| chars.by_ref().take_while(|&c| c != end).collect::<String>();
            match c {
                ';' => sections.push(Section { unit: unit_in(&take(&mut literal)), ..take(&mut section) }),
                '"' => literal += &until('"'),
                '[' => match until(']') {
                    // A currency, before the code of its locale.
                    inside if inside.starts_with('$') => literal.extend(inside[1..].split('-').next()),
                    inside if inside.starts_with(['<', '>', '=']) => section.condition = inside,
                    _colour => {}
                },
                '\\' => literal.extend(chars.next()),
                // Room as wide as the next character, or filled with it.
                '_' | '*' => literal.extend(chars.next().map(|_| ' ')),
                '0'..='9' | '#' | '?' => {
                    (section.has_digits, section.thousands) = (true, 0);
                    literal.push(' ');
                }
                // The bar of a fraction.
                '/' if section.has_digits && literal.trim().is_empty() => {}
                '@' => section.is_for_text = true,
                ',' => section.thousands += u8::from(section.has_digits),
                _ => literal.push(c),
            }
        }
        Self(sections)
    }

    pub fn has_unit(&self) -> bool {
        self.0.first().is_some_and(|section| section.has_digits && section.unit.is_some())
    }

    /// The number to the 15 digits that a spreadsheet shows; the rest is noise from binary arithmetic.
    pub fn number(&self, value: f64) -> String {
        let section = self.0.iter().find(|section| section.holds(value));
        let shown = section.and_then(|section| Some((section.unit.as_deref()?, section.thousands)));
        let (unit, thousands) = shown.unwrap_or_default();
        let value = (0..thousands).fold(value, |value, _| value / 1000.0);
        let rounded: f64 = format!("{value:.14e}").parse().unwrap_or(value);
        let is_plain = rounded == 0.0 || (1e-9..1e20).contains(&rounded.abs());
        if is_plain { format!("{rounded} {unit}") } else { format!("{rounded:e} {unit}") }
    }

    pub fn text(&self, text: &str) -> String {
        let section = self.0.iter().find(|section| section.is_for_text && text.ends_with(char::is_numeric));
        format!("{text} {}", section.and_then(|section| section.unit.as_deref()).unwrap_or_default())
    }
}

impl Section {
    fn holds(&self, value: f64) -> bool {
        let bound = self.condition.trim_start_matches(['<', '>', '=', ' ']).parse::<f64>().ok();
        let order = bound.and_then(|bound| value.partial_cmp(&bound));
        order.is_none_or(|order| self.condition.contains(['<', '=', '>'][(order as i8 + 1) as usize]))
    }
}

/// The unit among a section's other words. An odd or unclear one is passed on as it is, to be refused.
fn unit_in(literal: &str) -> Option<String> {
    // With a word before it, as in a header, a sign or a lone t is a unit.
    let label = Label::new(&format!("in {}", literal.trim_matches([' ', '.'])));
    let (text, words) = (label.text.get(3..)?, label.words.get(1..)?);
    let units = words.iter().filter(|word| word.is_unit() && **word != Word::InOrInches).count();
    if literal.starts_with('#') || label.is_off_topic() {
        None
    } else if units + usize::from(text.contains('\'')) > 1 || label.has_unclear_unit() {
        Some(text.to_owned())
    } else {
        let length = Unit::alone(text).or(Unit::among(words)).map(Unit::symbol);
        length.or(WeightUnit::in_label(&label).map(|unit| unit.definition().0)).map(str::to_owned)
    }
}

//! `KEY=VALUE` on top of a job. It goes into the parsed TOML before any key is judged, so it can
//! set every key and meets the same checks.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::formats::number::parse_exact;

/// Where the key and the value stand in the text of the source.
#[derive(Clone, Debug)]
pub struct Override {
    pub key: Range<usize>,
    value: Range<usize>,
}

impl Override {
    pub fn append(text: &mut String, key: &str, value: &str) -> Self {
        // People type .75, which TOML does not take for a number.
        let number = DeValue::parse(value).err().and_then(|_| parse_exact(value)).map(|it| it.to_string());
        let mut push = |separator, part: &str| {
            text.push(separator);
            text.push_str(part);
            text.len() - part.len()..text.len()
        };
        let value = number.as_deref().unwrap_or(value);
        // A tab or a space may itself be the value, of `cargo.separator`.
        let value = if value.trim().is_empty() { value } else { value.trim() };
        Self { key: push('\n', key.trim()), value: push('=', value) }
    }

    pub fn span(&self) -> Range<usize> {
        self.key.start..self.value.end
    }

    /// The error says why the key leads nowhere.
    pub fn apply<'a>(&self, text: &'a str, root: &mut Spanned<DeValue<'a>>) -> Result<(), String> {
        let (mut slot, mut parent) = (root, "");
        for step in text[self.key.clone()].split('.') {
            slot = match slot.get_mut() {
                DeValue::Table(table) => {
                    if let Some(synonym) = synonym(step).filter(|_| parent == "container") {
                        table.remove(synonym);
                    }
                    let empty = Spanned::new(self.span(), DeValue::Table(DeTable::new()));
                    table.entry(Spanned::new(self.key.clone(), step.into())).or_insert(empty)
                }
                DeValue::Array(entries) => {
                    let count = entries.len();
                    position(step).and_then(|index| entries.get_mut(index)).ok_or_else(|| {
                        format!(
                            "`{parent}` is a list of {count}; name an entry by number, as in `{parent}.1`"
                        )
                    })?
                }
                _ => return Err(format!("`{parent}` is a value, and has no key `{step}`")),
            };
            parent = step;
        }
        *slot = self.parse(text);
        Ok(())
    }

    fn parse<'a>(&self, text: &'a str) -> Spanned<DeValue<'a>> {
        let written = &text[self.value.clone()];
        match DeValue::parse(written) {
            Ok(value) if !value.get_ref().is_datetime() => shifted(value, self.value.start),
            _ => Spanned::new(self.value.clone(), DeValue::String(written.into())),
        }
    }
}

/// One step along a dotted key.
pub fn child<'v, 'a>(value: &'v DeValue<'a>, step: &str) -> Option<&'v Spanned<DeValue<'a>>> {
    match value {
        DeValue::Array(entries) => entries.get(position(step)?),
        _ => value.get(step).or_else(|| value.get(synonym(step)?)),
    }
}

/// Entries of a list are counted from 1.
fn position(step: &str) -> Option<usize> {
    step.parse::<usize>().ok()?.checked_sub(1)
}

fn synonym(key: &str) -> Option<&'static str> {
    match key {
        "depth" => Some("length"),
        "length" => Some("depth"),
        _ => None,
    }
}

fn shifted(value: Spanned<DeValue<'_>>, by: usize) -> Spanned<DeValue<'_>> {
    let shift = |span: Range<usize>| span.start + by..span.end + by;
    let span = shift(value.span());
    let value = match value.into_inner() {
        DeValue::Array(entries) => DeValue::Array(entries.into_iter().map(|it| shifted(it, by)).collect()),
        DeValue::Table(table) => {
            let entries = table.into_iter();
            let entries =
                entries.map(|(key, it)| (Spanned::new(shift(key.span()), key.into_inner()), shifted(it, by)));
            DeValue::Table(entries.collect())
        }
        plain => plain,
    };
    Spanned::new(span, value)
}

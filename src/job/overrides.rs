//! `KEY=VALUE` on top of a job. It goes into the parsed TOML before any key is judged, so it can
//! set every key and meets the same checks.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::formats::Preset;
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
        let steps: Vec<&str> = text[self.key.clone()].split('.').collect();
        self.apply_below(text, root, "", &steps)
    }

    fn apply_below<'a>(
        &self,
        text: &'a str,
        slot: &mut Spanned<DeValue<'a>>,
        parent: &str,
        steps: &[&'a str],
    ) -> Result<(), String> {
        let [step, ref rest @ ..] = *steps else {
            *slot = self.parse(text);
            return Ok(());
        };
        let is_container = parent == "container";
        if &text[self.key.clone()] == "container.preset"
            && is_container
            && (slot.get_ref().is_array() || self.parse(text).get_ref().is_array())
        {
            *slot = Spanned::new(self.span(), self.choose_types(slot.get_ref(), self.parse(text)));
            return Ok(());
        }
        match slot.get_mut() {
            DeValue::Table(_) if is_container && step == "1" => self.apply_below(text, slot, parent, rest),
            DeValue::Table(table) => {
                if let Some(synonym) = synonym(step).filter(|_| is_container) {
                    table.remove(synonym);
                }
                let empty = Spanned::new(self.span(), DeValue::Table(DeTable::new()));
                self.apply_below(
                    text,
                    table.entry(Spanned::new(self.key.clone(), step.into())).or_insert(empty),
                    step,
                    rest,
                )
            }
            // A key in place of a number is set in every entry.
            DeValue::Array(entries)
                if step.parse::<i64>().is_err()
                    && entries.first().is_some_and(|entry| entry.get_ref().is_table()) =>
            {
                entries.iter_mut().try_for_each(|entry| self.apply_below(text, entry, parent, steps))
            }
            DeValue::Array(entries) => {
                let count = entries.len();
                let entry = position(step).and_then(|index| entries.get_mut(index)).ok_or_else(|| {
                    format!("`{parent}` is a list of {count}; name an entry by number, as in `{parent}.1`")
                })?;
                self.apply_below(text, entry, parent, rest)
            }
            _ => Err(format!("`{parent}` is a value, and has no key `{step}`")),
        }
    }

    /// A type of container for each of the `names`. Where the job lists its types, a name picks the one
    /// that has it as its name or its preset. A single table lends its other keys to each preset.
    fn choose_types<'a>(&self, given: &DeValue<'a>, names: Spanned<DeValue<'a>>) -> DeValue<'a> {
        let names = names.get_ref().as_array().map_or_else(|| vec![names.clone()], |names| names.to_vec());
        let mut shared = given.as_table().cloned().unwrap_or_default();
        if names.len() > 1 {
            shared.remove("name");
            shared.remove("cost");
        }
        let choose = |name: Spanned<DeValue<'a>>| {
            let wanted = name.get_ref().as_str().unwrap_or_default();
            let is_same_preset =
                |own: &str| Preset::named(own).is_some_and(|own| Some(own) == Preset::named(wanted));
            let find = |key: &str, matches: &dyn Fn(&str) -> bool| {
                let has = |entry: &&Spanned<DeValue>| {
                    entry.get_ref().get(key).and_then(|own| own.get_ref().as_str()).is_some_and(matches)
                };
                given.as_array()?.iter().find(has).cloned()
            };
            find("name", &|own| own == wanted).or_else(|| find("preset", &is_same_preset)).unwrap_or_else(
                || {
                    let mut table = shared.clone();
                    table.insert(Spanned::new(self.key.clone(), "preset".into()), name.clone());
                    Spanned::new(self.span(), DeValue::Table(table))
                },
            )
        };
        DeValue::Array(names.into_iter().map(choose).collect())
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

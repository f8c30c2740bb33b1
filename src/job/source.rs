//! The text of a job and its overrides, and the way from any key back to where it was written.
//!
//! The overrides are appended to the text, so that one offset places every key and value.

use std::ops::Range;
use std::path::{Path, PathBuf};

use rust_decimal::Decimal;
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue, ValueDeserializer};

use super::overrides::{self, Override};
use super::tables::{FORMAT, Literal, Number, Tables, Text};
use super::{JobError, size, wording};
use crate::formats::number::parse_exact;

/// The most characters that a message shows of a line.
const MAX_EXCERPT: usize = 120;

#[derive(Clone, Debug, Default)]
pub struct Source {
    path: Option<PathBuf>,
    text: String,
    /// Where the file ends in `text`, and the overrides begin.
    file_end: usize,
    overrides: Vec<Override>,
}

impl Source {
    pub fn new(path: Option<PathBuf>, text: String) -> Self {
        Self { path, file_end: text.len(), text, overrides: Vec::new() }
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.overrides.push(Override::append(&mut self.text, key, value));
    }

    /// Whether the value at `span` was set on top of the file.
    pub fn is_override(&self, span: Range<usize>) -> bool {
        span.start > self.file_end
    }

    /// Whether `key` was set on top of the file.
    pub fn is_set(&self, key: &str) -> bool {
        self.overrides.iter().any(|given| self.text[given.key.clone()] == *key)
    }

    /// A path that was written at `span`, as the working directory sees it.
    pub fn locate(&self, path: &Path, span: Range<usize>) -> PathBuf {
        match self.path().and_then(Path::parent) {
            Some(folder) if !self.is_override(span) => folder.join(path),
            _ => path.to_owned(),
        }
    }

    pub fn tables(&self) -> Result<Tables, JobError> {
        size::check(&self.text).map_err(|why| self.error_at(None, why))?;
        let mut root = self.tree()?;
        self.check_format(root.get_ref())?;
        self.check_single_tables(root.get_ref())?;
        let has_container_list = list_containers(root.get_mut());
        let cargo_file = match root.get_mut() {
            DeValue::Table(root) => match root.get_mut("cargo").map(Spanned::get_mut) {
                Some(DeValue::Table(cargo)) => cargo.remove("file"),
                _ => None,
            },
            _ => None,
        };
        let cargo_file = cargo_file.map(|file| self.deserialize(file)).transpose()?;
        Ok(Tables { cargo_file, has_container_list, ..self.deserialize(root)? })
    }

    pub fn decimal(&self, Number(literal): &Number) -> Result<Decimal, JobError> {
        if let Literal::Integer(whole) = *literal.get_ref() {
            return Ok(whole.into());
        }
        let digits = &self.text[literal.span()];
        parse_exact(&digits.replace('_', "")).ok_or_else(|| {
            let message = format!(
                "{digits:.40} is no size, weight or amount; give a finite number of at most 28 digits"
            );
            self.error_at(Some(literal.span().start), message)
        })
    }

    pub fn optional_decimal(&self, number: Option<&Number>) -> Result<Option<Decimal>, JobError> {
        number.map(|number| self.decimal(number)).transpose()
    }

    pub fn text(&self, Text(value): &Text) -> Result<String, JobError> {
        match value.get_ref() {
            toml::Value::String(text) => Ok(text.clone()),
            toml::Value::Integer(_) | toml::Value::Float(_) | toml::Value::Datetime(_) => {
                Ok(self.text[value.span()].into())
            }
            other => Err(self.error_at(
                Some(value.span().start),
                format!("expected a name in quotes, found {:.80}", other.to_string()),
            )),
        }
    }

    /// An empty text counts as none.
    pub fn optional_text(&self, text: Option<&Text>) -> Result<Option<String>, JobError> {
        Ok(text.map(|text| self.text(text)).transpose()?.filter(|text| !text.is_empty()))
    }

    /// An error at a dotted key, or at the nearest table around it that is written.
    pub fn error(&self, key: &str, message: impl Into<String>) -> JobError {
        // Parsing again costs less than keeping the place of every key for the rare error.
        let root = self.tree().ok();
        let (mut value, mut offset) = (root.as_ref().map(Spanned::get_ref), None);
        for step in key.split('.') {
            let child = value.and_then(|value| overrides::child(value, step));
            offset = child.map(|child| child.span().start).or(offset);
            value = child.map(Spanned::get_ref);
        }
        self.error_at(offset, message.into())
    }

    pub fn error_at(&self, offset: Option<usize>, message: String) -> JobError {
        let Some(offset) = offset else {
            return JobError::Invalid { path: self.path.clone(), line: None, message, excerpt: None };
        };
        if let Some(given) = self.overrides.iter().rfind(|given| given.span().start <= offset) {
            let excerpt = Some(self.text[given.span()].chars().take(MAX_EXCERPT).collect());
            return JobError::Invalid { path: None, line: None, message, excerpt };
        }
        let (number, line) = self.line_at(offset);
        let excerpt = (!line.is_empty()).then(|| line.replace('\t', " "));
        JobError::Invalid { path: self.path.clone(), line: Some(number), message, excerpt }
    }

    /// The number of the file's line at `offset`, and its text near there.
    fn line_at(&self, offset: usize) -> (usize, &str) {
        let file = &self.text[..self.file_end];
        let before = &file[..file.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let start = line_start.max(before.len().saturating_sub(MAX_EXCERPT * 2 / 3));
        let line = file[file.floor_char_boundary(start)..].lines().next().unwrap_or_default();
        (before.matches('\n').count() + 1, line[..line.floor_char_boundary(MAX_EXCERPT)].trim())
    }

    /// The file's values, with the overrides in their places.
    fn tree(&self) -> Result<Spanned<DeValue<'_>>, JobError> {
        let root = DeTable::parse(&self.text[..self.file_end]).map_err(|error| {
            let offset = error.span().map(|span| span.start);
            let line = offset.map_or("", |offset| self.line_at(offset).1);
            self.error_at(offset, wording::syntax(error.message(), line, self.path()))
        })?;
        let mut root = Spanned::new(root.span(), DeValue::Table(root.into_inner()));
        for given in &self.overrides {
            given.apply(&self.text, &mut root).map_err(|why| self.error_at(Some(given.span().start), why))?;
        }
        Ok(root)
    }

    /// Comes before the other keys, which a newer format may have changed.
    fn check_format(&self, root: &DeValue<'_>) -> Result<(), JobError> {
        match root.get("format").map(|format| self.deserialize::<u64>(format.clone())).transpose()? {
            None | Some(FORMAT) => Ok(()),
            Some(other) => Err(self.error(
                "format",
                format!(
                    "the job is in format {other}, and this boxsweep reads format {FORMAT}; update boxsweep"
                ),
            )),
        }
    }

    /// serde would take a list for a table, and give its entries to the keys in turn.
    fn check_single_tables(&self, root: &DeValue<'_>) -> Result<(), JobError> {
        let is_list = |key: &&str| root.get(*key).is_some_and(|value| value.get_ref().is_array());
        match ["cargo", "rules", "decoder", "search", "output"].into_iter().find(is_list) {
            Some(key) => Err(self.error(key, format!("`{key}` is one table, not a list; write [{key}]"))),
            None => Ok(()),
        }
    }

    fn deserialize<'a, T: Deserialize<'a>>(&self, value: Spanned<DeValue<'a>>) -> Result<T, JobError> {
        T::deserialize(ValueDeserializer::from(value)).map_err(|error| {
            self.error_at(error.span().map(|span| span.start), wording::mismatch(error.message()))
        })
    }
}

/// Makes a single `[container]` a list of one. Returns whether it was a list already.
fn list_containers(root: &mut DeValue<'_>) -> bool {
    let DeValue::Table(root) = root else { return false };
    match root.get_mut("container") {
        Some(single) if !single.get_ref().is_array() => {
            *single = Spanned::new(single.span(), DeValue::Array([single.clone()].into_iter().collect()));
            false
        }
        list => list.is_some(),
    }
}

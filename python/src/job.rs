//! A mapping as the text of a job file, with a line for each key and for each table in a list.

use boxsweep::job::{Job, JobError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString};
use toml_writer::TomlWrite;

use crate::error::refuse;

/// No key of a job lies this deep, so the mapping holds itself.
const MAX_DEPTH: usize = 16;
/// Far past the largest job, so an iterable has no end.
const MAX_BYTES: usize = 256 << 20;

/// Where each line of a job's text came from: a key, and the index in its list.
#[derive(Default)]
pub struct Places(Vec<(String, Option<usize>)>);

impl Places {
    /// The message of `error`, with a place in the mapping for one in the text.
    pub fn describe(&self, error: &JobError) -> String {
        match error {
            JobError::Invalid { path: None, line: Some(line), message, excerpt, .. } => {
                let excerpt = excerpt.as_ref().map(|text| format!("\n  {}", text.trim_end_matches(',')));
                format!("{}{message}{}", self.prefix(line - 1), excerpt.unwrap_or_default())
            }
            _ => error.to_string(),
        }
    }

    fn prefix(&self, line: usize) -> String {
        match self.0.get(line) {
            Some((key, Some(index))) => format!("job[{key:?}][{index}]: "),
            Some((key, None)) => format!("job[{key:?}]: "),
            None => String::new(),
        }
    }
}

pub fn from_mapping(mapping: &Bound<'_, PyDict>) -> PyResult<(Job, Places)> {
    let simplify = mapping.py().import("boxsweep._values")?.getattr("simplify")?;
    let mut writer = Writer { text: String::new(), places: Places::default(), simplify };
    for (key, value) in mapping.copy()? {
        writer.places.0.push((key.str()?.to_string(), None));
        writer.entry("", &key, &value, 0)?;
        writer.text.push('\n');
    }
    Ok((Job::from_toml(writer.text), writer.places))
}

struct Writer<'py> {
    text: String,
    places: Places,
    /// Turns any other object into one of the built-in types that are written here.
    simplify: Bound<'py, PyAny>,
}

impl<'py> Writer<'py> {
    /// Says whether anything was written: `None` is a key that is not given.
    fn entry(
        &mut self,
        before: &str,
        key: &Bound<'py, PyAny>,
        value: &Bound<'py, PyAny>,
        depth: usize,
    ) -> PyResult<bool> {
        let value = self.simple(value)?;
        if value.is_none() {
            return Ok(false);
        }
        let key = key.cast::<PyString>().map_err(|_| self.refuse(format!("the key {key} is no string")))?;
        self.text.push_str(before);
        let _ = self.text.key(&*key.to_string_lossy());
        self.text.push_str(" = ");
        self.value(&value, depth).map(|()| true)
    }

    fn simple(&self, value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let is_simple = value.is_exact_instance_of::<PyInt>()
            || value.is_instance_of::<PyFloat>()
            || value.is_instance_of::<PyString>()
            || value.is_exact_instance_of::<PyDict>()
            || value.is_instance_of::<PyList>()
            || value.is_instance_of::<PyBool>();
        if is_simple { Ok(value.clone()) } else { self.simplify.call1((value,)) }
    }

    /// `value` is [`simple`](Self::simple).
    fn value(&mut self, value: &Bound<'py, PyAny>, depth: usize) -> PyResult<()> {
        if depth > MAX_DEPTH || self.text.len() > MAX_BYTES {
            return Err(self.refuse("the job is far too large, or holds itself".into()));
        }
        // Writing to a string cannot fail.
        if let Ok(flag) = value.cast::<PyBool>() {
            let _ = self.text.value(flag.is_true());
        } else if value.is_instance_of::<PyInt>() {
            let number =
                value.extract::<i128>().map_err(|_| self.refuse("a number is far too large".into()))?;
            let _ = self.text.value(number);
        } else if let Ok(number) = value.cast::<PyFloat>() {
            // The shortest digits that mean this float, as Python prints it. 2.0 also serves as a count.
            self.text += format!("{:?}", number.value()).to_lowercase().trim_end_matches(".0");
        } else if let Ok(text) = value.cast::<PyString>() {
            let _ = self.text.value(toml_writer::TomlStringBuilder::new(&text.to_string_lossy()).as_basic());
        } else if let Ok(table) = value.cast::<PyDict>() {
            self.text.push('{');
            let mut before = "";
            // A copy, as `simplify` runs code that could change the table.
            for (key, value) in table.copy()? {
                if self.entry(before, &key, &value, depth + 1)? {
                    before = ", ";
                }
            }
            self.text.push('}');
        } else {
            self.list(value, depth)?;
        }
        Ok(())
    }

    fn list(&mut self, list: &Bound<'py, PyAny>, depth: usize) -> PyResult<()> {
        let items = list.try_iter().map_err(|_| self.refuse(format!("a job cannot hold {list:?}")))?;
        let key = self.places.0.last().filter(|_| depth == 0).map(|(key, _)| key.clone());
        self.text.push('[');
        for (index, item) in items.enumerate() {
            list.py().check_signals()?;
            if let Some(key) = &key {
                self.text.push('\n');
                self.places.0.push((key.clone(), Some(index)));
            }
            self.value(&self.simple(&item?)?, depth + 1)?;
            self.text.push(',');
        }
        self.text.push(']');
        Ok(())
    }

    fn refuse(&self, cause: String) -> PyErr {
        refuse(self.places.prefix(self.places.0.len() - 1) + &cause)
    }
}

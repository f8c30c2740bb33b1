//! One reading of one file. It gathers what there is to tell, so that all is told at once, and once only.

use std::path::Path;

use super::error::{CargoError, CargoFault, listed};
use super::options::CargoOptions;
use super::result::Cargo;
use crate::formats::Unit;

/// A warning names this many lines at most.
const LINES_NAMED: usize = 8;
/// Past this many kinds of warning, the rest are only counted.
const KINDS: usize = 40;

#[derive(Default)]
pub struct Context {
    pub(crate) options: CargoOptions,
    pub job_unit: Option<Unit>,
    /// What has been read so far.
    pub(crate) cargo: Cargo,
    /// The sheet that is read. What is no text file has rows instead of lines.
    pub sheet: Option<String>,
    pub is_text: bool,
    pub faults: Vec<CargoFault>,
    /// Lines with a number whose decimal mark is not certain.
    pub doubtful: Vec<usize>,
    warnings: Vec<(String, Vec<usize>)>,
    untold: usize,
}

impl Context {
    /// Runs a reading. It fails if it ends on a fault, or has met any on its way.
    pub(crate) fn run(
        path: &Path,
        options: &CargoOptions,
        job_unit: Option<Unit>,
        read: impl FnOnce(&mut Self) -> Result<(), CargoFault>,
    ) -> Result<Cargo, CargoError> {
        let mut cx = Self { options: options.clone(), job_unit, ..Self::default() };
        read(&mut cx).unwrap_or_else(|last| cx.faults.push(last));
        if !cx.faults.is_empty() {
            let letters = |fault: &CargoFault| Some(fault.column.as_ref()?.split(' ').next()?.to_owned());
            cx.faults.sort_by_cached_key(|fault| (fault.line, letters(fault).map(|l| (l.len(), l))));
            return Err(CargoError::Invalid { path: path.into(), sheet: cx.sheet, faults: cx.faults });
        }
        for (message, mut lines) in std::mem::take(&mut cx.warnings) {
            lines.dedup();
            let place = if lines.is_empty() { String::new() } else { cx.place(&lines) + ": " };
            cx.cargo.warnings.push(place + &message);
        }
        cx.cargo.warnings.extend((cx.untold > 0).then(|| format!("and {} more warnings", cx.untold)));
        Ok(cx.cargo)
    }

    /// Adds a fault of this line, or with none, of the whole list.
    pub fn refuse(&mut self, line: Option<usize>, cause: impl Into<String>, remedy: &str) {
        self.faults.push(CargoFault { line, ..CargoFault::new(cause, remedy) });
    }

    /// Passes a cell's value on, or keeps its fault.
    pub fn check<T>(&mut self, line: usize, column: impl ToString, read: Result<T, CargoFault>) -> Option<T> {
        let place = |fault: CargoFault| CargoFault { column: Some(column.to_string()), ..fault.at(line) };
        read.map_err(|fault| self.faults.push(place(fault))).ok()
    }

    pub fn note(&mut self, note: String) {
        self.cargo.notes.extend((!self.cargo.notes.contains(&note)).then_some(note));
    }

    /// Adds a warning about these lines, or with none, about the whole list.
    pub fn warn(&mut self, lines: impl IntoIterator<Item = usize>, message: impl Into<String>) {
        let message = message.into();
        match self.warnings.iter().position(|(known, _)| *known == message) {
            Some(at) => self.warnings[at].1.extend(lines),
            None if self.warnings.len() < KINDS => self.warnings.push((message, lines.into_iter().collect())),
            None => self.untold += 1,
        }
    }

    /// "line 4", or "rows 4, 7".
    pub fn place(&self, lines: &[usize]) -> String {
        let plural = if lines.len() == 1 { "" } else { "s" };
        format!("{}{plural} {}", if self.is_text { "line" } else { "row" }, listed(lines.iter(), LINES_NAMED))
    }
}

//! Gathers the notes, warnings and faults of a list, so that all are told at once and each kind only once.

use super::error::{CargoFault, listed};

/// A warning names so many lines at most.
const LINES_NAMED: usize = 8;
/// Past so many kinds of warning, the rest are only counted.
const KINDS: usize = 40;

#[derive(Default)]
pub struct Log {
    /// "line" in a text file, "row" on a sheet.
    pub line_word: &'static str,
    pub notes: Vec<String>,
    pub faults: Vec<CargoFault>,
    warnings: Vec<(String, Vec<usize>)>,
    untold: usize,
}

impl Log {
    /// Adds a fault of this line, or with none, of the whole list.
    pub fn refuse(
        &mut self,
        line: impl Into<Option<usize>>,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) {
        self.faults.push(CargoFault { line: line.into(), ..CargoFault::new(cause, remedy) });
    }

    /// Passes a cell's value on, or keeps its fault.
    pub fn check<T>(
        &mut self,
        line: usize,
        column: impl ToString,
        result: Result<T, CargoFault>,
    ) -> Option<T> {
        let place = |fault: CargoFault| CargoFault { column: Some(column.to_string()), ..fault.at(line) };
        result.map_err(|fault| self.faults.push(place(fault))).ok()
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

    /// "line 4", or "lines 4, 7".
    pub fn place(&self, lines: &[usize]) -> String {
        let plural = if lines.len() == 1 { "" } else { "s" };
        format!("{}{plural} {}", self.line_word, listed(lines.iter(), LINES_NAMED))
    }

    /// The notes and the warnings, or all the faults if there is any.
    pub fn finish(mut self) -> Result<(Vec<String>, Vec<String>), Vec<CargoFault>> {
        if !self.faults.is_empty() {
            let letters = |fault: &CargoFault| Some(fault.column.as_ref()?.split(' ').next()?.to_owned());
            self.faults.sort_by_cached_key(|fault| (fault.line, letters(fault).map(|l| (l.len(), l))));
            return Err(self.faults);
        }
        let tell = |(message, mut lines): (String, Vec<usize>)| {
            lines.dedup();
            if lines.is_empty() { message } else { format!("{}: {message}", self.place(&lines)) }
        };
        let more = (self.untold > 0).then(|| format!("and {} more warnings", self.untold));
        let warnings = self.warnings.iter().cloned().map(tell).chain(more).collect();
        Ok((self.notes, warnings))
    }
}

//! The course of `boxsweep.run`: read the job, test its outputs, search, write.

use std::path::PathBuf;
use std::sync::Arc;

use boxsweep::formats::Scale;
use boxsweep::job::Job;
use boxsweep::{Observer, Progress};
use boxsweep_cli::{LayoutOutput, Reservations};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::background::{Caller, in_background};
use crate::decoder::PythonDecoder;
use crate::error::{catch_panic, from_search, refuse};
use crate::frame::{self, Column};
use crate::job::{self, Places};
use crate::layout::{LayoutFile, steps_per_unit};

/// `job` is a dict or a path. `decoder` comes with whether it takes blocks. `remark` hears the notes
/// and the warnings on the job, and `listener` the progress; that one ends the search by returning true.
#[pyfunction]
pub fn run(
    job: &Bound<'_, PyAny>,
    frame: Option<Vec<Column<'_>>>,
    decoder: Option<(Py<PyAny>, bool)>,
    remark: Py<PyAny>,
    listener: Option<Py<PyAny>>,
) -> PyResult<LayoutFile> {
    let py = job.py();
    let (job, places) = catch_panic(|| {
        let (job, places) = match job.cast::<PyDict>() {
            Ok(mapping) => job::from_mapping(mapping)?,
            Err(_) => (Job::read(job.extract::<PathBuf>()?).map_err(refuse)?, Places::default()),
        };
        Ok((frame.map(frame::rows).transpose()?.into_iter().fold(job, Job::with_cargo_table), places))
    })?;
    in_background(py, move |caller| {
        let mut task = job.resolve().map_err(|error| refuse(places.describe(&error)))?;
        let outputs =
            LayoutOutput::prepare(&task.outputs, &mut Reservations::new(&task.inputs)).map_err(refuse)?;
        let remarks = (task.notes.clone(), task.warnings.clone());
        if !(remarks.0.is_empty() && remarks.1.is_empty()) {
            caller.ask(move |py| remark.call1(py, remarks).map(drop));
        }

        let decoder = decoder.map(|(function, takes_blocks)| PythonDecoder {
            function: function.into(),
            takes_blocks,
            caller,
        });
        if decoder.is_some() && task.settings.search.threads == 0 {
            // More would only queue for the one thread that calls Python.
            task.settings.search.threads = 1;
        }
        let mut listener =
            listener.map(|function| Listener { function: function.into(), scale: task.scale, caller });
        let mut solver = task.solver().with_cancel(caller.cancel.clone());
        if let Some(decoder) = &decoder {
            solver = solver.with_decoder(decoder);
        }
        if let Some(listener) = &mut listener {
            solver = solver.with_observer(listener);
        }
        let solution = solver.run().map_err(from_search)?;

        let file = task.finish(solution);
        // Nothing is written behind the back of a caller that has left.
        if !outputs.is_empty() && caller.ask(|_| Ok(())).is_some() {
            let failures = outputs.iter().filter_map(|output| Some(output.write(&file).err()?.to_string()));
            if let Some(message) = failures.reduce(|all, next| format!("{all}\n{next}")) {
                return Err(PyOSError::new_err(message));
            }
        }
        Ok(LayoutFile(file.into()))
    })
}

struct Listener<'a> {
    function: Arc<Py<PyAny>>,
    scale: Scale,
    caller: &'a Caller,
}

impl Listener<'_> {
    fn tell(&self, &Progress { seconds, evaluations, spent, best, .. }: &Progress, is_better: bool) {
        let depth = best.depth as f64 / steps_per_unit(self.scale) as f64;
        let news = (seconds, evaluations, spent, is_better, best.containers, depth, best.utilisation);
        let function = self.function.clone();
        if self.caller.ask(move |py| function.call1(py, news)?.is_truthy(py)) != Some(false) {
            self.caller.cancel.cancel();
        }
    }
}

impl Observer for Listener<'_> {
    fn improved(&mut self, progress: &Progress) {
        self.tell(progress, true);
    }

    fn tick(&mut self, progress: &Progress) {
        self.tell(progress, false);
    }
}

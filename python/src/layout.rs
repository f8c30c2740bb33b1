//! A layout that has passed the checker, and the ways to and from its files.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use boxsweep::formats::{self, LayoutFileError, probe_writable};
use boxsweep::report;
use boxsweep_cli::{LayoutOutput, Reservations};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::background::in_background;
use crate::error::refuse;

#[pyclass(frozen, module = "boxsweep._native")]
pub struct LayoutFile(pub Arc<formats::LayoutFile>);

#[derive(FromPyObject)]
pub enum Source {
    Json(String),
    Path(PathBuf),
}

impl Source {
    fn read(&self) -> Result<formats::LayoutFile, LayoutFileError> {
        match self {
            Self::Json(json) => formats::LayoutFile::from_json(json),
            Self::Path(path) => formats::LayoutFile::read(path),
        }
    }

    fn refuse(&self, error: LayoutFileError) -> PyErr {
        match self {
            Self::Json(_) => refuse(error),
            Self::Path(path) => refuse(format!("{}: {error}", path.display())),
        }
    }
}

#[pymethods]
impl LayoutFile {
    #[new]
    fn new(py: Python<'_>, source: Source) -> PyResult<Self> {
        in_background(py, move |_| Ok(Self(source.read().map_err(|error| source.refuse(error))?.into())))
    }

    fn json(&self, py: Python<'_>) -> PyResult<String> {
        let file = self.0.clone();
        in_background(py, move |_| Ok(file.to_json()))
    }

    fn html(&self, py: Python<'_>) -> PyResult<String> {
        let file = self.0.clone();
        in_background(py, move |_| Ok(report::html(&file)))
    }

    fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let file = self.0.clone();
        in_background(py, move |_| {
            // The kind picks the subclass of OSError.
            let unwritable = |error: io::Error| {
                io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
            };
            probe_writable(&path).map_err(unwritable)?;
            let outputs = LayoutOutput::prepare(&[path], &mut Reservations::new([""; 0])).map_err(refuse)?;
            let written = outputs.iter().try_for_each(|output| output.write(&file));
            written.map_err(|failure| PyOSError::new_err(failure.to_string()))
        })
    }
}

/// A sentence for each fault of a layout.
#[pyfunction]
pub fn faults(py: Python<'_>, source: Source) -> PyResult<Vec<String>> {
    in_background(py, move |_| match source.read() {
        Ok(_) => Ok(Vec::new()),
        Err(LayoutFileError::Faulty(faults)) => Ok(faults),
        Err(error) => Err(source.refuse(error)),
    })
}

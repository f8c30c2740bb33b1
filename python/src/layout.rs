//! A layout that has passed the checker, and the ways to and from its files.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use boxsweep::formats::{self, LayoutFileError, Scale, probe_writable};
use boxsweep::{Cuboid, Length, Placement, report};
use boxsweep_cli::{LayoutOutput, Reservations};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use serde_json::value::RawValue;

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

    /// The JSON without its two long lists, which take Python far longer to parse than the rest.
    fn summary(&self, py: Python<'_>) -> PyResult<String> {
        let file = self.0.clone();
        in_background(py, move |_| {
            let json = file.to_json();
            let mut fields: BTreeMap<&str, &RawValue> = serde_json::from_str(&json).map_err(refuse)?;
            fields.retain(|&key, _| !matches!(key, "boxes" | "placements"));
            serde_json::to_string(&fields).map_err(refuse)
        })
    }

    /// The box, container, x, y, z, width, height and depth of the placements, a list for each.
    fn columns<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyList>>> {
        let formats::LayoutFile { problem, scale, solution, .. } = &*self.0;
        let (placements, steps) = (&solution.layout.placements, steps_per_unit(*scale));
        let names = Vec::from_iter(problem.cargo().iter().map(|kind| PyString::new(py, &kind.name)));
        let mut columns = vec![
            PyList::new(py, placements.iter().map(|placed| &names[placed.box_type]))?,
            PyList::new(py, placements.iter().map(|placed| placed.container))?,
        ];
        for index in 0..6 {
            let length = |Placement { cuboid: Cuboid { corner, size }, .. }: &Placement| match [
                corner.x,
                corner.y,
                corner.z,
                size.width,
                size.height,
                size.depth,
            ][index]
            {
                whole if steps == 1 => whole.into_bound_py_any(py),
                length => (length as f64 / steps as f64).into_bound_py_any(py),
            };
            columns.push(PyList::new(py, placements.iter().map(length).collect::<PyResult<Vec<_>>>()?)?);
        }
        Ok(columns)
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

/// How many of a problem's integers make one of the job's unit.
pub fn steps_per_unit(scale: Scale) -> Length {
    // One step shows as 1, 0.1, 0.01 and so on.
    let step = scale.format_length(1);
    10_i64.pow(step.matches('0').count() as u32)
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

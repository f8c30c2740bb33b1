//! A data frame as the rows of a packing list.

use boxsweep::formats::CargoCell;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList};

/// A heading, its cells, and whether their floats have only 32 bits.
pub type Column<'py> = (String, Bound<'py, PyList>, bool);

/// The headings are the first row.
pub fn rows(columns: Vec<Column<'_>>) -> PyResult<Vec<Vec<CargoCell>>> {
    let length = columns.iter().map(|(_, cells, _)| cells.len()).max().unwrap_or(0);
    let mut rows: Vec<_> = (0..=length).map(|_| Vec::with_capacity(columns.len())).collect();
    for (heading, cells, is_narrow) in columns {
        rows[0].push(CargoCell::Text(heading));
        for (row, value) in rows[1..].iter_mut().zip(cells) {
            row.push(cell(&value, is_narrow)?);
        }
    }
    Ok(rows)
}

fn cell(value: &Bound<'_, PyAny>, is_narrow: bool) -> PyResult<CargoCell> {
    let text = || Ok::<_, PyErr>(value.str()?.to_string_lossy().into_owned());
    Ok(if value.is_none() {
        CargoCell::Empty
    } else if let Ok(flag) = value.cast::<PyBool>() {
        CargoCell::Text(if flag.is_true() { "yes" } else { "no" }.into())
    } else if value.is_instance_of::<PyInt>() {
        CargoCell::Number(value.extract::<i64>().map_or_else(|_| text(), |number| Ok(number.to_string()))?)
    } else if let Ok(number) = value.cast::<PyFloat>() {
        match number.value() {
            number if number.is_nan() => CargoCell::Empty,
            number if is_narrow => CargoCell::Number((number as f32).to_string()),
            number => CargoCell::Number(number.to_string()),
        }
    } else {
        CargoCell::Text(text()?)
    })
}

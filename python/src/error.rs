//! The library's errors as Python's exceptions.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use boxsweep::SolveError;
use pyo3::create_exception;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

create_exception!(boxsweep, InputError, PyValueError, "A job, a cargo or a layout is refused.");

pub fn refuse(error: impl Display) -> PyErr {
    InputError::new_err(error.to_string())
}

pub fn from_search(error: SolveError) -> PyErr {
    match error {
        SolveError::Threads(_) => PyRuntimeError::new_err(error.to_string()),
        error => refuse(error),
    }
}

/// PyO3's own exception for a panic is no `Exception`, and would end a server that handles all errors.
pub fn catch_panic<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        let cause = cause.unwrap_or("no cause given");
        Err(PyRuntimeError::new_err(format!("boxsweep failed ({cause}); please report this")))
    })
}

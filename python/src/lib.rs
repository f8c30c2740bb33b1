//! The native part of the Python package. Every key, check and message is the library's: a job comes
//! in as TOML, and a layout goes out as JSON.

mod background;
mod decoder;
mod error;
mod frame;
mod job;
mod layout;
mod search;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::process::ExitCode;

    use boxsweep::formats::PlaneFile;
    use boxsweep::plane::{Enumerator, Position};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::error::InputError;
    use crate::error::{catch_panic, refuse};
    #[pymodule_export]
    use crate::layout::{LayoutFile, faults};
    #[pymodule_export]
    use crate::search::run;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The stable positions of a plane problem. Both are JSON, in which decimals stay exact.
    #[pyfunction]
    fn positions(py: Python<'_>, problem: &str) -> PyResult<String> {
        let enumerate = || {
            let file = PlaneFile::from_json(problem).map_err(refuse)?;
            let show = |length| file.scale().format_length(length);
            let pair = |Position { x, y }| format!("[{},{}]", show(x), show(y));
            Ok(format!("[{}]", Vec::from_iter(file.positions(&mut Enumerator::new()).map(pair)).join(",")))
        };
        py.detach(|| catch_panic(enumerate))
    }

    /// Runs the command line, and returns its exit status. `program` starts it again.
    #[pyfunction]
    fn command(py: Python<'_>, program: Vec<OsString>, arguments: Vec<OsString>) -> PyResult<u8> {
        boxsweep_cli::PROGRAM.get_or_init(|| program);
        let arguments = ["boxsweep".into()].into_iter().chain(arguments);
        let code = py.detach(|| catch_panic(|| Ok(boxsweep_cli::run(arguments))))?;
        // An exit code does not tell its number.
        Ok((0..=u8::MAX).find(|&status| ExitCode::from(status) == code).unwrap_or(1))
    }
}

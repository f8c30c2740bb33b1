//! Long work runs on a thread of its own, while the calling thread waits without the GIL.
//!
//! Python handles signals on its main thread only, so the caller looks for them as it waits. It also
//! makes all the work's calls into Python: there Ctrl-C, debuggers and context variables act as in any
//! other Python code, and work that is abandoned has no way into the interpreter.

use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use boxsweep::Cancel;
use pyo3::prelude::*;

use crate::error::catch_panic;

const SIGNAL_PERIOD: Duration = Duration::from_millis(50);
/// That of a main thread on Linux, where the command line does the same work.
const STACK_BYTES: usize = 8 << 20;

type Call = Box<dyn FnOnce(Python<'_>) -> PyResult<()> + Send>;

/// The work's way back to the calling thread.
pub struct Caller {
    calls: Sender<Call>,
    /// Raised at the latest when the caller has left.
    pub cancel: Cancel,
}

impl Caller {
    /// `None` if the caller has left, which an exception in `call` makes it do.
    pub fn ask<T: Send + 'static>(
        &self,
        call: impl FnOnce(Python<'_>) -> PyResult<T> + Send + 'static,
    ) -> Option<T> {
        let (answer, answered) = mpsc::channel();
        self.calls.send(Box::new(move |py| call(py).map(|value| _ = answer.send(value)))).ok()?;
        answered.recv().ok()
    }
}

/// Returns what `work` does, or at once the exception of a signal or of one of its calls.
pub fn in_background<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Caller) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let ((calls, inbox), (result, outcome), cancel) = (mpsc::channel(), mpsc::channel(), Cancel::new());
    let caller = Caller { calls, cancel: cancel.clone() };
    let thread = thread::Builder::new().name("boxsweep".into()).stack_size(STACK_BYTES);
    thread.spawn(move || _ = result.send(catch_panic(|| work(&caller))))?;
    let serve = move || {
        loop {
            // The inbox closes when the work has ended, which wakes this thread.
            let call = inbox.recv_timeout(SIGNAL_PERIOD).ok();
            if let Ok(outcome) = outcome.try_recv() {
                return outcome;
            }
            Python::attach(|py| py.check_signals().and_then(|()| call.map_or(Ok(()), |call| call(py))))?;
        }
    };
    py.detach(|| catch_panic(serve)).inspect_err(|_| cancel.cancel())
}

//! Ctrl-C and SIGTERM: the first cancels the work, so that it can be saved; a second ends at once.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;
use std::{io, thread};

use boxsweep::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// `timeout` and some shells deliver one signal twice. A repeat as quick as this is not a second one.
const ECHO: Duration = Duration::from_millis(40);

pub struct Interrupt {
    cancel: Cancel,
    /// The exit status that the signal calls for; 0 until one comes.
    status: Arc<AtomicUsize>,
}

impl Interrupt {
    /// Takes over both signals for the rest of the process.
    pub fn install() -> io::Result<Self> {
        let (raised, is_final) = (Arc::<AtomicBool>::default(), Arc::<AtomicBool>::default());
        let status = Arc::<AtomicUsize>::default();
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, 128 + signal, is_final.clone())?;
            flag::register_usize(signal, status.clone(), 128 + signal as usize)?;
            flag::register(signal, raised.clone())?;
        }
        let cancel = Cancel::from(raised.clone());
        thread::Builder::new().spawn(move || {
            while !raised.load(Ordering::Relaxed) {
                thread::sleep(ECHO);
            }
            thread::sleep(ECHO);
            is_final.store(true, Ordering::SeqCst);
        })?;
        Ok(Self { cancel, status })
    }

    /// A flag that the first signal raises.
    pub fn cancel(&self) -> Cancel {
        self.cancel.clone()
    }

    /// 130 after Ctrl-C, 143 after SIGTERM.
    pub fn status(&self) -> Option<ExitCode> {
        let status = self.status.load(Ordering::SeqCst);
        (status != 0).then(|| ExitCode::from(status as u8))
    }
}

/// Makes a write past `ulimit -f` fail like one to a full disk, where it would kill the process.
pub fn survive_file_size_limit() {
    #[cfg(unix)]
    flag::register(signal_hook::consts::SIGXFSZ, Arc::default()).ok();
}

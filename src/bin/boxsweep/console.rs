//! Standard output, standard error and the log. Nothing here panics when a stream is closed or
//! full, as `println!` does, and no control code gets through to the terminal.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget};
use indicatif_log_bridge::LogWrapper;
use log::{Level, LevelFilter};

use crate::Failure;

/// Draws only on a terminal, and makes way for log lines.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Sets up the log, whose level `RUST_LOG` overrides unless `quiet`.
pub fn start(quiet: bool, verbosity: u8) {
    let mut builder = env_logger::Builder::new();
    if quiet {
        BARS.set_draw_target(ProgressDrawTarget::hidden());
        builder.filter_level(LevelFilter::Error);
    } else {
        let levels = [LevelFilter::Warn, LevelFilter::Info, LevelFilter::Debug];
        builder.filter_level(*levels.get(usize::from(verbosity)).unwrap_or(&LevelFilter::Trace));
        builder.parse_default_env();
    }
    builder.format(|to, record| {
        let level = if record.level() == Level::Warn { "warning" } else { record.level().as_str() };
        writeln!(to, "{}: {}", level.to_lowercase(), harmless(record.args()))
    });
    let logger = builder.build();
    let level = logger.filter();
    if LogWrapper::new(BARS.clone(), logger).try_init().is_ok() {
        log::set_max_level(level);
    }
}

/// Shows `bar`, if standard error is a terminal and progress is wanted.
pub fn show(bar: ProgressBar) -> ProgressBar {
    BARS.add(bar)
}

/// Writes text for people to standard output.
pub fn print(text: impl Display) -> Result<(), Failure> {
    print_data(harmless(text))
}

/// Writes to standard output as is. A reader that has left, as `head` does, is no failure.
pub fn print_data(data: impl AsRef<[u8]>) -> Result<(), Failure> {
    print_parts([data])
}

/// As [`print_data`], but makes no more parts once the reader has left.
pub fn print_parts(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<(), Failure> {
    let mut stdout = io::BufWriter::new(io::stdout().lock());
    match parts.into_iter().try_for_each(|part| stdout.write_all(part.as_ref())).and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes text for people to standard error, unless `--quiet` is given.
pub fn remark(text: impl Display) {
    if log::log_enabled!(Level::Warn) {
        to_stderr(text);
    }
}

pub fn error(message: impl Display) {
    to_stderr(format_args!("error: {message}\n"));
}

fn to_stderr(text: impl Display) {
    // If standard error fails, there is nowhere left to say so.
    io::stderr().write_all(harmless(text).as_bytes()).ok();
}

fn harmless(text: impl Display) -> String {
    let text = text.to_string();
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            _ if letter.is_control() && letter != '\n' => safe.extend(letter.escape_default()),
            _ => safe.push(letter),
        }
    }
    safe
}

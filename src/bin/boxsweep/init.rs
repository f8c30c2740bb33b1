//! `boxsweep init`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use crate::{Outcome, console};

const STARTER: &str = include_str!("starter.toml");

/// Write a commented job to start from
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep init job.toml && boxsweep run job.toml")]
pub struct Args {
    /// The file, which must not exist yet; - is standard output
    #[arg(value_name = "JOB.toml", default_value = "job.toml")]
    job: PathBuf,
}

pub fn run(args: Args) -> Outcome {
    let path = args.job.display();
    if args.job == Path::new("-") {
        console::print_data(STARTER)?;
        return Ok(ExitCode::SUCCESS);
    }
    create(&args.job).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => format!("{path} already exists; name another file"),
        _ => format!("cannot write {path}: {error}; name another file"),
    })?;
    console::print(format_args!("Wrote {path}. Edit it, then: boxsweep run {path}\n"))?;
    Ok(ExitCode::SUCCESS)
}

/// The name appears with the whole content or not at all, and never replaces anything.
fn create(path: &Path) -> io::Result<()> {
    if path.symlink_metadata().is_ok() {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    let target = boxsweep::formats::probe_writable(path)?;
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    draft.as_file_mut().write_all(STARTER.as_bytes())?;
    draft.persist_noclobber(&target)?;
    Ok(())
}

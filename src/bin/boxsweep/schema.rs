//! `boxsweep schema`.

use std::process::ExitCode;

use boxsweep::job::Job;

use crate::{Outcome, console};

/// Print a JSON Schema of the job file, for editors
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep schema > job.schema.json")]
pub struct Args {}

pub fn run(_: Args) -> Outcome {
    console::print_data(Job::json_schema())?;
    Ok(ExitCode::SUCCESS)
}

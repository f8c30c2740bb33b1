//! `boxsweep pack`: a job whose cargo is named on the command line.

use std::path::PathBuf;

use boxsweep::job::Job;

use crate::Outcome;
use crate::flags::Flags;

/// Pack a cargo file: CSV, xlsx or OR-Library
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep pack order.xlsx --container 40hc --unit cm --out plan.html")]
pub struct Args {
    /// The cargo file
    cargo: PathBuf,
    /// A job to take the container, rules and settings from; its own cargo is left out
    #[arg(long, value_name = "JOB.toml")]
    config: Option<PathBuf>,
    /// Which instance of an OR-Library file, counted from 1
    #[arg(long, value_name = "N")]
    instance: Option<usize>,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(args: Args) -> Outcome {
    let job = args.config.map(Job::read).transpose()?.unwrap_or_default();
    let mut job = args.flags.apply(job).with_cargo(args.cargo);
    if let Some(instance) = args.instance {
        job = job.with("cargo.instance", &instance.to_string());
    }
    crate::run::execute(&job, &args.flags)
}

//! `boxsweep pack`: a job whose cargo is named on the command line.

use std::path::PathBuf;

use boxsweep::job::{Job, JobError};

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

impl Args {
    pub fn job(&self) -> Result<Job, JobError> {
        let job = self.config.as_ref().map(Job::read).transpose()?.unwrap_or_default();
        let mut job = self.flags.apply(job).with_cargo(&self.cargo);
        if let Some(instance) = self.instance {
            job = job.with("cargo.instance", &instance.to_string());
        }
        Ok(job)
    }
}

pub fn run(args: Args) -> Outcome {
    crate::run::execute(&args.job()?, &args.flags)
}

//! `boxsweep tune`: iterated racing over the keys of a job.

use std::path::PathBuf;
use std::process::ExitCode;

use boxsweep::study::TuningStudy;

use crate::study_runner::RunnerFlags;
use crate::{Outcome, console};

/// Find the settings that pack a kind of cargo best
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep tune configs/tune.toml --out tuned.toml\n  \
    boxsweep pack instances/br7.txt --config tuned.toml")]
pub struct Args {
    /// The study file
    #[arg(value_name = "STUDY.toml")]
    study: PathBuf,
    /// The job file to write. The runs are kept beside it in TUNED.tuning/, so the same command resumes
    #[arg(short, long, value_name = "TUNED.toml")]
    out: PathBuf,
    #[command(flatten)]
    runner: RunnerFlags,
}

pub fn run(args: Args) -> Outcome {
    let study = TuningStudy::read(&args.study)?;
    args.runner.run(
        |runner| study.run(&args.out, runner),
        |tuning| {
            console::print(format!("{tuning}\nWrote {}\n", args.out.display())).map(|()| ExitCode::SUCCESS)
        },
    )
}

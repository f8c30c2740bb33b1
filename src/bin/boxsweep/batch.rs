//! `boxsweep batch`: cargo × variants × seeds.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use boxsweep::study::{Batch, BatchReport, Shard};

use crate::study_runner::RunnerFlags;
use crate::{FALLS_SHORT, Outcome, console};

/// The most failures, and the most lost tasks, that are listed.
const MOST_LISTED: usize = 10;

/// Compare variants of settings over many cargo files and seeds
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep batch configs/batch.toml --out out/batch\n\n\
    The same command resumes. The exit status is 1 if a run failed or was lost.")]
pub struct Args {
    /// The study file
    #[arg(value_name = "STUDY.toml")]
    study: PathBuf,
    /// The folder for results.csv, results.html and the finished runs
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
    /// Make only part I of N of the runs; shards may share the folder
    #[arg(long, value_name = "I/N", default_value_t)]
    shard: Shard,
    #[command(flatten)]
    runner: RunnerFlags,
}

pub fn run(args: Args) -> Outcome {
    let batch = Batch::read(&args.study)?;
    args.runner.run(|runner| batch.run(&args.out, args.shard, runner), |report| conclude(&report, &args.out))
}

fn conclude(report: &BatchReport, folder: &Path) -> Outcome {
    let BatchReport { table, finished, runs, reused, failures, lost, .. } = report;
    console::print(format!(
        "{table}\n\n{finished} of {runs} runs have finished; {reused} were reused.\nWrote {} and {}\n",
        folder.join("results.csv").display(),
        folder.join("results.html").display()
    ))?;
    for (lines, advice) in [
        (failures, "results.csv lists the runs that failed"),
        (lost, "give the same command again to make the runs that were lost"),
    ] {
        if !lines.is_empty() {
            lines.iter().take(MOST_LISTED).for_each(console::error);
            let more = lines.len().saturating_sub(MOST_LISTED);
            console::error(if more > 0 { format!("and {more} more; {advice}") } else { advice.into() });
        }
    }
    Ok(if failures.is_empty() && lost.is_empty() { ExitCode::SUCCESS } else { FALLS_SHORT.into() })
}

//! `boxsweep irace`: the target runner that irace calls for each experiment.

use std::path::PathBuf;
use std::process::ExitCode;

use boxsweep::job::Job;
use boxsweep::study::cost;

use crate::flags::Flags;
use crate::{Outcome, console};

/// Make one run for irace, and print its cost
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  boxsweep irace 1 1 4711 instances/br7.txt --instance 2 --time 1s --method local"
)]
#[command(mut_arg("out", |flag| flag.hide(true)), mut_arg("checkpoint", |flag| flag.hide(true)))]
#[command(mut_arg("seed", |flag| flag.hide(true)))]
pub struct Args {
    /// irace's name for the candidate
    #[arg(value_name = "CONFIG_ID")]
    _configuration: String,
    /// irace's name for the instance
    #[arg(value_name = "INSTANCE_ID")]
    _instance: String,
    /// The seed of the run
    #[arg(value_name = "SEED", conflicts_with_all = ["seed", "out", "checkpoint"])]
    run_seed: u64,
    /// The cargo file
    cargo: PathBuf,
    /// A job to take the container, rules, limits and other settings from
    #[arg(long, value_name = "JOB.toml")]
    config: Option<PathBuf>,
    /// Which instance of an OR-Library file, counted from 1
    #[arg(long, value_name = "N")]
    instance: Option<usize>,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(args: Args) -> Outcome {
    // irace reads standard error too, and gives up on anything but the one number.
    log::set_max_level(log::LevelFilter::Off);
    let job = args.config.map(Job::read).transpose()?.unwrap_or_default();
    let mut job = args.flags.apply(job).with_cargo(args.cargo);
    if let Some(instance) = args.instance {
        job = job.with("cargo.instance", &instance.to_string());
    }
    let mut task = job.resolve()?;
    task.settings.search.seed = args.run_seed;
    // It is irace that runs experiments side by side.
    task.settings.search.threads = task.settings.search.threads.max(1);
    let file = task.run()?;
    console::print(format!("{}\n", cost(&file.problem, &file.solution.layout)))?;
    Ok(ExitCode::SUCCESS)
}

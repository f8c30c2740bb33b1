//! `boxsweep irace`: the target runner that irace calls for each experiment.

use std::process::ExitCode;

use boxsweep::study::cost;

use crate::{Outcome, console, pack};

/// Make one run for irace, and print its cost
#[derive(clap::Args)]
#[group(skip)]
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
    #[command(flatten)]
    pack: pack::Args,
}

pub fn run(args: Args) -> Outcome {
    // irace reads standard error too, and gives up on anything but the one number.
    log::set_max_level(log::LevelFilter::Off);
    let mut task = args.pack.job()?.resolve()?;
    task.settings.search.seed = args.run_seed;
    // It is irace that runs experiments side by side.
    task.settings.search.threads = task.settings.search.threads.max(1);
    let file = task.run()?;
    console::print(format!("{}\n", cost(&file.problem, &file.solution.layout)))?;
    Ok(ExitCode::SUCCESS)
}

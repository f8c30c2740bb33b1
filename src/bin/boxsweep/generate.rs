//! `boxsweep generate`: benchmark instances.

use std::process::ExitCode;

use boxsweep::study::{BrInstance, MpvInstance, Numbers};

use crate::{Outcome, console};

/// Print benchmark instances
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    #[command(subcommand)]
    family: Family,
}

const EXAMPLE: &str = "Examples:\n  boxsweep generate br --class 7 --instance 1-10 > br7.txt\n  \
    boxsweep generate mpv --class 4 --boxes 100 --instance 1 > bins.toml";

#[derive(clap::Subcommand)]
enum Family {
    /// The instances of Bischoff and Ratcliff, and of Davies and Bischoff, in OR-Library format
    #[command(after_help = EXAMPLE)]
    Br {
        /// From 0, with one box type, to 15, with a hundred
        #[arg(long, value_name = "C")]
        class: u32,
        /// A number or a range such as 1-10. Those up to 100 are the published ones
        #[arg(long, value_name = "N", default_value = "1")]
        instance: Numbers,
    },
    /// A bin-packing instance of Martello, Pisinger and Vigo, as a job for `run`
    #[command(after_help = EXAMPLE)]
    Mpv {
        /// From 1 to 8
        #[arg(long, value_name = "C")]
        class: u32,
        /// The published instances have 50, 100, 150 or 200
        #[arg(long, value_name = "N", default_value_t = 50)]
        boxes: u32,
        /// Those up to 10 are the published ones
        #[arg(long, value_name = "I", default_value_t = 1)]
        instance: u64,
    },
}

pub fn run(args: Args) -> Outcome {
    match args.family {
        Family::Br { class, instance } => print_br(class, instance.as_slice()),
        Family::Mpv { class, boxes, instance } => {
            console::print_data(MpvInstance::new(class, boxes, instance)?.to_string())?;
            Ok(ExitCode::SUCCESS)
        }
    }
}

fn print_br(class: u32, numbers: &[u64]) -> Outcome {
    let generate = |&number: &u64| BrInstance::new(class, number);
    // Nothing is printed unless all can be.
    for number in [numbers.iter().min(), numbers.iter().max()].into_iter().flatten() {
        generate(number)?;
    }
    console::print_data(format!("{}\n", numbers.len()))?;
    for number in numbers {
        console::print_data(generate(number)?.to_string())?;
    }
    Ok(ExitCode::SUCCESS)
}

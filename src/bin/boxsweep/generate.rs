//! `boxsweep generate`: benchmark instances.

use std::process::ExitCode;

use boxsweep::study::{BrInstance, Numbers};

use crate::{Outcome, console};

/// Print benchmark instances in OR-Library format
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub struct Args {
    #[command(subcommand)]
    family: Family,
}

const EXAMPLE: &str = "Example:\n  boxsweep generate br --class 7 --instance 1-10 > br7.txt";

#[derive(clap::Subcommand)]
enum Family {
    /// The instances of Bischoff and Ratcliff, and of Davies and Bischoff
    #[command(after_help = EXAMPLE)]
    Br {
        /// From 0, with one box type, to 15, with a hundred
        #[arg(long, value_name = "C")]
        class: u32,
        /// A number or a range such as 1-10. Those up to 100 are the published ones
        #[arg(long, value_name = "N", default_value = "1")]
        instance: Numbers,
    },
}

pub fn run(args: Args) -> Outcome {
    let Family::Br { class, instance: numbers } = args.family;
    let numbers = numbers.as_slice();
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

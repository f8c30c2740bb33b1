//! `boxsweep completions`.

use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::{Cli, Outcome, console};

/// Print a script that completes boxsweep's commands in a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  boxsweep completions bash > ~/.local/share/bash-completion/completions/boxsweep"
)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> Outcome {
    // `generate` would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "boxsweep", &mut script);
    console::print_data(script)?;
    Ok(ExitCode::SUCCESS)
}

//! The command line: one file a subcommand, over a shared frame of console, outputs and signals.

mod batch;
mod check;
mod completions;
mod console;
mod flags;
mod generate;
mod init;
mod irace;
mod outputs;
mod pack;
mod positions;
mod progress;
mod report;
mod run;
mod schema;
mod signals;
mod study_runner;
mod summary;
mod tune;

use std::process::ExitCode;

use clap::{ArgAction, Parser, Subcommand};

/// What ends a command with status 2. Its message is all that the user sees.
type Failure = Box<dyn std::error::Error>;
type Outcome = Result<ExitCode, Failure>;

/// Boxes are left over, or a layout has a fault.
const FALLS_SHORT: u8 = 1;
/// Bad usage, bad input, or a file that cannot be read or written.
const REFUSED: u8 = 2;

const AFTER_HELP: &str = "\
Example:
  boxsweep pack order.xlsx --container 40hc --unit cm --out plan.html

Exit status: 0 done, 1 boxes left over or a fault found, 2 bad input or a file error,
130 or 143 interrupted after the best layout was written.";

/// Packs boxes into the shortest load
#[derive(Parser)]
#[command(name = "boxsweep", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Show no progress and no warnings
    #[arg(short, long, global = true, help_heading = "Messages")]
    quiet: bool,
    /// Log each better layout; twice for more detail
    #[arg(short, long, global = true, action = ArgAction::Count, help_heading = "Messages")]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Pack(pack::Args),
    Check(check::Args),
    Report(report::Args),
    Positions(positions::Args),
    Generate(generate::Args),
    Batch(batch::Args),
    Tune(tune::Args),
    Irace(irace::Args),
    #[command(name = study_runner::TASK_COMMAND, hide = true)]
    SlurmTask(study_runner::TaskArgs),
    Init(init::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Self::Run(args) => run::run(args),
            Self::Pack(args) => pack::run(args),
            Self::Check(args) => check::run(args),
            Self::Report(args) => report::run(args),
            Self::Positions(args) => positions::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Batch(args) => batch::run(args),
            Self::Tune(args) => tune::run(args),
            Self::Irace(args) => irace::run(args),
            Self::SlurmTask(args) => study_runner::run_task(args),
            Self::Init(args) => init::run(args),
            Self::Schema(args) => schema::run(args),
            Self::Completions(args) => completions::run(args),
        }
    }
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    console::start(cli.quiet, cli.verbose);
    signals::survive_file_size_limit();
    cli.command.run().unwrap_or_else(|failure| {
        console::error(&failure);
        ExitCode::from(REFUSED)
    })
}

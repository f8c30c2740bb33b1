//! The command line: one file a subcommand, over a shared frame of console, outputs and signals.
//!
//! The Python package compiles this file as a module. So what the other files use is `pub(crate)`, and
//! what the package uses is `pub`.

pub(crate) mod batch;
pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod console;
pub(crate) mod flags;
pub(crate) mod generate;
pub(crate) mod init;
pub(crate) mod irace;
pub(crate) mod outputs;
pub(crate) mod pack;
pub(crate) mod positions;
pub(crate) mod progress;
pub(crate) mod report;
pub(crate) mod run;
pub(crate) mod schema;
pub(crate) mod signals;
pub(crate) mod study_runner;
pub(crate) mod summary;
pub(crate) mod tune;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgAction, Parser, Subcommand};

pub use self::outputs::{LayoutOutput, Reservations};
pub use self::study_runner::PROGRAM;

/// What ends a command with status 2. Its message is all that the user sees.
pub(crate) type Failure = Box<dyn std::error::Error>;
pub(crate) type Outcome = Result<ExitCode, Failure>;

/// Boxes are left over, or a layout has a fault.
pub(crate) const FALLS_SHORT: u8 = 1;
/// Bad usage, bad input, or a file that cannot be read or written.
pub(crate) const REFUSED: u8 = 2;

const AFTER_HELP: &str = "\
Example:
  boxsweep pack order.xlsx --container 40hc --unit cm --out plan.html

Exit status: 0 done, 1 boxes left over or a fault found, 2 bad input or a file error,
130 or 143 interrupted after the best layout was written.";

/// Packs boxes into the shortest load
#[derive(Parser)]
#[command(name = "boxsweep", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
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
    run(std::env::args_os())
}

/// Runs a command line, the program's name first.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let cli = Cli::parse_from(arguments);
    console::start(cli.quiet, cli.verbose);
    signals::survive_file_size_limit();
    cli.command.run().unwrap_or_else(|failure| {
        console::error(&failure);
        ExitCode::from(REFUSED)
    })
}

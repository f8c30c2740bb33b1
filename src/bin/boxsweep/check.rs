//! `boxsweep check`.

use std::path::PathBuf;
use std::process::ExitCode;

use boxsweep::formats::{LayoutFile, LayoutFileError};

use crate::summary::{count, extent, percent};
use crate::{FALLS_SHORT, Outcome, console};

/// Verify a layout against its boxes, container and rules
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep check layout.json")]
pub struct Args {
    /// A layout that `run` or `pack` wrote, edited or not
    #[arg(value_name = "LAYOUT.json")]
    layout: PathBuf,
}

pub fn run(args: Args) -> Outcome {
    let path = args.layout.display();
    match LayoutFile::read(&args.layout) {
        Ok(file) => {
            let (problem, layout, (side, extent)) = (&file.problem, &file.solution.layout, extent(&file));
            console::print(format_args!(
                "{path}: valid; {} of {} in {}, {} {extent}, utilisation {}\n",
                layout.placements.len(),
                count(problem.box_count(), "box"),
                count(layout.containers(), "container"),
                side.to_lowercase(),
                percent(layout.utilisation(problem)),
            ))?;
            Ok(ExitCode::SUCCESS)
        }
        Err(faults @ LayoutFileError::Faulty(_)) => {
            console::print(format_args!("{path}: {faults}\n"))?;
            Ok(FALLS_SHORT.into())
        }
        Err(error) => Err(format!("{path}: {error}").into()),
    }
}

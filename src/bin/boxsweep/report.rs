//! `boxsweep report`.

use std::path::PathBuf;
use std::process::ExitCode;

use boxsweep::formats::LayoutFile;

use crate::Outcome;
use crate::outputs::{LayoutOutput, Reservations};

/// Write a saved layout again, as HTML, SVG or CSV
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep report layout.json --out plan.html --out plan.csv")]
pub struct Args {
    /// A layout that passes `check`
    #[arg(value_name = "LAYOUT.json")]
    layout: PathBuf,
    /// A file that ends in .html, .svg, .csv or .json; may be repeated; - is JSON on standard output
    #[arg(short, long, value_name = "FILE", required = true)]
    out: Vec<PathBuf>,
}

pub fn run(args: Args) -> Outcome {
    let outputs = LayoutOutput::prepare(&args.out, &mut Reservations::new([&args.layout]))?;
    let file =
        LayoutFile::read(&args.layout).map_err(|error| format!("{}: {error}", args.layout.display()))?;
    outputs.iter().try_for_each(|output| output.write(&file))?;
    Ok(ExitCode::SUCCESS)
}

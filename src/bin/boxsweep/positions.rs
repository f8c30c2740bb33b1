//! `boxsweep positions`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use boxsweep::formats::PlaneFile;
use boxsweep::plane::{Enumerator, Position};
use boxsweep::report;

use crate::outputs::{self, Reservations};
use crate::{Failure, Outcome, console};

const AFTER_HELP: &str = r#"Prints each position as `x y`, sorted by y and then x.

Example:
  echo '{"area": [10, 10], "size": [3, 3], "placed": [[0, 0, 4, 2]]}' > plane.json
  boxsweep positions plane.json --out plane.svg"#;

/// List where a rectangle fits among others and can slide neither down nor left
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// {"area": [W, H], "size": [w, h], "placed": [[x, y, w, h], ...]}; the placed may overlap
    #[arg(value_name = "FILE.json")]
    file: PathBuf,
    /// Draw the rectangles and the positions there
    #[arg(short, long, value_name = "FILE.svg")]
    out: Option<PathBuf>,
}

pub fn run(args: Args) -> Outcome {
    if let Some(out) = &args.out {
        reserve(out, &args.file)?;
    }
    let file = PlaneFile::read(&args.file).map_err(|error| format!("{}: {error}", args.file.display()))?;
    if let Some(out) = &args.out {
        outputs::write(out, report::positions_svg(&file))?;
    }
    print_positions(&file)?;
    Ok(ExitCode::SUCCESS)
}

fn reserve(out: &Path, input: &Path) -> Result<(), Failure> {
    if !out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(format!("cannot write {}: the drawing's name must end in .svg", out.display()).into());
    }
    Reservations::new([input]).reserve(out)
}

fn print_positions(file: &PlaneFile) -> Result<(), Failure> {
    let scale = file.scale();
    let line = |Position { x, y }| format!("{} {}\n", scale.format_length(x), scale.format_length(y));
    let mut enumerator = Enumerator::new();
    let mut lines = file.positions(&mut enumerator).map(line).peekable();
    if lines.peek().is_none() {
        console::remark("The rectangle fits nowhere in the area.\n");
    }
    console::print_parts(lines)
}

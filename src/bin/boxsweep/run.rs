//! `boxsweep run`, and the course of every search: test the outputs, search, write, sum up.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use boxsweep::job::{Job, Task};
use boxsweep::{Cancel, Checkpoint, Objective, Solution, SolveError};

use crate::flags::Flags;
use crate::outputs::{self, LayoutOutput, Reservations};
use crate::progress::ProgressDisplay;
use crate::signals::Interrupt;
use crate::summary::Summary;
use crate::{FALLS_SHORT, Failure, Outcome, console};

const MAX_CHECKPOINT_BYTES: u64 = 1 << 30;

/// Run a job file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  boxsweep run job.toml --time 30s --out layout.json --out plan.html")]
pub struct Args {
    /// The job file; `boxsweep init` writes one to start from
    #[arg(value_name = "JOB.toml")]
    job: PathBuf,
    #[command(flatten)]
    flags: Flags,
}

pub fn run(args: Args) -> Outcome {
    execute(&args.flags.apply(Job::read(&args.job)?), &args.flags)
}

/// Runs a job to which `flags` are already applied.
pub fn execute(job: &Job, flags: &Flags) -> Outcome {
    let interrupt = Interrupt::install()?;
    let mut task = job.resolve()?;
    let mut files = Reservations::new(&task.inputs);
    let outputs =
        LayoutOutput::prepare(if flags.out.is_empty() { &task.outputs } else { &flags.out }, &mut files)?;
    if let Some(path) = &flags.checkpoint {
        files.reserve(path)?;
    }
    for warning in &task.warnings {
        log::warn!("{warning}");
    }

    let checkpoint = flags.checkpoint.as_deref();
    let resumed_from = checkpoint.filter(|path| path.exists());
    let (solution, failed_save) = search(&task, checkpoint, interrupt.cancel())?;
    let notes = std::mem::take(&mut task.notes);
    let file = task.finish(solution);
    deliver(
        Summary { file: &file, notes: &notes, resumed_from, written: Vec::new() },
        &outputs,
        failed_save,
    )?;

    let is_short = (file.solution.layout.placements.len() as u64) < file.problem.box_count();
    let falls_short = is_short && file.problem.objective() != Objective::Fill;
    Ok(interrupt.status().unwrap_or(if falls_short { FALLS_SHORT.into() } else { ExitCode::SUCCESS }))
}

/// Also returns the failure of the last checkpoint, which is no reason to lose the layout.
fn search(
    task: &Task,
    checkpoint: Option<&Path>,
    cancel: Cancel,
) -> Result<(Solution, Option<String>), Failure> {
    let mut display = ProgressDisplay::new(task);
    let mut failed_save = None;
    let mut solver = task.solver().with_observer(&mut display).with_cancel(cancel);
    if let Some(path) = checkpoint {
        if let Some(saved) = read_checkpoint(path).map_err(|error| format!("{}: {error}", path.display()))? {
            solver = solver.resume_from(saved);
        }
        solver = solver.with_checkpoints(|state| {
            let failure = outputs::write(path, state.as_bytes()).err().map(|failure| failure.to_string());
            if let (Some(failure), None) = (&failure, &failed_save) {
                log::warn!("the search goes on unsaved: {failure}");
            }
            failed_save = failure;
            Ok(())
        });
    }
    match (solver.run(), checkpoint) {
        (Ok(solution), _) => Ok((solution, failed_save)),
        (Err(error @ (SolveError::DamagedCheckpoint(_) | SolveError::ForeignCheckpoint)), Some(path)) => {
            Err(format!("{}: {error}", path.display()).into())
        }
        (Err(error), _) => Err(error.into()),
    }
}

fn read_checkpoint(path: &Path) -> Result<Option<Checkpoint>, Failure> {
    match path.metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Ok(file) if !file.is_file() || file.len() > MAX_CHECKPOINT_BYTES => {
            Err("it is not a checkpoint; name another file".into())
        }
        _ => Ok(Some(Checkpoint::from_bytes(std::fs::read(path)?)?)),
    }
}

/// Writes every output that can be written, and then the summary.
fn deliver<'a>(
    mut summary: Summary<'a>,
    outputs: &'a [LayoutOutput],
    failed_save: Option<String>,
) -> Result<(), Failure> {
    let mut failures = Vec::from_iter(failed_save);
    for output in outputs {
        match output.write(summary.file) {
            Ok(()) => summary.written.extend(output.path.as_deref()),
            Err(failure) => failures.push(failure.to_string()),
        }
    }
    if outputs.iter().any(|output| output.path.is_none()) {
        console::remark(summary);
    } else if let Err(failure) = console::print(summary) {
        failures.push(failure.to_string());
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n").into()) }
}

//! What `batch` and `tune` share: where their runs are made, a progress bar, and Ctrl-C.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

use boxsweep::study::{Runner, StudyError, run_slurm_task};
use indicatif::{ProgressBar, ProgressStyle};

use crate::signals::Interrupt;
use crate::{Outcome, console};

/// What starts this command line on a node, if the running executable does not.
pub static PROGRAM: OnceLock<Vec<OsString>> = OnceLock::new();

#[derive(clap::Args)]
pub struct RunnerFlags {
    /// Send the runs to Slurm as job arrays, and wait for them
    #[arg(long)]
    slurm: bool,
    /// The most cores to keep busy; 0 takes all
    #[arg(long, value_name = "N", default_value_t = 0, conflicts_with = "slurm")]
    threads: usize,
}

impl RunnerFlags {
    /// Runs `study`, and hands its result to `conclude` unless a signal ended it.
    pub fn run<T>(
        &self,
        study: impl FnOnce(&Runner) -> Result<T, StudyError>,
        conclude: impl FnOnce(T) -> Outcome,
    ) -> Outcome {
        let interrupt = Interrupt::install()?;
        let style = ProgressStyle::with_template("{elapsed:>3} {bar:24.cyan/blue} {pos}/{len} runs");
        let bar = console::show(ProgressBar::no_length().with_style(style?));
        let mut runner =
            Runner::new().with_cores(self.threads).with_cancel(interrupt.cancel()).with_progress(|tally| {
                bar.set_length(tally.total as u64);
                bar.set_position(tally.done as u64);
            });
        if self.slurm {
            let program = match PROGRAM.get() {
                Some(program) => program.clone(),
                None => vec![std::env::current_exe()?.into()],
            };
            runner = runner.on_slurm(program.into_iter().chain([TASK_COMMAND.into()]));
        }
        let result = study(&runner);
        bar.finish_and_clear();
        match (result, interrupt.status()) {
            // Ctrl-C also ends a Slurm command that is under way.
            (Err(StudyError::Interrupted | StudyError::Slurm(_)), Some(status)) => {
                console::remark("Interrupted. The finished runs are saved; the same command resumes.\n");
                Ok(status)
            }
            (result, _) => conclude(result?),
        }
    }
}

pub const TASK_COMMAND: &str = "slurm-task";

/// One task of a job array; `--slurm` starts it on the nodes
#[derive(clap::Args)]
pub struct TaskArgs {
    manifest: PathBuf,
    index: usize,
}

/// Takes over no signal: a task that Slurm ends dies at once, and its run is not recorded.
pub fn run_task(args: TaskArgs) -> Outcome {
    run_slurm_task(&args.manifest, args.index)?;
    Ok(ExitCode::SUCCESS)
}

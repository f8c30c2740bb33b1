//! A job that is ready to run.

use std::path::PathBuf;

use super::JobError;
use crate::formats::{Labels, LayoutFile, Scale};
use crate::model::{Layout, Problem};
use crate::search::{Settings, Solution, Solver};

/// A problem and its settings, read and verified.
///
/// [`run`](Self::run) is the short way. To plug in a decoder or an observer, or to cancel:
///
/// ```
/// use boxsweep::job::Job;
/// use boxsweep::{Observer, Progress};
///
/// struct Printer;
///
/// impl Observer for Printer {
///     fn improved(&mut self, progress: &Progress) {
///         println!("{:.1}%", 100.0 * progress.best.utilisation);
///     }
/// }
///
/// let job = Job::from_toml("box = [{ length = 3, width = 2, height = 1, quantity = 4 }]");
/// let job = job.with("container", "{ width = 4, height = 2 }").with("search.evaluations", "50");
/// let task = job.resolve()?;
/// let solution = task.solver().with_observer(&mut Printer).run()?;
/// let file = task.finish(solution);
/// assert_eq!(file.solution.layout.placements.len(), 4);
/// # Ok::<(), boxsweep::job::JobError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Task {
    /// What to pack, in integers.
    pub problem: Problem,
    /// What those integers stand for.
    pub scale: Scale,
    /// How to search.
    pub settings: Settings,
    /// The layout to improve on.
    pub start: Option<Layout>,
    /// What the reports say of the order.
    pub labels: Labels,
    /// The job file and the cargo file that were read.
    pub inputs: Vec<PathBuf>,
    /// The files that the job names under `[output]`. Writing them is up to the caller.
    pub outputs: Vec<PathBuf>,
    /// How the cargo file was read, a printable line each.
    pub notes: Vec<String>,
    /// What the user should check, a printable line each.
    pub warnings: Vec<String>,
}

impl Task {
    /// Searches with the built-in decoder until a limit is reached.
    ///
    /// # Errors
    /// [`JobError::Solve`].
    pub fn run(self) -> Result<LayoutFile, JobError> {
        let solution = self.solver().run()?;
        Ok(self.finish(solution))
    }

    /// The search, with nothing plugged in yet.
    pub fn solver(&self) -> Solver<'_> {
        self.start.iter().fold(Solver::new(&self.problem, &self.settings), Solver::start_from)
    }

    /// Joins what [`solver`](Self::solver) found with the problem, its units, the labels and the warnings.
    pub fn finish(self, solution: Solution) -> LayoutFile {
        let mut file = LayoutFile::new(self.problem, self.scale, solution);
        file.labels = self.labels;
        file.labels.warnings.extend(self.warnings);
        file
    }
}

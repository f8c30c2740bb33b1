//! The progress bar of a search, and the log of its improvements.

use boxsweep::formats::Scale;
use boxsweep::job::Task;
use boxsweep::{Milestone, Objective, Observer, Progress};
use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::console;
use crate::summary::{count, percent};

const STEPS: u64 = 1000;

/// Clears its bar when it is dropped.
pub struct ProgressDisplay {
    bar: ProgressBar,
    scale: Scale,
    objective: Objective,
}

impl ProgressDisplay {
    pub fn new(task: &Task) -> Self {
        let style = ProgressStyle::with_template("{elapsed:>3} {bar:16.cyan/blue} {wide_msg}");
        let bar = ProgressBar::new(STEPS).with_style(style.expect("the template is valid"));
        Self { bar: console::show(bar), scale: task.scale, objective: task.problem.objective() }
    }

    fn describe(&self, best: &Milestone) -> String {
        let (depth, share) = (self.scale.format_length(best.depth), percent(best.utilisation));
        match self.objective {
            Objective::Containers => {
                format!("{}, depth {depth}, {share}", count(best.containers, "container"))
            }
            Objective::Cost => format!("{}, {share} full", count(best.containers, "container")),
            Objective::Height => format!("{share} full"),
            _ => format!("depth {depth}, {share} full"),
        }
    }
}

impl Observer for ProgressDisplay {
    fn improved(&mut self, progress: &Progress) {
        log::info!(
            "{:.2} s, evaluation {}: {}",
            progress.seconds,
            progress.evaluations,
            self.describe(&progress.best)
        );
        self.tick(progress);
    }

    fn tick(&mut self, progress: &Progress) {
        let rate = HumanCount((progress.evaluations as f64 / progress.seconds.max(1e-3)) as u64);
        self.bar.set_message(format!("{}, {rate} evaluations/s", self.describe(&progress.best)));
        self.bar.set_position((progress.spent * STEPS as f64) as u64);
    }
}

impl Drop for ProgressDisplay {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

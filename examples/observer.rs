//! Prints each improvement of a search, and ends the search once it stalls.

use boxsweep::study::BrInstance;
use boxsweep::{Cancel, Objective, Observer, Progress, Settings, Solver};

const PATIENCE_SECONDS: f64 = 1.0;

struct Impatient(Cancel);

impl Observer for Impatient {
    fn improved(&mut self, progress: &Progress) {
        let best = progress.best;
        println!("{:6.3} s  depth {}  {:.2}% full", best.seconds, best.depth, 100.0 * best.utilisation);
    }

    fn tick(&mut self, progress: &Progress) {
        if progress.seconds - progress.best.seconds > PATIENCE_SECONDS {
            self.0.cancel();
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (problem, settings) = (BrInstance::new(7, 1)?.problem(Objective::Depth), Settings::default());
    let cancel = Cancel::new();
    let mut observer = Impatient(cancel.clone());
    let solution = Solver::new(&problem, &settings).with_cancel(cancel).with_observer(&mut observer).run()?;
    println!("{:?} after {} evaluations", solution.run.stop, solution.run.evaluations);
    Ok(())
}

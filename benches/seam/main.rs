//! How tightly local search and the genetic algorithm pack with each kind of decoder. The first row,
//! the built-in decoder, is the baseline.
//!
//! `cargo bench --bench seam` takes 3 s a run. An argument keeps the rows whose name has that text.

#[path = "../../examples/extreme_points/decoder.rs"]
mod extreme_points;

use std::time::Duration;

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{BottomLeft, Decoder, Engine, Objective, Settings, Solver};

const CLASSES: [u32; 7] = [1, 3, 5, 7, 10, 12, 15];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let rows: [(&str, Engine, Option<&dyn Decoder>); 6] = [
        ("built in", Engine::Auto, None),
        ("built in, sweep", Engine::Sweep, None),
        ("BottomLeft, plugged in", Engine::Auto, Some(&BottomLeft::default())),
        ("extreme points, decode alone", Engine::Auto, Some(&extreme_points::OneMethod)),
        ("extreme points, takes_blocks", Engine::Auto, Some(&extreme_points::WithBlocks)),
        ("extreme points, placer", Engine::Auto, Some(&extreme_points::WithPlacer)),
    ];
    println!("| Decoder | local | genetic | Evaluations a second |");
    for (name, engine, decoder) in rows.into_iter().filter(|(name, ..)| name.contains(&filter)) {
        let (mut means, mut evaluations, mut seconds) = ([0.0; 2], 0, 0.0);
        for (mean, method) in means.iter_mut().zip([Method::Local, Method::Genetic]) {
            let mut settings = Settings::default();
            (settings.decoder.engine, settings.search.method) = (engine, method);
            (settings.search.time, settings.search.threads) = (Some(Duration::from_secs(3)), 2);
            for class in CLASSES {
                let problem = BrInstance::new(class, 1)?.problem(Objective::Depth);
                let solution =
                    decoder.into_iter().fold(Solver::new(&problem, &settings), Solver::with_decoder).run()?;
                *mean += 100.0 * solution.layout.utilisation(&problem) / CLASSES.len() as f64;
                (evaluations, seconds) =
                    (evaluations + solution.run.evaluations, seconds + solution.run.seconds);
            }
        }
        println!("| {name} | {:.2} | {:.2} | {:.0} |", means[0], means[1], evaluations as f64 / seconds);
    }
    Ok(())
}

//! What fragile boxes and stops cost, and how much of that they force. The first row, without either,
//! is the baseline.
//!
//! `cargo bench --bench rules` takes 3 s a run, and four minutes in all.

#[path = "common/consignment.rs"]
mod consignment;

use std::time::Duration;

use boxsweep::{BoxType, Problem, Settings, solve};

use self::consignment::consignment;

const CLASSES: [u32; 7] = [4, 6, 8, 9, 11, 13, 15];
const SUPPORTS: [f64; 3] = [0.0, 0.75, 1.0];

/// No layout with full support is tighter. Fragile boxes never share a column, and those from some
/// stop on share none with a box of an earlier stop.
fn ceiling(problem: &Problem) -> f64 {
    let (cargo, height) = (problem.cargo(), problem.container().height as f64);
    let as_solid = |kind: &BoxType| kind.volume() as f64 / height;
    let as_fragile = |kind: &BoxType| {
        let footprints = kind.orientations().into_iter().map(|size| size.width * size.depth);
        footprints.min().filter(|_| kind.max_load == Some(0)).unwrap_or(0) as f64
    };
    let floor = |from: u32| -> f64 {
        let area = |kind: &BoxType| if from <= kind.stop { as_fragile(kind) } else { as_solid(kind) };
        cargo.iter().map(|kind| area(kind) * f64::from(kind.quantity)).sum()
    };
    floor(u32::MAX) / cargo.iter().map(|kind| floor(kind.stop)).fold(floor(u32::MAX), f64::max)
}

fn main() {
    let mut settings = Settings::default();
    (settings.search.time, settings.search.threads) = (Some(Duration::from_secs(3)), 2);
    println!("| Fragile | Stops | Support 0 | 0.75 | 1 | Ceiling at 1 |");
    for (has_fragile, stops) in [(false, 1), (false, 3), (true, 1), (true, 3)] {
        let mean = |support: f64, figure: &dyn Fn(&Problem) -> f64| {
            let figures = CLASSES.map(|class| figure(&consignment(class, has_fragile, stops, support)));
            format!("{:.1}", 100.0 * figures.iter().sum::<f64>() / CLASSES.len() as f64)
        };
        let utilisation = |problem: &Problem| solve(problem, &settings).unwrap().layout.utilisation(problem);
        let reached = SUPPORTS.map(|support| mean(support, &utilisation)).join(" | ");
        println!("| {has_fragile} | {stops} | {reached} | {} |", mean(1.0, &ceiling));
    }
}

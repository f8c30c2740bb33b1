//! All that follows a search, at one and ten times the size: `cargo bench --bench scale [SHAPE]`.
//!
//! Each cell is the milliseconds for 100,000 boxes, and how many times longer that is than for
//! 10,000. The baseline is a sort of the placements; a quadratic step would take 100 times longer.

mod loads;

use std::hint::black_box;
use std::time::{Duration, Instant};

use boxsweep::formats::{LayoutFile, Scale};
use boxsweep::settings::Method;
use boxsweep::{Decoder, Layout, Piece, Problem, Settings, Solver, check, report};

const SIZES: [usize; 2] = [10_000, 100_000];
const STEPS: [&str; 8] = ["sort", "settle", "check", "JSON", "read JSON", "CSV", "HTML", "SVG"];
const REPEATS: usize = 3;

/// Hands the solver a layout to settle.
struct Fixed(Layout);

impl Decoder for Fixed {
    fn decode(&self, _: &Problem, _: &[Piece]) -> Layout {
        self.0.clone()
    }
}

fn time<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

fn time_steps(problem: &Problem, decoder: &Fixed) -> [Duration; STEPS.len()] {
    let mut settings = Settings::default();
    (settings.search.method, settings.search.threads) = (Method::Construct, 1);
    let (solution, solving) = time(|| Solver::new(problem, &settings).with_decoder(decoder).run().unwrap());
    let (_, checking) = time(|| check(problem, &solution.layout).unwrap());
    // After its search, the solver settles and checks.
    let settling = solving.saturating_sub(Duration::from_secs_f64(solution.run.seconds) + checking);

    let mut placements = solution.layout.placements.clone();
    let (_, sorting) =
        time(|| placements.sort_unstable_by_key(|at| (at.cuboid.corner.x, at.cuboid.corner.y)));
    let file = LayoutFile::new(problem.clone(), Scale::default(), solution);
    let (json, writing) = time(|| file.to_json());
    let (_, reading) = time(|| LayoutFile::from_json(&json).unwrap());
    let [csv, html, svg] = [report::csv, report::html, report::svg].map(|write| time(|| write(&file)).1);
    [sorting, settling, checking, writing, reading, csv, html, svg]
}

fn best_times((problem, layout): loads::Load) -> [Duration; STEPS.len()] {
    let decoder = Fixed(layout);
    let repeats: Vec<_> = (0..REPEATS).map(|_| time_steps(&problem, &decoder)).collect();
    std::array::from_fn(|step| repeats.iter().map(|times| times[step]).min().unwrap())
}

fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!("{:27}{}", "", STEPS.map(|step| format!("{step:>12}")).concat());
    for (name, shape) in loads::SHAPES.into_iter().filter(|(name, _)| name.contains(&wanted)) {
        let [small, large] = SIZES.map(|boxes| best_times(shape(boxes)));
        let cell = |(small, large): (Duration, Duration)| {
            format!("{:>7.0} ×{:<3.0}", 1e3 * large.as_secs_f64(), large.div_duration_f64(small))
        };
        println!("{name:28}{}", small.into_iter().zip(large).map(cell).collect::<String>());
    }
}

//! Large loads under a time limit of 10 s: how tight they get, and how long the whole solve takes.
//!
//! The baseline is one plain decode, largest box first. Pick a load with
//! `cargo bench --bench large -- distinct`; the peak memory is then that of this load alone.

#[path = "common/memory.rs"]
mod memory;

use std::collections::BTreeSet;
use std::time::Instant;

use boxsweep::settings::Method;
use boxsweep::{BoxType, Container, Length, Problem, Settings, solve};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The name, the box types, the copies of each, the container's side, and the steps in a centimetre.
const LOADS: [(&str, usize, u32, Length, Length); 3] = [
    ("10,000 distinct", 10_000, 1, 1_000, 1),
    ("10,000 in micrometres", 10_000, 1, 1_000, 10_000),
    ("100,000 of 20 types", 20, 5_000, 2_400, 1),
];

/// Sides of 20 to 100 cm, turning freely.
fn problem(types: usize, copies: u32, side: Length, steps: Length) -> Problem {
    let (mut random, mut distinct) = (Xoshiro256PlusPlus::seed_from_u64(1), BTreeSet::new());
    while distinct.len() < types {
        let mut sides = [(); 3].map(|()| steps * random.random_range(20..=100));
        sides.sort_unstable();
        distinct.insert(sides);
    }
    let cargo = distinct.into_iter().map(|[a, b, c]| BoxType::new("box", a, b, c).with_quantity(copies));
    Problem::new(Container::new(side * steps, side * steps), cargo.collect()).unwrap()
}

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    for (name, types, copies, side, steps) in LOADS.into_iter().filter(|load| load.0.contains(&filter)) {
        let (problem, mut settings) = (problem(types, copies, side, steps), Settings::default());
        for method in [Method::Construct, Method::Auto] {
            settings.search.method = method;
            let started = Instant::now();
            let percent = 100.0 * solve(&problem, &settings).unwrap().layout.utilisation(&problem);
            println!("{name}, {method:?}: {percent:.2}% in {:.2} s", started.elapsed().as_secs_f64());
        }
    }
    memory::print_peak();
}

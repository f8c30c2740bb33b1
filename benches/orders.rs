//! A web shop's orders: the cheapest of 30 sizes of carton for 1 to 20 items, on one thread.
//!
//! The baselines are one decode of the largest items first, and a search that is not allowed to give up
//! and gets 5,000 evaluations, some tenths of a second. Costs are shown as shares of that search's.

use std::time::Instant;

use boxsweep::settings::Method;
use boxsweep::{
    BoxType, Container, Cost, Length, LoadedFrom, Problem, Settings, Solution, StopReason, solve,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const ORDERS_OF_EACH_SIZE: usize = 4;
const LONG_SEARCH: u64 = 5_000;

/// From about 150 to 600 mm a side. Each costs `postage`, and 12 cents a litre.
fn cartons(random: &mut Xoshiro256PlusPlus, postage: Cost) -> Vec<Container> {
    let carton = |size: Length| {
        let [width, height, depth] =
            [100, 70, 130].map(|share| (150 + 12 * size) * share * random.random_range(70..130) / 10_000);
        let carton = Container::new(width, height).with_depth(depth).with_loaded_from(LoadedFrom::Top);
        carton.with_max_weight(30_000).with_cost(postage + (width * height * depth) as Cost * 12 / 1_000_000)
    };
    (0..30).map(carton).collect()
}

fn order(random: &mut Xoshiro256PlusPlus, mut items: u32) -> Vec<BoxType> {
    let mut lines = Vec::new();
    while items > 0 {
        let quantity = if random.random_bool(0.75) { 1 } else { random.random_range(2..5).min(items) };
        let [length, width, height] = [80..300, 50..200, 15..120].map(|range| random.random_range(range));
        let weight = (length * width * height / 3000) as u64;
        lines.push(BoxType::new("item", length, width, height).with_quantity(quantity).with_weight(weight));
        items -= quantity;
    }
    lines
}

fn timed(problem: &Problem, method: Method, evaluations: Option<u64>) -> (f64, Solution) {
    let mut settings = Settings::default();
    (settings.search.method, settings.search.evaluations, settings.search.threads) = (method, evaluations, 1);
    let started = Instant::now();
    let solution = solve(problem, &settings).expect("the settings are valid");
    (started.elapsed().as_secs_f64() * 1e3, solution)
}

fn main() {
    println!("| Postage | Items | Median, ms | Slowest, ms | Proven | Cost | Cost of one decode |");
    println!("|--:|---|--:|--:|--:|--:|--:|");
    for postage in [400, 0] {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
        let cartons = cartons(random, postage);
        for sizes in [1..=5, 6..=10, 11..=15, 16..=20] {
            let (mut times, mut proven, mut costs) = (Vec::new(), 0, [0.0; 3]);
            for items in sizes.clone().flat_map(|items| [items; ORDERS_OF_EACH_SIZE]) {
                let problem = Problem::with_container_types(cartons.clone(), order(random, items))
                    .expect("it is valid");
                let runs =
                    [(Method::Auto, None), (Method::Construct, None), (Method::Local, Some(LONG_SEARCH))];
                let runs = runs.map(|(method, evaluations)| timed(&problem, method, evaluations));
                times.push(runs[0].0);
                proven += usize::from(runs[0].1.run.stop == StopReason::Optimal);
                costs.iter_mut().zip(&runs).for_each(|(sum, run)| *sum += run.1.layout.cost(&problem) as f64);
            }
            times.sort_by(f64::total_cmp);
            let (count, [own, decoded, long]) = (times.len(), costs);
            println!(
                "| {postage} | {} to {} | {:.1} | {:.1} | {proven} of {count} | {:.3} | {:.3} |",
                sizes.start(),
                sizes.end(),
                times[count / 2],
                times[count - 1],
                own / long,
                decoded / long
            );
        }
    }
}

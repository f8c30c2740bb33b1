//! Problems and settings that the tests share.

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{BoxType, Container, Cuboid, Objective, Point, Problem, Rotation, Rules, Settings, Size};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub const SEARCHES: [Method; 4] = [Method::Local, Method::Genetic, Method::Beam, Method::Auto];

pub fn settings(method: Method, evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.search.method, settings.search.evaluations, settings.search.threads) =
        (method, Some(evaluations), 1);
    settings
}

pub fn benchmark(class: u32, objective: Objective) -> Problem {
    BrInstance::new(class, 2).unwrap().problem(objective)
}

/// A benchmark's cargo, for four short containers.
pub fn several_containers(class: u32) -> Problem {
    let cargo = benchmark(class, Objective::Depth).cargo().to_vec();
    Problem::new(Container::new(233, 220).with_depth(190), cargo).unwrap()
}

/// Up to `most` boxes of each of a few types, with each rule on or off by chance.
pub fn random_problem(seed: u64, most: u32) -> Problem {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let [has_weights, has_loads, has_stops, has_payload, has_depth] =
        [(); 5].map(|()| random.random_bool(0.5));
    let mut cargo = Vec::new();
    for index in 0..random.random_range(1..7) {
        let [length, width, height] = [(); 3].map(|()| random.random_range(2..14));
        let lying = Rotation::Vertical { length: false, width: true, height: true };
        let rotation =
            *[Rotation::Any, Rotation::Upright, Rotation::Fixed, lying].choose(&mut random).unwrap();
        let mut kind = BoxType::new(format!("b{index}"), length, width, height).with_rotation(rotation);
        kind.quantity = random.random_range(1..=most);
        kind.weight = if has_weights { random.random_range(0..20) } else { 0 };
        kind.max_load = (has_loads && random.random_bool(0.6)).then(|| 10 * random.random_range(0..6));
        kind.stop = if has_stops { random.random_range(1..4) } else { 1 };
        cargo.push(kind);
    }
    let mut container = Container::new(random.random_range(10..30), random.random_range(10..30));
    container.depth = has_depth.then(|| random.random_range(12..40));
    container.max_weight = has_payload.then(|| random.random_range(15..300));
    for _ in 0..random.random_range(0..7) / 2 {
        let [x, y, z] = [(); 3].map(|()| random.random_range(0..6));
        let [width, height, depth] = [(); 3].map(|()| random.random_range(1..6));
        container.obstacles.push(Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth)));
    }
    let objectives = [Objective::Depth, Objective::Containers, Objective::Fill];
    let objective = objectives[if has_depth { random.random_range(0..3u32) as usize } else { 0 }];
    let rules = Rules::default().with_support(*[0.0, 0.0, 0.3, 0.75, 1.0].choose(&mut random).unwrap());
    Problem::new(container, cargo).unwrap().with_objective(objective).unwrap().with_rules(rules).unwrap()
}

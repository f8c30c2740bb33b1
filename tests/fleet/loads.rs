//! Problems and settings that the tests share.

use boxsweep::{
    Axle, BoxType, Container, Cuboid, Door, Length, LoadedFrom, Objective, Point, Problem, Rotation, Rules,
    Settings, Size, TieBreak,
};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub type Random = Xoshiro256PlusPlus;

pub fn settings(evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.search.evaluations, settings.search.threads) = (Some(evaluations), 1);
    settings
}

pub fn closed([width, height, depth]: [Length; 3]) -> Container {
    Container::new(width, height).with_depth(depth)
}

pub fn boxes([length, width, height]: [Length; 3], quantity: u32) -> BoxType {
    BoxType::new("box", length, width, height).with_quantity(quantity)
}

/// Different boxes that do not turn, about five to a container.
pub fn bins(count: usize, seed: u64) -> Problem {
    let mut random = Random::seed_from_u64(seed);
    let cargo = (0..count)
        .map(|_| boxes([(); 3].map(|()| random.random_range(1..=100)), 1).with_rotation(Rotation::Fixed));
    Problem::new(closed([100; 3]), cargo.collect()).unwrap()
}

/// Three kinds of box for three types of container, each of which costs its volume.
pub fn cartons() -> Problem {
    let cargo = vec![boxes([18, 10, 8], 28), boxes([12, 14, 10], 37), boxes([6, 10, 8], 30)];
    Problem::with_container_types([[20, 24, 24], [16, 20, 18], [20, 30, 30]].map(closed).into(), cargo)
        .unwrap()
}

/// Up to `most` boxes of each of a few types, with each rule on or off by chance.
pub fn random_problem(seed: u64, most: u32) -> Problem {
    let random = &mut Random::seed_from_u64(seed);
    let [has_weights, has_groups, has_costs, has_values] = [(); 4].map(|()| random.random_bool(0.5));
    let [has_loads, has_stops, has_tiers, is_balanced, has_axles] =
        [(); 5].map(|()| random.random_bool(0.15));
    let mut cargo = Vec::new();
    for index in 0..random.random_range(2..9) {
        let mut kind = boxes([(); 3].map(|()| random.random_range(2..14)), random.random_range(1..=most));
        kind.rotation = *[Rotation::Any, Rotation::Upright, Rotation::Fixed].choose(random).unwrap();
        kind.weight = if has_weights { random.random_range(0..20) } else { 0 };
        kind.max_load = (has_loads && random.random_bool(0.6)).then(|| 10 * random.random_range(0..6));
        kind.stop = if has_stops { random.random_range(1..4) } else { 1 };
        kind.floor = has_tiers && random.random_bool(0.2);
        kind.max_stack = has_tiers.then(|| random.random_range(1..5));
        kind.group =
            (has_groups && (index < 2 || random.random_bool(0.7))).then(|| format!("g{}", index % 5));
        kind.value = has_values.then(|| random.random_range(0..50));
        cargo.push(kind);
    }
    let mut types = Vec::new();
    for _ in 0..random.random_range(1..4) {
        let mut container = closed([(); 3].map(|()| random.random_range(10..28)));
        container.max_weight = random.random_bool(0.4).then(|| random.random_range(15..300));
        container.cost = has_costs.then(|| random.random_range(0..100));
        container.quantity = random.random_bool(0.3).then(|| random.random_range(1..4));
        container.door = random.random_bool(0.15).then(|| Door::new(9, 10));
        container.axles = has_axles.then(|| [Axle::new(1, 90), Axle::new(9, 120)]);
        container.loaded_from = if random.random_bool(0.2) { LoadedFrom::Top } else { LoadedFrom::Door };
        for _ in 0..random.random_range(0..7) / 4 {
            let [x, y, z] = [(); 3].map(|()| random.random_range(0..6));
            let [width, height, depth] = [(); 3].map(|()| random.random_range(1..6));
            container.obstacles.push(Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth)));
        }
        types.push(container);
    }
    let mut rules = Rules::default().with_support(*[0.0, 0.0, 0.0, 0.75, 1.0].choose(random).unwrap());
    rules.heavy_below = random.random_bool(0.1);
    rules.together = has_groups && random.random_bool(0.6);
    rules.balance = is_balanced.then_some(0.15);
    let apart = (has_groups && random.random_bool(0.6)).then(|| vec!["g0".into(), "g1".into()]);
    Problem::with_container_types(types, cargo)
        .and_then(|problem| {
            problem.with_objective(
                *[Objective::Containers, Objective::Cost, Objective::Fill].choose(random).unwrap(),
            )
        })
        .and_then(|problem| problem.with_rules(rules)?.with_apart(apart.into_iter().collect()))
        .unwrap()
        .with_tie_break(*[TieBreak::Depth, TieBreak::Height, TieBreak::Even].choose(random).unwrap())
}

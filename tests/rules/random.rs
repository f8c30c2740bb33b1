//! Random problems under random mixes of all the rules, held to the checker.

use boxsweep::settings::Method;
use boxsweep::{
    Axle, BoxType, Container, Cuboid, Decoder, Door, Engine, Layout, Load, LoadedFrom, Objective, Piece,
    Placement, Point, Problem, Rotation, Rules, Size, Solver, TieBreak, check, solve,
};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::settings;

fn cargo(random: &mut Xoshiro256PlusPlus) -> Vec<BoxType> {
    let [weights, loads, floors, tiers, stops, groups] =
        [0.8, 0.3, 0.3, 0.3, 0.4, 0.3].map(|chance| random.random_bool(chance));
    let kind = |index| {
        let [length, width, height] = [(); 3].map(|()| *[3, 4, 4, 6, 8, 11].choose(random).unwrap());
        let mut kind = BoxType::new(format!("b{index}"), length, width, height);
        kind.rotation = *[Rotation::Any, Rotation::Upright, Rotation::Fixed].choose(random).unwrap();
        kind.quantity = random.random_range(1..9);
        kind.weight = if weights { *[0, 1, 5, 8, 20, 90].choose(random).unwrap() } else { 0 };
        kind.max_load = (loads && random.random_bool(0.6)).then(|| 20 * random.random_range(0..4));
        kind.floor = floors && random.random_bool(0.4);
        kind.max_stack = (tiers && random.random_bool(0.6)).then(|| random.random_range(1..4));
        kind.stop = if stops { random.random_range(1..4) } else { 1 };
        kind.group = (groups && index < 4).then(|| format!("g{}", index % 3));
        kind
    };
    (0..[1, 3, 4, 6][weights as usize + 2 * usize::from(stops || groups)]).map(kind).collect()
}

fn container(random: &mut Xoshiro256PlusPlus) -> Container {
    let [door, axles, arches, from_top, payload, supply] =
        [0.2, 0.3, 0.25, 0.3, 0.2, 0.2].map(|chance| random.random_bool(chance));
    let [width, height, depth] = [12..26, 10..24, 16..44].map(|sides| random.random_range(sides));
    let mut container = Container::new(width, height).with_depth(depth);
    container.door = door.then(|| Door::new(random.random_range(6..12), random.random_range(6..12)));
    let places = [random.random_range(-8..5), random.random_range(depth / 2..depth)];
    container.axles = axles.then(|| places.map(|z| Axle::new(z, random.random_range(40..400))));
    container.loaded_from = if from_top { LoadedFrom::Top } else { LoadedFrom::Door };
    container.max_weight = payload.then(|| random.random_range(60..400));
    container.quantity = supply.then(|| random.random_range(1..3));
    let arch = |x| Cuboid::new(Point::new(x, 0, 8), Size::new(2, 3, 6));
    container.obstacles.extend([0, width - 2].map(arch).into_iter().filter(|_| arches));
    container
}

fn problem(seed: u64) -> Problem {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let (cargo, mut first) = (cargo(random), container(random));
    let problem = match seed % 7 {
        0 => Problem::with_container_types(vec![first, container(random)], cargo),
        1 => {
            first.depth = None;
            Problem::new(first, cargo)
        }
        2 => Problem::new(Container::floor(first.width, 20).with_loaded_from(LoadedFrom::Top), cargo),
        case => {
            let objective = [Objective::Depth, Objective::Height, Objective::Fill, Objective::Containers];
            Problem::new(first, cargo).unwrap().with_objective(objective[case as usize - 3])
        }
    };
    let mut rules = Rules::default().with_support(*[0.0, 0.0, 0.75, 1.0].choose(random).unwrap());
    (rules.heavy_below, rules.together) = (random.random_bool(0.25), random.random_bool(0.5));
    rules.balance = random.random_bool(0.4).then(|| *[0.02, 0.05, 0.1].choose(random).unwrap());
    let mut problem = problem.unwrap().with_rules(rules).unwrap();
    if problem.cargo()[0].group.is_some() && random.random_bool(0.5) {
        problem = problem.with_apart(vec![vec!["g0".into(), "g1".into()]]).unwrap();
    }
    problem.with_tie_break(*[TieBreak::Depth, TieBreak::Height, TieBreak::Even].choose(random).unwrap())
}

#[test]
fn every_method_and_engine_keeps_every_rule() {
    let (mut placed, mut offered) = (0, 0);
    for seed in 0..280 {
        let problem = problem(seed);
        for method in [Method::Construct, Method::Local, Method::Genetic, Method::Beam, Method::Auto] {
            let mut settings = settings(method, 40);
            settings.decoder.engine = [Engine::Sweep, Engine::Spaces][seed as usize % 2];
            let layout = solve(&problem, &settings)
                .unwrap_or_else(|error| panic!("{seed} {method:?}: {error}"))
                .layout;
            assert!(check(&problem, &layout).is_ok(), "{seed} {method:?}");
            (placed, offered) = (placed + layout.placements.len() as u64, offered + problem.box_count());
        }
    }
    assert!(4 * placed > 3 * offered, "the rules are kept by leaving boxes out: {placed} of {offered}");
}

/// Puts each piece at the first corner of a placed box that [`Load`] allows.
struct Corners;

impl Decoder for Corners {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        let (mut load, mut corners) = (Load::new(problem), vec![(0, 0, 0, 0)]);
        for piece in pieces {
            let place = |&(container, z, y, x): &(usize, i64, i64, i64)| {
                Placement::new(piece.box_type, Cuboid::new(Point::new(x, y, z), piece.size))
                    .in_container(container)
            };
            if let Some(placed) = corners.iter().map(place).find(|&placement| load.place(placement)) {
                let (at, Point { x, y, z }, far) =
                    (placed.container, placed.cuboid.corner, placed.cuboid.far_corner());
                corners.extend([(at, z, y, far.x), (at, z, far.y, x), (at, far.z, y, x), (at + 1, 0, 0, 0)]);
                corners.sort_unstable();
                corners.dedup();
            }
        }
        load.into_layout()
    }
}

#[test]
fn a_plugged_decoder_keeps_every_rule_by_asking_a_load() {
    let mut placed = 0;
    for seed in 0..140 {
        let (problem, method) =
            (problem(seed), [Method::Construct, Method::Local, Method::Genetic][seed as usize % 3]);
        let solution = Solver::new(&problem, &settings(method, 10)).with_decoder(&Corners).run();
        let layout = solution.unwrap_or_else(|error| panic!("{seed} {method:?}: {error}")).layout;
        assert!(check(&problem, &layout).is_ok(), "{seed} {method:?}");
        placed += layout.placements.len();
    }
    assert!(placed > 1000, "{placed}");
}

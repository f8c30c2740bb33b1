use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{improve, trim};
use crate::check::check;
use crate::decode::Load;
use crate::decode::guard::Balance;
use crate::model::{
    Axle, BoxType, Container, Cuboid, Layout, Length, LoadedFrom, Placement, Point, Problem, Rotation, Rules,
    Size,
};
use crate::settle::settle;

fn cuboid(corner: [Length; 3], size: [Length; 3]) -> Cuboid {
    Cuboid::new(Point::from_axes(corner), Size::from_axes(size))
}

fn kind(size: [Length; 3], weight: u64, quantity: u32) -> BoxType {
    let kind = BoxType::new("box", size[2], size[0], size[1]).with_rotation(Rotation::Upright);
    kind.with_weight(weight).with_quantity(quantity)
}

fn problem(container: Container, cargo: Vec<BoxType>, rules: Rules) -> Problem {
    Problem::new(container, cargo).unwrap().with_rules(rules).unwrap()
}

fn in_order(problem: &Problem) -> Vec<usize> {
    let kinds = problem.cargo().iter().enumerate();
    kinds.flat_map(|(index, kind)| std::iter::repeat_n(index, kind.quantity as usize)).collect()
}

/// Each box, unturned, at the deepest corner of another that the rules allow.
fn packed(problem: &Problem, order: &[usize]) -> Vec<Placement> {
    let (mut load, mut corners) = (Load::new(problem), vec![[0; 3]]);
    let note = |corners: &mut Vec<[Length; 3]>, solid: &Cuboid| {
        let ([x, y, z], [right, top, front]) = (solid.corner.axes(), solid.far_corner().axes());
        corners.extend([[right, y, z], [x, top, z], [x, y, front], [0, 0, front], [right, 0, z]]);
        corners.sort_by_key(|&[x, y, z]| [z, y, x]);
        corners.dedup();
    };
    problem.container().obstacles.iter().for_each(|obstacle| note(&mut corners, obstacle));
    for &box_type in order {
        let size = problem.cargo()[box_type].unturned().axes();
        let mut places = corners.iter().map(|&corner| cuboid(corner, size));
        if let Some(place) = places.find(|&place| load.place(Placement::new(box_type, place))) {
            note(&mut corners, &place);
        }
    }
    load.placements().to_vec()
}

fn finished(problem: &Problem, load: Vec<Placement>) -> Layout {
    let mut layout = Layout::new(load);
    settle(problem, &mut layout);
    check(problem, &layout).unwrap_or_else(|faults| panic!("{faults}\n{problem:?}\n{layout:?}"));
    layout
}

/// Packs the whole cargo, which breaks a rule as packed, and arranges it.
fn arranged(problem: &Problem) -> Layout {
    let mut load = packed(problem, &in_order(problem));
    assert_eq!(load.len() as u64, problem.box_count());
    assert!(check(problem, &Layout::new(load.clone())).is_err());
    assert_eq!(trim(problem, &mut load), []);
    finished(problem, load)
}

fn centre(problem: &Problem, layout: &Layout) -> [f64; 3] {
    let weight = |placed: &Placement| problem.cargo()[placed.box_type].weight as f64;
    std::array::from_fn(|axis| {
        let middle = |Placement { cuboid, .. }: &Placement| {
            (cuboid.corner.axes()[axis] + cuboid.far_corner().axes()[axis]) as f64 / 2.0
        };
        let moment: f64 = layout.placements.iter().map(|placed| weight(placed) * middle(placed)).sum();
        moment / layout.placements.iter().map(weight).sum::<f64>()
    })
}

fn random_load(seed: u64, has_balance_rules: bool) -> (Problem, Vec<Placement>) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let [limits, stops, weights, obstacles, is_open, from_top, has_axles, heavy_below] =
        [0.3, 0.4, 0.9, 0.3, 0.2, 0.2, 0.5, 0.15].map(|chance| rng.random_bool(chance));
    let cargo = (0..rng.random_range(1..7)).map(|_| {
        let size = [(); 3].map(|()| [4, 4, 6, 8, 11][rng.random_range(0..5)]);
        let weight = if weights { [0, 1, 5, 20, 200][rng.random_range(0..5)] } else { 0 };
        let mut kind = kind(size, weight, rng.random_range(1..8)).with_floor(limits && rng.random_bool(0.2));
        kind.max_load = (limits && rng.random_bool(0.5)).then(|| rng.random_range(0..100));
        kind.max_stack = (limits && rng.random_bool(0.3)).then(|| rng.random_range(1..4));
        kind.with_stop(if stops { rng.random_range(1..4) } else { 1 })
    });
    let cargo = cargo.collect();
    let mut container =
        Container::new(24, 20).with_loaded_from(if from_top { LoadedFrom::Top } else { LoadedFrom::Door });
    container.depth = (!is_open).then(|| rng.random_range(25..70));
    if obstacles {
        container.obstacles = vec![cuboid([0, 0, 14], [4, 4, 8]), cuboid([20, 0, 14], [4, 4, 8])];
        container.obstacles.extend(rng.random_bool(0.5).then(|| cuboid([8, 16, 0], [8, 4, 6])));
    }
    let mut rules = Rules::default()
        .with_support([0.0, 0.0, 0.7, 1.0][rng.random_range(0..4)])
        .with_heavy_below(heavy_below);
    if has_balance_rules {
        let axles = [rng.random_range(-10..10), rng.random_range(15..60)]
            .map(|z| Axle::new(z, rng.random_range(50..900)));
        container.axles = has_axles.then_some(axles);
        rules.balance =
            (!has_axles || rng.random_bool(0.3)).then(|| [0.0, 0.02, 0.05, 0.1][rng.random_range(0..4)]);
    }
    let problem = problem(container, cargo, rules);
    let mut order = in_order(&problem);
    order.shuffle(&mut rng);
    order.sort_by_key(|&kind| std::cmp::Reverse(problem.cargo()[kind].stop));
    let load = packed(&problem, &order);
    (problem, load)
}

#[test]
fn an_arranged_or_trimmed_load_keeps_every_rule_and_no_excess_promises_one() {
    let (mut promised, mut mended, mut trimmed) = (0, 0, 0);
    for seed in 0..400 {
        let (problem, start) = random_load(seed, true);
        let balance = Balance::new(&problem).unwrap();
        let mass = start.iter().map(|at| balance.mass(problem.cargo()[at.box_type].weight, at.cuboid)).sum();
        let end = |axis: usize| start.iter().map(|at| at.cuboid.far_corner().axes()[axis]).max().unwrap();
        let excess = balance.excess(mass, Size::from_axes([0, 1, 2].map(end)), Length::MAX / 8);

        let mut load = start.clone();
        let removed = trim(&problem, &mut load);
        assert!(excess > 0.0 || removed.is_empty(), "seed {seed}");
        assert_eq!(load.len() + removed.len(), start.len(), "seed {seed}");
        match (removed.is_empty(), excess == 0.0) {
            (true, true) => promised += 1,
            (true, false) => mended += 1,
            (false, _) => trimmed += 1,
        }
        finished(&problem, load);
    }
    assert!(promised > 50 && mended > 50 && trimmed > 50, "{promised} {mended} {trimmed}");
}

#[test]
fn an_improved_load_keeps_every_rule_and_takes_no_more_room() {
    let mut changed = 0;
    for seed in 0..400 {
        let (problem, mut load) = random_load(seed, seed % 4 == 0);
        trim(&problem, &mut load);
        let before = finished(&problem, load);
        let mut after = before.clone();
        improve(&problem, &mut after);
        let after = finished(&problem, after.placements);
        assert_eq!(after.unplaced(&problem), before.unplaced(&problem), "seed {seed}");
        assert!(after.height() <= before.height(), "seed {seed}");
        let is_pallet =
            problem.container().loaded_from == LoadedFrom::Top && problem.container().depth.is_some();
        assert!(is_pallet || after.depth() <= before.depth(), "seed {seed}");
        changed += usize::from(after != before);
    }
    assert!(changed > 150, "{changed}");
}

#[test]
fn a_centre_exactly_at_the_limit_is_allowed_and_no_deeper_than_needed() {
    let rules = Rules::default().with_balance(0.1);
    let layout =
        arranged(&problem(Container::new(100, 10).with_depth(1000), vec![kind([10; 3], 7, 1)], rules));
    assert_eq!(layout.placements[0].cuboid.corner, Point::new(35, 0, 395));
}

#[test]
fn volumes_too_large_to_multiply_are_balanced_too() {
    let side = 50_000_000_000;
    let container = Container::new(side, side).with_depth(side);
    arranged(&problem(container, vec![kind([side / 3; 3], 0, 4)], Rules::default().with_balance(0.001)));
}

#[test]
fn one_heavy_crate_goes_amid_light_cartons() {
    for cartons in [0, 5, 40, 150] {
        let cargo = vec![kind([110, 100, 130], 4000, 1), kind([55, 45, 35], 8, cartons)];
        let rules = Rules::default().with_balance(0.05).with_support(0.75);
        arranged(&problem(Container::new(235, 239).with_depth(590), cargo, rules));
    }
}

#[test]
fn a_part_load_leaves_the_nose_of_a_trailer_by_as_much_as_the_kingpin_needs() {
    let trailer =
        Container::new(245, 270).with_depth(1360).with_axles([Axle::new(130, 6000), Axle::new(930, 17000)]);
    let pallets = kind([120, 150, 80], 1000, 12).with_floor(true);
    // Half of 12 t on each axle puts the centre at 530, and the load is 480 long.
    assert_eq!(arranged(&problem(trailer, vec![pallets], Rules::default())).depth(), 770);
}

#[test]
fn a_load_moves_back_over_the_wheel_arches_of_a_van() {
    let arches = [0, 158].map(|x| cuboid([x, 0, 205], [20, 35, 90]));
    let mut van =
        Container::new(178, 190).with_depth(370).with_axles([Axle::new(-110, 330), Axle::new(250, 900)]);
    van.obstacles = arches.to_vec();
    arranged(&problem(van, vec![kind([58, 40, 40], 20, 50)], Rules::default().with_support(0.75)));
}

#[test]
fn trimming_takes_no_more_than_the_axles_ask_and_takes_groups_whole() {
    let truck = Container::new(20, 20).with_depth(100).with_axles([Axle::new(0, 50), Axle::new(100, 50)]);
    for (is_together, kept) in [(false, 10), (true, 8)] {
        let cargo = ["a", "b", "c"].map(|group| kind([10; 3], 10, 4).with_group(group)).to_vec();
        let problem = problem(truck.clone(), cargo, Rules::default().with_together(is_together));
        let mut load = packed(&problem, &in_order(&problem));
        trim(&problem, &mut load);
        assert_eq!(finished(&problem, load).placements.len(), kept);
    }
}

fn improved_centre(problem: &Problem, load: Vec<Placement>) -> [f64; 3] {
    let mut layout = Layout::new(load);
    improve(problem, &mut layout);
    centre(problem, &finished(problem, layout.placements))
}

#[test]
fn unasked_a_heavy_layer_goes_under_a_light_one() {
    let cargo = vec![kind([10; 3], 1, 4), kind([20, 10, 20], 96, 1)];
    let problem = problem(Container::new(20, 20).with_depth(20), cargo, Rules::default());
    let floor =
        [[0, 0], [10, 0], [0, 10], [10, 10]].map(|[x, z]| Placement::new(0, cuboid([x, 0, z], [10; 3])));
    let load = [&floor[..], &[Placement::new(1, cuboid([0, 10, 0], [20, 10, 20]))]].concat();
    assert_eq!(improved_centre(&problem, load), [10.0, 5.4, 10.0]);
}

#[test]
fn unasked_a_heavy_wall_goes_between_light_ones() {
    let cargo = vec![kind([20, 10, 20], 96, 1), kind([10; 3], 1, 4)];
    let problem = problem(Container::new(20, 10).with_depth(40), cargo, Rules::default());
    assert_eq!(improved_centre(&problem, packed(&problem, &in_order(&problem))), [10.0, 5.0, 20.0]);
}

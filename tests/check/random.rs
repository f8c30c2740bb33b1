//! Random heaps under random mixes of the rules, judged by the checker and by brute force.

use std::collections::{BTreeMap, BTreeSet};

use boxsweep::{
    BoxType, Container, Cuboid, Fault, Layout, Length, Placement, Problem, Rotation, Rules, check, measure,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::cuboid;
use crate::unit_cubes::{Finding, UnitCubes};

/// Of the container.
const SIDE: Length = 8;

/// Puts a box anywhere and, as a rule, pushes it down, back and left.
fn throw(rng: &mut Xoshiro256PlusPlus, solids: &[Cuboid], carelessness: f64) -> Option<Cuboid> {
    let size = [(); 3].map(|()| rng.random_range(1..=3));
    let mut corner = size.map(|side| rng.random_range(0..=SIDE - side));
    let is_free = |corner: [Length; 3]| {
        corner.iter().all(|&at| at >= 0) && !solids.iter().any(|solid| solid.overlaps(&cuboid(corner, size)))
    };
    if !is_free(corner) {
        return rng.random_bool(carelessness / 4.0).then(|| cuboid(corner, size));
    }
    let axes: Vec<usize> = [1, 2, 0].into_iter().filter(|_| !rng.random_bool(carelessness)).collect();
    let pushed = |corner: [Length; 3], axis| std::array::from_fn(|k| corner[k] - Length::from(k == axis));
    while let Some(next) = axes.iter().map(|&axis| pushed(corner, axis)).find(|&next| is_free(next)) {
        corner = next;
    }
    Some(cuboid(corner, size))
}

fn heap(rng: &mut Xoshiro256PlusPlus) -> (Problem, Layout) {
    let mut container = Container::new(SIDE, SIDE).with_depth(SIDE);
    for _ in 0..rng.random_range(0..4) {
        let corner = [rng.random_range(0..4), 0, rng.random_range(0..4)];
        container.obstacles.push(cuboid(corner, [3, rng.random_range(1..=2), 3]));
    }
    container.max_weight = rng.random_bool(0.2).then(|| rng.random_range(1..200));
    let [has_limits, has_stops, has_support] = [(); 3].map(|()| rng.random_bool(0.3));
    let carelessness = [0.0, 0.03, 0.2][rng.random_range(0..3)];

    let (mut solids, mut placements) = (container.obstacles.clone(), Vec::new());
    let mut cargo = vec![BoxType::new("left over", 1, 1, 1)];
    for _ in 0..rng.random_range(1..50) {
        let Some(thrown @ Cuboid { size, .. }) = throw(rng, &solids, carelessness) else { continue };
        let mut kind =
            BoxType::new("box", size.depth, size.width, size.height).with_rotation(Rotation::Fixed);
        kind.weight = rng.random_range(0..9);
        kind.max_load = (has_limits && rng.random_bool(0.3)).then(|| rng.random_range(0..12));
        kind.stop = if has_stops { rng.random_range(1..=3) } else { 1 };
        solids.push(thrown);
        placements.push(Placement::new(cargo.len(), thrown));
        cargo.push(kind);
    }
    if rng.random_bool(carelessness) {
        placements.reverse();
    }
    let support = if has_support { f64::from(rng.random_range(1..=4)) / 4.0 } else { 0.0 };
    let problem = Problem::new(container, cargo).unwrap().with_rules(Rules::default().with_support(support));
    (problem.unwrap(), Layout::new(placements))
}

fn finding(fault: &Fault) -> Finding {
    match fault {
        Fault::Overlap(..) | Fault::InObstacle(..) => ("overlap", 0),
        Fault::Floats(culprit) => ("floats", culprit.index),
        Fault::SlidesLeft(culprit) => ("slides left", culprit.index),
        Fault::SlidesBack(culprit) => ("slides back", culprit.index),
        Fault::Support(culprit) => ("support", culprit.index),
        Fault::Overloaded(culprit) => ("overloaded", culprit.index),
        Fault::InTheWay(_, culprit) => ("buried", culprit.index),
        Fault::LoadingOrder(culprit, _) => ("early", culprit.index),
        Fault::Overweight(container) => ("overweight", *container),
        other => panic!("no heap has this fault: {other}"),
    }
}

#[test]
fn the_checker_blames_the_same_boxes_as_brute_force() {
    let mut seen = BTreeMap::<&str, usize>::new();
    for seed in 0..1500 {
        let (problem, layout) = heap(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let faults = check(&problem, &layout).err();
        let found: BTreeSet<Finding> = faults.iter().flatten().map(finding).collect();
        match UnitCubes::new(&problem, &layout.placements) {
            Some(cubes) => assert_eq!(found, cubes.findings(SIDE), "seed {seed}"),
            // What rests on what is not defined then.
            None => assert!(found.contains(&("overlap", 0)), "seed {seed}"),
        }
        let kinds: BTreeSet<_> = found.iter().map(|finding| finding.0).collect();
        for kind in if kinds.is_empty() { ["valid"].into() } else { kinds } {
            *seen.entry(kind).or_default() += 1;
        }
    }
    assert!(seen.len() == 10 && seen.values().all(|&heaps| heaps >= 20), "some case is too rare: {seen:?}");
}

#[test]
fn support_load_and_centre_of_gravity_agree_with_brute_force() {
    for seed in 0..300 {
        let (problem, layout) = heap(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let Some(cubes) = UnitCubes::new(&problem, &layout.placements) else { continue };
        let figures = measure(&problem, &layout);
        let (mut weight, mut moment) = (0, 0.0);
        for (index, (placed, measured)) in layout.placements.iter().zip(&figures.placements).enumerate() {
            assert_eq!(measured.support, cubes.support(index), "seed {seed}");
            assert!((measured.load - cubes.load(index)).abs() < 1e-9, "seed {seed}");
            let own = problem.cargo()[placed.box_type].weight;
            weight += own;
            moment += own as f64 * (placed.cuboid.corner.z as f64 + placed.cuboid.size.depth as f64 / 2.0);
        }
        if let [whole] = figures.containers[..] {
            assert_eq!((whole.weight, whole.depth), (weight, layout.depth()), "seed {seed}");
            assert!((whole.centre_of_gravity[2] * weight as f64 - moment).abs() < 1e-6, "seed {seed}");
        }
    }
}

//! Loads whose best layout is known. Evaluation limits make the results the same on every machine.

use boxsweep::{Layout, Length, Problem, Rotation, StopReason, TieBreak, Weight, solve};
use rand::{RngExt, SeedableRng};

use crate::loads::{Random, boxes, cartons, closed, settings};

fn weights(problem: &Problem, layout: &Layout) -> Vec<Weight> {
    let loads = layout.placements.chunk_by(|a, b| a.container == b.container);
    loads.map(|load| load.iter().map(|placed| problem.cargo()[placed.box_type].weight).sum()).collect()
}

#[test]
fn weights_that_make_exact_triplets_take_no_container_too_many() {
    let mut random = Random::seed_from_u64(1);
    for containers in [5, 10, 20, 40] {
        let triplet = |_| {
            let first = random.random_range(380..=490);
            let second = random.random_range(250..=(1000 - first) / 2);
            [first, second, 1000 - first - second].map(|weight| boxes([10; 3], 1).with_weight(weight))
        };
        let problem =
            Problem::new(closed([100; 3]).with_max_weight(1000), (0..containers).flat_map(triplet).collect());
        let solution = solve(&problem.unwrap(), &settings(40_000)).unwrap();
        assert_eq!((solution.layout.containers(), solution.run.stop), (containers, StopReason::Optimal));
    }
}

#[test]
fn containers_that_were_cut_up_are_put_together_again() {
    let mut random = Random::seed_from_u64(2);
    let mut pieces: Vec<[Length; 3]> = vec![[100; 3]; 12];
    for at in 0..36 {
        let (mut part, axis) = (pieces[at % 24], random.random_range(0..3));
        part[axis] = random.random_range(part[axis] / 4..=part[axis] / 2);
        pieces[at % 24][axis] -= part[axis];
        pieces.push(part);
    }
    let cargo = pieces.into_iter().map(|piece| boxes(piece, 1).with_rotation(Rotation::Fixed)).collect();
    let solution = solve(&Problem::new(closed([100; 3]), cargo).unwrap(), &settings(40_000)).unwrap();
    assert_eq!((solution.layout.containers(), solution.run.stop), (12, StopReason::Optimal));
}

#[test]
fn a_mix_of_types_beats_the_published_one() {
    // Bortfeldt (2000) fills 96.6% of his containers with this load of Ivancic's.
    let problem = cartons();
    let utilisation = solve(&problem, &settings(10_000)).unwrap().layout.utilisation(&problem);
    assert!(utilisation >= 0.9655, "{utilisation}");
}

#[test]
fn patterns_prove_what_volume_cannot() {
    // The volume is that of 20 containers. 26 is the best published for this load of Ivancic's.
    let problem = Problem::new(closed([16, 20, 18]), cartons().cargo().to_vec()).unwrap();
    let solution = solve(&problem, &settings(100_000)).unwrap();
    assert_eq!((solution.layout.containers(), solution.lower_bound), (26, Some(26)));
    assert_eq!(solution.run.stop, StopReason::Optimal);
}

#[test]
fn even_loads_weigh_the_same() {
    let container = closed([42; 3]).with_max_weight(1400);
    for (cargo, expected) in [
        (vec![boxes([8, 7, 7], 84).with_weight(36)], vec![28 * 36; 3]),
        (vec![boxes([4; 3], 900).with_weight(1), boxes([9, 8, 7], 60).with_weight(40)], vec![1100; 3]),
        (
            [700, 500, 400, 300, 300, 200].map(|weight| boxes([9; 3], 1).with_weight(weight)).into(),
            vec![1200; 2],
        ),
    ] {
        let problem = Problem::new(container.clone(), cargo).unwrap().with_tie_break(TieBreak::Even);
        let solution = solve(&problem, &settings(5000)).unwrap();
        assert_eq!((weights(&problem, &solution.layout), solution.run.stop), (expected, StopReason::Optimal));
    }
}

#[test]
fn weightless_loads_are_even_by_volume() {
    let problem =
        Problem::new(closed([10; 3]), vec![boxes([2; 3], 130)]).unwrap().with_tie_break(TieBreak::Even);
    let layout = solve(&problem, &settings(2000)).unwrap().layout;
    assert_eq!(layout.placements.iter().filter(|placed| placed.container == 0).count(), 65);
}

#[test]
fn the_last_container_is_short_or_low() {
    // 125 go into one, which leaves two slabs of 25.
    let problem = Problem::new(closed([10; 3]), vec![boxes([2; 3], 300)]).unwrap();
    let last = |tie_break| solve(&problem.clone().with_tie_break(tie_break), &settings(2000)).unwrap().layout;
    assert_eq!((last(TieBreak::Depth).depth(), last(TieBreak::Height).height()), (4, 4));
}

//! Small orders, against a brute force.

use boxsweep::{
    BoxType, Container, Cost, Cuboid, Length, Objective, Point, Problem, Rotation, Size, StopReason, solve,
};
use rand::{RngExt, SeedableRng};

use crate::loads::{Random, boxes, closed, settings};

/// Tries every orientation of every box at every whole position.
fn fits(boxes: &[&BoxType], room: Size, solids: &mut Vec<Cuboid>) -> bool {
    let Some((first, rest)) = boxes.split_first() else { return true };
    first.orientations().into_iter().any(|size| {
        let [xs, ys, zs] = [room.width - size.width, room.height - size.height, room.depth - size.depth];
        let mut corners =
            (0..=zs).flat_map(|z| (0..=ys).flat_map(move |y| (0..=xs).map(move |x| Point::new(x, y, z))));
        corners.any(|corner| {
            let cuboid = Cuboid::new(corner, size);
            if solids.iter().any(|solid| solid.overlaps(&cuboid)) {
                return false;
            }
            solids.push(cuboid);
            let is_packed = fits(rest, room, solids);
            solids.pop();
            is_packed
        })
    })
}

fn holds(container: &Container, depth: Length, boxes: &[&BoxType]) -> bool {
    let room = Size::new(container.width, container.height, depth);
    boxes.iter().map(|kind| kind.volume()).sum::<u128>() <= room.volume()
        && container
            .max_weight
            .is_none_or(|payload| boxes.iter().map(|kind| kind.weight).sum::<u64>() <= payload)
        && fits(boxes, room, &mut Vec::new())
}

fn each_box(problem: &Problem) -> Vec<&BoxType> {
    problem.cargo().iter().flat_map(|kind| std::iter::repeat_n(kind, kind.quantity as usize)).collect()
}

/// Over the subsets of the boxes, as bit masks: the least sum of `charge` that takes each.
fn cheapest(problem: &Problem, charge: impl Fn(&Container) -> Cost) -> Cost {
    let (boxes, mut least) = (each_box(problem), vec![0]);
    for set in 1..1_usize << boxes.len() {
        let chosen: Vec<_> = (0..boxes.len()).filter(|at| set >> at & 1 == 1).map(|at| boxes[at]).collect();
        let splits = (1..set).filter(|part| part & set == *part).map(|part| least[part] + least[set ^ part]);
        let mut best = splits.min().unwrap_or(Cost::MAX);
        for container in problem.container_types() {
            if charge(container) < best && holds(container, container.depth.unwrap(), &chosen) {
                best = charge(container);
            }
        }
        least.push(best);
    }
    least[least.len() - 1]
}

fn order(random: &mut Random, types: usize, count: u32) -> Problem {
    let mut cartons = vec![closed([4, 4, 5]).with_cost(100)];
    for _ in 1..types {
        let carton =
            closed([(); 3].map(|()| random.random_range(2..=5))).with_max_weight(random.random_range(5..15));
        cartons.push(carton.with_cost(random.random_range(15..90)));
    }
    let (mut cargo, mut left) = (Vec::new(), count);
    while left > 0 {
        let quantity = random.random_range(1..=left.min(2));
        let rotation = [Rotation::Any, Rotation::Upright, Rotation::Fixed][random.random_range(0..3)];
        let sides = [1..=4, 2..=4, 2..=3].map(|range| random.random_range(range));
        cargo.push(boxes(sides, quantity).with_rotation(rotation).with_weight(random.random_range(0..5)));
        left -= quantity;
    }
    Problem::with_container_types(cartons, cargo).unwrap()
}

#[test]
fn the_cheapest_cartons_are_found_and_proven() {
    let random = &mut Random::seed_from_u64(1);
    for case in 0..80 {
        let problem = order(random, 5, 2 + case % 4);
        let (solution, least) =
            (solve(&problem, &settings(u64::MAX)).unwrap(), cheapest(&problem, Container::price));
        assert_eq!(solution.layout.cost(&problem), least, "{problem:?}");
        assert_eq!(
            (solution.lower_bound, solution.run.stop),
            (Some(least as i64), StopReason::Optimal),
            "{problem:?}"
        );
    }
}

#[test]
fn the_fewest_containers_come_before_the_cheapest() {
    let random = &mut Random::seed_from_u64(2);
    for case in 0..40 {
        let problem = order(random, 4, 3 + case % 3).with_objective(Objective::Containers).unwrap();
        let solution = solve(&problem, &settings(u64::MAX)).unwrap();
        let reached = 1000 * solution.layout.containers() as Cost + solution.layout.cost(&problem);
        assert_eq!(reached, cheapest(&problem, |container| 1000 + container.price()), "{problem:?}");
        assert_eq!(solution.lower_bound, Some(solution.layout.containers() as i64));
    }
}

#[test]
fn the_only_container_gets_the_least_depth() {
    let random = &mut Random::seed_from_u64(3);
    for _ in 0..30 {
        let problem = Problem::new(closed([4, 4, 20]), order(random, 1, 4).cargo().to_vec()).unwrap();
        let least = (1..).find(|&depth| holds(problem.container(), depth, &each_box(&problem))).unwrap();
        let solution = solve(&problem, &settings(u64::MAX)).unwrap();
        assert_eq!((solution.layout.depth(), solution.run.stop), (least, StopReason::Optimal), "{problem:?}");
    }
}

#[test]
fn an_order_of_twenty_items_ends_by_itself() {
    let random = &mut Random::seed_from_u64(4);
    for _ in 0..10 {
        let cartons =
            (0..30).map(|size| closed([(); 3].map(|()| random.random_range(100..200) + 12 * size))).collect();
        let items = (0..20).map(|_| boxes([(); 3].map(|()| random.random_range(20..200)), 1)).collect();
        let problem = Problem::with_container_types(cartons, items).unwrap();
        let solution = solve(&problem, &settings(3000)).unwrap();
        assert!(matches!(solution.run.stop, StopReason::Complete | StopReason::Optimal));
        assert!(
            solution.layout.unplaced(&problem).is_empty() && solution.layout.utilisation(&problem) > 0.65
        );
    }
}

#[test]
fn fill_takes_the_most_value_that_the_containers_hold() {
    // Each container takes one slab or eight cubes. Slabs are worth less for their volume, but more in all.
    let cargo = vec![boxes([9, 9, 9], 2).with_value(30), boxes([5; 3], 12).with_value(5)];
    let problem = Problem::new(closed([10; 3]).with_quantity(3), cargo)
        .unwrap()
        .with_objective(Objective::Fill)
        .unwrap();
    let layout = solve(&problem, &settings(500)).unwrap().layout;
    assert_eq!(layout.value(&problem), 2 * 30 + 8 * 5);
}

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Y, Z, settle};
use crate::check::{check, check_unsettled};
use crate::model::{BoxType, Container, Cuboid, Layout, Length, Placement, Point, Problem, Rules, Size};

fn cuboid([x, y, z]: [Length; 3], [width, height, depth]: [Length; 3]) -> Cuboid {
    Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth))
}

/// One box type for each cuboid, so that a box can be told by its type.
fn load(container: Container, cuboids: &[Cuboid], stop: impl Fn(usize) -> u32) -> (Problem, Layout) {
    let kind = |(index, Cuboid { size, .. }): (usize, &Cuboid)| {
        BoxType::new("box", size.depth, size.width, size.height).with_stop(stop(index))
    };
    let problem = Problem::new(container, cuboids.iter().enumerate().map(kind).collect()).unwrap();
    let placements = cuboids.iter().enumerate().map(|(index, &cuboid)| Placement::new(index, cuboid));
    (problem, Layout::new(placements.collect()))
}

fn settled(problem: &Problem, layout: &Layout) -> Layout {
    check_unsettled(problem, layout).unwrap();
    let mut layout = layout.clone();
    settle(problem, &mut layout);
    check(problem, &layout).unwrap();
    layout
}

fn types(layout: &Layout) -> Vec<usize> {
    layout.placements.iter().map(|placed| placed.box_type).collect()
}

/// Boxes that hang anywhere in a cube, among obstacles that may overlap.
fn cloud(rng: &mut Xoshiro256PlusPlus) -> (Problem, Layout) {
    let side = rng.random_range(6..24);
    let longest: [Length; 3] = std::array::from_fn(|_| rng.random_range(1..=6));
    let (obstacles, tries) = (rng.random_range(0..4), rng.random_range(1..200));
    let mut draw = || {
        let size = longest.map(|longest| rng.random_range(1..=longest));
        cuboid(size.map(|extent| rng.random_range(0..=side - extent)), size)
    };
    let mut container = Container::new(side, side);
    container.obstacles = (0..obstacles).map(|_| draw()).collect();
    let mut boxes = vec![cuboid([0, 0, side], [1, 1, 1])];
    for new in (0..tries).map(|_| draw()) {
        if !boxes.iter().chain(&container.obstacles).any(|other| other.overlaps(&new)) {
            boxes.push(new);
        }
    }
    load(container, &boxes, |_| 1)
}

/// The definition of the loading order, box by box.
fn naive_order(mut left: Vec<Placement>) -> Vec<Placement> {
    left.sort_by_key(|placed| (placed.cuboid.corner.z, placed.cuboid.corner.y, placed.cuboid.corner.x));
    let is_before = |first: &Cuboid, second: &Cuboid, axis: usize| {
        let is_in_line = (0..3).all(|across| across == axis || first.common(second)[across] > 0);
        is_in_line && first.corner.axes()[axis] < second.corner.axes()[axis]
    };
    let next = || {
        let is_first = |placed: &Placement, axis| {
            !left.iter().any(|other| is_before(&other.cuboid, &placed.cuboid, axis))
        };
        let ready = left.iter().position(|placed| is_first(placed, Y) && is_first(placed, Z));
        ready.or_else(|| left.iter().position(|placed| is_first(placed, Y))).map(|ready| left.remove(ready))
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn clouds_settle_towards_the_origin_and_come_in_loading_order() {
    for seed in 0..300 {
        let (problem, loose) = cloud(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let layout = settled(&problem, &loose);
        assert_eq!(layout.placements.len(), loose.placements.len());
        for placed in &layout.placements {
            let (after, before) = (placed.cuboid.corner, loose.placements[placed.box_type].cuboid.corner);
            assert!(after.x <= before.x && after.y <= before.y && after.z <= before.z, "seed {seed}");
        }
        assert_eq!(layout.placements, naive_order(layout.placements.clone()), "seed {seed}");
        assert_eq!(settled(&problem, &layout), layout, "seed {seed}");
    }
}

#[test]
fn the_order_of_the_input_does_not_change_a_stable_layout() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..50 {
        let (problem, loose) = cloud(&mut rng);
        let layout = settled(&problem, &loose);
        let mut shuffled = layout.clone();
        shuffled.placements.shuffle(&mut rng);
        assert_eq!(settled(&problem, &shuffled), layout);
    }
}

#[test]
fn a_box_comes_to_rest_on_an_obstacle() {
    let container = Container::new(2, 9).with_obstacle(cuboid([0, 0, 0], [2, 3, 9]));
    let (problem, loose) = load(container, &[cuboid([1, 7, 5], [1, 1, 1])], |_| 1);
    assert_eq!(settled(&problem, &loose).placements[0].cuboid.corner, Point::new(0, 3, 0));
}

#[test]
fn nothing_moves_under_a_support_rule() {
    let boxes = [cuboid([3, 1, 3], [2, 1, 2]), cuboid([3, 0, 4], [2, 1, 2])];
    let (problem, loose) = load(Container::new(9, 9), &boxes, |_| 1);
    let problem = problem.with_rules(Rules::default().with_support(0.5)).unwrap();
    assert_eq!(settled(&problem, &loose).placements, [loose.placements[1], loose.placements[0]]);
}

#[test]
fn a_later_stop_is_loaded_first_even_if_it_is_nearer_the_door() {
    let boxes = [cuboid([0, 0, 0], [1, 1, 1]), cuboid([1, 0, 5], [1, 1, 1])];
    let (problem, loose) = load(Container::new(2, 1), &boxes, |index| index as u32 + 1);
    assert_eq!(settled(&problem, &loose).placements, [loose.placements[1], loose.placements[0]]);
}

#[test]
fn a_box_under_an_overhang_is_loaded_before_it() {
    let (post, roof, under) =
        (cuboid([0, 0, 0], [1, 2, 1]), cuboid([0, 2, 0], [1, 1, 2]), cuboid([0, 0, 1], [1, 1, 1]));
    let (problem, loose) = load(Container::new(1, 3), &[post, roof, under], |_| 1);
    assert_eq!(types(&settled(&problem, &loose)), [0, 2, 1]);
}

#[test]
fn no_box_is_loaded_in_front_of_a_place_that_is_still_empty() {
    // The plank waits for the far post, and the tower would stand in its way meanwhile.
    let (plank, beam, post) =
        (cuboid([0, 2, 0], [2, 1, 2]), cuboid([0, 1, 0], [1, 1, 4]), cuboid([0, 0, 3], [1, 1, 1]));
    let (problem, loose) =
        load(Container::new(2, 3), &[plank, beam, post, cuboid([1, 0, 2], [1, 3, 1])], |_| 1);
    let problem = problem.with_rules(Rules::default().with_support(0.1)).unwrap();
    assert_eq!(types(&settled(&problem, &loose)), [2, 1, 0, 3]);
}

#[test]
fn boxes_that_wait_in_a_circle_are_still_loaded_from_the_floor_up() {
    // As above, but the post is so wide that the tower is behind it.
    let (plank, beam, post) =
        (cuboid([0, 2, 0], [2, 1, 2]), cuboid([0, 1, 0], [1, 1, 5]), cuboid([0, 0, 4], [2, 1, 1]));
    let (problem, loose) =
        load(Container::new(2, 3), &[plank, beam, post, cuboid([1, 0, 2], [1, 3, 1])], |_| 1);
    let problem = problem.with_rules(Rules::default().with_support(0.1)).unwrap();
    assert_eq!(types(&settled(&problem, &loose)), [3, 2, 1, 0]);
}

#[test]
fn containers_are_sorted_and_one_with_a_single_stop_is_pushed_together() {
    let boxes = [cuboid([2, 0, 2], [1, 1, 1]), cuboid([1, 0, 1], [1, 1, 1]), cuboid([2, 0, 2], [1, 1, 1])];
    let (problem, mut loose) = load(Container::new(3, 3).with_depth(3), &boxes, |index| [1, 2, 1][index]);
    loose.placements[0].container = 1;
    let layout = settled(&problem, &loose);
    assert_eq!(layout.placements[..2], loose.placements[1..]);
    assert_eq!(layout.placements[2], Placement::new(0, cuboid([0, 0, 0], [1, 1, 1])).in_container(1));
}

#[test]
fn a_long_chain_of_waiting_boxes_does_not_overflow_the_stack() {
    // The tower leans so that its top is met first, and each box waits for the one below.
    const COUNT: Length = 20_000;
    let boxes: Vec<_> =
        (0..COUNT).map(|level| cuboid([0, 2 * level, COUNT - level], [1, 1, COUNT + 1])).collect();
    let (problem, loose) = load(Container::new(1, 2 * COUNT), &boxes, |_| 1);
    let layout = settled(&problem, &loose);
    assert_eq!(layout.placements.last().unwrap().cuboid.corner, Point::new(0, COUNT - 1, 0));
}

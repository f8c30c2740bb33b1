use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Y, Z, settle};
use crate::check::{check, check_unsettled};
use crate::model::{
    BoxType, Container, Cuboid, Layout, Length, LoadedFrom, Placement, Point, Problem, Rules, Size,
};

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
        let stands = |placed: &Placement| {
            let is_base =
                |other: &Cuboid| is_before(other, &placed.cuboid, Y) && other.common(&placed.cuboid)[Y] == 0;
            !left.iter().any(|other| is_base(&other.cuboid))
        };
        let open = || left.iter().position(|placed| stands(placed) && is_first(placed, Z));
        ready.or_else(open).or_else(|| left.iter().position(stands)).map(|ready| left.remove(ready))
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
fn a_later_stop_near_the_door_waits_for_the_lane_beside_it() {
    let boxes = [cuboid([0, 0, 0], [1, 1, 1]), cuboid([1, 0, 5], [1, 1, 1])];
    let (problem, loose) = load(Container::new(2, 1), &boxes, |index| index as u32 + 1);
    assert_eq!(settled(&problem, &loose).placements, loose.placements);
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

#[test]
fn an_overhang_goes_in_early_if_that_keeps_a_place_open() {
    // The roof overhangs the post without touching it, and the tower stands between the two.
    let (roof, stilt) = (cuboid([0, 3, 0], [1, 1, 5]), cuboid([0, 0, 0], [1, 3, 1]));
    let (plank, tower) = (cuboid([0, 4, 0], [2, 1, 2]), cuboid([1, 0, 2], [1, 5, 1]));
    let (problem, loose) =
        load(Container::new(2, 5), &[roof, stilt, plank, tower, cuboid([0, 0, 4], [2, 1, 1])], |_| 1);
    let problem = problem.with_rules(Rules::default().with_support(0.1)).unwrap();
    assert_eq!(types(&settled(&problem, &loose)), [1, 0, 2, 3, 4]);
}

#[test]
fn a_pallet_is_loaded_layer_by_layer() {
    let boxes = [[0, 1, 0], [0, 0, 1], [0, 0, 0], [0, 1, 1]].map(|corner| cuboid(corner, [1; 3]));
    let (problem, loose) =
        load(Container::new(1, 2).with_depth(2).with_loaded_from(LoadedFrom::Top), &boxes, |_| 1);
    assert_eq!(types(&settled(&problem, &loose)), [2, 1, 0, 3]);
}

#[test]
fn under_a_balance_rule_boxes_only_drop() {
    let (problem, mut layout) = load(Container::new(9, 9).with_depth(9), &[cuboid([4, 5, 4], [1; 3])], |_| 1);
    settle(&problem.with_rules(Rules::default().with_balance(0.0)).unwrap(), &mut layout);
    assert_eq!(layout.placements[0].cuboid.corner, Point::new(4, 0, 4));
}

#[test]
fn a_faulty_layout_loses_no_box() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    for case in 0..200 {
        let (problem, mut layout) = cloud(&mut rng);
        let count = layout.placements.len();
        for placed in &mut layout.placements {
            placed.cuboid.corner = Point::from_axes(placed.cuboid.corner.axes().map(|at| at / 3));
        }
        let last = &mut layout.placements[count - 1];
        match case % 8 {
            0 => last.box_type = usize::MAX,
            1 => last.cuboid = cuboid([Length::MAX; 3], [Length::MAX; 3]),
            2 => last.cuboid = cuboid([0; 3], [Length::MIN; 3]),
            3 => layout.container_types = vec![7],
            _ => {}
        }
        settle(&problem, &mut layout);
        assert_eq!(layout.placements.len(), count);
    }
}

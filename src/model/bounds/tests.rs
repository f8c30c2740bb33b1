use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;

use super::dual_feasible::rescalings_of;
use super::obstacles::FreeSpace;
use super::subset_sums::{Choice, round_down, round_up};
use super::{container_bound, cost_bound, depth_bound, fill_bound, height_bound};
use crate::model::limits::{MAX_BOXES, MAX_LENGTH, MAX_WEIGHT};
use crate::model::{
    BoxType, Container, Cuboid, Door, Length, Objective, Point, Problem, Rotation, Rules, Size, Volume,
};

fn problem(container: Container, cargo: impl IntoIterator<Item = BoxType>) -> Problem {
    Problem::new(container, cargo.into_iter().collect()).unwrap()
}

fn fixed([width, height, depth]: [Length; 3], quantity: u32) -> BoxType {
    BoxType::new("box", depth, width, height).with_rotation(Rotation::Fixed).with_quantity(quantity)
}

fn corners(room: Size, size: Size) -> impl Iterator<Item = Point> {
    let [xs, ys, zs] = [0, 1, 2].map(|axis| room.axes()[axis] - size.axes()[axis]);
    (0..=zs).flat_map(move |z| (0..=ys).flat_map(move |y| (0..=xs).map(move |x| Point::new(x, y, z))))
}

fn random_cuboid(rng: &mut Rng, room: Size) -> Cuboid {
    let [x, y, z] = room.axes().map(|side| rng.random_range(0..side));
    let [width, height, depth] =
        [room.width - x, room.height - y, room.depth - z].map(|most| rng.random_range(1..=most));
    Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth))
}

/// Tries every orientation of every box at every whole position.
fn fits(boxes: &[&BoxType], room: Size, solids: &mut Vec<Cuboid>) -> bool {
    let Some((first, rest)) = boxes.split_first() else { return true };
    first.orientations().into_iter().any(|size| {
        corners(room, size).map(|corner| Cuboid::new(corner, size)).any(|cuboid| {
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

/// Up to four boxes, each of which goes between the walls and is within the payload.
fn tiny_load(rng: &mut Rng) -> Problem {
    let [width, height, depth] = [(); 3].map(|()| rng.random_range(2..=5));
    let mut container =
        Container::new(width, height).with_depth(depth).with_max_weight(rng.random_range(5..25));
    if rng.random_bool(0.3) {
        container.obstacles = (0..2).map(|_| random_cuboid(rng, container.room())).collect();
    }
    let (mut cargo, mut left) = (Vec::new(), rng.random_range(1..=4));
    while left > 0 {
        let quantity = rng.random_range(1..=left);
        let sides = [width, height, depth].map(|side| rng.random_range(side / 2..=side));
        let rotation = [Rotation::Any, Rotation::Upright, Rotation::Fixed][rng.random_range(0..3)];
        cargo.push(fixed(sides, quantity).with_rotation(rotation).with_weight(rng.random_range(0..=5)));
        left -= quantity;
    }
    problem(container, cargo)
}

fn boxes_of(problem: &Problem) -> Vec<&BoxType> {
    problem.cargo().iter().flat_map(|kind| std::iter::repeat_n(kind, kind.quantity as usize)).collect()
}

#[test]
fn no_tiny_load_fits_in_less_than_the_depth_bound() {
    let (mut rng, mut tight) = (Rng::seed_from_u64(1), 0);
    for _ in 0..150 {
        let closed = tiny_load(&mut rng);
        let open = problem(Container { depth: None, ..closed.container().clone() }, closed.cargo().to_vec());
        let fits_in = |depth| {
            let room = Size { depth, ..open.container().room() };
            fits(&boxes_of(&open), room, &mut open.container().obstacles.clone())
        };
        assert!(!fits_in(depth_bound(&open) - 1), "{open:?}");
        tight += usize::from(fits_in(depth_bound(&open)));
    }
    assert!(tight > 100, "only {tight} of 150 bounds are the optimum");
}

#[test]
fn tiny_loads_keep_to_the_bounds_on_containers_and_fill() {
    let (mut rng, mut tight) = (Rng::seed_from_u64(2), [0, 0]);
    for _ in 0..300 {
        let problem = tiny_load(&mut rng);
        let (boxes, container) = (boxes_of(&problem), problem.container());
        // Over the subsets of the boxes, as bit masks: the fewest containers that take each.
        let (mut fewest, mut most) = (vec![0], 0);
        for set in 1..1_usize << boxes.len() {
            let chosen: Vec<_> =
                (0..boxes.len()).filter(|at| set >> at & 1 == 1).map(|at| boxes[at]).collect();
            let is_light = Some(chosen.iter().map(|kind| kind.weight).sum()) <= container.max_weight;
            if is_light && fits(&chosen, container.room(), &mut container.obstacles.clone()) {
                most = most.max(chosen.iter().map(|kind| kind.volume()).sum());
                fewest.push(1);
            } else {
                let splits =
                    (1..set).filter(|part| part & set == *part).map(|part| fewest[part] + fewest[set ^ part]);
                fewest.push(splits.min().unwrap_or(99));
            }
        }
        let fewest = fewest.pop().unwrap();
        assert!(container_bound(&problem) <= fewest && fill_bound(&problem) >= most, "{problem:?}");
        tight[0] += usize::from(container_bound(&problem) == fewest);
        tight[1] += usize::from(fill_bound(&problem) == most);
    }
    assert!(tight.iter().all(|&count| count > 200), "only {tight:?} of 300 bounds are the optimum");
}

/// Cuts `size` at random into `count` pieces or fewer.
fn cut(rng: &mut Rng, size: [Length; 3], count: usize, pieces: &mut Vec<BoxType>) {
    let axis = rng.random_range(0..3);
    if count == 1 || size[axis] == 1 {
        return pieces.push(fixed(size, 1).with_rotation(Rotation::Any));
    }
    let (mut first, mut second) = (size, size);
    first[axis] = rng.random_range(1..size[axis]);
    second[axis] -= first[axis];
    cut(rng, first, count / 2, pieces);
    cut(rng, second, count - count / 2, pieces);
}

#[test]
fn the_pieces_of_a_cuboid_have_that_cuboid_as_their_bound() {
    let mut rng = Rng::seed_from_u64(3);
    for longest in [12, 300, 5_000_000, MAX_LENGTH].repeat(10) {
        let size @ [width, height, depth] = [(); 3].map(|()| rng.random_range(longest / 2..=longest));
        let (count, mut pieces) = (rng.random_range(1..25), Vec::new());
        cut(&mut rng, size, count, &mut pieces);
        assert_eq!(depth_bound(&problem(Container::new(width, height), pieces.clone())), depth);
        let thrice = pieces.into_iter().map(|piece| piece.with_quantity(3));
        let thrice = problem(Container::new(width, height).with_depth(depth), thrice);
        assert_eq!(container_bound(&thrice), 3);
        assert_eq!(fill_bound(&thrice), thrice.container().room().volume());
    }
}

#[test]
fn identical_boxes_that_cannot_turn_are_bounded_exactly() {
    // 3 across and 2 up make a wall; 20 boxes need 4 walls, and a depth of 100 takes 3 of them.
    let cargo = [fixed([30, 41, 27], 20)];
    assert_eq!(depth_bound(&problem(Container::new(100, 100), cargo.clone())), 4 * 27);
    let closed = problem(Container::new(100, 100).with_depth(100), cargo);
    assert_eq!((container_bound(&closed), fill_bound(&closed)), (2, 18 * 30 * 41 * 27));
}

#[test]
fn boxes_too_large_to_stand_side_by_side_add_their_depths() {
    let cargo = [fixed([51, 60, 10], 2), fixed([55, 52, 7], 3), fixed([1, 1, 1], 99)];
    assert_eq!(depth_bound(&problem(Container::new(100, 100), cargo)), 2 * 10 + 3 * 7);
}

#[test]
fn weight_limits_the_boxes_in_a_container() {
    // Only two boxes of 34 go into 100, though the weights add up to less than four payloads.
    let container = Container::new(9, 9).with_depth(9).with_max_weight(100);
    let heavy = problem(container, [fixed([1, 2, 3], 11).with_weight(34)]);
    assert_eq!((container_bound(&heavy), fill_bound(&heavy)), (6, 2 * 6));
}

#[test]
fn boxes_that_no_container_takes_do_not_count() {
    let container = Container::new(2, 2).with_depth(9).with_max_weight(5);
    let hopeless = [fixed([3, 1, 1], 9), fixed([1, 1, 1], 9).with_weight(6), fixed([2, 2, 8], 0)];
    let bounds = |problem: Problem| (depth_bound(&problem), container_bound(&problem), fill_bound(&problem));
    assert_eq!(bounds(problem(container.clone(), hopeless.clone())), (0, 0, 0));
    assert_eq!(bounds(problem(container, hopeless.into_iter().chain([fixed([2, 2, 3], 1)]))), (3, 1, 12));
}

#[test]
fn the_order_of_the_rows_changes_nothing() {
    let mut rng = Rng::seed_from_u64(4);
    let container = Container::new(100, 90).with_depth(150).with_max_weight(900);
    let bounds = |problem: Problem| (depth_bound(&problem), container_bound(&problem), fill_bound(&problem));
    for types in [3, 10, 60] {
        let kind =
            |_| fixed([(); 3].map(|()| rng.random_range(30..70)), rng.random_range(1..30)).with_weight(70);
        let mut cargo: Vec<_> = (0..types).map(kind).collect();
        let before = bounds(problem(container.clone(), cargo.clone()));
        cargo.shuffle(&mut rng);
        assert_eq!(bounds(problem(container.clone(), cargo)), before);
    }
}

#[test]
fn the_largest_problem_does_not_overflow() {
    let kinds = [MAX_LENGTH, MAX_LENGTH - 1]
        .map(|side| fixed([side; 3], MAX_BOXES as u32 / 2).with_weight(MAX_WEIGHT));
    let container = Container::new(MAX_LENGTH, MAX_LENGTH).with_depth(MAX_LENGTH).with_max_weight(MAX_WEIGHT);
    let largest = problem(container, kinds);
    assert_eq!(depth_bound(&largest), (2 * MAX_LENGTH - 1) * MAX_BOXES as Length / 2);
    assert_eq!(container_bound(&largest), MAX_BOXES as usize);
    assert_eq!(fill_bound(&largest), (MAX_LENGTH as Volume).pow(3));
}

#[test]
fn overlapping_obstacles_count_once() {
    let (mut rng, room) = (Rng::seed_from_u64(5), Size::new(6, 5, 7));
    for _ in 0..100 {
        let obstacles = (0..5).map(|_| random_cuboid(&mut rng, room)).collect();
        let container = Container { obstacles, ..Container::new(room.width, room.height) };
        let (depth, cell) = (rng.random_range(1..10), Size::new(1, 1, 1));
        let is_free = |&corner: &Point| {
            !container.obstacles.iter().any(|solid| solid.overlaps(&Cuboid::new(corner, cell)))
        };
        let free = corners(Size { depth, ..room }, cell).filter(is_free).count();
        assert_eq!(FreeSpace::new(&container).volume_within(depth), free as Volume);
    }
}

#[test]
fn every_rescaling_keeps_a_row_within_its_capacity() {
    for capacity in 1..=32 {
        for rescaling in rescalings_of((1..=capacity).map(|length| (length, 1)), capacity, usize::MAX) {
            // The greatest rescaled sum of any lengths that fill each row.
            let mut most = vec![0];
            for row in 1..=capacity {
                let sums = (1..=row).map(|last| most[(row - last) as usize] + rescaling.apply(last));
                most.push(sums.max().unwrap());
            }
            assert_eq!((most.pop(), rescaling.apply(0)), (Some(rescaling.apply(capacity)), 0));
        }
    }
}

#[test]
fn rounding_finds_the_nearest_total() {
    let mut rng = Rng::seed_from_u64(6);
    for _ in 0..100 {
        let (mut choices, mut totals) = (Vec::new(), vec![0]);
        for (values, quantity) in [(3, 1), (2, 3), (1, rng.random_range(1..40))] {
            let values: Vec<u128> = (0..values).map(|_| rng.random_range(1..200)).collect();
            for _ in 0..quantity {
                let more: Vec<_> =
                    totals.iter().flat_map(|total| values.iter().map(move |value| total + value)).collect();
                totals.extend(more);
                totals.sort_unstable();
                totals.dedup();
            }
            choices.push(Choice::new(values, quantity));
        }
        let limit = rng.random_range(0..=*totals.last().unwrap());
        assert_eq!(Some(&round_down(&choices, limit)), totals.iter().rfind(|&&total| total <= limit));
        assert_eq!(Some(&round_up(&choices, limit)), totals.iter().find(|&&total| total >= limit));
    }
}

#[test]
fn no_tiny_load_fits_under_the_height_bound() {
    let (mut rng, mut tight) = (Rng::seed_from_u64(7), 0);
    for _ in 0..100 {
        let closed = tiny_load(&mut rng);
        let (room, obstacles) = (closed.container().room(), closed.container().obstacles.clone());
        let floor = Container { obstacles, ..Container::floor(room.width, room.depth) };
        let open = problem(floor, closed.cargo().to_vec());
        let fits_in =
            |height| fits(&boxes_of(&open), Size { height, ..room }, &mut open.container().obstacles.clone());
        assert!(!fits_in(height_bound(&open) - 1), "{open:?}");
        tight += usize::from(fits_in(height_bound(&open)));
    }
    assert!(tight > 65, "only {tight} of 100 bounds are the optimum");
}

#[test]
fn a_door_rules_out_orientations() {
    let plank = [BoxType::new("plank", 9, 1, 1)];
    let container = Container::new(10, 10);
    assert_eq!(depth_bound(&problem(container.clone(), plank.clone())), 1);
    assert_eq!(depth_bound(&problem(container.with_door(Door::new(5, 5)), plank)), 9);
}

#[test]
fn fill_counts_values_in_all_the_containers_on_offer() {
    let cube = |side| Container::new(side, side).with_depth(side);
    let cargo = vec![fixed([2; 3], 5).with_value(100), fixed([2; 3], 50).with_value(1), fixed([5; 3], 1)];
    let offer = Problem::with_container_types(vec![cube(2).with_quantity(3), cube(4)], cargo).unwrap();
    // There are 3 + 8 places, and the largest box fits neither type.
    assert_eq!(fill_bound(&offer.with_objective(Objective::Fill).unwrap()), 5 * 100 + 6);
}

#[test]
fn whole_containers_are_paid_for() {
    let row = |depth, cost| Container::new(1, 1).with_depth(depth).with_cost(cost);
    let order = |types| Problem::with_container_types(types, vec![fixed([1; 3], 23)]).unwrap();
    // 10 + 10 + 4 is the cheapest way to hold 23, and with one 10 on offer it is 10 + 4 × 4.
    assert_eq!(cost_bound(&order(vec![row(10, 70), row(4, 40)]), u32::MAX), 180);
    assert_eq!(cost_bound(&order(vec![row(10, 70).with_quantity(1), row(4, 40)]), u32::MAX), 230);
    let costly = order(vec![row(12, 500), row(4, 40)]);
    assert_eq!((container_bound(&costly), cost_bound(&costly, 2), cost_bound(&costly, 9)), (2, 1000, 240));
}

#[test]
fn groups_call_for_containers() {
    let groups = |count| (0..count).map(|group| fixed([1; 3], 4).with_group(format!("{group}")));
    let load = |count| problem(Container::new(1, 1).with_depth(11), groups(count));
    let together = load(5).with_rules(Rules::default().with_together(true)).unwrap();
    assert_eq!((container_bound(&load(5)), container_bound(&together)), (2, 3));
    assert_eq!(container_bound(&load(2).with_apart(vec![vec!["0".into(), "1".into()]]).unwrap()), 2);
}

use super::Guard;
use crate::decode::{Grid, Member, Shape};
use crate::model::{BoxType, Container, Cuboid, LoadedFrom, Point, Problem, Rules, Size};

fn slab(width: i64, weight: u64) -> Grid {
    Grid::single(&BoxType::new("slab", 4, width, 1).with_weight(weight), Size::new(width, 1, 4))
}

fn at(grid: Grid, x: i64, y: i64) -> Member {
    Member { grid, offset: Point::new(x, y, 0) }
}

/// A table, 4 wide and 1 high, that carries 10.
fn guard_with_a_table() -> Guard {
    let table = BoxType::new("table", 4, 4, 1).with_weight(1).with_max_load(10);
    let problem = Problem::new(Container::new(20, 20), vec![table.clone()]).unwrap();
    let mut guard = Guard::new(&problem.with_rules(Rules::default().with_support(0.5)).unwrap());
    guard.add((&Grid::single(&table, table.unturned())).into(), Point::default());
    guard
}

#[test]
fn members_are_judged_singly_for_support_and_together_for_weight() {
    let (mut guard, outline) = (guard_with_a_table(), slab(6, 0));
    let mut allows =
        |members: &[Member]| guard.allows(Shape { outline: &outline, members }, Point::new(0, 1, 0));
    assert!(allows(&[]));
    assert!(!allows(&[at(slab(4, 0), 0, 0), at(slab(2, 0), 4, 0)]), "the second hangs in the air");
    assert!(allows(&[at(slab(4, 4), 0, 0), at(slab(4, 6), 0, 1)]));
    assert!(!allows(&[at(slab(4, 5), 0, 0), at(slab(4, 6), 0, 1)]), "together they weigh 11");
}

#[test]
fn a_trial_leaves_no_trace() {
    let (mut guard, outline, on_top) = (guard_with_a_table(), slab(4, 0), Point::new(0, 1, 0));
    for last_weight in [1, 9] {
        let members = [at(slab(4, 4), 0, 0), at(slab(4, 4), 0, 1), at(slab(4, last_weight), 0, 2)];
        assert_eq!(guard.allows(Shape { outline: &outline, members: &members }, on_top), last_weight == 1);
        assert!(guard.allows((&slab(4, 10)).into(), on_top));
        assert!(!guard.allows((&slab(4, 11)).into(), on_top));
        assert!(!guard.allows((&slab(4, 0)).into(), Point::new(0, 2, 0)), "nothing is there to stand on");
    }
}

/// Whether the last of these cubes, each a type and a place, may go in after the others.
fn allows_last(problem: &Problem, cubes: &[(usize, [i64; 3])]) -> bool {
    let mut guard = Guard::new(problem);
    let mut answers = cubes.iter().map(|&(kind, corner)| {
        let grid = Grid::single(&problem.cargo()[kind], Size::new(2, 2, 2));
        let is_allowed = guard.allows((&grid).into(), Point::from_axes(corner));
        guard.add((&grid).into(), Point::from_axes(corner));
        is_allowed
    });
    assert!(answers.by_ref().take(cubes.len() - 1).all(|is_allowed| is_allowed));
    answers.next().unwrap()
}

fn cubes(first: impl Fn(BoxType) -> BoxType, container: Container) -> Problem {
    let cube = BoxType::new("cube", 2, 2, 2).with_weight(5);
    Problem::new(container, vec![first(cube.clone()), cube]).unwrap()
}

#[test]
fn a_floor_box_stands_on_no_box_no_obstacle_and_not_on_its_like() {
    let step = Cuboid::new(Point::new(4, 0, 0), Size::new(2, 2, 2));
    let problem = cubes(|kind| kind.with_floor(true), Container::new(9, 9).with_obstacle(step));
    assert!(allows_last(&problem, &[(0, [0, 0, 0]), (1, [0, 2, 0])]));
    assert!(!allows_last(&problem, &[(1, [0, 0, 0]), (0, [0, 2, 0])]));
    assert!(!allows_last(&problem, &[(0, [4, 2, 0])]));
    let pile = Grid::new(&problem.cargo()[0], Size::new(2, 2, 2), Size::new(2, 4, 2));
    assert!(!Guard::new(&problem).allows((&pile).into(), Point::default()));
}

#[test]
fn tiers_are_counted_from_each_foot_and_none_is_slid_under() {
    let problem = cubes(|kind| kind.with_max_stack(2), Container::new(9, 9));
    assert!(allows_last(&problem, &[(1, [0, 0, 0]), (0, [0, 2, 0]), (1, [0, 4, 0])]));
    assert!(!allows_last(&problem, &[(0, [0, 0, 0]), (1, [0, 2, 0]), (1, [0, 4, 0])]));
    assert!(!allows_last(&problem, &[(1, [0, 0, 0]), (1, [1, 2, 0]), (1, [1, 4, 0]), (0, [2, 0, 0])]));
}

#[test]
fn no_box_rests_on_a_lighter_one_even_if_that_comes_later() {
    let problem = cubes(|kind| kind.with_weight(4), Container::new(9, 9));
    let problem = problem.with_rules(Rules::default().with_heavy_below(true)).unwrap();
    assert!(allows_last(&problem, &[(1, [0, 0, 0]), (0, [0, 2, 0])]));
    assert!(!allows_last(&problem, &[(0, [0, 0, 0]), (1, [0, 2, 0])]));
    assert!(allows_last(&problem, &[(1, [0, 0, 0]), (1, [1, 2, 0]), (1, [2, 0, 0])]));
    assert!(!allows_last(&problem, &[(1, [0, 0, 0]), (1, [1, 2, 0]), (0, [2, 0, 0])]));
}

#[test]
fn from_the_top_a_later_stop_may_be_in_front_but_not_above() {
    for (side, may_be_in_front) in [(LoadedFrom::Door, false), (LoadedFrom::Top, true)] {
        let problem = cubes(|kind| kind.with_stop(2), Container::new(9, 9).with_loaded_from(side));
        assert_eq!(allows_last(&problem, &[(1, [0, 0, 0]), (0, [0, 0, 2])]), may_be_in_front);
        assert!(!allows_last(&problem, &[(1, [0, 0, 0]), (0, [0, 2, 0])]));
    }
}

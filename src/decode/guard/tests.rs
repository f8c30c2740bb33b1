use super::Guard;
use crate::decode::{Grid, Member, Shape};
use crate::model::{BoxType, Container, Point, Problem, Rules, Size};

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

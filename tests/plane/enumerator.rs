//! The enumerator against the definition of a stable position.

use boxsweep::plane::{Enumerator, Extent, MAX_COORDINATE, Part, PlaneError, Position, Rectangle};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn enumerate(area: Extent, size: Extent, placed: &[Rectangle]) -> Vec<(i64, i64)> {
    Enumerator::new().positions(area, size, placed).unwrap().map(|at| (at.x, at.y)).collect()
}

/// Tries every grid point: the rectangle fits there, and neither one step left nor one step down.
fn by_definition(area: Extent, size: Extent, placed: &[Rectangle]) -> Vec<Position> {
    let fits = |x: i64, y: i64| {
        let inside = x >= 0 && y >= 0 && x + size.width <= area.width && y + size.height <= area.height;
        let apart = |other: &Rectangle| {
            x + size.width <= other.corner.x
                || y + size.height <= other.corner.y
                || other.corner.x + other.size.width <= x
                || other.corner.y + other.size.height <= y
        };
        inside && placed.iter().all(apart)
    };
    let grid = (0..area.height).flat_map(|y| (0..area.width).map(move |x| Position::new(x, y)));
    grid.filter(|&Position { x, y }| fits(x, y) && !fits(x - 1, y) && !fits(x, y - 1)).collect()
}

/// Small grids make ties and exact fits the rule. One enumerator serves all the cases, and is
/// also dropped halfway, so whatever it kept from an earlier problem would show.
#[test]
fn agrees_with_the_definition_on_every_grid_point() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut enumerator = Enumerator::new();
    let mut found = 0;
    for (cases, grid, most_placed) in [(6000, 6, 5), (3000, 14, 14), (300, 50, 90)] {
        for _ in 0..cases {
            let mut draw = |low, high| random.random_range(low..=high);
            let area = Extent::new(draw(1, grid), draw(1, grid));
            let size = Extent::new(draw(1, 4), draw(1, 4));
            let placed: Vec<_> = (0..draw(0, most_placed))
                .map(|_| Rectangle::new(draw(-3, grid), draw(-3, grid), draw(1, 6), draw(1, 6)))
                .collect();
            let expected = by_definition(area, size, &placed);
            let all: Vec<_> = enumerator.positions(area, size, &placed).unwrap().collect();
            assert_eq!(all, expected, "{size:?} in {area:?} among {placed:?}");
            assert_eq!(enumerator.positions(area, size, &placed).unwrap().next(), expected.first().copied());
            found += all.len();
        }
    }
    assert!(found > 5000, "the cases are too crowded to test much: {found} positions");
}

#[test]
fn a_gap_of_exactly_the_size_is_a_position() {
    let posts = [Rectangle::new(0, 0, 2, 5), Rectangle::new(5, 0, 2, 5)];
    assert_eq!(enumerate(Extent::new(7, 5), Extent::new(3, 5), &posts), [(2, 0)]);
    assert_eq!(enumerate(Extent::new(7, 5), Extent::new(4, 5), &posts), []);
}

#[test]
fn level_tops_give_one_position() {
    let level = [Rectangle::new(0, 0, 4, 2), Rectangle::new(0, 0, 4, 2), Rectangle::new(3, 1, 7, 1)];
    assert_eq!(enumerate(Extent::new(10, 9), Extent::new(2, 2), &level), [(0, 2)]);
}

#[test]
fn a_ledge_with_nothing_to_its_left_holds_no_position() {
    assert_eq!(enumerate(Extent::new(10, 9), Extent::new(2, 2), &[Rectangle::new(5, 3, 2, 1)]), [(0, 0)]);
}

#[test]
fn a_size_larger_than_the_area_has_no_position() {
    assert_eq!(enumerate(Extent::new(4, 4), Extent::new(4, 4), &[]), [(0, 0)]);
    assert_eq!(enumerate(Extent::new(4, 4), Extent::new(5, 1), &[]), []);
    assert_eq!(enumerate(Extent::new(4, 4), Extent::new(1, 5), &[]), []);
}

#[test]
fn a_lattice_has_a_position_in_every_cell() {
    let bars = 40;
    let side = 3 * bars;
    let lattice: Vec<_> = (0..bars)
        .flat_map(|i| [Rectangle::new(3 * i, 0, 1, side), Rectangle::new(0, 3 * i, side, 1)])
        .collect();
    let cells: Vec<_> = (0..bars).flat_map(|j| (0..bars).map(move |i| (3 * i + 1, 3 * j + 1))).collect();
    assert_eq!(enumerate(Extent::new(side, side), Extent::new(2, 2), &lattice), cells);
}

#[test]
fn the_largest_coordinates_do_not_overflow() {
    let most = MAX_COORDINATE;
    let placed = [
        Rectangle::new(-most, -most, most, most),
        Rectangle::new(most, most, most, most),
        Rectangle::new(0, 0, 1, most),
    ];
    assert_eq!(enumerate(Extent::new(most, most), Extent::new(most - 1, most), &placed), [(1, 0)]);
}

#[test]
fn bad_input_is_refused_with_the_part_at_fault() {
    let refusal = |area, size, placed: &[Rectangle]| Enumerator::new().positions(area, size, placed).err();
    let (good, unit) = (Extent::new(5, 5), Rectangle::new(0, 0, 1, 1));
    assert_eq!(refusal(Extent::new(0, 5), good, &[]), Some(PlaneError::NotPositive(Part::Area)));
    assert_eq!(refusal(good, Extent::new(1, -1), &[]), Some(PlaneError::NotPositive(Part::Size)));
    assert_eq!(refusal(good, Extent::new(i64::MAX, 1), &[]), Some(PlaneError::TooLarge(Part::Size)));
    let flat = Rectangle::new(0, 0, 1, 0);
    assert_eq!(refusal(good, good, &[unit, flat]), Some(PlaneError::NotPositive(Part::Placed(1))));
    let far = Rectangle::new(i64::MIN, 0, 1, 1);
    assert_eq!(refusal(good, good, &[far]), Some(PlaneError::TooLarge(Part::Placed(0))));
}

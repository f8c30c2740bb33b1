//! The patterns against known optima and an exhaustive search, and each against an overlap check.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Tile, best_pattern, best_stack};
use crate::model::{Container, Cuboid, Length, Point, Size};
use crate::plane::Extent;

const AMPLE: usize = 100_000_000;

/// Checks that the grids are whole, inside the room and apart, and counts their cartons.
fn checked_count(grids: &[(Cuboid, Size)], orientations: &[Size], room: Size) -> u128 {
    for (index, (grid, carton)) in grids.iter().enumerate() {
        assert!(orientations.contains(carton), "{carton:?} is not allowed");
        for axis in 0..3 {
            let (start, length) = (grid.corner.axes()[axis], grid.size.axes()[axis]);
            assert!(length > 0 && length % carton.axes()[axis] == 0, "{grid:?} is no grid of {carton:?}");
            assert!(start >= 0 && start + length <= room.axes()[axis], "{grid:?} leaves {room:?}");
        }
        assert!(grids[..index].iter().all(|(other, _)| !other.overlaps(grid)), "an overlap in {grids:?}");
    }
    grids.iter().map(|(grid, carton)| grid.size.volume() / carton.volume()).sum()
}

fn count([width, height]: [Length; 2], [length, breadth]: [Length; 2], effort: usize) -> Length {
    let (area, carton) = (Extent::new(width, height), Extent::new(length, breadth));
    let flat = |extent: Extent| Size::new(extent.width, extent.height, 1);
    let grid = |&Tile { corner, extent, carton }: &Tile| {
        (Cuboid::new(Point::new(corner.x, corner.y, 0), flat(extent)), flat(carton))
    };
    let grids = Vec::from_iter(best_pattern(carton, area, effort).iter().map(grid));
    let count = checked_count(&grids, &[flat(carton), Size::new(breadth, length, 1)], flat(area));
    count.try_into().unwrap_or(Length::MAX)
}

fn stack_count(orientations: &[Size], room: Size, axis: usize) -> u128 {
    let grids = best_stack(orientations, room, axis, 1_000_000);
    let grids = Vec::from_iter(grids.iter().map(|grid| (Cuboid::new(grid.corner, grid.size), grid.carton)));
    checked_count(&grids, orientations, room)
}

fn every_way([a, b, c]: [Length; 3]) -> [Size; 6] {
    [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]].map(Size::from_axes)
}

/// Fills the lowest free cell of a skyline with a carton either way, or wastes it.
fn can_fill(skyline: &mut [Length], height: Length, carton: Extent, spare: Length) -> bool {
    let (x, y) = skyline.iter().copied().enumerate().min_by_key(|&(_, y)| y).unwrap();
    let ways = [(carton.width, carton.height, 0), (carton.height, carton.width, 0), (1, 1, 1)];
    y == height
        || ways.into_iter().any(|(across, up, waste)| {
            let columns = x..x + across as usize;
            let is_level =
                skyline.get(columns.clone()).is_some_and(|under| under.iter().all(|&top| top == y));
            is_level && y + up <= height && waste <= spare && {
                skyline[columns.clone()].fill(y + up);
                let is_filled = can_fill(skyline, height, carton, spare - waste);
                skyline[columns].fill(y);
                is_filled
            }
        })
}

#[test]
fn no_small_area_holds_one_carton_more() {
    for carton in [(2, 1), (3, 2), (3, 4), (5, 2), (4, 1), (5, 3)].map(|(a, b)| Extent::new(a, b)) {
        for (width, height) in (1..=9).flat_map(|width| (1..=11).map(move |height| (width, height))) {
            let count = count([width, height], [carton.width, carton.height], AMPLE);
            let spare = width * height - (count + 1) * carton.width * carton.height;
            let mut skyline = vec![0; width as usize];
            assert!(
                spare < 0 || !can_fill(&mut skyline, height, carton, spare),
                "{carton:?} {width} {height}"
            );
        }
    }
}

/// In each, the area has no room for one more.
#[test]
fn reaches_the_area_bound_on_hard_pallets() {
    for (area, carton) in
        [([5, 5], [3, 2]), ([22, 16], [5, 3]), ([86, 82], [15, 11]), ([1200, 800], [210, 190])]
    {
        assert_eq!(count(area, carton, 1_000_000), area[0] * area[1] / (carton[0] * carton[1]));
    }
}

#[test]
fn l_shaped_cuts_find_what_pinwheels_miss() {
    for (area, carton, most) in [([1225, 700], [200, 75], 57), ([26, 43], [7, 3], 53)] {
        assert_eq!(count(area, carton, AMPLE), most);
    }
}

#[test]
fn any_effort_gives_sound_patterns_no_worse_than_a_grid() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for effort in [0, 300, 3_000, 30_000, 300_000].repeat(30) {
        let [length, breadth] = [60, 40].map(|most| random.random_range(8..=most));
        let [width, height] = [(); 2].map(|()| random.random_range(1..=400));
        let grid = |across: Length, up: Length| -> Length { (width / across) * (height / up) };
        let plain = grid(length, breadth).max(grid(breadth, length));
        assert!(count([width, height], [length, breadth], effort) >= plain);
    }
}

#[test]
fn vast_numbers_of_cartons_come_close_to_the_area_bound() {
    // A grid holds 92 × 114 = 10,488; the area would hold 10,549.
    assert!(count([1_200_000, 800_000], [13_001, 6_999], 1_000_000) > 10_510);
    assert_eq!(count([Container::OPEN_HEIGHT, Container::OPEN_DEPTH], [3, 2], 1_000_000), Length::MAX);
    let unit = 9_000_000_000;
    assert_eq!(count([5 * unit, 5 * unit], [3 * unit, 2 * unit], 1_000_000), 4);
}

/// Four layers of 24 and three of 18 are 1,650 high.
#[test]
fn unlike_layers_use_up_the_height_along_any_axis() {
    for axis in 0..3 {
        let mut room = [1650, 1200, 800];
        room.rotate_right(axis);
        assert_eq!(stack_count(&every_way([210, 190, 255]), Size::from_axes(room), axis), 150);
    }
}

#[test]
fn a_stack_keeps_to_the_orientations_allowed() {
    let (carton, room) = (Size::new(3, 1, 2), Size::new(5, 4, 5));
    assert_eq!(stack_count(&[carton], room, 1), 8);
    assert_eq!(stack_count(&[carton, Size::new(2, 1, 3)], room, 1), 16);
    assert_eq!(stack_count(&every_way([6, 1, 1]), room, 1), 0);
    assert!(stack_count(&every_way([3, 4, 5]), Size { depth: Container::OPEN_DEPTH, ..room }, 2) > 1 << 50);
}

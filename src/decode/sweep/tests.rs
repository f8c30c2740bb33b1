//! The engine against a brute force that tries every triple of coordinates.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::Sweep;
use crate::decode::Rule;
use crate::model::{Container, Cuboid, Length, Point, Size};

const RULES: [Rule; 3] = [Rule::Deepest, Rule::Nearest, Rule::Lowest];

/// The engine, and beside it the plain list of solids that the brute force reads.
#[derive(Default)]
struct Load {
    sweep: Sweep,
    room: Size,
    rule: Rule,
    solids: Vec<Cuboid>,
}

impl Load {
    fn reset(&mut self, room: Size, rule: Rule) {
        self.sweep.reset(room, rule);
        (self.room, self.rule) = (room, rule);
        self.solids.clear();
    }

    fn occupy(&mut self, corner: Point, size: Size) {
        self.sweep.occupy(Cuboid::new(corner, size));
        self.solids.push(Cuboid::new(corner, size));
    }

    fn is_free(&self, corner: Point, size: Size) -> bool {
        let cuboid = Cuboid::new(corner, size);
        let far = cuboid.far_corner();
        corner.x.min(corner.y).min(corner.z) >= 0
            && Size::new(far.x, far.y, far.z).fits_in(self.room)
            && !self.solids.iter().any(|solid| solid.overlaps(&cuboid))
    }

    /// Every stable position in ascending order of key, in O(m⁴).
    fn stable_positions(&self, size: Size) -> Vec<Point> {
        let [xs, ys, zs] = [0, 1, 2].map(|axis| {
            let mut stops: Vec<_> = self.solids.iter().map(|solid| solid.far_corner().axes()[axis]).collect();
            stops.push(0);
            stops.sort_unstable();
            stops.dedup();
            stops
        });
        let mut positions = Vec::new();
        for &z in &zs {
            for &y in &ys {
                for &x in &xs {
                    let free = |x, y, z| self.is_free(Point::new(x, y, z), size);
                    if free(x, y, z) && !free(x - 1, y, z) && !free(x, y - 1, z) && !free(x, y, z - 1) {
                        positions.push(Point::new(x, y, z));
                    }
                }
            }
        }
        positions.sort_by_key(|&position| self.rule.key(position));
        positions
    }

    fn check_first(&mut self, size: Size) -> Option<Point> {
        let expected = self.stable_positions(size).first().copied();
        let found = self.sweep.first(size);
        assert_eq!(found, expected, "{size:?} by {:?} in {:?} among {:?}", self.rule, self.room, self.solids);
        found
    }

    /// Refuses every position, and returns them.
    fn check_offers(&mut self, size: Size) -> Vec<Point> {
        let mut offered = Vec::new();
        let taken = self.sweep.first_accepted(size, &mut |position| {
            offered.push(position);
            false
        });
        assert_eq!((taken, &offered), (None, &self.stable_positions(size)));
        offered
    }
}

fn random_size(random: &mut Xoshiro256PlusPlus, least: Length, most: Length) -> Size {
    let mut side = || random.random_range(least..=most);
    Size::new(side(), side(), side())
}

/// Runs `step` on each piece of many small loads, and puts the piece where it says. The rooms are
/// open or closed, and their obstacles overlap, hang in the air and stick out.
fn for_random_loads(seed: u64, mut step: impl FnMut(&mut Load, Size) -> Option<Point>) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut load = Load::default();
    for case in 0..240 {
        let mut room = random_size(&mut random, 5, 13);
        match case % 5 {
            0 | 1 => room.depth = Container::OPEN_DEPTH,
            2 => room.height = Container::OPEN_HEIGHT,
            _ => {}
        }
        load.reset(room, RULES[case % 3]);
        let least = random.random_range(1..=3);
        if random.random_bool(0.5) {
            load.sweep.set_smallest(Size::new(least, least, least));
        }
        for _ in 0..random.random_range(0..6) {
            let [x, y, z] = random_size(&mut random, -3, 12).axes();
            load.occupy(Point::new(x, y, z), random_size(&mut random, 1, 6));
        }
        let most = random.random_range(3..=7);
        for _ in 0..22 {
            let size = random_size(&mut random, least, most);
            if let Some(corner) = step(&mut load, size) {
                load.occupy(corner, size);
            }
        }
    }
}

#[test]
fn finds_the_position_that_the_brute_force_finds() {
    for_random_loads(1, Load::check_first);
}

#[test]
fn a_bound_hides_the_position_only_if_it_comes_before_it() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
    for_random_loads(6, |load, size| {
        let least = load.stable_positions(size).first().copied();
        let at = least.unwrap_or_default();
        let [x, y, z] = random_size(&mut random, 0, 9).axes();
        for bound in [Point::new(x, y, z), Point { x: at.x - 1, ..at }, at] {
            let expected = least.filter(|&least| load.rule.key(least) <= load.rule.key(bound));
            assert_eq!(load.sweep.first_within(size, bound), expected);
        }
        least
    });
}

#[test]
fn offers_each_stable_position_once_and_in_order() {
    for_random_loads(2, |load, size| {
        let expected = load.check_offers(size);
        // Having refused them all, ask again: a refusal is not a failure.
        let wanted = expected.get(expected.len() / 3).copied();
        assert_eq!(load.sweep.first_accepted(size, &mut |position| Some(position) == wanted), wanted);
        assert_eq!(load.sweep.first(size), expected.first().copied());
        if let Some(bound) = wanted {
            let mut offered = Vec::new();
            load.sweep.first_accepted_within(size, bound, &mut |position| {
                offered.push(position);
                false
            });
            assert_eq!(offered, expected[..=expected.len() / 3]);
        }
        wanted
    });
}

/// So many solids stand before the back wall that it is searched in halves.
#[test]
fn finds_the_holes_in_a_crowded_plane() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let mut load = Load::default();
    for rule in RULES {
        load.reset(Size::new(30, 30, 2), rule);
        for _ in 0..330 {
            let [x, y, _] = random_size(&mut random, 0, 29).axes();
            load.occupy(Point::new(x, y, 0), Size::new(1, 1, 2));
        }
        for side in [5, 4, 3, 3, 3, 3, 3, 3, 3, 3, 2, 2, 3] {
            let size = Size::new(side, side, 1 + side % 2);
            load.check_offers(size);
            if let Some(corner) = load.check_first(size) {
                load.occupy(corner, size);
            }
        }
    }
}

/// Each of the twelve rungs sends the scan along the whole fence again.
#[test]
fn the_tree_takes_over_where_the_scan_gives_up() {
    let (size, mut load) = (Size::new(2, 1, 1), Load::default());
    for rule in RULES {
        load.reset(Size::new(42, 14, 1), rule);
        for post in 0..20 {
            load.occupy(Point::new(2 * post + 1, 0, 0), Size::new(1, 14, 1));
        }
        for rung in 0..12 {
            load.occupy(Point::new(40, rung, 0), Size::new(2, 1, 1));
        }
        for expected in [Some(Point::new(40, 12, 0)), Some(Point::new(40, 13, 0)), None] {
            assert_eq!(load.check_first(size), expected);
            expected.into_iter().for_each(|corner| load.occupy(corner, size));
        }
    }
}

/// Runs of one size are what a face's last fit is kept for.
#[test]
fn a_repeated_size_finds_each_position_in_turn() {
    let mut previous = None;
    let mut count = 0;
    for_random_loads(5, |load, size| {
        count += 1;
        let size = previous.filter(|_| count % 11 != 1).unwrap_or(size);
        previous = Some(size);
        load.check_first(size)
    });
}

#[test]
fn sizes_that_differ_by_one_in_billions_are_told_apart() {
    let unit = 4_000_000_000;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    let mut load = Load::default();
    for case in 0..40 {
        load.reset(Size::new(6 * unit, 5 * unit, Container::OPEN_DEPTH), RULES[case % 3]);
        for _ in 0..14 {
            let [width, height, depth] =
                random_size(&mut random, 1, 3).axes().map(|side| side * unit + random.random_range(-1..=1));
            let size = Size::new(width, height, depth);
            let corner = load.check_first(size).expect("the depth is open");
            load.occupy(corner, size);
        }
    }
}

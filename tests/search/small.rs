//! Small loads that plainly fit must be packed.

use boxsweep::settings::Method;
use boxsweep::{BoxType, Container, Length, Objective, Problem, Rotation, StopReason, solve};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::loads::settings;

type Sides = [Length; 3];

fn fill([width, height, depth]: Sides, cargo: Vec<BoxType>) -> Problem {
    let problem = Problem::new(Container::new(width, height).with_depth(depth), cargo).unwrap();
    problem.with_objective(Objective::Fill).unwrap()
}

/// Cuts `room` into a pinwheel of five, and then the largest pieces in two, until there are `count`.
fn cut_up(room: Sides, count: usize, random: &mut Xoshiro256PlusPlus) -> Vec<Sides> {
    let [width, height, depth] = room;
    let mut thirds = |side: Length| {
        [random.random_range(side / 5..side * 2 / 5), random.random_range(side * 3 / 5..side * 4 / 5)]
    };
    let ([x1, x2], [z1, z2]) = (thirds(width), thirds(depth));
    let floors = [(x2, z1), (width - x2, z2), (width - x1, depth - z2), (x1, depth - z1), (x2 - x1, z2 - z1)];
    let mut pieces: Vec<Sides> = floors.iter().map(|&(width, depth)| [width, height, depth]).collect();
    while pieces.len() < count {
        pieces.sort_by_key(|piece| piece.iter().product::<Length>());
        let (mut rest, axis) = (pieces.pop().unwrap(), random.random_range(0..3u32) as usize);
        let mut part = rest;
        part[axis] = random.random_range(rest[axis] / 3..rest[axis] * 2 / 3);
        rest[axis] -= part[axis];
        pieces.extend([part, rest]);
    }
    pieces
}

#[test]
fn a_container_that_was_cut_up_is_put_together_again() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for count in (5..=9).cycle().take(25) {
        let room = [(); 3].map(|()| random.random_range(60..200));
        let cargo =
            cut_up(room, count, &mut random).into_iter().map(|[a, b, c]| BoxType::new("piece", a, b, c));
        let solution = solve(&fill(room, cargo.collect()), &settings(Method::Auto, 100_000)).unwrap();
        assert_eq!(
            (solution.layout.placements.len(), solution.run.stop),
            (count, StopReason::Optimal),
            "{room:?}"
        );
    }
}

#[test]
fn identical_cartons_reach_the_area_bound_on_a_pallet() {
    // Each count is the pallet's area over the carton's, rounded down, and needs mixed orientations.
    for (width, depth, [a, b], count) in
        [(7, 7, [4, 3], 4), (8, 8, [3, 2], 10), (16, 11, [5, 3], 11), (22, 16, [5, 3], 23)]
    {
        let cargo = vec![BoxType::new("carton", a, b, 1).with_quantity(99).with_rotation(Rotation::Upright)];
        let solution = solve(&fill([width, 1, depth], cargo), &settings(Method::Auto, 50_000)).unwrap();
        assert_eq!((solution.layout.placements.len(), solution.run.stop), (count, StopReason::Optimal));
    }
}

#[test]
fn a_container_that_was_cut_into_fifty_pieces_is_put_together_again() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for _ in 0..4 {
        let room = [(); 3].map(|()| random.random_range(200..600));
        let cargo = cut_up(room, 50, &mut random).into_iter().map(|[a, b, c]| BoxType::new("piece", a, b, c));
        let solution = solve(&fill(room, cargo.collect()), &settings(Method::Auto, 10_000)).unwrap();
        assert_eq!(solution.layout.placements.len(), 50, "{room:?}");
    }
}

#[test]
fn identical_cartons_are_stacked_in_unlike_layers() {
    // Layers of 24, 18 and 15 stack to 150, whichever way the container lies.
    let cargo = vec![BoxType::new("carton", 210, 190, 255).with_quantity(200)];
    for room in [[800, 1650, 1200], [1650, 800, 1200], [800, 1200, 1650]] {
        let layout = solve(&fill(room, cargo.clone()), &settings(Method::Auto, 1000)).unwrap().layout;
        assert!(layout.placements.len() >= 150, "{room:?}: {}", layout.placements.len());
    }
}

#[test]
fn a_layer_of_identical_cartons_may_take_l_shaped_cuts() {
    let cargo = vec![BoxType::new("carton", 200, 75, 90).with_quantity(99).with_rotation(Rotation::Upright)];
    let layout = solve(&fill([700, 90, 1225], cargo), &settings(Method::Auto, 1000)).unwrap().layout;
    assert_eq!(layout.placements.len(), 57);
}

/// Whether `sizes` fit the free cells of a flat strip, by trying every cell for every piece.
fn fits_somehow(rows: &mut [u16], width: usize, sizes: &[(usize, usize)]) -> bool {
    let Some((&(a, b), rest)) = sizes.split_first() else { return true };
    let depth = rows.len();
    let turns = [(a, b), (b, a)].into_iter().filter(|&(w, d)| w <= width && d <= depth);
    let mut places = turns.flat_map(|(w, d)| {
        (0..=width - w).flat_map(move |x| (0..=depth - d).map(move |z| (((1 << w) - 1) << x, z..z + d)))
    });
    places.any(|(cells, span): (u16, _)| {
        if rows[span.clone()].iter().any(|row| row & cells != 0) {
            return false;
        }
        rows[span.clone()].iter_mut().for_each(|row| *row ^= cells);
        let fits = fits_somehow(rows, width, rest);
        rows[span].iter_mut().for_each(|row| *row ^= cells);
        fits
    })
}

#[test]
fn a_few_flat_boxes_get_the_least_depth_and_end_by_themselves() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut completed = 0;
    for _ in 0..60 {
        let width = random.random_range(6..10u32) as usize;
        let mut side = || random.random_range(2..7u32) as usize;
        let sizes: Vec<_> = (0..5).map(|_| (side(), side())).collect();
        let least = (1..).find(|&depth| fits_somehow(&mut vec![0; depth], width, &sizes)).unwrap();

        let cargo = sizes.iter().map(|&(a, b)| BoxType::new("tile", a as Length, b as Length, 1)).collect();
        let problem = Problem::new(Container::new(width as Length, 1), cargo).unwrap();
        let solution = solve(&problem, &settings(Method::Auto, 1_000_000)).unwrap();
        assert_eq!(solution.layout.depth(), least as Length, "{sizes:?} in {width}");
        assert!(matches!(solution.run.stop, StopReason::Optimal | StopReason::Complete));
        completed += usize::from(solution.run.stop == StopReason::Complete);
    }
    assert!(completed > 0, "the bounds alone ended every run");
}

#[test]
fn a_second_container_is_not_taken_for_a_load_that_fits_one() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    for _ in 0..10 {
        let pieces = cut_up([90, 70, 130], 7, &mut random).into_iter();
        let cargo = pieces.map(|[a, b, c]| BoxType::new("piece", a, b, c)).collect();
        let problem = Problem::new(Container::new(90, 70).with_depth(130), cargo).unwrap();
        assert_eq!(solve(&problem, &settings(Method::Auto, 100_000)).unwrap().layout.containers(), 1);
    }
}

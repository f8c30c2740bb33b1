//! The enumerator's two paths to the minimal positions, against each other and the definition.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Enumerator, Position, Region};

fn by_definition(window: Region, no_fits: &[Region]) -> Vec<Position> {
    let mut minimal: Vec<Position> = Vec::new();
    for y in window.bottom..window.top {
        for x in window.left..window.right {
            let covers = |r: &Region| (r.left..r.right).contains(&x) && (r.bottom..r.top).contains(&y);
            if !no_fits.iter().any(covers) && minimal.iter().all(|earlier| x < earlier.x) {
                minimal.push(Position::new(x, y));
            }
        }
    }
    minimal
}

#[test]
fn the_scan_and_the_tree_find_the_minimal_positions() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut enumerator = Enumerator::new();
    let mut with_slack = 0;
    for (cases, grid, count) in [(3000, 5, 4), (2000, 10, 20), (200, 16, 64), (10, 24, 400)] {
        for _ in 0..cases {
            let mut region = |starts: std::ops::Range<i64>, sides: std::ops::Range<i64>| {
                let [left, bottom] = [(); 2].map(|()| random.random_range(starts.clone()));
                let [width, height] = [(); 2].map(|()| random.random_range(sides.clone()));
                Region { left, right: left + width, bottom, top: bottom + height }
            };
            let window = region(-1..2, 0..grid);
            let no_fits: Vec<_> = (0..count).map(|_| region(-4..grid, 1..6)).collect();
            let depths = (0..count).map(|index: i32| i64::from(index % 3));
            let all = by_definition(window, &no_fits);
            for wanted in [1, usize::MAX] {
                let expected = &all[..wanted.min(all.len())];
                assert_eq!(enumerator.minimal_by_tree(window, no_fits.iter().copied(), wanted), expected);
                let with_depths = no_fits.iter().copied().zip(depths.clone());
                let minimal = enumerator.minimal_in(window, with_depths.clone(), wanted, [2; 3]);
                assert_eq!(minimal.positions, expected, "{window:?} among {no_fits:?}");

                let [across, up, least_depth] = minimal.slack;
                let shrunk = with_depths.filter(|&(_, depth)| depth >= least_depth).map(|(r, _)| Region {
                    left: r.left + across,
                    bottom: r.bottom + up,
                    ..r
                });
                let still = by_definition(window, &Vec::from_iter(shrunk));
                assert_eq!(&still[..wanted.min(still.len())], expected, "with {:?}", minimal.slack);
                with_slack += usize::from(minimal.slack != [0; 3] && minimal.slack != [2; 3]);
            }
        }
    }
    assert!(with_slack > 500, "the scan's choice mattered in only {with_slack} cases");
}

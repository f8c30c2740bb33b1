//! Decoders written outside the crate.

use std::sync::atomic::{AtomicU64, Ordering};

use boxsweep::settings::Method;
use boxsweep::{
    BottomLeft, Cuboid, Decoder, Layout, Objective, Piece, Placement, Point, Problem, SolveError, Solver,
    check,
};

use crate::loads::{benchmark, random_problem, settings};

/// Shelves in walls, with no thought for what floats. Counts its calls.
#[derive(Default)]
struct Shelves(AtomicU64);

impl Decoder for Shelves {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        self.0.fetch_add(1, Ordering::Relaxed);
        let (mut at, mut top, mut front) = (Point::default(), 0, 0);
        let place = |piece: &Piece| {
            if at.x + piece.size.width > problem.container().width {
                (at.x, at.y) = (0, top);
            }
            if at.y + piece.size.height > problem.container().height {
                (at, top) = (Point::new(0, 0, front), 0);
            }
            let cuboid = Cuboid::new(at, piece.size);
            let far = cuboid.far_corner();
            (at.x, top, front) = (far.x, top.max(far.y), front.max(far.z));
            Placement::new(piece.box_type, cuboid)
        };
        Layout::new(pieces.iter().map(place).collect())
    }
}

struct Tampered(fn(&mut Vec<Placement>));

impl Decoder for Tampered {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        let mut layout = BottomLeft::default().decode(problem, pieces);
        self.0(&mut layout.placements);
        layout
    }
}

#[test]
fn every_evaluation_goes_through_the_decoder_and_the_searches_improve_on_it() {
    let problem = benchmark(3, Objective::Depth);
    let run = |method| {
        let (settings, decoder) = (settings(method, 5000), Shelves::default());
        let solution = Solver::new(&problem, &settings).with_decoder(&decoder).run().unwrap();
        assert_eq!(decoder.0.into_inner(), solution.run.evaluations);
        assert!(check(&problem, &solution.layout).is_ok() && solution.layout.unplaced(&problem).is_empty());
        solution.run.history.last().unwrap().depth
    };
    let first = run(Method::Construct);
    for method in [Method::Local, Method::Genetic, Method::Auto] {
        let depth = run(method);
        assert!(depth < first * 19 / 20, "{method:?}: {depth} from {first}");
    }
}

#[test]
fn the_built_in_decoder_can_be_plugged_in_under_any_rules() {
    for seed in 0..100 {
        let (problem, settings) =
            (random_problem(seed, 6), settings([Method::Local, Method::Genetic][seed as usize % 2], 100));
        let solution = Solver::new(&problem, &settings).with_decoder(&BottomLeft::default()).run();
        assert!(check(&problem, &solution.unwrap().layout).is_ok(), "{seed}");
    }
}

#[test]
fn an_invalid_layout_is_a_typed_error() {
    let faults: [fn(&mut Vec<Placement>); 7] = [
        |placed| placed[1].cuboid.corner = placed[0].cuboid.corner,
        |placed| placed[0].cuboid.corner.x = -1,
        |placed| placed[0].cuboid.corner.z = i64::MAX,
        |placed| placed[0].cuboid.size.width -= 1,
        |placed| placed[0].box_type = usize::MAX,
        |placed| placed[0].container = usize::MAX,
        |placed| placed.push(Placement::new(0, Cuboid::new(Point::new(0, 0, 9999), placed[0].cuboid.size))),
    ];
    let (problem, settings) = (benchmark(1, Objective::Depth), settings(Method::Local, 50));
    for (index, fault) in faults.into_iter().enumerate() {
        let result = Solver::new(&problem, &settings).with_decoder(&Tampered(fault)).run();
        assert!(matches!(result, Err(SolveError::InvalidLayout(_))), "fault {index}");
    }
}

#[test]
fn a_decoder_that_places_nothing_leaves_all_over() {
    let (problem, settings) = (benchmark(1, Objective::Depth), settings(Method::Genetic, 200));
    let solution = Solver::new(&problem, &settings).with_decoder(&Tampered(Vec::clear)).run().unwrap();
    assert_eq!(solution.layout, Layout::default());
}

#[test]
fn beam_search_refuses_a_custom_decoder() {
    let (problem, settings) = (benchmark(1, Objective::Depth), settings(Method::Beam, 50));
    let result = Solver::new(&problem, &settings).with_decoder(&Shelves::default()).run();
    assert!(matches!(result, Err(SolveError::Setting { key: "search.method", .. })));
}

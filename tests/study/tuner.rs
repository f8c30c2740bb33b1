//! Tuning from the library, with a decoder of its own.

use std::sync::atomic::{AtomicUsize, Ordering};

use boxsweep::settings::{Method, Order};
use boxsweep::study::{Parameter, StudyError, Tuner, Verdict};
use boxsweep::{
    BoxType, Cancel, Container, Cuboid, Decoder, Layout, Piece, Placement, Point, Problem, Rotation, Settings,
};

/// Fills rows across the floor, each as deep as its longest box.
#[derive(Default)]
struct Rows {
    calls: AtomicUsize,
}

impl Decoder for Rows {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        self.calls.fetch_add(1, Ordering::Relaxed);
        let (mut x, mut z, mut front) = (0, 0, 0);
        let place = |piece: &Piece| {
            if x + piece.size.width > problem.container().width {
                (x, z) = (0, front);
            }
            let cuboid = Cuboid::new(Point::new(x, 0, z), piece.size);
            (x, front) = (x + piece.size.width, front.max(z + piece.size.depth));
            Placement::new(piece.box_type, cuboid)
        };
        Layout::new(pieces.iter().map(place).collect())
    }
}

/// Long and short boxes in turn, two to a row: as given, all the long ones end up in one lane.
fn problems() -> Vec<Problem> {
    let problem = |long| {
        let kind = |length| BoxType::new("box", length, 1, 1).with_rotation(Rotation::Fixed);
        Problem::new(Container::new(2, 1), [long, 1, long + 1, 2].map(kind).into()).unwrap()
    };
    (5..11).map(problem).collect()
}

fn bad_start() -> Settings {
    let mut start = Settings::default();
    (start.search.method, start.search.order) = (Method::Construct, Order::Given);
    start
}

#[test]
fn recovers_from_bad_settings_through_a_custom_decoder() {
    let (problems, start, decoder, told) = (problems(), bad_start(), Rows::default(), AtomicUsize::new(0));
    let parameters = [Parameter::choice("search.order", ["given", "volume"])];
    let tuner = Tuner::new(&start, &parameters).with_budget(30).with_decoder(&decoder);
    let tuner = tuner.with_progress(|tally| _ = told.fetch_max(tally.done, Ordering::Relaxed));
    let (tuned, tuning) = tuner.run(&problems[..4], &problems[4..]).unwrap();
    assert_eq!(tuned.search.order, Order::Volume);
    assert_eq!((tuning.held_out.verdict, tuning.held_out.losses), (Verdict::Better, 0));
    let runs = tuning.runs + 2 * tuning.held_out.pairs;
    assert_eq!(told.into_inner(), runs);
    assert!(decoder.calls.into_inner() >= runs);
}

#[test]
fn the_seed_fixes_the_result_on_any_number_of_cores() {
    let (problems, mut start) = (problems(), bad_start());
    start.search.evaluations = Some(5);
    let parameters = [
        Parameter::choice("search.method", ["local", "genetic"]),
        Parameter::real("search.local.temperature", 1e-4, 0.1).log_scaled().when("search.method", ["local"]),
        Parameter::integer("search.genetic.population", 2, 9).when("search.method", ["genetic"]),
    ];
    let tune = |cores| {
        Tuner::new(&start, &parameters)
            .with_budget(50)
            .with_cores(cores)
            .run(&problems[..4], &problems[4..])
            .unwrap()
    };
    assert_eq!(tune(1), tune(3));
}

#[test]
fn an_unknown_key_and_a_cancellation_are_typed_errors() {
    let (problems, start, cancel) = (problems(), bad_start(), Cancel::new());
    let tune = |key| {
        let parameters = [Parameter::choice(key, ["volume"])];
        let tuner =
            Tuner::new(&start, &parameters).with_cancel(cancel.clone()).with_progress(|_| cancel.cancel());
        tuner.run(&problems[..4], &problems[4..]).unwrap_err()
    };
    assert!(matches!(tune("search.ordre"), StudyError::Parameter { key, .. } if key == "search.ordre"));
    assert!(matches!(tune("search.order"), StudyError::Interrupted));
}

//! What a decoder gets from the search, for each method that it has.

#[path = "../../examples/extreme_points/decoder.rs"]
mod extreme_points;

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use boxsweep::settings::Method;
use boxsweep::{
    BottomLeft, Cancel, Checkpoint, DecodeError, Decoder, Engine, Layout, Objective, Observer, Piece, Placer,
    Point, Problem, Progress, Request, Rule, Size, SolveError, Solver, StopReason, check, solve,
};

use crate::loads::{SEARCHES, benchmark, random_problem, settings, several_containers};

/// `BottomLeft` without its placer. It notes the depth and the largest piece of each call.
#[derive(Default)]
struct Whole {
    takes_blocks: bool,
    takes_target: bool,
    calls: Mutex<Vec<(Option<i64>, u128, usize)>>,
}

impl Decoder for Whole {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        let largest = pieces.iter().map(|piece| piece.size.volume()).max().unwrap();
        self.calls.lock().unwrap().push((problem.container().depth, largest, pieces.len()));
        BottomLeft::default().decode(problem, pieces)
    }

    fn takes_blocks(&self) -> bool {
        self.takes_blocks
    }

    fn takes_target(&self) -> bool {
        self.takes_target
    }
}

fn utilisation(decoder: &dyn Decoder, method: Method, evaluations: u64) -> f64 {
    let (problem, settings) = (benchmark(7, Objective::Depth), settings(method, evaluations));
    let layout = Solver::new(&problem, &settings).with_decoder(decoder).run().unwrap().layout;
    assert_eq!(layout.unplaced(&problem), []);
    layout.utilisation(&problem)
}

#[test]
fn bottom_left_plugged_in_gives_the_layouts_of_the_built_in_decoder() {
    for (class, method) in [3, 12].into_iter().flat_map(|class| SEARCHES.map(|method| (class, method))) {
        let (problem, settings) = (benchmark(class, Objective::Depth), settings(method, 600));
        let plugged = Solver::new(&problem, &settings).with_decoder(&BottomLeft::default()).run().unwrap();
        assert!(plugged.layout == solve(&problem, &settings).unwrap().layout, "{class} {method:?}");
    }
}

/// The sweep finds each position itself, so a fault in it or in the enumerator shows here.
#[test]
fn a_search_through_the_sweep_takes_the_path_of_one_through_the_spaces() {
    for (rule, method) in
        [Rule::Nearest, Rule::Deepest].into_iter().flat_map(|rule| SEARCHES.map(|method| (rule, method)))
    {
        let (problem, mut settings) = (benchmark(9, Objective::Depth), settings(method, 400));
        settings.decoder.rule = Some(rule);
        let [sweep, spaces] = [Engine::Sweep, Engine::Spaces].map(|engine| {
            settings.decoder.engine = engine;
            solve(&problem, &settings).unwrap().layout
        });
        assert!(sweep == spaces, "{rule:?} {method:?}");
    }
}

#[test]
fn each_further_method_buys_an_extreme_point_decoder_something() {
    for method in [Method::Local, Method::Genetic] {
        let alone = utilisation(&extreme_points::OneMethod, method, 1000);
        let with_blocks = utilisation(&extreme_points::WithBlocks, method, 1000);
        let with_placer = utilisation(&extreme_points::WithPlacer, method, 1000);
        assert!(
            alone > 0.80 && with_blocks.min(with_placer) > (alone + 0.04).max(0.89),
            "{method:?}: {alone} {with_blocks} {with_placer}"
        );
    }
}

#[test]
fn a_decoder_gets_blocks_and_the_target_only_if_it_takes_them() {
    let problem = benchmark(3, Objective::Depth);
    let largest_box = problem.cargo().iter().map(|kind| kind.volume()).max().unwrap();
    for (takes_blocks, takes_target) in [(false, false), (false, true), (true, true)] {
        let (decoder, settings) =
            (Whole { takes_blocks, takes_target, ..Whole::default() }, settings(Method::Auto, 300));
        let solution = Solver::new(&problem, &settings).with_decoder(&decoder).run().unwrap();
        let calls = decoder.calls.into_inner().unwrap();
        assert_eq!(calls.len() as u64, solution.run.evaluations);
        assert_eq!(calls.iter().any(|&(_, largest, _)| largest > largest_box), takes_blocks);
        assert_eq!(calls.iter().any(|&(depth, ..)| depth.is_some()), takes_target);
        assert!(takes_blocks || calls.iter().all(|&(.., pieces)| pieces as u64 == problem.box_count()));
    }
}

#[test]
fn blocks_from_a_decoder_are_held_to_the_rules_box_by_box() {
    let decoders: [&dyn Decoder; 3] = [
        &extreme_points::WithBlocks,
        &extreme_points::WithPlacer,
        &Whole { takes_blocks: true, takes_target: true, ..Whole::default() },
    ];
    for seed in 0..90 {
        let (problem, settings) = (random_problem(seed, 12), settings(SEARCHES[seed as usize % 4], 60));
        let solution = Solver::new(&problem, &settings).with_decoder(decoders[seed as usize % 3]).run();
        assert!(check(&problem, &solution.unwrap_or_else(|error| panic!("{seed}: {error}")).layout).is_ok());
    }
}

#[test]
fn a_plugged_decoder_gives_one_layout_on_any_number_of_threads() {
    for problem in [benchmark(5, Objective::Depth), several_containers(5)] {
        let [alone, shared] = [1, 3].map(|threads| {
            let mut settings = settings(Method::Genetic, 300);
            settings.search.threads = threads;
            Solver::new(&problem, &settings).with_decoder(&extreme_points::WithBlocks).run().unwrap().layout
        });
        assert!(alone == shared && alone.unplaced(&problem).is_empty());
    }
}

/// Fails at its twentieth call, as a whole decoder or as a placer.
struct Failing(AtomicU64, bool);

impl Failing {
    fn count(&self) -> Result<(), DecodeError> {
        if self.0.fetch_add(1, Ordering::Relaxed) < 20 { Ok(()) } else { Err(Box::new(std::fmt::Error)) }
    }
}

impl Decoder for Failing {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        BottomLeft::default().decode(problem, pieces)
    }

    fn try_decode(&self, problem: &Problem, pieces: &[Piece]) -> Result<Layout, DecodeError> {
        self.count().map(|()| self.decode(problem, pieces))
    }

    fn placer(&self, _: &Problem) -> Option<Box<dyn Placer>> {
        self.1.then(|| Box::new(Self(AtomicU64::new(0), true)) as _)
    }
}

impl Placer for Failing {
    fn start(&mut self, _: Size, _: Rule) {}

    fn find(&mut self, request: &mut Request<'_>) -> Result<Option<Point>, DecodeError> {
        self.count().map(|()| request.proposal)
    }

    fn place(&mut self, _: Piece, _: Point) {}
}

#[test]
fn a_decoder_s_own_error_comes_back() {
    for has_placer in [false, true] {
        let (problem, settings) = (benchmark(1, Objective::Depth), settings(Method::Local, 100));
        let result =
            Solver::new(&problem, &settings).with_decoder(&Failing(AtomicU64::new(0), has_placer)).run();
        assert!(matches!(result, Err(SolveError::Decoder(error)) if error.is::<std::fmt::Error>()));
    }
}

#[test]
fn a_checkpoint_of_another_decoder_is_refused() {
    let (problem, settings) = (benchmark(1, Objective::Depth), settings(Method::Local, 30));
    let mut saved = None;
    let save = |checkpoint: &Checkpoint| {
        saved = Some(checkpoint.clone());
        Ok(())
    };
    Solver::new(&problem, &settings)
        .with_decoder(&extreme_points::OneMethod)
        .with_checkpoints(save)
        .run()
        .unwrap();
    let resume = |decoder| {
        Solver::new(&problem, &settings).with_decoder(decoder).resume_from(saved.clone().unwrap()).run()
    };
    assert!(resume(&extreme_points::OneMethod).is_ok());
    let other = Whole::default();
    assert!(matches!(resume(&other), Err(SolveError::ForeignCheckpoint)));
}

#[test]
fn the_observer_is_heard_within_a_long_round_of_a_slow_decoder() {
    struct Slow;
    impl Decoder for Slow {
        fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
            std::thread::sleep(Duration::from_millis(5));
            BottomLeft::default().decode(problem, pieces)
        }
    }
    struct Impatient(Cancel);
    impl Observer for Impatient {
        fn tick(&mut self, progress: &Progress) {
            if progress.evaluations > 80 {
                self.0.cancel();
            }
        }
    }
    // The first generation alone would outlast the evaluation limit.
    let (problem, mut settings, cancel) =
        (benchmark(1, Objective::Depth), settings(Method::Genetic, 500), Cancel::new());
    settings.search.genetic.education = 1000;
    let mut observer = Impatient(cancel.clone());
    let solver = Solver::new(&problem, &settings).with_decoder(&Slow).with_cancel(cancel);
    assert_eq!(solver.with_observer(&mut observer).run().unwrap().run.stop, StopReason::Interrupted);
}

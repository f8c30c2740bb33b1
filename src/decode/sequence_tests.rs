//! Resuming, giving up and reusing buffers, in both engines.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Decoding, Engine, Grid, Outcome, Rule, SequenceDecoder, Shapes, Step, Target};
use crate::model::{BoxType, Container, Problem};

const TERMS: [(Engine, Rule); 4] = [
    (Engine::Sweep, Rule::Deepest),
    (Engine::Sweep, Rule::Nearest),
    (Engine::Spaces, Rule::Deepest),
    (Engine::Spaces, Rule::Nearest),
];

fn load() -> (Problem, Vec<Grid>, Vec<Step>) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut side = || random.random_range(20..=100);
    let cargo: Vec<_> = (0..120).map(|_| BoxType::new("box", side(), side(), side())).collect();
    let grids = cargo.iter().map(|kind| Grid::single(kind, kind.unturned())).collect();
    (Problem::new(Container::new(233, 220), cargo).unwrap(), grids, (0..120).map(Step::unplaced).collect())
}

fn terms(pieces: &[Grid], rule: Rule, depth: i64) -> Decoding<'_> {
    Decoding {
        pieces: Shapes::solid(pieces),
        target: Target { last: 0, depth },
        rule,
        shared: 0,
        bound: f64::INFINITY,
        should_halt: &|| false,
    }
}

#[test]
fn resuming_from_a_shared_prefix_changes_nothing() {
    let (problem, grids, order) = load();
    for (engine, rule) in TERMS {
        let (mut decoder, mut current) = (SequenceDecoder::new(&problem, engine), order.clone());
        decoder.decode(&mut current, &terms(&grids, rule, 9999));
        for shared in [0, 1, 17, 60, 118] {
            current.swap(shared, 119);
            let mut afresh = current.clone();
            decoder.decode(&mut afresh, &terms(&grids, rule, 9999));
            decoder.decode(&mut current, &Decoding { shared, ..terms(&grids, rule, 9999) });
            assert_eq!(current, afresh, "{engine:?} {rule:?} from {shared}");
        }
    }
}

#[test]
fn a_decode_gives_up_exactly_when_it_passes_the_bound() {
    let (problem, grids, order) = load();
    for (engine, rule) in TERMS {
        let (mut decoder, mut whole) = (SequenceDecoder::new(&problem, engine), order.clone());
        decoder.decode(&mut whole, &terms(&grids, rule, 400));
        let placed: u128 = whole.iter().map(|step| grids[step.block as usize].size.volume()).sum();
        let lost = (problem.cargo_volume() - placed) as f64;
        for (bound, outcome) in
            [(lost, Outcome::Finished), (lost - 1.0, Outcome::PastBound), (0.0, Outcome::PastBound)]
        {
            let mut steps = order.clone();
            assert_eq!(decoder.decode(&mut steps, &Decoding { bound, ..terms(&grids, rule, 400) }), outcome);
            assert!(bound > 0.0 || steps.len() < whole.len(), "the rest is not decoded");
        }
    }
}

#[test]
fn a_warm_decoder_does_not_allocate() {
    let (problem, grids, order) = load();
    for (engine, rule) in TERMS {
        let (mut decoder, mut steps) = (SequenceDecoder::new(&problem, engine), order.clone());
        let mut allocations = || {
            steps.clone_from(&order);
            let decode =
                || assert_eq!(decoder.decode(&mut steps, &terms(&grids, rule, 9999)), Outcome::Finished);
            allocation_counter::measure(decode).count_total
        };
        let (cold, _, warm) = (allocations(), allocations(), allocations());
        assert!(cold > 0 && warm == 0, "{engine:?} {rule:?}: {cold}, then {warm}");
    }
}

//! One decode of distinct boxes with sides of 20 to 100, largest first, by each engine and baseline;
//! then each engine inside a search.
//!
//! Each decode that is timed is first required to give the same layout as the sweep plane. Pick a part with a
//! filter: `cargo bench --bench decoders -- '^1000/'`.

mod baselines;
mod in_search;
#[path = "../common/memory.rs"]
mod memory;

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::time::Duration;

use boxsweep::plane::Extent;
use boxsweep::{BottomLeft, BoxType, Container, Cuboid, Decoder, Engine, Piece, Problem, Rule, Size};
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The number of boxes, and the container's cross-section.
const LOADS: [(usize, Extent); 4] = [
    (40, Extent::new(233, 220)),
    (130, Extent::new(233, 220)),
    (1_000, Extent::new(500, 500)),
    (10_000, Extent::new(1_000, 1_000)),
];

type Baseline = fn(Extent, &[Size]) -> Vec<Cuboid>;

/// Each with the most boxes that it decodes within seconds.
const BASELINES: [(&str, Baseline, usize); 2] =
    [("every-triple", baselines::every_triple, 130), ("unpruned-sweep", baselines::unpruned_sweep, 1_000)];

struct Load {
    sizes: Vec<Size>,
    problem: Problem,
    pieces: Vec<Piece>,
}

impl Load {
    fn new(count: usize, section: Extent) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut distinct = BTreeSet::new();
        while distinct.len() < count {
            let mut side = || random.random_range(20..=100);
            distinct.insert(Size::new(side(), side(), side()));
        }
        let mut sizes = Vec::from_iter(distinct);
        sizes.sort_by_key(|size| Reverse(size.volume()));

        let box_type = |(index, size): (usize, &Size)| {
            BoxType::new(index.to_string(), size.depth, size.width, size.height)
        };
        let cargo = sizes.iter().enumerate().map(box_type).collect();
        let problem = Problem::new(Container::new(section.width, section.height), cargo).unwrap();
        let pieces = sizes.iter().enumerate().map(|(index, &size)| Piece::new(index, size)).collect();
        Self { sizes, problem, pieces }
    }

    fn decode(&self, engine: Engine, rule: Rule) -> Vec<Cuboid> {
        let layout = BottomLeft::new(engine, rule).decode(&self.problem, &self.pieces);
        assert_eq!(layout.placements.len(), self.pieces.len());
        layout.placements.iter().map(|placement| placement.cuboid).collect()
    }
}

fn decoders(criterion: &mut Criterion) {
    for (count, section) in LOADS {
        let load = Load::new(count, section);
        let mut group = criterion.benchmark_group(count.to_string());
        group.sampling_mode(SamplingMode::Flat);
        let mut measure = |name: &str, rule, decode: &dyn Fn() -> Vec<Cuboid>| {
            // Lazy, so that a filter skips the comparison along with the timing.
            let agrees = LazyCell::new(|| decode() == load.decode(Engine::Sweep, rule));
            group.bench_function(name, |bencher| {
                assert!(*agrees, "{name} and the sweep plane differ on {count} boxes");
                bencher.iter(decode);
            });
        };
        for (name, baseline, _) in BASELINES.into_iter().filter(|&(_, _, most)| count <= most) {
            measure(name, Rule::Deepest, &|| baseline(section, &load.sizes));
        }
        for (name, engine, rule) in [
            ("sweep", Engine::Sweep, Rule::Deepest),
            ("spaces", Engine::Spaces, Rule::Deepest),
            ("sweep-nearest", Engine::Sweep, Rule::Nearest),
            ("spaces-nearest", Engine::Spaces, Rule::Nearest),
        ] {
            measure(name, rule, &|| load.decode(engine, rule));
        }
        group.finish();
    }
    memory::print_peak();
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = decoders, in_search::in_search
}
criterion_main!(benches);

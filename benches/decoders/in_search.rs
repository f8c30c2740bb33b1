//! Evaluations a second of a whole search with each engine. There a decode starts from a prefix of
//! blocks, and the greedy choice proposes a position for each of the rest.

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{Engine, Objective, Settings, solve};
use criterion::{Criterion, SamplingMode, Throughput};

const EVALUATIONS: u64 = 5_000;

pub fn in_search(criterion: &mut Criterion) {
    for class in [1, 7, 15] {
        let problem = BrInstance::new(class, 2).unwrap().problem(Objective::Depth);
        let mut group = criterion.benchmark_group(format!("search-br{class}"));
        group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(EVALUATIONS));
        for (name, engine) in [("sweep", Engine::Sweep), ("spaces", Engine::Spaces)] {
            let mut settings = Settings::default();
            (settings.search.method, settings.search.threads) = (Method::Local, 1);
            (settings.search.evaluations, settings.decoder.engine) = (Some(EVALUATIONS), engine);
            group.bench_function(name, |bencher| bencher.iter(|| solve(&problem, &settings).unwrap()));
        }
        group.finish();
    }
}

//! Evaluations a second on two threads, against the same search on one.
//!
//! An evaluation limit makes both do exactly the same work.

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{Objective, Settings, solve};
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};

const EVALUATIONS: u64 = 30_000;

fn threads(criterion: &mut Criterion) {
    let problem = BrInstance::new(7, 2).unwrap().problem(Objective::Depth);
    let mut group = criterion.benchmark_group("threads");
    group.sampling_mode(SamplingMode::Flat).sample_size(10).throughput(Throughput::Elements(EVALUATIONS));
    group.warm_up_time(std::time::Duration::from_millis(200));
    for (name, method) in [("local", Method::Local), ("genetic", Method::Genetic), ("beam", Method::Beam)] {
        for threads in [1, 2] {
            let mut settings = Settings::default();
            (settings.search.method, settings.search.threads) = (method, threads);
            settings.search.evaluations = Some(EVALUATIONS);
            let id = BenchmarkId::new(name, threads);
            group.bench_function(id, |bencher| bencher.iter(|| solve(&problem, &settings).unwrap()));
        }
    }
    group.finish();
}

criterion_group!(benches, threads);
criterion_main!(benches);

//! Does the enumerator's time grow as (n + K) log n?
//!
//! The throughput counts (n + K) log₂ n as the elements, so it stays level as n grows if so.

use std::hint::black_box;
use std::time::Duration;

use boxsweep::plane::{Enumerator, Extent, Rectangle};
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const SIZE: Extent = Extent::new(20, 20);

/// An area and the rectangles in it.
type Plane = (Extent, Vec<Rectangle>);

/// Random rectangles at a constant density, so K grows as n.
fn scattered(n: i64) -> Plane {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let side = 100 * n.isqrt();
    let mut draw = |low, high| random.random_range(low..=high);
    let placed = (0..n).map(|_| Rectangle::new(draw(0, side), draw(0, side), draw(20, 100), draw(20, 100)));
    (Extent::new(side, side), placed.collect())
}

/// Bars that cross the whole area, with an exact fit in each cell: K = n² / 4.
fn lattice(n: i64) -> Plane {
    let pitch = SIZE.width + 1;
    let side = pitch * n / 2;
    let cross = |i| [Rectangle::new(pitch * i, 0, 1, side), Rectangle::new(0, pitch * i, side, 1)];
    (Extent::new(side, side), (0..n / 2).flat_map(cross).collect())
}

/// Times the search for the first `wanted` positions.
fn measure(criterion: &mut Criterion, name: &str, plane: fn(i64) -> Plane, counts: [i64; 4], wanted: usize) {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    let mut enumerator = Enumerator::new();
    for n in counts {
        let (area, placed) = plane(n);
        let mut count = || enumerator.positions(area, SIZE, black_box(&placed)).unwrap().take(wanted).count();
        let work = (placed.len() + count()) as f64 * (n as f64).log2();
        group.throughput(Throughput::Elements(work as u64));
        group.bench_function(BenchmarkId::from_parameter(n), |bencher| bencher.iter(&mut count));
    }
    group.finish();
}

fn enumerator(criterion: &mut Criterion) {
    measure(criterion, "scattered", scattered, [100, 1_000, 10_000, 100_000], usize::MAX);
    measure(criterion, "lattice", lattice, [64, 256, 1_024, 4_096], usize::MAX);
    measure(criterion, "lattice-first", lattice, [64, 256, 1_024, 4_096], 1);
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = enumerator
}
criterion_main!(benches);

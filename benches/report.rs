//! Writing the reports at one and ten times the size. The baseline is the layout's JSON.

use std::hint::black_box;

use boxsweep::formats::{LayoutFile, Scale};
use boxsweep::{
    BoxType, Container, Cuboid, Layout, Placement, Point, Problem, Settings, Size, report, solve,
};
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};

/// Boxes across the container, and as many up it.
const ACROSS: i64 = 40;

fn stack(boxes: u32) -> LayoutFile {
    let size = Size::new(50, 40, 60);
    let container = Container::new(ACROSS * size.width, ACROSS * size.height);
    let carton = BoxType::new("carton", size.depth, size.width, size.height).with_weight(7);
    let place = |index: i64| {
        let [x, y, z] = [index % ACROSS, index / ACROSS % ACROSS, index / ACROSS / ACROSS];
        Placement::new(0, Cuboid::new(Point::new(x * size.width, y * size.height, z * size.depth), size))
    };
    let one_box = Problem::new(container.clone(), vec![carton.clone()]).unwrap();
    let mut solution = solve(&one_box, &Settings::default()).unwrap();
    solution.layout = Layout::new((0..boxes.into()).map(place).collect());
    let problem = Problem::new(container, vec![carton.with_quantity(boxes)]).unwrap();
    LayoutFile::new(problem, Scale::default(), solution)
}

fn reports(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("report");
    group.sample_size(10);
    for boxes in [10_000, 100_000] {
        let file = stack(boxes);
        group.throughput(Throughput::Elements(boxes.into()));
        let mut measure = |kind: &str, write: fn(&LayoutFile) -> String| {
            group.bench_function(BenchmarkId::new(kind, boxes), |timer| {
                timer.iter(|| write(black_box(&file)))
            });
        };
        measure("json", LayoutFile::to_json);
        measure("html", report::html);
        measure("svg", report::svg);
        measure("csv", report::csv);
    }
    group.finish();
}

criterion_group!(benches, reports);
criterion_main!(benches);

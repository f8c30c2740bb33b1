//! Do reading a job or a packing list, and reading and writing a layout, take time in proportion to the boxes?
//!
//! Each runs at one and ten times the size, and the throughput stays level if so. The baseline for
//! layouts is parsing the same text into `serde_json::Value`, which verifies nothing.

use boxsweep::formats::LayoutFile;
use boxsweep::job::Job;
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use tempfile::NamedTempFile;

fn job(boxes: u64) -> Job {
    let entry =
        |n| format!("[[box]]\nname = \"b{n}\"\nlength = {}.5\nwidth = 40\nheight = 30\n", 20 + n % 80);
    Job::from_toml(format!(
        "[container]\nwidth = 2400\nheight = 2400\n{}",
        String::from_iter((0..boxes).map(entry))
    ))
}

fn packing_list(boxes: u64) -> NamedTempFile {
    let rows = String::from_iter((0..boxes).map(|n| format!("b{n};{},5;40;30;1;12 kg;ja\n", 20 + n % 80)));
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("Artikel;Länge;Breite;Höhe;Anzahl;Gewicht;Stapelbar\n{rows}")).unwrap();
    file
}

/// Full walls of 50 × 50 cubes.
fn layout(boxes: u64) -> String {
    let placement = |n: u64| {
        let [x, y, z] = [n % 50, n / 50 % 50, n / 2500].map(|cubes| cubes as f64 * 2.5);
        format!(
            r#"{{"box":"cube","type":0,"container":0,"x":{x},"y":{y},"z":{z},"width":2.5,"height":2.5,"depth":2.5}}"#
        )
    };
    let (placements, depth) = (Vec::from_iter((0..boxes).map(placement)).join(",\n"), boxes / 1000);
    format!(
        r#"{{"format": 1, "objective": "depth", "container": {{"width": 125, "height": 125}},
        "containers": 1, "depth": {depth}, "utilisation": 1, "placements": [{placements}], "unplaced": [],
        "boxes": [{{"name": "cube", "length": 2.5, "width": 2.5, "height": 2.5, "quantity": {boxes}}}],
        "run": {{"seed": 1, "evaluations": 1, "seconds": 0, "stop": "optimal"}}}}"#
    )
}

fn files(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("files");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    for boxes in [10_000, 100_000] {
        let (job, json) = (job(boxes), layout(boxes));
        let file = LayoutFile::from_json(&json).unwrap();
        let id = |name| BenchmarkId::new(name, boxes);
        group.throughput(Throughput::Elements(boxes));
        group.bench_function(id("read job"), |bencher| bencher.iter(|| job.resolve().unwrap()));
        let list = packing_list(boxes);
        let pack = Job::from_toml("container = { width = 2400, height = 2400 }").with_cargo(list.path());
        group.bench_function(id("read packing list"), |bencher| bencher.iter(|| pack.resolve().unwrap()));
        group.bench_function(id("write layout"), |bencher| bencher.iter(|| file.to_json()));
        group.bench_function(id("read and check layout"), |bencher| {
            bencher.iter(|| LayoutFile::from_json(&json))
        });
        group.bench_function(id("baseline"), |bencher| {
            bencher.iter(|| serde_json::from_str::<serde_json::Value>(&json).unwrap())
        });
    }
    group.finish();
}

criterion_group!(benches, files);
criterion_main!(benches);

//! Does reading a job or a packing list take time in proportion to its boxes?
//!
//! Each runs at one and ten times the size, and the throughput stays level if so. The baselines only
//! split the same text, into TOML values and into CSV cells.

use boxsweep::job::Job;
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use tempfile::NamedTempFile;

const CONTAINER: &str = "[container]\nwidth = 2400\nheight = 2400\n";

fn job(boxes: u64) -> String {
    let entry =
        |n| format!("[[box]]\nname = \"b{n}\"\nlength = {}.5\nwidth = 40\nheight = 30\n", 20 + n % 80);
    CONTAINER.to_owned() + &String::from_iter((0..boxes).map(entry))
}

fn packing_list(boxes: u64) -> NamedTempFile {
    let rows = String::from_iter((0..boxes).map(|n| format!("b{n};{},5;40;30;1;12 kg;ja\n", 20 + n % 80)));
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, format!("Artikel;Länge;Breite;Höhe;Anzahl;Gewicht;Stapelbar\n{rows}")).unwrap();
    file
}

fn files(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("files");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    for boxes in [10_000, 100_000] {
        let (text, list) = (job(boxes), packing_list(boxes));
        let (run, pack) = (Job::from_toml(&text), Job::from_toml(CONTAINER).with_cargo(list.path()));
        let cells = || csv::ReaderBuilder::new().delimiter(b';').from_path(&list).unwrap().records().count();
        let id = |name| BenchmarkId::new(name, boxes);
        group.throughput(Throughput::Elements(boxes));
        group.bench_function(id("job"), |bencher| bencher.iter(|| run.resolve().unwrap()));
        group.bench_function(id("job baseline"), |bencher| bencher.iter(|| text.parse::<toml::Table>()));
        group.bench_function(id("packing list"), |bencher| bencher.iter(|| pack.resolve().unwrap()));
        group.bench_function(id("packing list baseline"), |bencher| bencher.iter(cells));
    }
    group.finish();
}

criterion_group!(benches, files);
criterion_main!(benches);

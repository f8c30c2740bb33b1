//! The jobs that the README and the docs point to.

use boxsweep::job::Job;

fn depth_and_utilisation(path: &str) -> (String, f64) {
    let job = Job::read(path).unwrap().with("search.time", "1h").with("search.evaluations", "2000");
    let file = job.resolve().unwrap().run().unwrap();
    let layout = &file.solution.layout;
    assert_eq!(layout.unplaced(&file.problem), [], "{path}");
    (file.scale.format_length(layout.depth()), layout.utilisation(&file.problem))
}

#[test]
fn the_benchmark_jobs_pack_tightly() {
    for path in ["configs/local.toml", "configs/genetic.toml"] {
        assert!(depth_and_utilisation(path).1 > 0.93, "{path}");
    }
}

#[test]
fn the_small_jobs_reach_their_optima() {
    // A carton's length and width; three boards' lengths, by volume; the mattress.
    for (name, depth) in [("pinwheel", "110 cm"), ("shelf-boards", "241.5 cm"), ("moving-day", "200 cm")] {
        assert_eq!(depth_and_utilisation(&format!("instances/{name}.toml")).0, depth);
    }
}

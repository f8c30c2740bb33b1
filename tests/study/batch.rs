//! `boxsweep batch`.

use std::fs;
use std::process::Stdio;

use boxsweep::study::{Batch, TuningStudy};

use crate::workspace::{LOADS, Workspace, assert_says};

const BATCH: &str = "batch study.toml --out out";
/// 2 instances × 2 seeds × 2 variants.
const STUDY: &str = r#"
cargo = ["load*.txt"]
seeds = [3, 4]
settings.search.evaluations = 20

[[variant]]
name = "local"
search.method = "local"

[[variant]]
name = "genetic"
"search.method" = "genetic"
search.genetic.population = 4
"#;

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("study.toml", STUDY);
    workspace
}

#[test]
fn each_row_is_what_pack_finds_with_the_same_settings() {
    let workspace = workspace();
    assert_says(&workspace.run(BATCH, 0).0, "8 of 8 runs have finished; 0 were reused");
    let rows = workspace.results("out");
    assert_eq!(rows.len(), 8);
    for row in rows {
        let [cargo, instance, method, seed] =
            ["cargo", "instance", "variant", "seed"].map(|column| &row[column]);
        let pack = format!(
            "pack {cargo} --instance {instance} --method {method} --seed {seed} --evaluations 20 \
             --set search.genetic.population=4 --out -"
        );
        let layout: serde_json::Value = serde_json::from_str(&workspace.run(&pack, 0).0).unwrap();
        assert_eq!(row["depth"], layout["depth"].to_string());
        assert_eq!(row["evaluations"], layout["run"]["evaluations"].to_string());
        let waste = 100.0 * (1.0 - layout["utilisation"].as_f64().unwrap());
        assert!((row["cost"].parse::<f64>().unwrap() - waste).abs() < 0.01, "{row:?}");
    }
}

#[test]
fn a_second_start_repeats_nothing_even_from_another_folder() {
    let workspace = workspace();
    workspace.run(BATCH, 0);
    let (stored, results) = (workspace.stored("out"), workspace.read("out/results.csv"));
    let mut again = workspace.command("batch --out .");
    let output = again.arg(workspace.path("study.toml")).current_dir(workspace.path("out")).output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stdout), "8 were reused");
    assert_eq!((workspace.stored("out"), workspace.read("out/results.csv")), (stored, results));
}

#[test]
fn only_runs_with_the_same_cargo_settings_and_seed_are_reused() {
    let workspace = workspace();
    workspace.run(BATCH, 0);
    workspace.write("job.toml", "rules.support = 0.5");
    let changes = [
        ("name = \"local\"", "name = \"renamed\"", 8),
        ("seeds", "settings.search.threads = 2\nseeds", 8),
        ("population = 4", "population = 5", 4),
        ("[3, 4]", "[4, 5]", 4),
        ("evaluations = 20", "evaluations = 21", 0),
        ("seeds", "job = 'job.toml'\nseeds", 0),
    ];
    for (old, new, reused) in changes {
        workspace.write("study.toml", &STUDY.replace(old, new));
        assert_says(&workspace.run(BATCH, 0).0, &format!("8 of 8 runs have finished; {reused} were reused"));
    }
    workspace.write("study.toml", STUDY);
    workspace.write("loads.txt", &LOADS.replace("1 12 1 7", "1 12 0 7"));
    assert_says(&workspace.run(BATCH, 0).0, "4 were reused");
}

#[test]
fn damaged_results_are_made_again() {
    let workspace = workspace();
    workspace.run(BATCH, 0);
    let (before, files) = (workspace.results("out"), Vec::from_iter(workspace.stored("out")));
    fs::write(&files[0].0, &files[0].1[..60]).unwrap();
    fs::write(&files[1].0, [0xff, 0, 0]).unwrap();
    fs::write(&files[2].0, &files[3].1).unwrap();
    workspace.write("out/results.csv", "torn");
    assert_says(&workspace.run(BATCH, 0).0, "5 were reused");
    assert_eq!(workspace.results("out"), before);
}

#[test]
fn shards_at_the_same_time_give_the_results_of_the_whole() {
    let workspace = workspace();
    workspace.run("batch study.toml --out whole --threads 1", 0);
    workspace.run("batch study.toml --out parts --shard 1/4", 0);
    assert_eq!(workspace.results("parts").len(), 2);
    let start = |shard| {
        let mut command = workspace.command(&format!("batch study.toml --out parts --shard {shard}/4"));
        command.stdout(Stdio::null()).spawn().unwrap()
    };
    for mut shard in [2, 3, 4].map(start) {
        assert!(shard.wait().unwrap().success());
    }
    assert_eq!(workspace.results("parts"), workspace.results("whole"));
}

#[test]
fn a_broken_cargo_file_is_recorded_and_stops_nothing() {
    let workspace = workspace();
    workspace.write("load 0.txt", "1\n1\n9 9 9\n1\n1 0 1 2 1 2 1 8\n");
    assert_says(&workspace.run(BATCH, 1).1, "load 0.txt");
    let (failed, fine): (Vec<_>, Vec<_>) =
        workspace.results("out").into_iter().partition(|row| row["status"] == "failed");
    assert_eq!((failed.len(), fine.len()), (4, 8));
    assert_says(&failed[0]["error"], "line 5");
    assert_says(&workspace.read("out/results.html"), "Failed runs");
}

#[test]
fn names_stay_text_in_the_page_the_table_and_the_spreadsheet() {
    let workspace = workspace();
    workspace.write("study.toml", &STUDY.replace("name = \"local\"", r#"name = "=<script>\u001b""#));
    assert!(!workspace.run(BATCH, 0).0.contains('\u{1b}'));
    let page = workspace.read("out/results.html");
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script") && !page.contains("NaN"));
    assert_eq!(page.matches("<svg").count(), 2);
    assert!(workspace.results("out")[0]["variant"].starts_with("'="));
}

#[test]
fn cargo_is_listed_in_natural_order_and_each_instance_once() {
    let workspace = Workspace::new();
    for name in ["set/a10.txt", "set/a2.txt", "set/.hidden.txt"] {
        workspace.write(name, LOADS);
    }
    let cargo = "cargo = [{ files = 'set/*', instances = '2' }, 'set/../set/a2.txt']";
    workspace.write("study.toml", &format!("{cargo}\nsettings.search.method = 'construct'"));
    workspace.run(BATCH, 0);
    let rows = workspace.results("out");
    let listed: Vec<_> = rows.iter().map(|row| format!("{} {}", row["cargo"], row["instance"])).collect();
    assert_eq!(listed, ["set/a2.txt 2", "set/a10.txt 2", "set/../set/a2.txt 1"]);
}

#[test]
fn the_shipped_studies_and_the_samples_of_format_1_are_read() {
    for folder in ["configs", "tests/fixtures/study"] {
        let folder = format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"));
        Batch::read(format!("{folder}/batch.toml")).unwrap();
        TuningStudy::read(format!("{folder}/tune.toml")).unwrap();
    }
}

#[test]
fn runs_stored_by_the_first_release_are_reused_until_a_newer_key_is_set() {
    let (workspace, stored) =
        (Workspace::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/study/stored"));
    let read = |name: &str| fs::read_to_string(format!("{stored}/{name}")).unwrap();
    for name in fs::read_dir(format!("{stored}/runs")).unwrap().map(|run| run.unwrap().file_name()) {
        workspace.write(&format!("out/runs/{}", name.display()), &read(&format!("runs/{}", name.display())));
    }
    workspace.write("cargo.csv", &read("cargo.csv"));
    workspace.write("study.toml", &read("study.toml"));
    assert_says(&workspace.run(BATCH, 0).0, "2 were reused");
    workspace.write(
        "study.toml",
        &read("study.toml").replace("rules.support", "rules.heavy_below = true, rules.support"),
    );
    assert_says(&workspace.run(BATCH, 0).0, "1 were reused");
}

#[test]
fn whole_jobs_are_instances_and_report_price_height_and_value() {
    let workspace = Workspace::new();
    let cubes = "[[box]]\nlength = 1\nwidth = 1\nheight = 1\nquantity = 6";
    let tube = |depth, cost| format!("{{ width = 1, height = 1, depth = {depth}, cost = {cost} }}");
    workspace.write("jobs/cost.toml", &format!("container = [{}, {}]\n{cubes}", tube(3, 1.25), tube(6, 3.0)));
    workspace.write("jobs/height.toml", &format!("container = {{ width = 2, depth = 1 }}\n{cubes}"));
    workspace.write(
        "jobs/value.toml",
        &format!("objective = 'fill'\ncontainer = {}\n{cubes}\nvalue = 0.5", tube(3, 1.0)),
    );
    workspace.write("study.toml", "cargo = ['jobs/*.toml']\nsettings.search.evaluations = 200");
    assert_says(&workspace.run(BATCH, 0).0, "containers  price  value");
    let rows = workspace.results("out");
    assert_eq!([&rows[0]["containers"], &rows[0]["price"], &rows[0]["height"]], ["2", "2.5", ""]);
    assert_eq!([&rows[1]["height"], &rows[1]["cost"], &rows[1]["price"]], ["3", "0.000000", ""]);
    assert_eq!([&rows[2]["value"], &rows[2]["cost"]], ["1.5", "50.000000"]);
}

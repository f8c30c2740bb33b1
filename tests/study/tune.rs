//! `boxsweep tune`.

use std::fs;

use boxsweep::job::Job;
use boxsweep::settings::Order;

use crate::workspace::{Workspace, assert_says};

const TUNE: &str = "tune studies/study.toml --out tuned.toml";
const STUDY: &str = r#"
job = "job.toml"
cargo = ["rods.txt"]
budget = 40
settings.search = { method = "construct", order = "given" }

[[parameter]]
key = "search.order"
choices = ["given", "volume"]

[[parameter]]
key = "decoder.engine"
choices = ["sweep", "spaces"]
"#;
const JOB: &str = r#"
cargo = { file = "../loads.txt", instance = 2 }
decoder.rule = "deepest"
output.files = ["mine.json"]
"#;

/// In each instance, four cubes come before a rod that is too long to turn. In that order they cover
/// the back wall, and the rod starts in front of them; largest first, they go beside it.
fn workspace(study: &str) -> Workspace {
    let workspace = Workspace::new();
    let instance = |number| format!("{number}\n99 4 4\n2\n1 2 1 2 1 2 1 4\n2 {} 1 2 1 2 1 1\n", 4 + number);
    workspace.write("studies/rods.txt", &format!("6\n{}", (1..=6).map(instance).collect::<String>()));
    workspace.write("studies/job.toml", JOB);
    workspace.write("studies/study.toml", study);
    workspace
}

#[test]
fn recovers_from_bad_settings_and_writes_a_job_that_works_from_anywhere() {
    let workspace = workspace(STUDY);
    assert_says(&workspace.run(TUNE, 0).0, "The gain is significant");
    workspace.write("far/away/moved.toml", &workspace.read("tuned.toml"));
    let task = Job::read(workspace.path("far/away/moved.toml")).unwrap().resolve().unwrap();
    assert_eq!(task.settings.search.order, Order::Volume);
    assert_eq!(
        (task.problem.box_count(), task.outputs.len()),
        (13, 0),
        "the job's cargo, but not its outputs"
    );
    let (layout, _) = workspace.run("pack studies/rods.txt --config far/away/moved.toml --out -", 0);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&layout).unwrap()["depth"], 5);
}

#[test]
fn says_so_when_nothing_beats_the_start() {
    let workspace = workspace(&STUDY.replace("order = \"given\"", "order = \"volume\""));
    assert_says(&workspace.run(TUNE, 0).0, "the starting settings won");
    assert_says(&workspace.read("tuned.toml"), "order = \"volume\"");
}

#[test]
fn resumes_from_any_part_of_its_runs_to_the_same_result() {
    let workspace = workspace(STUDY);
    workspace.run(TUNE, 0);
    let (tuned, mut stored) = (workspace.read("tuned.toml"), workspace.stored("tuned.tuning"));
    let runs = stored.len();
    for path in stored.clone().into_keys().step_by(3) {
        fs::remove_file(&path).unwrap();
        stored.remove(&path);
    }
    workspace.run(&format!("{TUNE} --threads 1"), 0);
    let after = workspace.stored("tuned.tuning");
    assert_eq!((workspace.read("tuned.toml"), after.len()), (tuned, runs));
    assert!(stored.iter().all(|(path, content)| after[path] == *content), "a finished run was made again");
}

#[test]
fn tunes_keys_outside_the_search_too() {
    let study = "cargo = ['rods.txt']\nbudget = 60\nsettings.search.method = 'construct'\n\
                 parameter = [{ key = 'container.width', integer = [2, 4] }]";
    let workspace = workspace(study);
    // Beside a rod, the narrowest section wastes least.
    assert_says(&workspace.run(TUNE, 0).0, "container.width = 2");
    let task = Job::read(workspace.path("tuned.toml")).unwrap().resolve().unwrap();
    assert_eq!(task.problem.container().width, 2);
}

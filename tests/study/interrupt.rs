//! A batch that is interrupted or killed.

use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use boxsweep::study::BrInstance;

use crate::workspace::{Workspace, assert_says};

const STUDY: &str = r#"
cargo = ["br.txt"]
variant = [{ name = "quick", search.method = "construct" }, { name = "slow", search.time = "2min" }]
"#;

/// Sends `signal` while the second of two runs is under way, and returns the exit status.
fn signal_the_second_run(workspace: &Workspace, signal: &str) -> Option<i32> {
    workspace.write("br.txt", &format!("1\n{}", BrInstance::new(5, 1).unwrap()));
    workspace.write("study.toml", STUDY);
    let mut batch =
        workspace.command("batch study.toml --out out --threads 1").stderr(Stdio::null()).spawn().unwrap();
    while workspace.stored("out").is_empty() && batch.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(10));
    }
    thread::sleep(Duration::from_millis(200));
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", batch.id())]).status().unwrap();
    batch.wait().unwrap().code()
}

fn assert_resumes_after_the_first_run(workspace: &Workspace) {
    assert_eq!(workspace.stored("out").len(), 1);
    workspace.write("study.toml", &STUDY.replace("search.time = \"2min\"", "search.evaluations = 1"));
    assert_says(
        &workspace.run("batch study.toml --out out", 0).0,
        "2 of 2 runs have finished; 1 were reused",
    );
}

#[test]
fn a_signal_keeps_the_finished_run_and_records_none_that_was_cut_short() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        let workspace = Workspace::new();
        assert_eq!(signal_the_second_run(&workspace, signal), Some(status));
        let variants: Vec<_> = workspace.results("out").iter().map(|row| row["variant"].clone()).collect();
        assert_eq!(variants, ["quick"]);
        assert_resumes_after_the_first_run(&workspace);
    }
}

#[test]
fn a_killed_batch_resumes() {
    let workspace = Workspace::new();
    assert_eq!(signal_the_second_run(&workspace, "KILL"), None);
    assert_resumes_after_the_first_run(&workspace);
}

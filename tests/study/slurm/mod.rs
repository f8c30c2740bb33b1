//! `--slurm` against `fake.sh`, which can be made to fail as a busy cluster does.

use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use crate::workspace::{Workspace, assert_says};

const TIMEOUT: &str = "error: Socket timed out on send/recv operation";

/// A batch of 6 runs, with these files of the fake's and these lines at the end of the study.
fn cluster(files: &[(&str, &str)], more: &str) -> Workspace {
    let workspace = Workspace::new();
    let study = "cargo = ['loads.txt']\nseeds = '1-3'\nsettings.search.method = 'construct'";
    workspace.write("study.toml", &format!("{study}\n{more}"));
    workspace.write("fake/tasks", "");
    files.iter().for_each(|(name, text)| workspace.write(&format!("fake/{name}"), text));
    let fake = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/study/slurm/fake.sh");
    for program in ["sbatch", "squeue", "scontrol", "scancel"] {
        symlink(fake, workspace.path("fake").join(program)).unwrap();
    }
    workspace
}

fn batch(workspace: &Workspace) -> Command {
    let mut command = workspace.command("batch study.toml --out out --slurm");
    let path = format!("{}:{}", workspace.path("fake").display(), env::var("PATH").unwrap());
    command.env("PATH", path).env("FAKE", workspace.path("fake"));
    command.env_remove("SBATCH_CLUSTERS").env_remove("SLURM_CLUSTERS");
    command
}

/// Every one of `runs` has a result and was submitted once.
#[track_caller]
fn assert_completes(workspace: &Workspace, batch: &mut Command, runs: usize) {
    let output = batch.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!((workspace.results("out").len(), workspace.read("fake/tasks").lines().count()), (runs, runs));
    assert!(!workspace.read("fake/calls").contains("scancel"));
}

#[test]
fn a_study_past_the_limit_on_submitted_jobs_goes_in_as_room_appears() {
    let workspace = cluster(&[("limit", "4")], "");
    assert_completes(&workspace, &mut batch(&workspace), 6);
}

#[test]
fn a_study_keeps_well_under_max_job_count() {
    let workspace = cluster(&[("config", "MaxJobCount = 12"), ("limit", "6")], "");
    assert_completes(&workspace, &mut batch(&workspace), 6);
    assert_eq!(workspace.read("fake/calls").matches("--array=0-2 ").count(), 2);
}

#[test]
fn each_command_is_repeated_after_a_passing_failure() {
    let workspace =
        cluster(&["sbatch.fails", "squeue.fails", "scontrol.fails"].map(|name| (name, TIMEOUT)), "");
    assert_completes(&workspace, &mut batch(&workspace), 6);
}

#[test]
fn an_array_whose_answer_was_lost_is_not_submitted_again() {
    let workspace = cluster(&[("answer.fails", TIMEOUT), ("config", "MaxJobCount = 12")], "");
    assert_completes(&workspace, &mut batch(&workspace), 6);
}

#[test]
fn an_invalid_request_is_not_repeated() {
    let workspace = cluster(&[("sbatch.fails", "sbatch: error: invalid partition specified")], "");
    let output = batch(&workspace).output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stderr), "invalid partition");
    assert_eq!((output.status.code(), workspace.read("fake/tasks").as_str()), (Some(2), ""));
}

#[test]
fn jobs_are_watched_on_the_cluster_that_sbatch_answers_with() {
    let workspace = cluster(&[("cluster", "east")], "slurm.disk_delay = '0s'");
    assert_completes(&workspace, &mut batch(&workspace), 6);
}

#[test]
fn sbatch_clusters_holds_for_every_command() {
    let workspace = cluster(&[("cluster", "east")], "");
    assert_completes(&workspace, batch(&workspace).env("SBATCH_CLUSTERS", "east"), 6);
    let calls = workspace.read("fake/calls");
    assert!(
        calls.lines().all(|call| call.starts_with("sbatch") || call.contains("--clusters=east")),
        "{calls}"
    );
}

#[test]
fn each_task_asks_for_the_threads_of_its_own_runs() {
    let variants = "variant = [{ name = 'one' }, { name = 'four', search.threads = 4 }]";
    let workspace = cluster(&[], variants);
    assert_completes(&workspace, &mut batch(&workspace), 12);
    let cpus: String = workspace.read("fake/tasks").lines().filter_map(|task| task.chars().last()).collect();
    assert_eq!(cpus, "111111444444");
}

#[test]
fn results_may_appear_long_after_their_tasks_have_left_the_queue() {
    let workspace = cluster(&[("cluster", "east")], "");
    workspace.run("batch study.toml --out elsewhere", 0);
    let mut study = batch(&workspace).stdout(Stdio::null()).spawn().unwrap();
    while workspace.read("fake/tasks").lines().count() < 6 {
        thread::sleep(Duration::from_millis(20));
    }
    // From here squeue sees no task, and so runs none.
    workspace.write("fake/cluster", "gone");
    thread::sleep(Duration::from_secs(8));
    assert!(study.try_wait().unwrap().is_none());
    for (path, content) in workspace.stored("elsewhere") {
        boxsweep::formats::write_atomically(
            workspace.path("out/runs").join(path.file_name().unwrap()),
            content,
        )
        .unwrap();
    }
    assert!(study.wait().unwrap().success());
    assert_eq!(fs::read_dir(workspace.path("out/runs")).unwrap().count(), 6);
}

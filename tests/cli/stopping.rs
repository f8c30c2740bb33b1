//! Signals and checkpoints: however a run ends, its work is kept.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;

use crate::sandbox::{CUBES, Sandbox};

const POLL: Duration = Duration::from_millis(5);

/// Holds br.txt, a load that no search proves optimal.
fn with_hard_load() -> Sandbox {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.write("br.txt", sandbox.run("generate br --class 6 --instance 2").stdout);
    sandbox
}

/// Starts a search, and waits until it has logged so many layouts, or has ended.
fn start(sandbox: &Sandbox, line: &str, layouts: usize) -> Child {
    let mut command = sandbox.command(&format!("{line} -v"));
    let mut search = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let log = BufReader::new(search.stderr.take().unwrap()).lines();
    log.map(Result::unwrap).filter(|line| line.contains("evaluation")).take(layouts).for_each(drop);
    search
}

fn send(signal: &str, search: &Child) {
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", search.id())]).status().unwrap();
}

/// All of a layout but its times.
fn result(sandbox: &Sandbox, line: &str) -> [Value; 2] {
    sandbox.run(&format!("{line} --out result.json")).expect(0, &[]);
    let layout = sandbox.json("result.json");
    [layout["placements"].clone(), layout["run"]["evaluations"].clone()]
}

#[test]
fn a_signal_writes_the_best_layout_so_far() {
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        let sandbox = with_hard_load();
        let mut search = start(&sandbox, "pack br.txt --time 2min --out best.json", 1);
        send(signal, &search);
        assert_eq!(search.wait().unwrap().code(), Some(status));
        let layout = sandbox.json("best.json");
        assert_eq!(layout["run"]["stop"], "interrupted");
        assert_eq!(layout["unplaced"], serde_json::json!([]));
        sandbox.run("check best.json").expect(0, &["valid"]);
    }
}

#[test]
fn a_second_signal_ends_a_run_that_cannot_finish() {
    let sandbox = with_hard_load();
    // Nobody reads this pipe, so writing the layout never ends.
    assert!(Command::new("mkfifo").arg(sandbox.path("stuck.json")).status().unwrap().success());
    let mut search = start(&sandbox, "pack br.txt --time 2min --out stuck.json", 1);
    send("INT", &search);
    sleep(Duration::from_millis(300));
    assert_eq!(search.try_wait().unwrap(), None);
    let has_ended = (0..100).any(|_| {
        send("INT", &search);
        sleep(20 * POLL);
        search.try_wait().unwrap().is_some()
    });
    if !has_ended {
        search.kill().unwrap();
    }
    assert_eq!(search.wait().unwrap().code(), Some(130));
}

#[test]
fn a_broken_run_resumes_to_the_layout_of_an_unbroken_one() {
    for method in ["auto", "local", "genetic", "beam"] {
        let sandbox = with_hard_load();
        let line = format!("pack br.txt --method {method} --evaluations 2000");
        let saving = format!("{line} --checkpoint saved");

        let mut search = start(&sandbox, &saving, 1);
        while !sandbox.path("saved").exists() && search.try_wait().unwrap().is_none() {
            sleep(POLL);
        }
        search.kill().unwrap();
        search.wait().unwrap();

        let mut search = start(&sandbox, &format!("{saving} --threads 1"), 2);
        send("TERM", &search);
        search.wait().unwrap();

        let resumed = result(&sandbox, &format!("{saving} --threads 3"));
        assert!(resumed == result(&sandbox, &line), "{method}");
        assert!(resumed == result(&sandbox, &saving), "{method}, once it has finished");
    }
}

#[test]
fn the_summary_says_that_a_run_was_resumed() {
    let sandbox = with_hard_load();
    assert!(!sandbox.search("pack br.txt --checkpoint saved").expect(0, &[]).stdout.contains("resumed"));
    sandbox.run("pack br.txt --checkpoint saved --evaluations 40").expect(0, &["resumed from saved"]);
}

#[test]
fn a_damaged_or_foreign_checkpoint_is_refused_and_left_untouched() {
    let sandbox = with_hard_load();
    sandbox.search("pack br.txt --checkpoint saved").expect(0, &[]);
    let sound = sandbox.read("saved");
    let (front, back) = sound.split_at(sound.len() / 2);
    let cases = [
        ("pack br.txt", String::new(), "damaged"),
        ("pack br.txt", front.to_owned(), "damaged"),
        ("pack br.txt", format!("{front}{}", back.replacen('1', "2", 1)), "damaged"),
        ("pack br.txt", CUBES.to_owned(), "damaged"),
        ("pack br.txt --width 234", sound.clone(), "another problem"),
        ("pack br.txt --support 0.5", sound.clone(), "another problem"),
        ("pack br.txt --seed 2", sound.clone(), "other settings"),
        ("run job.toml", sound.clone(), "another problem"),
    ];
    for (line, content, cause) in cases {
        sandbox.write("saved", &content);
        let ended = sandbox.search(&format!("{line} --checkpoint saved --out plan.json"));
        assert_eq!(ended.refused(&["saved", cause]).stderr.lines().count(), 1, "{line}");
        assert!(sandbox.read("saved") == content, "{line}");
        assert_eq!(sandbox.list(), ["br.txt", "job.toml", "saved"]);
    }
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_files_whole() {
    let sandbox = with_hard_load();
    let line = "pack br.txt --checkpoint saved --out plan.json --evaluations";
    sandbox.run(&format!("{line} 20")).expect(0, &[]);
    let before = [sandbox.read("saved"), sandbox.read("plan.json")];
    sandbox.run_under("ulimit -f 1", &format!("{line} 200")).refused(&["write saved", "write plan.json"]);
    assert!([sandbox.read("saved"), sandbox.read("plan.json")] == before);
    assert_eq!(sandbox.list(), ["br.txt", "job.toml", "plan.json", "saved"]);
}

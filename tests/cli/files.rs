//! Where output goes, and what happens when it cannot.

use crate::sandbox::{CUBES, Ended, Sandbox};

#[test]
fn a_jobs_outputs_lie_beside_it_and_out_replaces_them() {
    let sandbox = Sandbox::with_job("");
    sandbox.write("monday/job.toml", format!("{CUBES}[output]\nfiles = [\"plan.json\"]"));
    sandbox.search("run monday/job.toml --out here.json").expect(0, &["here.json"]);
    assert!(!sandbox.path("monday/plan.json").exists());
    sandbox.search("run monday/job.toml").expect(0, &[]);
    assert_eq!(sandbox.json("monday/plan.json")["placements"], sandbox.json("here.json")["placements"]);
    sandbox.run("check here.json").expect(0, &["valid"]);
}

#[test]
fn bad_outputs_are_refused_before_anything_is_written() {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.write("folder.json/file", "");
    let cases = [
        ("--out absent/plan.json", "folder does not exist"),
        ("--out folder.json", "names a folder"),
        ("--out plan.pdf", ".html"),
        ("--out ./good.json", "another output"),
        ("--checkpoint good.json", "another output"),
        ("--checkpoint job.toml", "an input"),
        ("--out - --out -", "twice"),
    ];
    for (flags, cause) in cases {
        assert_eq!(
            sandbox.search(&format!("run job.toml --out good.json {flags}")).refused(&[cause]).stdout,
            ""
        );
        assert_eq!(sandbox.list(), ["folder.json", "job.toml"]);
    }
}

#[cfg(unix)]
#[test]
fn an_input_is_not_overwritten_through_a_link() {
    let sandbox = Sandbox::with_job(CUBES);
    std::os::unix::fs::symlink("job.toml", sandbox.path("soft.json")).unwrap();
    std::fs::hard_link(sandbox.path("job.toml"), sandbox.path("hard.json")).unwrap();
    for name in ["soft.json", "hard.json"] {
        sandbox.search(&format!("run job.toml --out {name}")).refused(&["an input"]);
    }
    assert_eq!(sandbox.read("job.toml"), CUBES);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_gives_a_message_and_spares_the_other_outputs() {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.search("run job.toml --out /dev/null").expect(0, &[]);
    sandbox.search("run job.toml --out /dev/full --out plan.json").refused(&["/dev/full", "No space"]);
    assert_eq!(sandbox.json("plan.json")["depth"], 40);

    let full = || std::fs::File::options().write(true).open("/dev/full").unwrap();
    let ended = sandbox.command("run job.toml --evaluations 5").stdout(full()).output().unwrap();
    Ended::from(ended).refused(&["standard output"]);
    assert_eq!(sandbox.command("run absent.toml").stderr(full()).status().unwrap().code(), Some(2));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::with_job(CUBES);
    let closed = || std::io::pipe().unwrap().1;
    for line in [
        "run job.toml --evaluations 5",
        "run job.toml --evaluations 5 -q --out -",
        "completions bash",
        "schema",
    ] {
        let ended = Ended::from(sandbox.command(line).stdout(closed()).output().unwrap());
        assert_eq!(ended.expect(0, &[]).stderr, "");
    }
    let ended = sandbox.command("run job.toml --evaluations 5 -v --out -").stderr(closed()).output().unwrap();
    Ended::from(ended).expect(0, &["placements"]);
}

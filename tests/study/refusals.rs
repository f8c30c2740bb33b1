//! Faulty study files and command lines get status 2 and the place of the fault, before any run.

use crate::workspace::{LOADS, Workspace, assert_says};

/// Each case is what follows a first line of cargo, the line at fault, and a part of the message.
fn assert_refused(command: &str, cases: &[(&str, usize, &str)]) {
    let workspace = Workspace::new();
    for (text, line, words) in cases {
        let cargo = if text.starts_with("cargo") { "" } else { "cargo = ['loads.txt']" };
        workspace.write("study.toml", &format!("{cargo}\n{text}\n"));
        let (_, errors) = workspace.run(command, 2);
        assert_says(&errors, &format!("study.toml, line {line}: "));
        assert_says(&errors, words);
        assert!(!workspace.path("out").exists() && !workspace.path("out.tuning").exists(), "{text}");
    }
}

#[test]
fn faults_in_a_batch() {
    assert_refused(
        "batch study.toml --out out",
        &[
            ("seed = '1-3'", 2, "did you mean `seeds`"),
            ("[search]\ntime = '1s'", 2, "go under [settings]"),
            ("seeds = 3", 2, "a range such as"),
            ("seeds = [1, 1]", 2, "listed twice"),
            ("seeds = '1-900000'", 2, "past the limit"),
            ("seeds = [", 2, "not valid TOML"),
            ("novelty = 1\nformat = 2", 3, "update boxsweep"),
            ("cargo = []", 2, "no cargo"),
            ("cargo = ['*.csv']", 2, "no file matches"),
            ("cargo = ['[']", 2, "no valid pattern"),
            ("cargo = [{ file = 'loads.txt' }]", 2, "did you mean `files`"),
            ("cargo = [{ files = 'loads.txt', instances = '2-3' }]", 2, "no instance 3"),
            ("[settings]\n\nsearch.evaluation = 9", 4, "did you mean `evaluations`"),
            ("[settings.search]\nseed = 9", 3, "set by the study"),
            ("[[variant]]\nname = 'a'\nserch.method = 'local'", 4, "did you mean `search`"),
            ("[[variant]]\nname = 'a'\nsearch.genetic.population = 0", 4, "population"),
            ("[[variant]]\nname = 'a'\n[[variant]]\nname = 'a'", 5, "has this name"),
            ("[[variant]]\nsearch.method = 'local'", 2, "needs a `name`"),
            ("[slurm]\nwidth = 0", 3, "nonzero"),
            ("[slurm]\npartiton = 'a'", 3, "did you mean `partition`"),
        ],
    );
}

#[test]
fn faults_in_a_tuning() {
    assert_refused(
        "tune study.toml --out out.toml",
        &[
            ("budget = 0", 2, "from 20 to"),
            ("step = 0", 2, "at least 1"),
            ("cargo = [{ files = 'loads.txt', instances = '1' }]", 2, "another to hold out"),
            ("held_out = ['loads.txt']", 2, "is trained on"),
            ("[[parameter]]\nkey = 'search.order'", 3, "exactly one of"),
            ("[[parameter]]\nkey = 'search.order'\nchoice = ['given']", 4, "did you mean `choices`"),
            ("[[parameter]]\nkey = 'search.ordre'\nchoices = ['given']", 3, "did you mean `order`"),
            ("[[parameter]]\nkey = 'search.order'\nchoices = ['given', 'volum']", 3, "did you mean `volume`"),
            ("[[parameter]]\nkey = 'search.genetic.population'\ninteger = [0, 9]", 3, "cannot be 0"),
            ("[[parameter]]\nkey = 'search.genetic.population'\nreal = [2, 9]", 3, "a whole number"),
            ("[[parameter]]\nkey = 'rules.support'\nreal = [0, 2]", 3, "cannot be 2"),
            ("[[parameter]]\nkey = 'cargo.instance'\ninteger = [1, 2]", 3, "has no effect"),
        ],
    );
}

#[test]
fn no_input_is_overwritten() {
    let workspace = Workspace::new();
    workspace.write("results.csv", LOADS);
    workspace.write("study.toml", "cargo = ['results.csv']");
    assert_says(&workspace.run("batch study.toml --out .", 2).1, "is an input");
    assert_says(&workspace.run("tune study.toml --out ./study.toml", 2).1, "is an input");
    assert_eq!(workspace.read("results.csv"), LOADS);
}

#[test]
fn faults_on_the_command_line() {
    let workspace = Workspace::new();
    workspace.write("study.toml", "cargo = ['loads.txt']");
    for (arguments, words) in [
        ("batch study.toml --out out --shard 0/2", "I from 1 to N"),
        ("batch study.toml --out out --shard 3/2", "I from 1 to N"),
        ("batch study.toml --out loads.txt", "cannot write loads.txt"),
        ("batch missing.toml --out out", "cannot read missing.toml"),
        ("tune study.toml --out missing/tuned.toml", "cannot write"),
        ("tune study.toml --out tuned.json", ".toml"),
        ("tune study.toml --out tuned.toml", "nothing to tune"),
        ("generate br --class 16 --instance 1", "0 to 15"),
        ("generate br --class 1 --instance 0-3", "numbered from 1"),
    ] {
        let (out, errors) = workspace.run(arguments, 2);
        assert_says(&errors, words);
        assert_eq!(out, "");
    }
}

#[test]
fn slurm_on_a_machine_without_it() {
    let workspace = Workspace::new();
    workspace.write("study.toml", "cargo = ['loads.txt']");
    let mut batch = workspace.command("batch study.toml --out out --slurm");
    let output = batch.env("PATH", workspace.path("nothing")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_says(&String::from_utf8_lossy(&output.stderr), "cannot start scontrol");
}

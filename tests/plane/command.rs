//! `boxsweep positions`, end to end.

use std::fs;
use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;
use tempfile::TempDir;

/// Runs the command on `json`, saved as `in.json` in a folder of its own.
fn positions(json: &str, args: &[&str]) -> (Output, TempDir) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.json"), json).unwrap();
    let mut command = cargo_bin_cmd!("boxsweep");
    (command.current_dir(&folder).args(["positions", "in.json"]).args(args).output().unwrap(), folder)
}

fn printed(json: &str) -> String {
    let (output, _) = positions(json, &[]);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn refusal(json: &str, args: &[&str]) -> String {
    let (output, folder) = positions(json, args);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{output:?}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "a refused command writes nothing");
    String::from_utf8(output.stderr).unwrap()
}

const ONE_PLACED: &str = r#"{"area": [10, 10], "size": [3, 3], "placed": [[0, 0, 4, 2]]}"#;

#[test]
fn prints_the_positions_by_y_and_then_x() {
    assert_eq!(printed(ONE_PLACED), "4 0\n0 2\n");
    assert_eq!(printed(r#"{"area": [10, 10], "size": [3, 3]}"#), "0 0\n");
    assert_eq!(printed(r#"{"area": [10, 10], "size": [11, 3], "placed": []}"#), "");
}

#[test]
fn decimals_are_exact() {
    assert_eq!(
        printed(r#"{"area": [0.3, 2], "size": [0.2, 1.25], "placed": [[0, 0, 0.1, 2.0]]}"#),
        "0.1 0\n"
    );
}

#[test]
fn draws_each_printed_position() {
    let (output, folder) = positions(include_str!("../fixtures/plane.json"), &["--out", "out.svg"]);
    let svg = fs::read_to_string(folder.path().join("out.svg")).unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    // The first is the gap of exactly 9 on the floor.
    assert!(printed.starts_with("27 0\n"));
    assert_eq!(svg.matches("<circle").count(), printed.lines().count());
    assert!(printed.lines().all(|line| svg.contains(&format!("<title>{line}</title>"))));
}

#[test]
fn a_lattice_is_printed_whole_and_drawn_in_part() {
    let bars: Vec<_> = (0..150).flat_map(|i| [[2 * i, 0, 1, 300], [0, 2 * i, 300, 1]]).collect();
    let json = format!(r#"{{"area": [300, 300], "size": [1, 1], "placed": {bars:?}}}"#);
    let (output, folder) = positions(&json, &["--out", "out.svg"]);
    assert_eq!(String::from_utf8(output.stdout).unwrap().lines().count(), 150 * 150);
    let svg = fs::read_to_string(folder.path().join("out.svg")).unwrap();
    assert_eq!(svg.matches("<circle").count(), 20_000);
    assert!(svg.contains("The first 20000 are drawn"));
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    for (json, cause) in [
        ("", "line 1"),
        (r#"{"area": [9, 9]}"#, "missing field `size`"),
        (r#"{"area": [9, 9], "size": [1, 1], "place": []}"#, "unknown field `place`"),
        ("{\"area\": [9, 9],\n\"size\": [1, 1, 1], \"placed\": []}", "expected 2 numbers, found 3 at line 2"),
        (r#"{"area": [9, "9"], "size": [1, 1]}"#, "expected a number"),
        (r#"{"area": [9, 9], "size": [0.0000001, 1]}"#, "at most 6 decimals"),
        (r#"{"area": [9, 9], "size": [1, 1], "placed": [[0, 0, 1, 1], [0, 0, -1, 1]]}"#, "rectangle 2"),
        (r#"{"area": [1e25, 9], "size": [1, 1]}"#, "the area has a side or a coordinate beyond"),
    ] {
        let message = refusal(json, &["--out", "out.svg"]);
        assert!(message.contains("in.json") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_drawing_that_cannot_be_written_is_refused() {
    assert!(refusal(ONE_PLACED, &["--out", "out.png"]).contains(".svg"));
    assert!(refusal(ONE_PLACED, &["--out", "in.json/out.svg"]).contains("cannot write"));
}

//! `check` on layouts that were edited, and the stored formats.

use boxsweep::formats::LayoutFile;
use boxsweep::job::Job;
use serde_json::{Value, json};

use crate::sandbox::{Ended, Sandbox, in_project};

const LAYOUT: &str = include_str!("../fixtures/formats/layout-1.json");

fn check_edited(edit: impl FnOnce(&mut Value)) -> Ended {
    let mut layout = serde_json::from_str(LAYOUT).unwrap();
    edit(&mut layout);
    let sandbox = Sandbox::with_job("");
    sandbox.write("layout.json", format!("{layout:#}"));
    sandbox.run("check layout.json")
}

fn check_with(pointer: &str, value: Value) -> Ended {
    check_edited(|layout| *layout.pointer_mut(pointer).unwrap() = value)
}

fn placements(layout: &mut Value) -> &mut Vec<Value> {
    layout["placements"].as_array_mut().unwrap()
}

#[test]
fn format_1_opens_and_is_written_back_as_it_was() {
    let file = LayoutFile::from_json(LAYOUT).unwrap();
    assert_eq!(file.to_json(), LAYOUT.replace("\r\n", "\n"));
    let task = Job::read(in_project("tests/fixtures/formats/job-1.toml")).unwrap().resolve().unwrap();
    assert_eq!((task.problem, task.scale, task.settings.search.seed), (file.problem, file.scale, 7));
}

#[test]
fn a_wrong_layout_gets_status_1_and_its_fault() {
    let cases = [
        ("/placements/1/box", json!("barrel"), "not in the cargo"),
        ("/placements/1/box", json!("pipe"), "allowed orientation"),
        ("/placements/1/x", json!(0.6499), "overlaps"),
        ("/placements/1/x", json!(0.650_000_000_000_001), "decimals"),
        ("/placements/1/x", json!(-1), "outside"),
        ("/placements/1/z", json!(1e25), "outside"),
        ("/placements/1/y", json!(0.001), "floats"),
        ("/placements/1/container", json!(-1), "negative"),
        ("/placements/3/container", json!(4_000_000_000_u64), "empty"),
        ("/placements/3/x", json!(0.1), "obstacle"),
        ("/container/max_weight", json!(82.4), "max_weight"),
        ("/boxes/0/max_load", json!(39), "max_load"),
        ("/depth", json!(0.8999), "`depth` is 0.8999"),
        ("/containers", json!(1), "`containers`"),
        ("/utilisation", json!(0.27), "`utilisation`"),
        ("/unplaced", json!([]), "\"pipe\": 0 placed and 0 listed"),
        ("/unplaced/0/box", json!("hose"), "\"hose\""),
    ];
    for (pointer, value, fault) in cases {
        check_with(pointer, value).expect(1, &[fault]);
    }
    check_edited(|layout| drop(placements(layout).remove(1))).expect(1, &["\"crate\": 3 placed"]);
    check_edited(|layout| placements(layout).extend_from_within(3..)).expect(1, &["overlaps", "5 placed"]);
    check_edited(|layout| placements(layout).swap(0, 2)).expect(1, &["listed before"]);
}

#[test]
fn a_bound_above_the_result_is_a_fault() {
    let whole_cargo_with_bound = |bound: u32| {
        check_edited(|layout| {
            layout["boxes"].as_array_mut().unwrap().pop();
            (layout["unplaced"], layout["lower_bound"]) = (json!([]), json!(bound));
        })
    };
    whole_cargo_with_bound(2).expect(0, &["4 of 4 boxes"]);
    whole_cargo_with_bound(3).expect(1, &["`lower_bound`"]);
}

#[test]
fn a_sound_edit_passes() {
    check_with("/placements/1/x", json!(0.65125)).expect(0, &["valid"]);
    check_with("/placements/3/container", json!(1.0)).expect(0, &["valid"]);
    check_with("/utilisation", json!(0.2604)).expect(0, &["valid"]);
    check_edited(|layout| layout["signed_off_by"] = json!("dispatch")).expect(0, &["valid"]);
    // Namesakes are told apart by their sizes.
    check_edited(|layout| placements(layout).iter_mut().for_each(|it| it["type"] = Value::Null))
        .expect(0, &["valid"]);
    check_edited(|layout| {
        placements(layout).remove(1);
        layout["unplaced"].as_array_mut().unwrap().push(json!({"box": "crate", "quantity": 1}));
        layout["utilisation"] = json!(0.25);
    })
    .expect(0, &["3 of 6 boxes"]);
}

#[test]
fn what_is_no_layout_gets_status_2() {
    check_with("/format", json!(2)).refused(&["layout.json", "format 2"]);
    check_edited(|layout| *layout = json!({"format": 2, "placements": "elsewhere"})).refused(&["format 2"]);
    check_with("/placements/0/x", json!("left")).refused(&["expected a number", "line"]);
    check_with("/container/width", json!(0)).refused(&["more than 0"]);
    let sandbox = Sandbox::with_job("");
    sandbox.write("cut.json", &LAYOUT[..500]);
    for name in ["cut.json", "job.toml", "absent.json"] {
        sandbox.run(&format!("check {name}")).refused(&[name]);
    }
}

#[test]
fn report_writes_each_form_of_a_valid_layout_only() {
    let sandbox = Sandbox::with_job("");
    sandbox.write("layout.json", LAYOUT);
    sandbox.run("report layout.json --out a.HTML --out a.svg --out a.csv").expect(0, &[]);
    assert!(sandbox.read("a.HTML").contains("<html") && sandbox.read("a.svg").contains("<svg"));
    assert_eq!(sandbox.read("a.csv").matches("crate").count(), 4);
    sandbox.run("report layout.json --out layout.json").refused(&["an input"]);
    sandbox.write("layout.json", LAYOUT.replace("\"x\": 0.65", "\"x\": 0.6"));
    sandbox.run("report layout.json --out b.svg").refused(&["overlaps"]);
}

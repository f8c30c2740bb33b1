//! `--start`: a stored layout to improve on.

use boxsweep::job::Job;

use crate::sandbox::{Sandbox, in_project};

/// Four panels go round a hole in a depth of 50, which one pass of the decoder does not find.
const PANELS: &str = r#"unit = "cm"
container = { width = 50, height = 10 }
box = [{ name = "panel", length = 30, width = 20, height = 10, quantity = 4, rotation = "upright" }]
"#;

#[test]
fn the_rows_may_be_split_and_reordered_and_the_unit_another() {
    let job = r#"unit = "mm"
        container = { width = 1200.5, height = 1000, depth = 900 }
        rules.support = 0.5
        box = [{ name = "pipe", length = 3000, width = 100, height = 100, quantity = 2 },
               { name = "crate", length = 250, width = 300, height = 300 },
               { name = "crate", length = 900, width = 500, height = 400, quantity = 2 },
               { name = "crate", length = 900, width = 500, height = 400 }]"#;
    let sandbox = Sandbox::with_job("");
    let stored = std::fs::read_to_string(in_project("tests/fixtures/formats/layout-1.json")).unwrap();
    sandbox.write("start.json", stored.replace("\"x\": 0.65", "\"x\": 0.65125"));
    let task = Job::from_toml(job).with_start(sandbox.path("start.json")).resolve().unwrap();
    let placed = task.start.unwrap().placements;
    assert_eq!(Vec::from_iter(placed.iter().map(|placed| placed.box_type)), [2, 1, 2, 3]);
    assert_eq!(task.scale.format_length(placed[1].cuboid.corner.x), "651.25 mm");
}

#[test]
fn types_of_container_are_matched_by_name() {
    let job = std::fs::read_to_string(in_project("tests/fixtures/formats/job-2.toml")).unwrap();
    let swapped = Job::from_toml(job).with("container.preset", "['euro-pallet', 'van']");
    let task = swapped.with_start(in_project("tests/fixtures/formats/layout-2.json")).resolve().unwrap();
    assert_eq!(task.start.unwrap().container_types, [1, 0]);
}

#[test]
fn a_layout_of_other_cargo_or_against_the_rules_is_refused() {
    let sandbox = Sandbox::with_job(PANELS);
    sandbox.search("run job.toml --out start.json").expect(0, &[]);
    let refused = |flags, cause| {
        sandbox.search(&format!("run job.toml --start start.json {flags}")).refused(&["start.json", cause])
    };
    refused("--set box.quantity=5", "it has 4 of \"panel\", 30 × 20 × 10, and the job has 5");
    refused("--set box.length=30.5", "other cargo");
    refused("--width 30", "reaches outside");
}

#[test]
fn the_result_is_no_worse_than_the_start_which_it_may_replace() {
    let sandbox = Sandbox::with_job(PANELS);
    sandbox.run("run job.toml --evaluations 2000 --out plan.json").expect(0, &[]);
    let depth = |flags| {
        sandbox.layout(&format!("run job.toml --method construct --set search.order=given {flags}"))["depth"]
            .as_u64()
    };
    assert!(depth("") > Some(50));
    assert_eq!([depth("--start plan.json"), depth("--start plan.json --width 50.25")], [Some(50); 2]);
    sandbox.search("run job.toml --start plan.json --out plan.json").expect(0, &["50 cm"]);
}

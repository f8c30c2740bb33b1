//! Several types of container: in the job, on the command line, and in format 2 of the layout file.

use boxsweep::formats::LayoutFile;
use boxsweep::job::{Job, Task};
use serde_json::{Value, json};

use crate::sandbox::{CUBES, Sandbox, in_project};

const LAYOUT: &str = include_str!("../fixtures/formats/layout-2.json");

/// Four cubes of 10, and cartons for one and for three. The second `[[container]]` is on line 8.
const CARTONS: &str = r#"[[container]]
name = "small"
width = 10
height = 10
depth = 10
cost = 1000

[[container]]
name = "large"
width = 10
height = 10
depth = 30
cost = 2000.5

[[box]]
name = "cube"
length = 10
width = 10
height = 10
quantity = 4
"#;

fn resolve(job: &str, keys: &[(&str, &str)]) -> Task {
    keys.iter().fold(Job::from_toml(job), |job, (key, value)| job.with(key, value)).resolve().unwrap()
}

#[test]
fn format_2_opens_and_is_written_back_as_it_was() {
    let file = LayoutFile::from_json(LAYOUT).unwrap();
    assert_eq!(file.to_json(), LAYOUT.replace("\r\n", "\n"));
    let task = Job::read(in_project("tests/fixtures/formats/job-2.toml")).unwrap().resolve().unwrap();
    assert_eq!((task.problem, task.scale, task.labels), (file.problem, file.scale, file.labels));
}

#[test]
fn check_finds_each_broken_rule_of_format_2_in_the_file_alone() {
    let cases = [
        ("/cost", json!(1240), "`cost` is 1240"),
        ("/value", json!(200), "`value` is 200"),
        ("/loads/1/type", json!("van"), "than are on offer"),
        ("/loads/1/type", json!("ship"), "not in `container_types`"),
        ("/loads", json!([{"type": "van"}]), "a known type for each"),
        ("/container_types/0/door/height", json!(0.79), "the door"),
        ("/container_types/0/axles/0/max_load", json!(59), "axle 1"),
        ("/placements/0/x", json!(0.55), "balance"),
        ("/placements/3/container", json!(0), "stay apart"),
        ("/placements/3/container", json!(0), "stay together"),
    ];
    let sandbox = Sandbox::with_job("");
    for (pointer, value, fault) in cases {
        let mut layout: Value = serde_json::from_str(LAYOUT).unwrap();
        *layout.pointer_mut(pointer).unwrap() = value;
        sandbox.write("layout.json", layout.to_string());
        sandbox.run("check layout.json").expect(1, &[fault]);
    }
}

#[test]
fn contradictions_among_types_are_refused_at_their_line() {
    let obstacle = "[[obstacle]]\nx = 0\ny = 0\nz = 20\nwidth = 1\nheight = 1\ndepth = 1\n";
    let cases = [
        (CARTONS.replace("cost = 2000.5\n", ""), 8, "\"large\" has no cost"),
        (CARTONS.replace("large", "small"), 9, "two types of container are called \"small\""),
        (CARTONS.replace("depth = 30\n", ""), 8, "needs a depth"),
        (CARTONS.replace("2000.5", "-1"), 13, "`cost` of container type \"large\""),
        (CARTONS.replace("cost = 2000.5", "axles = [{ z = 1, max_load = 1 }]"), 13, "takes two"),
        (format!("objective = 'depth'\n{CARTONS}"), 1, "one type of container"),
        (format!("{CARTONS}{obstacle}"), 21, "\"small\": obstacle 1"),
        (format!("{CARTONS}{obstacle}container = 'huge'"), 28, "name one of: small, large"),
        (
            format!("{CARTONS}group = 'food'\n[rules]\napart = [['food', 'paint']]"),
            23,
            "\"paint\", which no box has",
        ),
        (format!("{CARTONS}[rules]\napart = [[]]"), 22, "two or more"),
        (format!("{CARTONS}[rules]\nbalance = 5"), 22, "such as 0.05"),
        (format!("{CARTONS}max_stack = 0"), 21, "1 or more"),
    ];
    for (job, line, cause) in cases {
        Sandbox::with_job(&job).run("run job.toml").refused(&[&format!("line {line}:"), cause]);
    }
}

#[test]
fn an_idle_type_and_an_oversized_group_get_a_warning() {
    assert_eq!(resolve(CARTONS, &[]).warnings, [""; 0]);
    let idle = resolve(CARTONS, &[("container.1.width", "9")]).warnings;
    assert!(idle.concat().contains("no box fits the container type \"small\""), "{idle:?}");
    let whole = resolve(CARTONS, &[("box.group", "17"), ("rules.together", "true")]).warnings;
    assert!(whole.concat().contains("group \"17\" fits no container whole"), "{whole:?}");
}

#[test]
fn a_key_without_a_number_is_set_in_every_entry() {
    let task = resolve(CARTONS, &[("container.length", "50"), ("container.2.depth", "60")]);
    assert_eq!(
        Vec::from_iter(task.problem.container_types().iter().map(|kind| kind.depth)),
        [Some(50), Some(60)]
    );
    assert_eq!(resolve(CUBES, &[("container.1.width", "11")]).problem.container().width, 11);
}

#[test]
fn presets_on_top_share_the_jobs_keys_or_pick_among_its_types() {
    let keys = [("unit", "mm"), ("container.max_weight", "21000"), ("container.preset", "['20ft', '40HC']")];
    let problem = resolve(CUBES, &keys).problem;
    let types = problem
        .container_types()
        .iter()
        .map(|kind| (kind.name.as_deref().unwrap(), kind.height, kind.max_weight));
    assert_eq!(Vec::from_iter(types), [("20ft", 2393, Some(21_000)), ("40hc", 2698, Some(21_000))]);

    let job = include_str!("../fixtures/formats/job-2.toml");
    let problem = resolve(job, &[("container.preset", "euro-pallet")]).problem;
    assert_eq!((problem.container_types().len(), problem.container().cost), (1, Some(40)));
    assert_eq!(problem.container().obstacles, []);
}

#[test]
fn values_and_volumes_are_added_in_the_jobs_own_units() {
    let worths = |length, value| {
        let boxes = format!(
            "[{{length = {length}, width = 1, height = 1}}, {{length = 1, width = 1, height = 1, value = {value}}}]"
        );
        let Task { problem, scale, .. } = resolve(CUBES, &[("box", &boxes)]);
        Vec::from_iter(problem.cargo().iter().map(|kind| scale.format_value(&problem, kind.worth())))
    };
    assert_eq!(worths("2.5", "1234567"), ["2.5", "1,234,567"]);
    assert_eq!(worths("2", "0.25"), ["2", "0.25"]);
}

//! What jobs and flags mean.

use serde_json::json;

use crate::sandbox::{CUBES, OR_LIBRARY, Sandbox};

#[test]
fn a_run_prints_its_summary_and_writes_nothing_unasked() {
    let sandbox = Sandbox::with_job(CUBES);
    let summary =
        ["4 of 4 boxes", "Depth        40", "100.00%", "Lower bound", "gap", "Stopped", "x 5, y 5, z 20"];
    assert_eq!(sandbox.search("run job.toml").expect(0, &summary).stderr, "");
    assert_eq!(sandbox.list(), ["job.toml"]);
}

#[test]
fn json_on_standard_output_stands_alone() {
    let sandbox = Sandbox::with_job(CUBES);
    let layout = sandbox.layout("run job.toml --seed 9");
    assert_eq!(layout["container"], json!({"width": 10, "height": 10, "depth": null}));
    assert_eq!(
        [&layout["format"], &layout["containers"], &layout["depth"], &layout["run"]["seed"]],
        [1, 1, 40, 9]
    );
    let last = json!({"box": "cube", "type": 0, "container": 0, "x": 0, "y": 0, "z": 30, "width": 10, "height": 10, "depth": 10});
    assert_eq!(layout["placements"][3], last);
    assert!(sandbox.search("run job.toml --out -").stderr.contains("4 of 4 boxes"));
    assert_eq!(sandbox.search("run job.toml --out - --quiet").stderr, "");
}

#[test]
fn decimals_are_exact() {
    let sandbox = Sandbox::with_job(
        r#"container = { width = 1, height = 1, length = 0.3 }
           box = [{ length = 0.1, width = 1, height = 1.0, rotation = "fixed" },
                  { length = 2e-1, width = 1, height = 1, rotation = "fixed" }]"#,
    );
    let json =
        sandbox.search("run job.toml --out -").expect(0, &["\"containers\": 1,", "\"depth\": 0.3,"]).stdout;
    assert!(json.contains("\"width\": 1, \"height\": 1,"), "whole numbers have no point: {json}");
    assert_eq!(sandbox.layout("run job.toml --depth 0.299999")["containers"], 2);
}

#[test]
fn leftovers_give_status_1_except_under_fill() {
    let sandbox = Sandbox::with_job(CUBES);
    sandbox.search("run job.toml --length 25 --objective depth").expect(1, &["2 of \"cube\": no room"]);
    sandbox.search("run job.toml --length 25 --objective fill").expect(0, &["2 of 4 boxes"]);
    sandbox.search("run job.toml --length 25").expect(0, &["Containers   2"]);
    sandbox.search("run job.toml --width 9").expect(1, &["fits the container in no allowed orientation"]);
}

#[test]
fn a_flag_wins_over_set_and_set_over_the_job() {
    let sandbox = Sandbox::with_job(&format!("{CUBES}[search]\nseed = 2"));
    let seed = |flags| sandbox.layout(&format!("run job.toml {flags}"))["run"]["seed"].clone();
    assert_eq!([seed(""), seed("--set search.seed=3"), seed("--seed 4 --set search.seed=3")], [2, 3, 4]);
    let layout = sandbox
        .layout("run job.toml --set box.1.quantity=2 --set container.length=50 --depth 60 --support .5");
    assert_eq!([&layout["depth"], &layout["container"]["depth"]], [20, 60]);
    assert_eq!(layout["rules"]["support"], 0.5);
}

#[test]
fn presets_and_sizes_override_each_other() {
    let sandbox = Sandbox::with_job(CUBES);
    let container = |line| sandbox.layout(line)["container"].clone();
    let sea = json!({"width": 235.2, "height": 269.8, "depth": 1203.2, "max_weight": 26500});
    assert_eq!(container("run job.toml --container 40hc --unit cm"), sea);
    sandbox.search("run job.toml --container 40hc").refused(&["--unit"]);

    sandbox.write("pallet.toml", CUBES.replace("width = 10\nheight = 10\n\n", "preset = \"euro-pallet\"\n"));
    let low = json!({"width": 80, "height": 100, "depth": 120, "max_weight": 1500});
    assert_eq!(container("run pallet.toml --unit cm --height 100"), low);
    let own = json!({"width": 11, "height": 12, "depth": 13});
    assert_eq!(container("run pallet.toml --width 11 --height 12 --depth 13"), own);
}

#[test]
fn an_or_library_file_brings_its_container_and_by_default_leaves_the_depth_open() {
    let sandbox = Sandbox::with_job("[search]\nseed = 5");
    sandbox.write("set.txt", OR_LIBRARY);
    let open = sandbox.layout("pack set.txt --instance 2 --config job.toml");
    assert_eq!(open["container"], json!({"width": 5, "height": 5, "depth": null}));
    assert_eq!([&open["objective"], &open["placements"][0]["box"]], ["depth", "1"]);
    assert_eq!([&open["depth"], &open["run"]["seed"]], [15, 5]);
    assert_eq!(sandbox.layout("pack set.txt --instance 2 --objective containers")["containers"], 2);
    assert_eq!(sandbox.layout("pack set.txt --instance 2 --depth 5")["unplaced"][0]["quantity"], 2);
}

#[test]
fn pack_replaces_all_of_the_cargo_and_run_joins_it() {
    let sandbox = Sandbox::with_job("");
    sandbox.write("jobs/both.toml", format!("{CUBES}[cargo]\nfile = \"../set.txt\"\ninstance = 2"));
    sandbox.write("set.txt", OR_LIBRARY);
    sandbox.search("run jobs/both.toml").expect(0, &["7 of 7 boxes", "instance 2"]);
    sandbox.write("one.txt", "1\n1 11\n8 4 4\n1\n1 4 1 4 1 4 1 2\n");
    sandbox.search("pack one.txt --config jobs/both.toml").expect(0, &["2 of 2 boxes"]);
}

#[test]
fn the_summary_stays_short_for_hundreds_of_containers() {
    let sandbox = Sandbox::with_job(CUBES);
    let ended = sandbox.search("run job.toml --depth 10 --set box.1.quantity=300 --out all.json");
    assert!(ended.expect(0, &["290 more containers"]).stdout.lines().count() < 35);
    assert_eq!(sandbox.json("all.json")["loads"].as_array().unwrap().len(), 300);
}

#[test]
fn the_summary_points_to_support_when_a_box_overhangs() {
    let sandbox = Sandbox::with_job(
        r#"container = { width = 10, height = 2 }
           box = [{ length = 1, width = 2, height = 1, rotation = "fixed" },
                  { length = 1, width = 10, height = 1, rotation = "fixed" }]
           search = { method = "construct", order = "given" }"#,
    );
    sandbox.run("run job.toml").expect(0, &["least support 20.00%", "--support"]);
    assert!(!sandbox.run("run job.toml --support 0.1").expect(0, &[]).stdout.contains("--support"));
}

#[test]
fn no_control_code_in_a_name_reaches_the_terminal() {
    let sandbox = Sandbox::with_job(&CUBES.replace("cube", r"\u001b[2J\u009b\u007f\r"));
    for flags in ["--width 9", "--width 9 --out -", "--set box.1.length=0"] {
        let ended = sandbox.search(&format!("run job.toml {flags}"));
        let shown = ended.stdout + &ended.stderr;
        assert!(shown.contains("[2J") && shown.chars().all(|it| it == '\n' || !it.is_control()), "{shown:?}");
    }
}

#[test]
fn a_job_saved_by_notepad_reads_alike() {
    let sandbox = Sandbox::with_job("");
    let text = format!("\u{feff}{}", CUBES.replace('\n', "\r\n"));
    for bytes in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        sandbox.write("job.toml", bytes);
        assert_eq!(sandbox.layout("run job.toml")["depth"], 40);
    }
}

#[test]
fn a_guessed_code_page_gets_a_warning() {
    let sandbox = Sandbox::with_job("");
    let (before, after) = CUBES.split_once("cube").unwrap();
    sandbox.write("job.toml", [before.as_bytes(), b"W\xfcrfel", after.as_bytes()].concat());
    assert!(sandbox.search("run job.toml --out -").expect(0, &["Würfel"]).stderr.contains("windows-1252"));
}

#[test]
fn pack_takes_a_packing_list_to_a_plan_and_says_how_it_read_it() {
    let sandbox = Sandbox::with_job("");
    sandbox.write("order.csv", "Ware;L (mm);B (mm);H (mm);Stück;Preis\nFliesen;400;300;125;6;9,95");
    let told =
        ["semicolons", "6 boxes", "quantity = E \"Stück\"", "ignored: F \"Preis\"", "mm, converted to cm"];
    let ended = sandbox.search("pack order.csv --container 40HC --unit cm --out plan.html --out plan.json");
    assert_eq!(ended.expect(0, &told).stderr, "");
    assert_eq!(sandbox.json("plan.json")["boxes"][0]["height"], 12.5);
    assert!(sandbox.read("plan.html").contains("Fliesen"));
    sandbox.search("pack order.csv --container 40hc --unit cm --out order.csv").refused(&["an input"]);
}

#[test]
fn a_first_layout_that_is_cut_short_asks_for_more_time() {
    let sandbox = Sandbox::with_job("container = { width = 900, height = 900 }");
    let rows: String =
        (0..90_000).map(|row| format!("{},{},{}\n", 5 + row % 43, 5 + row % 47, 5 + row % 53)).collect();
    sandbox.write("order.csv", format!("l,w,h\n{rows}"));
    sandbox.run("pack order.csv --config job.toml --time 1ms").expect(0, &["90000 of 90000", "more time"]);
    assert!(!Sandbox::with_job(CUBES).search("run job.toml").stdout.contains("more time"));
}

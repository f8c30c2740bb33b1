use boxsweep::{Container, Milestone, report};
use serde_json::json;

use crate::layouts::{HOSTILE_NAMES, empty, named, two_containers};
use crate::markup::data_of;

#[test]
fn sizes_are_exact_decimals_in_the_users_unit() {
    let data = data_of(&report::html(&two_containers()));
    assert_eq!(data["room"], json!(["0.2", "0.25", "0.3"]));
    assert_eq!(
        data["loads"][0]["boxes"][1],
        json!([1, ["0", "0.2", "0", "0.2", "0.001", "0.3"], "0", "50.0%"])
    );
}

#[test]
fn figures_and_leftovers_read_without_the_script() {
    let page = report::html(&two_containers());
    assert!(page.contains("<dt>Boxes loaded</dt><dd>3 of 5</dd>"));
    assert!(page.contains("<dt>Weight</dt><dd>27.5 kg</dd>"));
    assert!(page.contains("<td>pipe</td><td>9 × 0.05 × 0.05 m</td><td>2</td><td>fits the container in no"));
    // 12.5 kg at (0.05, 0.1) and 2.5 kg at (0.1, 0.2005).
    assert!(page.contains("<td>x 0.058, y 0.117, z 0.15 m"));
}

#[test]
fn names_add_no_markup() {
    let tags = |names: &[&str]| {
        let mut file = named(&[names, names].concat());
        file.solution.layout.placements.truncate(names.len());
        report::html(&file).matches(['<', '>']).count()
    };
    assert_eq!(tags(&HOSTILE_NAMES), tags(&["plain"; HOSTILE_NAMES.len()]));
    let data = data_of(&report::html(&named(&HOSTILE_NAMES)));
    for (index, name) in HOSTILE_NAMES.iter().enumerate() {
        assert_eq!(data["types"][index]["name"], name.replace(['\0', '\u{1b}', '\u{FFFF}'], "\u{FFFD}"));
    }
}

#[test]
fn the_page_refers_to_no_other_file() {
    let page = report::html(&two_containers());
    for reference in ["http:", "https:", " src=", "url(", "\nimport "] {
        assert!(!page.contains(reference), "{reference}");
    }
}

#[test]
fn progress_is_plotted_from_one_point_up() {
    let mut file = named(&["a"]);
    file.solution.run.seconds = 0.0;
    for points in 0..3 {
        file.solution.run.history = vec![Milestone::default(); points];
        let page = report::html(&file);
        let plot = page.split_once("<svg id=\"progress\"").and_then(|(_, rest)| rest.split_once("</svg>"));
        assert_eq!(plot.is_some(), points > 0);
        assert!(plot.is_none_or(|(plot, _)| !plot.contains("NaN") && !plot.contains("inf")));
    }
}

#[test]
fn an_empty_layout_still_has_a_room_to_draw() {
    let data = data_of(&report::html(&empty(Container::new(5, 6))));
    assert_eq!((&data["room"], &data["hasDoor"]), (&json!(["5", "6", "5"]), &json!(false)));
    assert_eq!(data["loads"][0]["boxes"], json!([]));
}

//! The loading sheet, which reads the same without the page's script.

use boxsweep::formats::{LayoutFile, Scale};
use boxsweep::{
    Axle, BoxType, Container, Length, LoadedFrom, Placement, Problem, Rotation, Rules, Settings, report,
    solve,
};

use crate::layouts::{cuboid, file};
use crate::markup::{data_of, text_within};

/// Unit cubes of the first type, from the back, the floor and the left.
fn cubes(corner: [Length; 3], [across, high, deep]: [Length; 3]) -> Vec<Placement> {
    let cells = (0..across * high * deep).map(|at| [at % across, at / across % high, at / across / high]);
    cells.map(|cell| Placement::new(0, cuboid([0, 1, 2].map(|k| corner[k] + cell[k]), [1; 3]))).collect()
}

fn steps(file: &LayoutFile) -> Vec<String> {
    text_within(&report::html(file), "<ol>", "</ol>").lines().skip(1).map(String::from).collect()
}

#[test]
fn equal_boxes_are_one_step_and_a_step_says_where_it_goes() {
    let cargo = vec![
        BoxType::new("carton", 1, 1, 1).with_quantity(12),
        BoxType::new("crate", 1, 3, 1).with_quantity(2),
    ];
    let mut placements = cubes([0; 3], [3, 4, 1]);
    placements.extend([[0, 4, 0], [0, 0, 1]].map(|corner| Placement::new(1, cuboid(corner, [3, 1, 1]))));
    assert_eq!(
        steps(&file(Container::new(4, 5), cargo, placements)),
        [
            "12 × carton, 3 across and 4 high, against the back wall, far left 1×1×1 at 0,\u{A0}0,\u{A0}0",
            "1 × crate, on #1, far left 3×1×1 at 0,\u{A0}4,\u{A0}0",
            "1 × crate, in front of #1, far left 3×1×1 at 0,\u{A0}0,\u{A0}1",
        ]
    );
}

/// A row of cartons and a row of tins side by side, listed from the back.
fn two_rows(depth: Length) -> LayoutFile {
    let cargo = ["carton", "tin"].map(|name| BoxType::new(name, 1, 1, 1).with_quantity(depth as u32));
    let place = |at: Length| Placement::new(at as usize % 2, cuboid([at % 2, 0, at / 2], [1; 3]));
    file(Container::new(2, 1), cargo.into(), (0..2 * depth).map(place).collect())
}

#[test]
fn a_step_does_not_run_ahead_of_the_place_beside_it() {
    let steps = steps(&two_rows(10));
    assert!(steps.len() >= 10 && steps.iter().all(|step| !step.contains("with #")), "{steps:?}");
}

#[test]
fn rows_too_long_for_a_page_stay_whole_and_are_built_together() {
    let steps = steps(&two_rows(200));
    assert_eq!(steps.len(), 2);
    assert!(steps[0].starts_with("200 × carton, 200 deep, against the back wall, far left, with #2"));
}

#[test]
fn no_step_comes_before_a_box_that_is_under_it_or_behind_it() {
    for seed in 0..12 {
        let side = |kind: Length, factor: Length| 2 + (seed * 7 + kind * factor) % 5;
        let kind = |kind| {
            BoxType::new("box", side(kind, 1), side(kind, 2), side(kind, 4))
                .with_quantity(4 + 3 * seed as u32)
        };
        let is_from_top = seed % 3 == 0;
        let container = Container::new(13, 11).with_loaded_from(if is_from_top {
            LoadedFrom::Top
        } else {
            LoadedFrom::Door
        });
        let problem = Problem::new(container, (0..4).map(kind).collect()).unwrap();
        let solution =
            solve(&problem, &toml::from_str::<Settings>("search.method = 'construct'").unwrap()).unwrap();
        let boxes: Vec<_> = solution.layout.placements.iter().map(|placed| placed.cuboid).collect();
        let data = data_of(&report::html(&LayoutFile::new(problem, Scale::default(), solution)));
        let steps: Vec<usize> = serde_json::from_value(data["loads"][0]["steps"].clone()).unwrap();
        assert!(steps.iter().all(|step| (1..boxes.len()).contains(step)), "{steps:?}");
        for (later, a) in boxes.iter().enumerate() {
            for (earlier, b) in boxes[..later].iter().enumerate() {
                let (a, a_end, b, b_end) = (a.corner, a.far_corner(), b.corner, b.far_corner());
                let (x, y) = (a.x < b_end.x && b.x < a_end.x, a.y < b_end.y && b.y < a_end.y);
                let is_under = x && a.z < b_end.z && b.z < a_end.z && b.y < a.y;
                let is_behind = x && y && b.z < a.z && !is_from_top;
                assert!(
                    !(is_under || is_behind) || steps[earlier] <= steps[later],
                    "seed {seed}: {earlier}, {later}"
                );
            }
        }
    }
}

#[test]
fn the_sheet_has_the_marks_the_sku_and_the_order() {
    let kind =
        BoxType::new("lamp", 1, 1, 1).with_rotation(Rotation::Upright).with_max_load(0).with_floor(true);
    let mut file = file(Container::new(1, 1), vec![kind.with_group("order <17>")], cubes([0; 3], [1; 3]));
    file.labels.title = Some("Smith & Sons".into());
    file.labels.date = Some("2025-03-04".into());
    file.labels.skus = vec![Some("L-1".into())];
    let sheet = text_within(&report::html(&file), "<div id=\"sheet\">", "</section>");
    assert!(sheet.contains("Smith &amp; Sons, 2025-03-04"));
    assert!(sheet.contains("1 × lamp (SKU L-1, order &lt;17&gt;) this way up nothing on top floor only"));
    assert!(report::svg(&file).contains("Smith &amp; Sons, 2025-03-04"));
    assert!(
        report::csv(&file)
            .ends_with(",support,sku,group\r\n1,1,lamp,0,0,0,1,1,1,,0,1,0,1,L-1,order <17>\r\n")
    );
}

#[test]
fn the_centre_of_gravity_stands_against_its_range_and_the_axles() {
    let container =
        Container::new(100, 100).with_depth(1000).with_axles([Axle::new(0, 900), Axle::new(1000, 480)]);
    let cargo = vec![BoxType::new("press", 100, 100, 100).with_weight(1000)];
    let mut file = file(container, cargo, vec![Placement::new(0, cuboid([0, 0, 400], [100; 3]))]);
    file.problem = file.problem.with_rules(Rules::default().with_balance(0.1)).unwrap();
    let (page, svg) = (report::html(&file), report::svg(&file));
    // The balance allows z from 400 to 600, and the second axle is full at 480.
    assert!(page.contains("<dt>Allowed range</dt><dd>x 40 to 60, z 400 to 480</dd>"));
    for report in [&page, &svg] {
        assert!(
            report.contains("550 of 900 at z 0; 450 of 480 at z 1000") && report.contains("class=\"range\"")
        );
    }
}

#[test]
fn a_caution_is_on_the_page_in_the_drawing_and_on_the_sheet_that_it_concerns() {
    let cargo = vec![BoxType::new("post", 4, 4, 4).with_quantity(2), BoxType::new("board", 4, 20, 1)];
    let post = Placement::new(0, cuboid([0; 3], [4; 3]));
    let placements =
        vec![post, post.in_container(1), Placement::new(1, cuboid([0, 4, 0], [20, 1, 4])).in_container(1)];
    let mut file = file(Container::new(20, 5).with_depth(4), cargo, placements);
    file.labels.warnings.push("line 7 was skipped".into());
    let page = report::html(&file);
    let summary = text_within(&page, "<section id=\"cautions\"", "</section>");
    assert!(
        summary.contains("support") && summary.contains("(container 2)") && summary.contains("line 7 was")
    );
    let is_warned = |sheet| text_within(sheet, "<ul class=\"cautions\">", "</ul>").contains("support");
    let sheets = page.split("<section class=\"load").skip(1);
    assert_eq!(sheets.map(is_warned).collect::<Vec<_>>(), [false, true]);
    assert!(report::svg(&file).contains("Caution: "));
}

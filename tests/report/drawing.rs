use boxsweep::{BoxType, Container, Placement, report};
use roxmltree::Document;

use crate::layouts::{HOSTILE_NAMES, cuboid, empty, file, named, two_containers};

fn texts(svg: &str, tag: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name(tag));
    elements.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

#[test]
fn each_box_is_in_three_views_of_its_container() {
    let svg = report::svg(&two_containers());
    let titles = texts(&svg, "title");
    let count = |wanted: &str| titles.iter().filter(|title| *title == wanted).count();
    assert_eq!((count("1. crate"), count("2. lamp")), (6, 3));
    let texts = texts(&svg, "text");
    assert!(texts.contains(&"Container 2: 1 box, 40.0% full, 12.5 kg".into()));
    assert!(texts.contains(&"1 × lamp, 0.3 × 0.2 × 0.001 m".into()));
    assert!(texts.iter().any(|text| text.ends_with("Not loaded: 2 boxes.")));
}

#[test]
fn names_stay_text_in_well_formed_xml() {
    let svg = report::svg(&named(&HOSTILE_NAMES));
    assert!(texts(&svg, "script").is_empty() && texts(&svg, "img").is_empty());
    assert!(texts(&svg, "title").contains(&format!("1. {}", HOSTILE_NAMES[0])));
}

#[test]
fn an_empty_layout_draws_the_container() {
    for container in [Container::new(5, 5), Container::new(5, 5).with_depth(9)] {
        let svg = report::svg(&empty(container));
        assert_eq!(texts(&svg, "title"), ["No box is loaded"]);
        assert!(svg.contains("<path") && !svg.contains("NaN") && !svg.contains("inf"));
    }
}

#[test]
fn hundreds_of_containers_are_all_drawn() {
    let placements = (0..300).map(|index| Placement::new(0, cuboid([0; 3], [2; 3])).in_container(index));
    let cargo = vec![BoxType::new("cube", 2, 2, 2).with_quantity(300)];
    let svg = report::svg(&file(Container::new(3, 3).with_depth(3), cargo, placements.collect()));
    assert_eq!(texts(&svg, "text").iter().filter(|text| text.ends_with(": 1 box, 29.6% full")).count(), 300);
}

#[test]
fn buried_boxes_of_a_large_load_are_left_out() {
    let cells = (0..12 * 12 * 12).map(|index| [index % 12, index / 12 % 12, index / 144]);
    let placements = cells.map(|cell| Placement::new(0, cuboid(cell, [1; 3]))).collect();
    let cargo = vec![BoxType::new("cube", 1, 1, 1).with_quantity(1728)];
    let svg = report::svg(&file(Container::new(12, 12), cargo, placements));
    let drawn = texts(&svg, "title").iter().filter(|title| title.ends_with("cube")).count();
    // Three faces of the stack in the isometric view, and one in each of the others.
    assert_eq!(drawn, (1728 - 11 * 11 * 11) + 2 * 144);
}

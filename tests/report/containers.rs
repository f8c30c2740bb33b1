//! Pallets, several types of container, and very many containers.

use boxsweep::formats::{LayoutFile, Scale, Unit};
use boxsweep::{BoxType, Container, Layout, Length, LoadedFrom, Placement, Problem, report};
use serde_json::json;

use crate::layouts::{cuboid, file};
use crate::markup::{data_of, text_within};

fn cube_in(container: usize, x: Length) -> Placement {
    Placement::new(0, cuboid([x, 0, 0], [2; 3])).in_container(container)
}

fn cubes(quantity: u32) -> Vec<BoxType> {
    vec![BoxType::new("cube", 2, 2, 2).with_quantity(quantity)]
}

fn from_top(container: Container) -> LayoutFile {
    let mut file = file(container.with_loaded_from(LoadedFrom::Top), cubes(1), vec![cube_in(0, 0)]);
    file.scale = Scale::new(Some(Unit::Cm), 0, 0).unwrap();
    file
}

#[test]
fn a_pallet_has_no_door_and_ends_with_its_load() {
    let file = from_top(Container::floor(80, 120));
    let (page, svg) = (report::html(&file), report::svg(&file));
    let data = data_of(&page);
    assert_eq!((&data["form"], &data["room"]), (&json!("pallet"), &json!(["80", "2", "120"])));
    assert!(
        svg.contains("class=\"pallet\"")
            && svg.contains("in a height of 2 cm")
            && svg.contains("open height")
    );
    for text in [svg, text_within(&page, "<div id=\"sheet\">", "</section>")] {
        assert!(!text.to_lowercase().contains("door") && !text.contains("wall"));
    }
}

#[test]
fn what_is_too_small_or_too_large_for_a_pallet_is_open_at_the_top() {
    let form = |width, depth| {
        data_of(&report::html(&from_top(Container::new(width, 50).with_depth(depth))))["form"].clone()
    };
    assert_eq!([form(30, 40), form(100, 120), form(235, 590)], ["open-top", "pallet", "open-top"]);
}

#[test]
fn each_container_has_its_own_size_obstacles_name_and_cost() {
    let van = Container::new(4, 2).with_depth(4).with_obstacle(cuboid([2, 0, 0], [1; 3]));
    let types = vec![
        van.with_name("van").with_cost(4_000),
        Container::new(2, 2).with_depth(2).with_name("=car").with_cost(1_300),
    ];
    let mut file = file(Container::new(2, 2), cubes(1), Vec::new());
    file.problem = Problem::with_container_types(types, vec![cubes(3).remove(0).with_value(5)]).unwrap();
    file.solution.layout =
        Layout::new((0..3).map(|at| cube_in(at, 0)).collect()).with_container_types(vec![0, 1, 0]);

    let page = report::html(&file);
    assert!(page.contains(
        "<dd>2 × van, 1 × =car</dd></div><div><dt>Cost</dt><dd>9,300</dd></div><div><dt>Value</dt><dd>15<"
    ));
    assert!(
        page.contains("<td>2</td><td>=car</td><td>1</td><td>100%</td>")
            && page.contains("Container 3 of 3 (van)")
    );
    let data = data_of(&page);
    assert_eq!(
        (&data["loads"][1]["room"], &data["otherRooms"][0]["room"]),
        (&json!(1), &json!(["2", "2", "2"]))
    );

    let svg = report::svg(&file);
    assert!(svg.contains("Container 1 (van): 1 box, 25.0% full") && svg.contains("Cost: 9,300."));
    assert_eq!(svg.matches("<title>Obstacle").count(), 2 * 3);

    let table = report::csv(&file);
    assert!(table.contains(",support,container_type,container_cost,value\r\n"));
    assert!(table.contains(",van,4000,5\r\n2,1,cube,0,0,0,2,2,2,,0,1,0,1,'=car,1300,5\r\n"));
}

#[test]
fn equal_containers_are_drawn_once_with_their_count() {
    let placements = (0..20_000).map(|at| cube_in(at, Length::from(at == 4))).collect();
    let file = file(Container::new(3, 2).with_depth(2), cubes(20_000), placements);
    let (page, svg) = (report::html(&file), report::svg(&file));
    assert!(page.contains("<h2>Containers 1 to 4 and 6 to 20,000 of 20,000, 19,999 alike</h2>"));
    assert!(svg.contains("Containers 1 to 4 and 6 to 20,000, 19,999 alike") && svg.contains("20,000 × cube"));
    assert_eq!(svg.matches("<title>1. cube").count(), 2 * 3);
    assert!(page.len() < 150_000 && svg.len() < 20_000, "{} and {}", page.len(), svg.len());
    assert_eq!(report::csv(&file).lines().count(), 1 + 20_000);
}

#[test]
fn of_thousands_of_different_loads_the_rest_is_counted() {
    let placements = (0..3_005).map(|at| cube_in(at, at as Length)).collect();
    let file = file(Container::new(4_000, 2).with_depth(2), cubes(3_005), placements);
    for report in [report::html(&file), report::svg(&file)] {
        assert!(report.contains("Not shown: 5 containers."));
    }
}

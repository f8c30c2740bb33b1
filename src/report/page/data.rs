//! What the page's script is given; `script/data.js` has the same types.
//!
//! Lengths travel as decimal text in the user's unit: the script shows that text, and rounds it to
//! floating point only to draw.

use serde::Serialize;

use super::sections::{Fact, load_facts};
use crate::model::Cuboid;
use crate::report::markup::printable;
use crate::report::palette::{OBSTACLE, PALETTE};
use crate::report::plan::{Item, Load, Plan};
use crate::report::wording::percent;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data {
    length_unit: String,
    weight_unit: &'static str,
    room: [String; 3],
    has_door: bool,
    palette: [String; PALETTE.len()],
    obstacle_colour: String,
    obstacles: Vec<[String; 6]>,
    types: Vec<TypeData>,
    loads: Vec<LoadData>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct TypeData {
    name: String,
    sides: String,
    weight: Option<String>,
    max_load: Option<String>,
    stop: u32,
}

#[derive(Serialize)]
struct LoadData {
    number: usize,
    facts: Vec<Fact>,
    centre: Option<[f64; 3]>,
    /// Type, place, load and support.
    boxes: Vec<(usize, [String; 6], String, String)>,
}

pub(super) fn json(plan: &Plan) -> String {
    let units = plan.units;
    let types = plan.file.problem.cargo().iter().map(|kind| TypeData {
        name: printable(&kind.name),
        sides: units.sides(kind),
        weight: (kind.weight > 0).then(|| units.weight(kind.weight)),
        max_load: kind.max_load.map(|limit| units.weight(limit)),
        stop: kind.stop,
    });
    let data = Data {
        length_unit: units.length_suffix(),
        weight_unit: units.weight_suffix(),
        room: plan.room.axes().map(|side| plan.file.scale.length(side).to_string()),
        has_door: plan.shows_door(),
        palette: PALETTE.map(|colour| colour.to_string()),
        obstacle_colour: OBSTACLE.to_string(),
        obstacles: plan.container().obstacles.iter().map(|obstacle| place(plan, obstacle)).collect(),
        types: types.collect(),
        loads: plan.loads.iter().map(|load| load_data(plan, load)).collect(),
    };
    serde_json::to_string(&data).expect("strings, numbers and lists are all JSON")
}

fn load_data(plan: &Plan, load: &Load) -> LoadData {
    let row = |item: &Item| {
        (item.box_type, place(plan, &item.cuboid), plan.units.load(item.carries), percent(item.support))
    };
    LoadData {
        number: load.number,
        facts: load_facts(plan, load),
        centre: load.centre_of_gravity.map(|centre| centre.map(|steps| plan.units.in_unit(steps))),
        boxes: load.items.iter().map(row).collect(),
    }
}

fn place(plan: &Plan, cuboid: &Cuboid) -> [String; 6] {
    let ([x, y, z], [width, height, depth]) = (cuboid.corner.axes(), cuboid.size.axes());
    [x, y, z, width, height, depth].map(|length| plan.file.scale.length(length).to_string())
}

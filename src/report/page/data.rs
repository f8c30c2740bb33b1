//! What the page's script is given; `script/data.js` has the same types.
//!
//! Lengths travel as decimal text in the user's unit: the script shows that text, and rounds it to
//! floating point only to draw.

use serde::Serialize;

use super::facts::{self, Fact};
use super::steps::Step;
use crate::model::Cuboid;
use crate::report::load::{Item, Load};
use crate::report::markup::printable;
use crate::report::palette::{OBSTACLE, PALETTE, WOOD};
use crate::report::plan::Plan;
use crate::report::room::{Form, Room, Timber};
use crate::report::wording::percent;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data {
    length_unit: String,
    weight_unit: &'static str,
    #[serde(flatten)]
    first_room: RoomData,
    other_rooms: Vec<RoomData>,
    palette: [String; PALETTE.len()],
    obstacle_colour: String,
    wood_colour: String,
    types: Vec<TypeData>,
    loads: Vec<LoadData>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct RoomData {
    room: [String; 3],
    form: Form,
    has_door: bool,
    obstacles: Vec<[String; 6]>,
    pallet: Vec<[f64; 6]>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct TypeData {
    name: String,
    sides: String,
    weight: Option<String>,
    max_load: Option<String>,
    stop: u32,
    group: Option<String>,
    facts: Vec<Fact>,
}

#[derive(Serialize)]
struct LoadData {
    title: String,
    room: usize,
    facts: Vec<Fact>,
    centre: Option<[f64; 3]>,
    range: Option<[[f64; 2]; 2]>,
    /// Type, place, load and support.
    boxes: Vec<(usize, [String; 6], String, String)>,
    steps: Vec<usize>,
}

pub(super) fn json(plan: &Plan, steps: &[Vec<Step>]) -> String {
    let units = plan.units;
    let types = plan.file.problem.cargo().iter().enumerate().map(|(index, kind)| TypeData {
        name: printable(&kind.name),
        sides: units.sides(kind),
        weight: (kind.weight > 0).then(|| units.weight(kind.weight)),
        max_load: kind.max_load.map(|limit| units.weight(limit)),
        stop: kind.stop,
        group: kind.group.as_deref().map(printable),
        facts: facts::of_type(plan, index),
    });
    let data = Data {
        length_unit: units.length_suffix(),
        weight_unit: units.weight_suffix(),
        first_room: room_data(plan, &plan.rooms[0]),
        other_rooms: plan.rooms[1..].iter().map(|room| room_data(plan, room)).collect(),
        palette: PALETTE.map(|colour| colour.to_string()),
        obstacle_colour: OBSTACLE.to_string(),
        wood_colour: WOOD.to_string(),
        types: types.collect(),
        loads: plan.loads.iter().zip(steps).map(|(load, steps)| load_data(plan, load, steps)).collect(),
    };
    serde_json::to_string(&data).expect("strings, numbers and lists are all JSON")
}

fn room_data(plan: &Plan, room: &Room) -> RoomData {
    let timber = |[[x, y, z], high]: Timber| {
        [x, y, z, high[0] - x, high[1] - y, high[2] - z].map(|steps| plan.units.in_unit(steps))
    };
    RoomData {
        room: room.size.axes().map(|side| plan.file.scale.length(side).to_string()),
        form: room.form,
        has_door: room.shows_door(),
        obstacles: room.container.obstacles.iter().map(|obstacle| place(plan, obstacle)).collect(),
        pallet: room.pallet().into_iter().map(timber).collect(),
    }
}

fn load_data(plan: &Plan, load: &Load, steps: &[Step]) -> LoadData {
    let in_unit = |length| plan.units.in_unit(length);
    let mut step_numbers = vec![0; load.items.len()];
    for (number, step) in (1..).zip(steps) {
        step.boxes.iter().for_each(|&index| step_numbers[index] = number);
    }
    let row = |item: &Item| {
        (item.box_type, place(plan, &item.cuboid), plan.units.load(item.carries), percent(item.support))
    };
    LoadData {
        title: printable(&plan.title(load)),
        room: load.container_type,
        facts: facts::of_load(plan, load),
        centre: load.centre_of_gravity().map(|centre| centre.map(in_unit)),
        range: plan.room(load).allowed_range(load).map(|range| range.map(|ends| ends.map(in_unit))),
        boxes: load.items.iter().map(row).collect(),
        steps: step_numbers,
    }
}

fn place(plan: &Plan, cuboid: &Cuboid) -> [String; 6] {
    let ([x, y, z], [width, height, depth]) = (cuboid.corner.axes(), cuboid.size.axes());
    [x, y, z, width, height, depth].map(|length| plan.file.scale.length(length).to_string())
}

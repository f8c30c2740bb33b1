//! The loading sheet: a page for each load. The script adds its picture.

use std::collections::HashMap;

use super::balance;
use super::directions::directions;
use super::facts::{self, definitions};
use super::sections::caution_list;
use super::steps::{self, Step};
use crate::formats::Caution;
use crate::model::LoadedFrom;
use crate::report::load::{Item, Load};
use crate::report::markup::escape;
use crate::report::palette::colour;
use crate::report::plan::Plan;
use crate::report::room::Form;
use crate::report::wording::{counted, grouped};

/// The most steps of one load, and of all together.
const MAX_STEPS: usize = 2_000;
const MAX_STEPS_IN_ALL: usize = 150_000;
/// Past this many types, the steps have to say what the list of contents would.
const MAX_CONTENTS: usize = 30;

/// The most lines of contents and steps that each class of `print.css` fits on a page, in one column.
const FITS: [(usize, &str); 2] = [(28, "roomy"), (52, "compact")];

/// The steps of one load.
pub(super) fn steps(plan: &Plan, load: &Load) -> Vec<Step> {
    let container = plan.container(load);
    // A layout need not have a unit. A third of a freight container's width is about an arm's length.
    let reach = if container.loaded_from == LoadedFrom::Door { container.width / 3 } else { 0 };
    steps::steps(
        &load.items,
        container.loaded_from,
        reach,
        MAX_STEPS.min(MAX_STEPS_IN_ALL / plan.loads.len()),
    )
}

pub(super) fn section(plan: &Plan, load: &Load, steps: &[Step]) -> String {
    let room = plan.room(load);
    let contents = contents(load);
    let has_contents = contents.len() <= MAX_CONTENTS;
    let listed = if has_contents { contents.len() } else { 0 };
    let lines = steps.len() + listed;
    let fit = FITS.iter().find(|&&(most, _)| lines <= most).map_or("columns", |&(_, class)| class);
    let line = |&(item, count): &(&Item, usize)| {
        let weight = (item.kind.weight > 0).then(|| format!(", {}", plan.units.weight(item.kind.weight)));
        let size = plan.units.sides(item.kind) + &weight.unwrap_or_default();
        let (labels, marks) = notes(plan, item);
        format!("<li>{}{labels}{marks} <small>{size}</small></li>", boxes(item, count))
    };
    let is_told_by_name = |item: &Item| {
        contents[..listed].iter().filter(|(other, _)| other.kind.name == item.kind.name).count() == 1
    };
    let step = |(index, step): (usize, &Step)| {
        let item = &load.items[step.boxes[0]];
        let length = |steps| plan.file.scale.length(steps).to_string();
        let (labels, marks) =
            if fit == "columns" && is_told_by_name(item) { Default::default() } else { notes(plan, item) };
        format!(
            "<li><span>{}{labels}{}{marks}</span> <small>{} at {}</small></li>\n",
            boxes(item, step.boxes.len()),
            directions(steps, index, room),
            item.cuboid.size.axes().map(length).join("×"),
            step.block.corner.axes().map(length).join(",\u{A0}"),
        )
    };
    format!(
        "<section class=\"load card {fit}\"><div class=\"heading\"><h2>{title}</h2><p>{order}</p></div>\n\
         <div class=\"overview\"><div class=\"view\"></div><div><dl>{facts}</dl>{balance}</div></div>\n\
         {cautions}<ul class=\"contents\">{contents}</ul>\n\
         <div class=\"steps\"><h3>Loading steps</h3><p>{key}</p><ol>\n{lines}</ol>{rest}</div></section>\n",
        title = escape(&plan.title(load)),
        order = escape(&plan.order().unwrap_or_default()),
        facts = definitions(
            &[vec![(room.noun(), plan.described(load.container_type))], facts::of_load(plan, load)].concat()
        ),
        balance = balance::diagram(room, load),
        cautions = caution_list(cautions(plan, load).into_iter()),
        contents = contents[..listed].iter().map(line).collect::<String>(),
        key = key(plan, load, steps),
        lines = steps.iter().enumerate().map(step).collect::<String>(),
        rest = rest(load, steps),
    )
}

/// Those that concern this load. A lone sheet has no summary before it, so it has the job's warnings too.
fn cautions(plan: &Plan, load: &Load) -> Vec<String> {
    let own = plan
        .cautions
        .iter()
        .filter(|caution| caution.containers.binary_search(&(load.numbers[0] - 1)).is_ok());
    let line = |caution: &Caution| match caution.containers.len() {
        1 => format!("Caution: {}", caution.text),
        all => format!(
            "Caution, for this and {} together: {}",
            counted(all - 1, "other", "others"),
            caution.text
        ),
    };
    let warnings = plan.file.labels.warnings.iter().filter(|_| plan.containers < 2);
    own.map(line).chain(warnings.map(|text| format!("Caution: {text}"))).collect()
}

/// A box of each type and their number, in the order of first use.
fn contents<'a>(load: &'a Load) -> Vec<(&'a Item<'a>, usize)> {
    let (mut contents, mut lines) = (Vec::new(), HashMap::new());
    for item in &load.items {
        let line = *lines.entry(item.box_type).or_insert(contents.len());
        if line == contents.len() {
            contents.push((item, 0));
        }
        contents[line].1 += 1;
    }
    contents
}

/// `12 × carton`, after its colour.
fn boxes(item: &Item, count: usize) -> String {
    let (colour, count, name) = (colour(item.box_type), grouped(count as u64), escape(&item.kind.name));
    format!("<i class=\"swatch\" style=\"background:{colour}\"></i>{count} × <bdi>{name}</bdi>")
}

/// The labels and handling marks of a box.
fn notes(plan: &Plan, item: &Item) -> (String, String) {
    let labels = escape(&plan.labels(item.box_type));
    let stop = plan.has_stops.then(|| format!("stop {}", item.kind.stop));
    let marks =
        stop.into_iter().chain(plan.units.marks(item.kind)).map(|mark| format!(" <mark>{mark}</mark>"));
    (labels, marks.collect())
}

/// How the steps are read.
fn key(plan: &Plan, load: &Load, steps: &[Step]) -> String {
    let unit = plan.file.scale.unit.map_or_else(String::new, |unit| format!(", in {}", unit.name()));
    let viewpoint = plan.room(load).near_end().to_lowercase();
    let mut key = format!(
        "Seen from the {viewpoint}{unit}: each box's width × height × depth as placed, at the step's distance \
         from the left, the floor and the back. #3 is step 3."
    );
    if steps.iter().any(|step| step.along_with.is_some()) {
        let way = if plan.room(load).form == Form::Enclosed { "wall by wall" } else { "layer by layer" };
        key += &format!(" “With #5–9”: build those steps up together, {way}.");
    }
    key
}

/// Says so if the steps end before the load does.
fn rest(load: &Load, steps: &[Step]) -> String {
    match load.items.len() - steps.iter().map(|step| step.boxes.len()).sum::<usize>() {
        0 => String::new(),
        more => format!(
            "<p>And {}: the CSV report gives the place of each.</p>",
            counted(more, "more box", "more boxes")
        ),
    }
}

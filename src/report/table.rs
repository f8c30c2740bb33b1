//! The placements as a table that a spreadsheet opens safely.

use csv::{Terminator, WriterBuilder};

use super::load::{Item, Load, loads};
use super::markup::inert;
use super::wording::{Units, Values, rounded};
use crate::check::measure;
use crate::formats::LayoutFile;

/// Without it Excel reads UTF-8 in the system's legacy encoding.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const COLUMNS: &str = "container,order,box,x,y,z,width,height,depth,unit,weight,stop,load,support";

/// A column that follows the others if the job has something to put in it.
type Extra<'a> = (&'static str, bool, &'a dyn Fn(&Load, &Item) -> Option<String>);

/// The placements in loading order, one row each, as CSV with a byte-order mark and CRLF line ends.
///
/// A name that a spreadsheet would run as a formula gets an apostrophe in front.
pub fn csv(file: &LayoutFile) -> String {
    let (problem, scale) = (&file.problem, file.scale);
    let (cargo, containers) = (problem.cargo(), problem.container_types());
    let (labels, values) = (&file.labels, Values::of(problem, scale));
    let name = |load: &Load, _: &Item| file.container_name(load.container_type).as_deref().map(inert);
    let cost =
        |load: &Load, _: &Item| Some(scale.cost(problem, containers[load.container_type].cost?).to_string());
    let sku = |_: &Load, item: &Item| labels.sku(item.box_type).map(inert);
    let group = |_: &Load, item: &Item| item.kind.group.as_deref().map(inert);
    let value = |_: &Load, item: &Item| Some(values?.exact(item.kind.value?));
    let extras: [Extra; 5] = [
        ("container_type", containers.len() > 1, &name),
        ("container_cost", containers[0].cost.is_some(), &cost),
        ("sku", (0..cargo.len()).any(|kind| labels.sku(kind).is_some()), &sku),
        ("group", cargo.iter().any(|kind| kind.group.is_some()), &group),
        ("value", values.is_some(), &value),
    ];
    let extras: Vec<_> = extras.into_iter().filter(|(_, is_used, _)| *is_used).collect();
    let more: String = extras.iter().map(|(name, ..)| format!(",{name}")).collect();
    let unit = scale.unit.map_or("", |unit| unit.symbol());
    let head = format!("{BYTE_ORDER_MARK}{COLUMNS}{more}\r\n").into_bytes();
    let mut writer = WriterBuilder::new().terminator(Terminator::CRLF).from_writer(head);
    for load in loads(file, &measure(problem, &file.solution.layout)) {
        for (order, item) in (1_usize..).zip(&load.items) {
            let lengths = item.cuboid.corner.axes().into_iter().chain(item.cuboid.size.axes());
            let mut row = vec![load.numbers[0].to_string(), order.to_string(), inert(&item.kind.name)];
            row.extend(lengths.map(|length| scale.length(length).to_string()));
            row.extend([
                unit.into(),
                scale.weight(item.kind.weight).to_string(),
                item.kind.stop.to_string(),
                Units(scale).load(item.carries),
                rounded(item.support, 4),
            ]);
            row.extend(extras.iter().map(|(.., cell)| cell(&load, item).unwrap_or_default()));
            writer.write_record(row).expect("rows of one length go into memory");
        }
    }
    let bytes = writer.into_inner().expect("memory takes every write");
    String::from_utf8(bytes).expect("every field is UTF-8")
}

//! The placements as a table that a spreadsheet opens safely.

use csv::{Terminator, WriterBuilder};

use super::markup::inert;
use super::plan::Plan;
use super::wording::rounded;
use crate::formats::LayoutFile;

/// Without it Excel reads UTF-8 in the system's legacy encoding.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const COLUMNS: &str = "container,order,box,x,y,z,width,height,depth,unit,weight,stop,load,support";

/// The placements in loading order, one row each, as CSV with a byte-order mark and CRLF line ends.
///
/// A name that a spreadsheet would run as a formula gets an apostrophe in front.
pub fn csv(file: &LayoutFile) -> String {
    let plan = Plan::new(file);
    let unit = file.scale.unit.map_or("", |unit| unit.symbol());
    let head = format!("{BYTE_ORDER_MARK}{COLUMNS}\r\n").into_bytes();
    let mut writer = WriterBuilder::new().terminator(Terminator::CRLF).from_writer(head);
    for load in &plan.loads {
        for (order, item) in (1_usize..).zip(&load.items) {
            let lengths = item.cuboid.corner.axes().into_iter().chain(item.cuboid.size.axes());
            let mut row = vec![load.number.to_string(), order.to_string(), inert(&item.kind.name)];
            row.extend(lengths.map(|length| file.scale.length(length).to_string()));
            row.extend([
                unit.into(),
                file.scale.weight(item.kind.weight).to_string(),
                item.kind.stop.to_string(),
                plan.units.load(item.carries),
                rounded(item.support, 4),
            ]);
            writer.write_record(row).expect("rows of one length go into memory");
        }
    }
    let bytes = writer.into_inner().expect("memory takes every write");
    String::from_utf8(bytes).expect("every field is UTF-8")
}

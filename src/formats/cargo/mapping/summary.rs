//! Tells the user which column became what, and which were ignored.

use super::chosen::Mapping;
use crate::formats::cargo::common::Context;
use crate::formats::cargo::header::{Column, Role};
use crate::formats::cargo::vocabulary::{Side, Word};

const COLUMNS_LISTED: usize = 40;
const LINE_WIDTH: usize = 84;

pub fn describe(mapping: &Mapping, cx: &mut Context) {
    let mut sides = [""; 3];
    mapping.side_order(None).into_iter().zip(Side::ALL).for_each(|(at, side)| sides[at] = side.name());
    let (first, rest) = sides.split_at(mapping.sides_per_cell()[0]);
    let first = first.join(" x ");
    let names = ["name", "name where that is blank"].into_iter().zip(&mapping.names);
    let sizes = [&[&*first], rest].concat().into_iter().zip(&mapping.sizes);
    let read = names.chain(sizes).chain(mapping.others.iter().map(|column| (purpose(column), column)));
    let notes = &mut cx.cargo.notes;
    notes.extend(wrapped("columns:", read.map(|(what, column)| format!("{what} = {column}")).collect()));
    notes.extend(wrapped("columns ignored:", mapping.ignored.iter().map(Column::to_string).collect()));
    notes.extend(mapping.quantity().is_none().then(|| "no column of quantities: each row is one box".into()));
}

pub fn purpose(column: &Column) -> &'static str {
    match (column.role.unwrap_or(Role::Rotation), column.yes_restricts()) {
        (Role::Quantity, _) => "quantity",
        (Role::BoxNumbers, _) => "quantity (counted from the running numbers)",
        (Role::Weight, _) => "weight of one box",
        (Role::TotalWeight, _) => "weight of the row (shared among its boxes)",
        (Role::Value, _) => "value of one box",
        (Role::TotalValue, _) => "value of the row (shared among its boxes)",
        (Role::UnitOf(Word::Size), _) => "unit of sizes",
        (Role::UnitOf(_), _) => "unit of weights",
        (Role::MaxLoad, _) => "max load",
        (Role::MaxStack, _) => "max stack",
        (Role::Stop, _) => "stop",
        (Role::Group, _) => "group",
        (Role::Sku, _) => "SKU",
        (Role::Floor, _) => "on the floor only",
        (Role::SideUp(_), _) => "may point up",
        (Role::Upright, true) => "upright",
        (Role::Upright, false) => "may be tipped",
        (Role::Stackable | Role::Fragile, true) => "nothing on top",
        (Role::Stackable | Role::Fragile, false) => "stackable",
        (_, true) => "fixed orientation",
        (_, false) => "rotation",
    }
}

/// The items after their label, in lines that fit a terminal. No items, no line.
fn wrapped(label: &str, items: Vec<String>) -> Vec<String> {
    let more = items.len().saturating_sub(COLUMNS_LISTED);
    let mut lines: Vec<String> = Vec::new();
    for item in items.into_iter().take(COLUMNS_LISTED).chain((more > 0).then(|| format!("and {more} more"))) {
        match lines.last_mut() {
            None => lines.push(format!("{label} {item}")),
            Some(line) if line.len() + item.len() < LINE_WIDTH => *line += &format!(", {item}"),
            Some(line) => {
                line.push(',');
                lines.push(format!("  {item}"));
            }
        }
    }
    lines
}

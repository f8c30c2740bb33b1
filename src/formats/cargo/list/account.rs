//! Tells the user how the columns were read, and where one that was passed over may matter.

use super::columns::{Content, Mapping, Sizes};
use super::findings::Findings;
use super::heading::{Heading, Role};
use super::listed;
use super::words::{self, Word};
use crate::formats::cargo::error::quoted;
use crate::formats::cargo::table::{Cell, Row};

/// Only so many cells of a column that is not read are searched for handling marks.
const CELLS_SEARCHED: usize = 2_000;

/// Which column became what, and which were ignored.
pub(super) fn columns(mapping: &Mapping) -> Vec<String> {
    let mut read: Vec<(String, &Heading)> = Vec::new();
    let mut add = |what: &str, heading| read.push((what.to_owned(), heading));
    mapping
        .names
        .iter()
        .zip(["name", "name where that is blank"])
        .for_each(|(heading, what)| add(what, heading));
    match &mapping.sizes {
        Sizes::Apart(sides) => sides.iter().zip(SIDES).for_each(|(heading, what)| add(what, heading)),
        Sizes::Together(heading) => {
            let mut sides = SIDES;
            heading.side_order().into_iter().zip(SIDES).for_each(|(at, side)| sides[at] = side);
            add(&sides.join(" x "), heading);
        }
    }
    let rest = [&mapping.quantity, &mapping.weight, &mapping.max_load, &mapping.stop].into_iter().flatten();
    rest.chain(&mapping.handling).for_each(|heading| add(purpose(heading), heading));
    mapping.length_units.iter().for_each(|heading| add("unit of sizes", heading));
    mapping.weight_units.iter().for_each(|heading| add("unit of weights", heading));

    let read = read.iter().map(|(what, heading)| format!("{what} = {}", heading.title()));
    let mut notes = vec![format!("columns: {}", listed(read, 40))];
    if !mapping.ignored.is_empty() {
        notes.push(format!("columns ignored: {}", listed(mapping.ignored.iter().map(Heading::title), 40)));
    }
    notes
}

const SIDES: [&str; 3] = ["length", "width", "height"];

fn purpose(heading: &Heading) -> &'static str {
    match (heading.role, heading.is_negated()) {
        (Some(Role::Quantity), _) => "quantity",
        (Some(Role::Weight), _) => "weight of one box",
        (Some(Role::TotalWeight), _) => "weight of the row (shared among its boxes)",
        (Some(Role::MaxLoad), _) => "max load",
        (Some(Role::Stop), _) => "stop",
        (Some(Role::Upright), false) => "upright",
        (Some(Role::Upright), true) => "may be tipped",
        (Some(Role::Stackable), false) => "stackable",
        (Some(Role::Stackable), true) | (Some(Role::Fragile), false) => "nothing on top",
        (Some(Role::Fragile), true) => "may carry",
        _ => "rotation",
    }
}

/// Warns of what the choice of columns may have got wrong.
pub(super) fn doubts(mapping: &Mapping, rows: &[&Row], findings: &mut Findings) {
    let content = Content::new(rows.iter().copied());
    let ignored =
        || mapping.ignored.iter().filter(|heading| !heading.named && !content.lines(heading).is_empty());
    let is_whole = |cell: &Cell| cell.text.bytes().all(|byte| byte.is_ascii_digit()) && cell.text.len() < 7;
    let may_count = |heading: &&Heading| {
        content.cells(heading).all(is_whole) && !content.is_serial(heading) && !heading.has(Word::OffTopic)
    };
    match (&mapping.quantity, ignored().find(|heading| heading.role == Some(Role::Contents))) {
        (None, _) => {
            if let Some(heading) = ignored().find(may_count) {
                let (title, position) = (heading.title(), heading.column + 1);
                let remedy = format!("if column {title} is one, use --set cargo.columns.quantity={position}");
                findings.warn([], format!("there is no quantity, so each row is one box; {remedy}"));
            }
        }
        (Some(quantity), Some(contents)) if !quantity.named && !quantity.is_of_packages() => {
            let (quantity, contents) = (quantity.title(), contents.title());
            findings.warn(
                [],
                format!("column {quantity} is read as boxes, not as the pieces of column {contents}"),
            );
        }
        _ => {}
    }
    if let Some(weight) = mapping.weight.as_ref().filter(|weight| weight.has(Word::Net) && !weight.named) {
        findings.warn([], format!("column {} is a net weight, without the packaging", weight.title()));
    }
    for heading in ignored() {
        if heading.role == Some(Role::StackLimit) {
            let remedy = "stacks are limited by a max load, the weight that a box carries";
            findings.warn([], format!("column {} is not read: {remedy}", heading.title()));
        }
        for &(line, cell) in content.lines(heading).iter().take(CELLS_SEARCHED) {
            if marks_handling(&cell.text) {
                let (title, text) = (heading.title(), quoted(&cell.text));
                findings.warn(
                    [line],
                    format!("column {title} says {text}, but is not read; give it a yes/no column"),
                );
            }
        }
    }
}

fn marks_handling(text: &str) -> bool {
    let words = words::words(text);
    let denies = words.contains(&Word::Not) || words.contains(&Word::No);
    words.iter().any(|word| match word {
        Word::Upright | Word::Fragile => true,
        Word::Stack | Word::Tilt | Word::Rotation => denies,
        _ => false,
    })
}

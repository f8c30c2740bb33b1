//! Tells the user how the columns were read, and where one that was passed over may matter.

use super::columns::{Mapping, Sizes};
use super::content::Content;
use super::counts::Numbering;
use super::findings::Findings;
use super::heading::{Heading, Role};
use super::words::{self, Word};
use crate::formats::cargo::error::quoted;
use crate::formats::cargo::table::{Cell, Row};

/// Only so many cells of a column that is not read are searched for handling marks.
const CELLS_SEARCHED: usize = 2_000;
const COLUMNS_LISTED: usize = 40;
const LINE_WIDTH: usize = 84;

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

    let mut notes =
        wrapped("columns:", read.iter().map(|(what, heading)| format!("{what} = {}", heading.title())));
    notes.extend(wrapped("columns ignored:", mapping.ignored.iter().map(Heading::title)));
    if mapping.quantity.is_none() {
        notes.push("no column of quantities: each row is one box".to_owned());
    }
    notes
}

/// The items after their label, in lines that fit a terminal. No items, no line.
fn wrapped(label: &str, items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let more = items.len().saturating_sub(COLUMNS_LISTED);
    let mut lines: Vec<String> = Vec::new();
    for item in items.take(COLUMNS_LISTED).chain((more > 0).then(|| format!("and {more} more"))) {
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

const SIDES: [&str; 3] = ["length", "width", "height"];

fn purpose(heading: &Heading) -> &'static str {
    match (heading.role, heading.is_negated()) {
        (Some(Role::Quantity), _) => "quantity",
        (Some(Role::BoxNumbers), _) => "quantity (counted from the running numbers)",
        (Some(Role::SideUp(_)), _) => "may point up",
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
    if let Some(doubt) = quantity_doubt(mapping, &content) {
        findings.warn([], doubt);
    }
    if let Some(weight) = mapping.weight.as_ref().filter(|weight| weight.has(Word::Net) && !weight.named) {
        findings.warn([], format!("column {} is a net weight, without the packaging", weight.title()));
    }
    let is_of_pieces = |weight: &&Heading| {
        weight.has_any(&[Word::Piece, Word::Pieces]) && !weight.is_of_packages() && !weight.named
    };
    if let Some(weight) = mapping.weight.as_ref().filter(is_of_pieces)
        && let Some(contents) = ignored().find(|heading| heading.role == Some(Role::Contents))
    {
        let (weight, contents) = (weight.title(), contents.title());
        findings.warn(
            [],
            format!("column {weight} is read as the weight of a box, not of a piece of column {contents}"),
        );
    }
    for heading in ignored() {
        if mapping.stop.is_none() && heading.has(Word::Stop) {
            let (title, position) = (heading.title(), heading.column + 1);
            let remedy = format!("if it numbers the stops, use --set cargo.columns.stop={position}");
            findings.warn([], format!("column {title} is not read; {remedy}"));
        }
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

fn quantity_doubt(mapping: &Mapping, content: &Content) -> Option<String> {
    let others = mapping.ignored.iter().chain(&mapping.names);
    let mut others = others.filter(|heading| !heading.named && content.cells(heading).next().is_some());
    let Some(quantity) = &mapping.quantity else {
        let heading = others.find(|heading| may_count(heading, content))?;
        let (title, position) = (heading.title(), heading.column + 1);
        let remedy = format!("if column {title} is one, use --set cargo.columns.quantity={position}");
        return Some(format!("there is no quantity, so each row is one box; {remedy}"));
    };
    if quantity.named || quantity.is_of_packages() {
        return None;
    }
    let (title, position) = (quantity.title(), quantity.column + 1);
    others.find_map(|other| {
        let other_title = other.title();
        if other.role == Some(Role::Contents) {
            return Some(format!(
                "column {title} is read as boxes, not as the pieces of column {other_title}"
            ));
        }
        Numbering::of(other, content)?.casts_doubt_on(quantity, content).then(|| {
            format!(
                "column {title} is read as boxes; if each row is the one box of column {other_title}, use \
                 --set 'cargo.columns.ignore=[{position}]'"
            )
        })
    })
}

fn may_count(heading: &Heading, content: &Content) -> bool {
    let is_whole = |cell: &Cell| {
        let (whole, decimals) = cell.text.split_once(['.', ',']).unwrap_or((&cell.text, ""));
        whole.len() < 7 && whole.parse::<u32>().is_ok() && decimals.bytes().all(|digit| digit == b'0')
    };
    // A bare "No." or "n" may count as well as name.
    let is_name = heading.role == Some(Role::Name) && heading.words != [Word::No];
    !is_name
        && !heading.has(Word::OffTopic)
        && content.cells(heading).all(is_whole)
        && !content.is_serial(heading)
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

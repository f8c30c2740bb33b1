//! Warns of what the choice of columns may have got wrong, and of ignored columns that may matter.

use super::chosen::Mapping;
use super::counts::Numbering;
use super::summary::purpose;
use crate::formats::cargo::common::{Cell, Context, quoted};
use crate::formats::cargo::header::{Column, Role};
use crate::formats::cargo::vocabulary::Word::*;
use crate::formats::cargo::vocabulary::{Label, Word};

/// Only this many cells of a column are searched for telling words.
const CELLS_SEARCHED: usize = 2_000;

pub fn warn_of_doubts(mapping: &Mapping, cx: &mut Context) {
    let is_open = |column: &&Column| !column.named && column.filled().next().is_some();
    let others = || mapping.ignored.iter().chain(&mapping.names).filter(is_open);
    quantity_doubt(mapping, others()).into_iter().for_each(|doubt| cx.warn([], doubt));
    let contents = others().find(|column| column.is(Role::Contents));
    for column @ Column { label, .. } in mapping.others.iter().filter(is_open) {
        let is_weight = column.is(Role::Weight) || column.is(Role::TotalWeight);
        if is_weight && label.has(&[Net]) {
            cx.warn([], format!("column {column} is a net weight, without the packaging"));
        }
        let is_of_piece = is_weight && label.has(&[Piece, Pieces]) && !label.is_of_packages();
        if let (Some(contents), true) = (contents, is_of_piece) {
            let reading = "is read as the weight of a box, not of a piece";
            cx.warn([], format!("column {column} {reading} of column {contents}"));
        }
        let is_rule = column.role.is_some_and(|r| r.is_handling() && !matches!(r, Role::Orientation(_)));
        if is_rule && label.has(&[Unknown]) {
            let purpose = purpose(column);
            cx.warn([], format!("column {column} is read as \"{purpose}\", though its header says more"));
        }
    }
    for column in others() {
        let cells = column.cells.iter().take(CELLS_SEARCHED).filter(|(_, cell)| !cell.is_numeric());
        let said = Vec::from_iter(cells.map(|(line, cell)| (*line, Label::new(&cell.text))));
        warn_of_containers(column, &said, cx);
        if mapping.names.iter().all(|name| name.index != column.index) {
            warn_of_rules(column, &said, mapping, cx);
        }
    }
}

fn warn_of_rules(column: &Column, said: &[(usize, Label)], mapping: &Mapping, cx: &mut Context) {
    if mapping.get(&[Role::Stop]).is_none() && column.label.has(&[Stop]) {
        let remedy = format!("if it numbers the stops, use --set cargo.columns.stop={}", column.position());
        cx.warn([], format!("column {column} is not read; {remedy}"));
    } else if column.is(Role::OtherRule) {
        let remedy = "if it is one, name it in cargo.columns, as rotation, stackable, floor or max_stack";
        cx.warn([], format!("column {column} looks like a handling rule, but is not read; {remedy}"));
    }
    for (line, label) in said {
        let forbids = label.has(&[Stack, Tilt, Rotation]) && label.has(&[Not, No, Forbidden, Max]);
        let is_floor = label.words.len() > 1 && Role::of(label) == Some(Role::Floor);
        if forbids || is_floor || label.has(&[Upright, Fragile, Lengthwise, Widthwise]) {
            let says = format!("column {column} says {}", quoted(&label.text));
            cx.warn([*line], says + ", but is not read; give it a yes/no column");
        }
    }
}

/// Some lists hold the cartons to pack into beside the items, and tell them apart in a column.
fn warn_of_containers(column: &Column, said: &[(usize, Label)], cx: &mut Context) -> Option<()> {
    let says = |words: &'static [Word]| said.iter().filter(|(_, l)| l.has(words) && l.has_only(words));
    let mut containers = says(&[Package, Packages, Vehicle, Bin, Outer]).peekable();
    let item = says(&[Piece, Pieces, Goods]).next().filter(|_| !column.label.has(&[Unit, Package]))?;
    let both = format!("{} beside {}", quoted(&containers.peek()?.1.text), quoted(&item.1.text));
    let remedy = "if the items go into these, make them the job's containers and delete the rows";
    let message = format!("column {column} says {both}, but both are packed as cargo; {remedy}");
    cx.warn(containers.map(|(line, _)| *line), message);
    Some(())
}

fn quantity_doubt<'a>(mapping: &Mapping, mut others: impl Iterator<Item = &'a Column<'a>>) -> Option<String> {
    let Some(quantity) = mapping.quantity() else {
        let column = others.find(|column| may_count(column))?;
        let remedy = format!("if {column} is it, use --set cargo.columns.quantity={}", column.position());
        return Some(format!("there is no quantity, so each row is one box; {remedy}"));
    };
    others.filter(|_| !quantity.named && !quantity.label.is_of_packages()).find_map(|other| {
        if other.is(Role::Contents) {
            return Some(format!("column {quantity} is read as boxes, not as the pieces of column {other}"));
        }
        Numbering::of(other).filter(|numbering| numbering.casts_doubt_on(quantity))?;
        let remedy = format!("column {other}, use --set 'cargo.columns.ignore=[{}]'", quantity.position());
        Some(format!("column {quantity} is read as boxes; if each row is the one box of {remedy}"))
    })
}

fn may_count(column: &Column) -> bool {
    let is_whole = |cell: &Cell| {
        let (whole, decimals) = cell.text.split_once(['.', ',']).unwrap_or((&cell.text, ""));
        whole.len() < 7 && whole.parse::<u32>().is_ok() && decimals.bytes().all(|digit| digit == b'0')
    };
    // A bare "No." or "n" may count as well as name.
    let is_name = matches!(column.role, Some(Role::Name | Role::Group)) && column.label.words != [No];
    !is_name && !column.label.is_off_topic() && column.filled().all(is_whole) && !column.is_serial()
}

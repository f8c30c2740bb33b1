//! Warns of what the choice of columns may have got wrong, and of ignored columns that may matter.

use super::choice::Mapping;
use super::counts::Numbering;
use super::summary::purpose;
use crate::formats::cargo::error::quoted;
use crate::formats::cargo::header::{Column, Label, Role};
use crate::formats::cargo::log::Log;
use crate::formats::cargo::table::Cell;
use crate::formats::cargo::vocabulary::Word;

/// Only so many cells of a column are searched for telling words.
const CELLS_SEARCHED: usize = 2_000;

pub fn warn(mapping: &Mapping, log: &mut Log) {
    let is_open = |column: &&Column| !column.named && column.filled().next().is_some();
    let mut doubts =
        Vec::from_iter(quantity_doubt(mapping, mapping.ignored.iter().chain(&mapping.names).filter(is_open)));
    if let Some(weight @ Column { label, .. }) = mapping.weight().filter(is_open) {
        doubts.extend(
            label.has(Word::Net).then(|| format!("column {weight} is a net weight, without the packaging")),
        );
        let contents = mapping.ignored.iter().filter(is_open).find(|column| column.is(Role::Contents));
        if let Some(contents) =
            contents.filter(|_| label.has_any(&[Word::Piece, Word::Pieces]) && !label.is_of_packages())
        {
            doubts.push(format!(
                "column {weight} is read as the weight of a box, not of a piece of column {contents}"
            ));
        }
    }
    for rule in
        mapping.others.iter().filter(is_open).filter(|column| column.role.is_some_and(Role::is_handling))
    {
        if rule.label.has(Word::Unknown) && !matches!(rule.role, Some(Role::Orientation(_))) {
            doubts
                .push(format!("column {rule} is read as \"{}\", though its header says more", purpose(rule)));
        }
    }
    for column in mapping.ignored.iter().chain(&mapping.names).filter(is_open) {
        let cells = column.cells.iter().take(CELLS_SEARCHED).filter(|(_, cell)| !cell.is_numeric());
        let said = Vec::from_iter(cells.map(|(line, cell)| (*line, Label::new(&cell.text))));
        if !column.label.has(Word::Unit) && !column.label.is_of_packages() {
            warn_of_containers(column, &said, log);
        }
        if mapping.names.iter().any(|name| name.index == column.index) {
            continue;
        } else if mapping.get(&[Role::Stop]).is_none() && column.label.has(Word::Stop) {
            let remedy =
                format!("if it numbers the stops, use --set cargo.columns.stop={}", column.position());
            doubts.push(format!("column {column} is not read; {remedy}"));
        } else if column.is(Role::OtherRule) {
            let remedy =
                "name it under cargo.columns as rotation, upright, stackable, floor, max_stack or max_load";
            doubts.push(format!(
                "column {column} looks like a handling rule, but is not read; if it is one, {remedy}"
            ));
        }
        for (line, label) in said.iter().filter(|(_, label)| marks_handling(label)) {
            log.warn(
                [*line],
                format!(
                    "column {column} says {}, but is not read; give it a yes/no column",
                    quoted(&label.text)
                ),
            );
        }
    }
    doubts.into_iter().for_each(|doubt| log.warn([], doubt));
}

/// Some lists hold the cartons to pack into beside the items, and tell them apart in a column.
fn warn_of_containers(column: &Column, said: &[(usize, Label)], log: &mut Log) {
    let says = |words: &'static [Word]| {
        said.iter().filter(|(_, label)| matches!(label.words[..], [word] | [Word::Unknown, word @ Word::Bin] if words.contains(&word)))
    };
    let containers = || says(&[Word::Package, Word::Packages, Word::Vehicle, Word::Bin]);
    if let (Some((_, container)), Some((_, item))) =
        (containers().next(), says(&[Word::Piece, Word::Pieces, Word::Goods]).next())
    {
        let (container, item) = (quoted(&container.text), quoted(&item.text));
        let remedy = "if the items go into these, make them the job's containers and delete the rows";
        let message =
            format!("column {column} says {container} beside {item}, but both are packed as cargo; {remedy}");
        log.warn(containers().map(|(line, _)| *line), message);
    }
}

fn quantity_doubt<'a>(mapping: &Mapping, mut others: impl Iterator<Item = &'a Column<'a>>) -> Option<String> {
    let Some(quantity) = mapping.quantity() else {
        let column = others.find(|column| may_count(column))?;
        let remedy =
            format!("if column {column} is one, use --set cargo.columns.quantity={}", column.position());
        return Some(format!("there is no quantity, so each row is one box; {remedy}"));
    };
    others.filter(|_| !quantity.named && !quantity.label.is_of_packages()).find_map(|other| {
        if other.is(Role::Contents) {
            return Some(format!("column {quantity} is read as boxes, not as the pieces of column {other}"));
        }
        let remedy = format!("use --set 'cargo.columns.ignore=[{}]'", quantity.position());
        let doubt = format!(
            "column {quantity} is read as boxes; if each row is the one box of column {other}, {remedy}"
        );
        Numbering::of(other)?.casts_doubt_on(quantity).then_some(doubt)
    })
}

fn may_count(column: &Column) -> bool {
    let is_whole = |cell: &Cell| {
        let (whole, decimals) = cell.text.split_once(['.', ',']).unwrap_or((&cell.text, ""));
        whole.len() < 7 && whole.parse::<u32>().is_ok() && decimals.bytes().all(|digit| digit == b'0')
    };
    // A bare "No." or "n" may count as well as name.
    let is_name = matches!(column.role, Some(Role::Name | Role::Group)) && column.label.words != [Word::No];
    !is_name && !column.label.is_off_topic() && column.filled().all(is_whole) && !column.is_serial()
}

fn marks_handling(label: &Label) -> bool {
    label.has_any(&[Word::Upright, Word::Fragile, Word::Lengthwise, Word::Widthwise])
        || label.has_any(&[Word::Stack, Word::Tilt, Word::Rotation])
            && label.has_any(&[Word::Not, Word::No, Word::Forbidden, Word::Max])
        || label.words.len() > 1 && Role::of(label) == Some(Role::Floor)
}

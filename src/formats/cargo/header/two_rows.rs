//! Headers that take two rows: units, a translation, or the parts of the groups above.

use super::column::Column;
use super::role::Role;
use crate::formats::Unit;
use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::{Word, is_blank};

/// Whether the lower row is the second of a header.
pub fn continues(upper: &[Column], lower: &[Column]) -> bool {
    use Word::{Digits, Gross, Net, Packages, Pieces, Size, Unknown, Weight};
    let is_known = |Column { label, .. }: &Column| {
        !label.words.is_empty() && !label.has(&[Unknown, Digits]) && !is_blank(&label.text)
    };
    let measures = |Column { label, role, .. }: &Column| {
        let is_size = role.is_some_and(|role| role.is_size() && role != Role::Axis(0));
        let says_so = label.has(&[Weight, Gross, Net, Size, Pieces, Packages]);
        is_size || says_so || *role == Some(Role::Weight) || Unit::in_label(label).is_some()
    };
    let is_no_title = |part: &Column| lower.len() > 1 || upper.first().is_some_and(|c| part.index > c.index);
    let has_numbers = |part: &Column| part.label.words.iter().filter(|&&w| w == Digits).count() >= 3;
    lower.iter().any(|part| is_known(part) && measures(part) && is_no_title(part))
        && (upper.iter().any(is_known) || upper.len() >= 3)
        && !lower.iter().any(has_numbers)
}

/// A header of the upper row reaches to the right over the parts of its group.
pub fn joined<'a>(upper: &[Column<'a>], lower: &[Column<'a>]) -> Vec<Column<'a>> {
    let is_alone = |column: &&Column| lower.binary_search_by_key(&column.index, |part| part.index).is_err();
    let mut columns: Vec<Column> = upper.iter().filter(is_alone).cloned().collect();
    let mut reach = None;
    for part in lower {
        let group = upper[..upper.partition_point(|group| group.index <= part.index)].last();
        let group = group.filter(|group| match group.index == part.index {
            true => part.role.is_none() || is_part(group, part),
            false => reach == Some(part.index) && is_part(group, part),
        });
        reach = group.map(|_| part.index + 1);
        let whole = group.map(|group| format!("{} {}", group.label.text, part.label.text));
        columns.push(whole.map_or_else(|| part.clone(), |text| Column::new(part.index, &text)));
    }
    columns.sort_by_key(|column| column.index);
    columns
}

fn is_part(group: &Column, part: &Column) -> bool {
    use Role::{Axis, Contents, Footprint, Name, NameOrQuantity, Quantity, Side, Size, TotalWeight, Weight};
    let only_qualifies = !group.label.is_vague() && !group.label.is_off_topic();
    match (group.role, part.role) {
        (Some(Weight | TotalWeight), None | Some(Weight | TotalWeight)) => !part.label.is_vague(),
        (Some(Weight | TotalWeight | Quantity), Some(NameOrQuantity)) => true,
        (Some(Weight | TotalWeight | Contents), Some(Name)) => part.label.has(&[Word::Per, Word::Slash]),
        // The order of the sides is the parts' to say.
        (Some(Size), Some(Side(_) | Axis(_) | Footprint)) => group.label.sides().is_empty(),
        (None | Some(Name | NameOrQuantity), Some(Side(_) | Footprint | Size | Weight)) => only_qualifies,
        (None, Some(NameOrQuantity)) => only_qualifies,
        (group, part) => group.is_some() && group == part,
    }
}

//! The keys of `[cargo.columns]`, which give columns their roles whatever the header says.

use super::column::Column;
use super::role::Role;
use crate::formats::cargo::limits::MAX_COLUMNS;
use crate::formats::cargo::options::{Columns, Selector};
use crate::formats::cargo::vocabulary::{Side, folded};

/// Returns the keys whose column is not there, or is there twice.
pub fn apply<'k>(keys: &'k Columns, columns: &mut Vec<Column>) -> Vec<(&'static str, &'k Selector)> {
    let all = [
        ("name", Role::Name, &keys.name),
        ("length", Role::Side(Side::Length), &keys.length),
        ("width", Role::Side(Side::Width), &keys.width),
        ("height", Role::Side(Side::Height), &keys.height),
        ("size", Role::Size, &keys.size),
        ("quantity", Role::Quantity, &keys.quantity),
        ("weight", Role::Weight, &keys.weight),
        ("total_weight", Role::TotalWeight, &keys.total_weight),
        ("rotation", Role::Rotation, &keys.rotation),
        ("upright", Role::Upright, &keys.upright),
        ("stackable", Role::Stackable, &keys.stackable),
        ("fragile", Role::Fragile, &keys.fragile),
        ("max_load", Role::MaxLoad, &keys.max_load),
        ("stop", Role::Stop, &keys.stop),
        ("floor", Role::Floor, &keys.floor),
        ("max_stack", Role::MaxStack, &keys.max_stack),
        ("group", Role::Group, &keys.group),
        ("value", Role::Value, &keys.value),
        ("total_value", Role::TotalValue, &keys.total_value),
        ("sku", Role::Sku, &keys.sku),
    ];
    let given =
        all.into_iter().filter_map(|(key, role, selector)| Some((key, Some(role), selector.as_ref()?)));
    let mut unmatched = Vec::new();
    for (key, role, selector) in given.chain(keys.ignore.iter().map(|selector| ("ignore", None, selector))) {
        match select(columns, selector).map(|at| &mut columns[at]).filter(|column| !column.named) {
            Some(column) => (column.role, column.named) = (role, true),
            None => unmatched.push((key, selector)),
        }
    }
    unmatched
}

/// The columns of the sizes, if the keys give them all by position.
pub fn size_positions(keys: &Columns) -> Option<Vec<usize>> {
    let index = |key: &Option<Selector>| match key {
        Some(Selector::Position(position)) => position.checked_sub(1),
        _ => None,
    };
    let sides = || [&keys.length, &keys.width, &keys.height].into_iter().map(index).collect();
    index(&keys.size).map(|size| vec![size]).or_else(sides)
}

fn select(columns: &mut Vec<Column>, selector: &Selector) -> Option<usize> {
    match selector {
        Selector::Position(position) => {
            let index = position.checked_sub(1).filter(|&index| index < MAX_COLUMNS)?;
            let found = columns.binary_search_by_key(&index, |column| column.index);
            Some(found.inspect_err(|&at| columns.insert(at, Column::new(index, ""))).unwrap_or_else(|at| at))
        }
        Selector::Name(name) => {
            let only = |matches: &dyn Fn(&str) -> bool| {
                let mut found = (0..columns.len()).filter(|&at| matches(&columns[at].label.text));
                found.next().filter(|_| found.next().is_none())
            };
            let plain = Some(folded(name)).filter(|plain| !plain.is_empty());
            only(&|label| label == name.trim())
                .or_else(|| only(&|label| Some(folded(label)) == plain))
                .or_else(|| only(&|label| label.split(['(', '[']).next().map(folded) == plain))
        }
    }
}

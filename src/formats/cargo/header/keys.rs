//! The keys of `[cargo.columns]`, which give columns their roles whatever the header says.

use super::column::Column;

use crate::formats::cargo::common::limits::MAX_COLUMNS;
use crate::formats::cargo::common::{Columns, Selector};
use crate::formats::cargo::vocabulary::folded;

/// Returns the keys whose column is not there, or is there twice.
pub(crate) fn apply(keys: &Columns, columns: &mut Vec<Column>) -> Vec<(String, Selector)> {
    // A key has the name of its role.
    let given = toml::Table::try_from(keys).into_iter().flatten();
    let given = given.filter(|(key, _)| key != "ignore");
    let given = given.filter_map(|(key, value)| Some((key, value.try_into::<Selector>().ok()?)));
    let mut unmatched = Vec::new();
    for (key, selector) in given.chain(keys.ignore.iter().map(|selector| ("ignore".into(), selector.clone())))
    {
        match select(columns, &selector).map(|at| &mut columns[at]).filter(|column| !column.named) {
            Some(column) => (column.role, column.named) = (toml::Value::from(key).try_into().ok(), true),
            None => unmatched.push((key, selector)),
        }
    }
    unmatched
}

/// The columns of the sizes, if the keys give them all by position.
pub(crate) fn size_positions(keys: &Columns) -> Option<Vec<usize>> {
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

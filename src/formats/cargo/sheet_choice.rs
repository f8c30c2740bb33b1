//! Finds the sheet of a workbook that holds the packing list.

use super::error::{CargoFault, Refusal, quoted};
use super::options::{CargoOptions, Selector};
use super::table::Table;
use super::workbook::{Sheet, Workbook};
use super::{Cargo, delimited, list};
use crate::formats::Unit;

pub(super) fn read(bytes: &[u8], options: &CargoOptions, unit: Option<Unit>) -> Result<Cargo, Refusal> {
    let mut workbook = Workbook::open(bytes)?;
    let sheets = workbook.sheets();
    let mut warnings = Vec::new();
    let (sheet, table) = match &options.sheet {
        Some(selector) => {
            let sheet = select(&sheets, selector)?;
            (sheet, delimited::unwrapped(workbook.table(&sheet.name)?, options))
        }
        None => likeliest(&mut workbook, &sheets, options, &mut warnings)?,
    };
    let mut cargo = list::read(&table, options, unit)
        .map_err(|faults| Refusal { sheet: Some(sheet.name.clone()), faults })?;
    cargo.notes.insert(0, format!("workbook, sheet {}", quoted(&sheet.name)));
    if workbook.hides_rows {
        warnings.push("the workbook hides rows, as a filter does; hidden rows are read too".to_owned());
    }
    cargo.warnings.extend(warnings);
    Ok(cargo)
}

fn select<'a>(sheets: &'a [Sheet], selector: &Selector) -> Result<&'a Sheet, CargoFault> {
    let named =
        |name: &str| sheets.iter().find(|s| s.name.trim().to_lowercase() == name.trim().to_lowercase());
    let found = match selector {
        // `--set cargo.sheet=2024` is a number, though it may well be a name.
        Selector::Position(n) => {
            n.checked_sub(1).and_then(|n| sheets.get(n)).or_else(|| named(&n.to_string()))
        }
        Selector::Name(name) => named(name),
    };
    found.ok_or_else(|| {
        CargoFault::new(format!("there is no sheet {selector}"), format!("choose among {}", names(sheets)))
    })
}

/// The one sheet with a list. Failing any, the one that comes nearest, so that its faults are told.
fn likeliest<'a>(
    workbook: &mut Workbook,
    sheets: &'a [Sheet],
    options: &CargoOptions,
    warnings: &mut Vec<String>,
) -> Result<(&'a Sheet, Table), CargoFault> {
    let (mut lists, mut others) = (Vec::new(), Vec::new());
    for sheet in sheets {
        let table = delimited::unwrapped(workbook.table(&sheet.name)?, options);
        match list::survey(&table, &options.columns) {
            // Hidden sheets, and sizes without quantities, are mostly tables to look things up in.
            Some(survey) => lists.push(((!sheet.hidden, survey.has_quantity), sheet, table)),
            None => others.push((sheet, table)),
        }
    }
    let Some(best) = lists.iter().map(|&(merit, ..)| merit).max() else {
        let merit = |table: &Table| (list::header_merit(table, &options.columns), table.rows.len());
        let nearest = others.into_iter().rev().max_by_key(|(_, table)| merit(table));
        return nearest.ok_or_else(|| CargoFault::new("the workbook has no sheet", "add the packing list"));
    };
    let (mut chosen, passed): (Vec<_>, Vec<_>) = lists.into_iter().partition(|&(merit, ..)| merit == best);
    if let [(_, first, _), _, ..] = &chosen[..] {
        return Err(CargoFault::new(
            format!("the sheets {} each hold a packing list", names(chosen.iter().map(|list| list.1))),
            format!("choose one, as with --set cargo.sheet={}", quoted(&first.name)),
        ));
    }
    if !passed.is_empty() {
        let passed = names(passed.iter().map(|list| list.1));
        warnings.push(format!("not read, though there are sizes on it: sheet {passed} (see cargo.sheet)"));
    }
    let (_, sheet, table) = chosen.swap_remove(0);
    if sheet.hidden {
        warnings.push(format!("the only packing list is on the hidden sheet {}", quoted(&sheet.name)));
    }
    Ok((sheet, table))
}

fn names<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> String {
    sheets.into_iter().map(|sheet| quoted(&sheet.name)).collect::<Vec<_>>().join(", ")
}

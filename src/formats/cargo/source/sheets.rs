//! Finds the sheet of a workbook that holds the packing list.

use super::delimited;
use super::workbook::{Sheet, Workbook};
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::log::Log;
use crate::formats::cargo::options::Selector;
use crate::formats::cargo::table::{Judge, Table};

pub fn read(
    bytes: &[u8],
    wanted: Option<&Selector>,
    judge: Judge,
    log: &mut Log,
) -> Result<Table, CargoFault> {
    let mut workbook = Workbook::open(bytes)?;
    let sheets = workbook.sheets();
    let mut read = |sheet| Ok((sheet, delimited::unwrapped(workbook.table(sheet)?, judge)));
    let (sheet, table) = match wanted {
        Some(selector) => read(select(&sheets, selector)?)?,
        None => likeliest(sheets.iter().map(read).collect::<Result<_, CargoFault>>()?, judge, log)?,
    };
    log.notes.push(format!("workbook, sheet {}", quoted(&sheet.name)));
    if sheet.hides_rows {
        log.warn([], "the sheet hides rows, as a filter does; hidden rows are read too");
    }
    Ok(table)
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
    mut all: Vec<(&'a Sheet, Table)>,
    judge: Judge,
    log: &mut Log,
) -> Result<(&'a Sheet, Table), CargoFault> {
    let likeness: Vec<_> = all.iter().map(|(_, table)| judge(table)).collect();
    let lists = (0..all.len()).filter(|&at| likeness[at].header.0 && likeness[at].has_numbers);
    // Hidden sheets, and sizes without quantities, are mostly tables to look things up in.
    let merit = |&at: &usize| (!all[at].0.hidden, likeness[at].has_quantity);
    let best = lists.clone().map(|at| merit(&at)).max();
    let (chosen, passed): (Vec<usize>, Vec<usize>) = lists.partition(|at| Some(merit(at)) == best);
    let names = |places: &[usize]| names(places.iter().map(|&at| all[at].0));
    if let [first, _, ..] = chosen[..] {
        let remedy = format!("choose one, as with --set cargo.sheet={}", names(&[first]));
        return Err(CargoFault::new(
            format!("the sheets {} each hold a packing list", names(&chosen)),
            remedy,
        ));
    }
    if !passed.is_empty() {
        log.warn(
            [],
            format!("not read, though there are sizes on it: sheet {} (see cargo.sheet)", names(&passed)),
        );
    }
    if best.is_some_and(|(is_visible, _)| !is_visible) {
        log.warn([], format!("the only packing list is on the hidden sheet {}", names(&chosen)));
    }
    let nearest = || (0..all.len()).rev().max_by_key(|&at| (likeness[at].header, all[at].1.rows.len()));
    let at = chosen.first().copied().or_else(nearest);
    Ok(all
        .swap_remove(at.ok_or_else(|| CargoFault::new("the workbook has no sheet", "add the packing list"))?))
}

fn names<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> String {
    sheets.into_iter().map(|sheet| quoted(&sheet.name)).collect::<Vec<_>>().join(", ")
}

//! Finds the sheet of a workbook that holds the packing list.

use calamine::{Sheet, SheetVisible};

use super::delimited;
use super::grid::{Judge, Likeness};
use super::workbook::Workbook;
use crate::formats::cargo::common::{CargoFault, Context, Selector, Table, listed, quoted};

pub fn read(bytes: &[u8], judge: Judge, cx: &mut Context) -> Result<Table, CargoFault> {
    let (mut workbook, mut sheets) = Workbook::open(bytes)?;
    if let Some(selector) = &cx.options.sheet {
        sheets = vec![select(&sheets, selector)?.clone()];
    }
    let read = |sheet: &Sheet| Ok(delimited::unwrapped(workbook.table(&sheet.name)?, judge));
    let mut tables: Vec<Table> = sheets.iter().map(read).collect::<Result<_, CargoFault>>()?;
    let at = likeliest(&sheets, &Vec::from_iter(tables.iter().map(judge)), cx)?;
    let name = &sheets[at].name;
    cx.note(format!("workbook, sheet {}", quoted(name)));
    if workbook.archive.hides_rows(name) {
        cx.warn([], "the sheet hides rows, as a filter does; hidden rows are read too");
    }
    cx.sheet = Some(name.clone());
    Ok(tables.swap_remove(at))
}

fn select<'a>(sheets: &'a [Sheet], selector: &Selector) -> Result<&'a Sheet, CargoFault> {
    let plain = |name: &str| name.trim().to_lowercase();
    let named = |name: &str| sheets.iter().find(|sheet| plain(&sheet.name) == plain(name));
    let found = match selector {
        // `--set cargo.sheet=2024` is a number, though it may well be a name.
        Selector::Position(n) => sheets.get(n.wrapping_sub(1)).or_else(|| named(&n.to_string())),
        Selector::Name(name) => named(name),
    };
    let remedy = || format!("choose among {}", listed(sheets.iter().map(|sheet| quoted(&sheet.name)), 30));
    found.ok_or_else(|| CargoFault::new(format!("there is no sheet {selector}"), remedy()))
}

/// The one sheet with a list. Failing any, the one that comes nearest, so that its faults are told.
fn likeliest(sheets: &[Sheet], likeness: &[Likeness], cx: &mut Context) -> Result<usize, CargoFault> {
    let lists = (0..sheets.len()).filter(|&at| likeness[at].header.0 && likeness[at].has_numbers);
    // Hidden sheets, and sizes without quantities, are mostly tables to look things up in.
    let merit = |at: usize| (sheets[at].visible == SheetVisible::Visible, likeness[at].has_quantity);
    let best = lists.clone().map(merit).max();
    let (chosen, passed): (Vec<usize>, Vec<usize>) = lists.partition(|&at| Some(merit(at)) == best);
    let names = |places: &[usize]| listed(places.iter().map(|&at| quoted(&sheets[at].name)), 30);
    if let [first, _, ..] = chosen[..] {
        let remedy = format!("choose one, as with --set cargo.sheet={}", names(&[first]));
        let cause = format!("the sheets {} each hold a packing list", names(&chosen));
        return Err(CargoFault::new(cause, remedy));
    }
    if !passed.is_empty() {
        let passed = names(&passed);
        cx.warn([], format!("not read, though there are sizes on it: sheet {passed} (see cargo.sheet)"));
    }
    if best.is_some_and(|(is_visible, _)| !is_visible) && cx.options.sheet.is_none() {
        cx.warn([], format!("the only packing list is on the hidden sheet {}", names(&chosen)));
    }
    let nearest = (0..sheets.len()).rev().max_by_key(|&at| (likeness[at].header, likeness[at].has_numbers));
    let no_sheet = || CargoFault::new("the workbook has no sheet", "add the packing list");
    chosen.first().copied().or(nearest).ok_or_else(no_sheet)
}

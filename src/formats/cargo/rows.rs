//! Stage 4: tells the rows of boxes from totals, remarks and repeated headers, and says which it skips.

use rust_decimal::Decimal;

use super::common::limits::HEADER_ROWS;
use super::common::{Cell, CellKind, Context, Row, Table, WeightUnit, quoted};
use super::header::{Column, Header, Role};
use super::mapping::{Mapping, boxes_in};
use super::values::{AmountReader, Measure};
use super::vocabulary::{Label, Word};
use crate::formats::Unit;

/// Only this many rows that are skipped are quoted.
const REMARKS_QUOTED: usize = 5;

#[derive(Default)]
pub struct Rows<'a> {
    pub boxes: Vec<&'a Row>,
    pub totals: Vec<usize>,
    /// Those that may state a unit: the titles, from the header up, and then the first that are skipped.
    pub remarks: Vec<&'a Row>,
}

/// The figures of a row as plain numbers, or their sums over rows.
#[derive(Clone, Copy, Default)]
struct Figures {
    sides: [Option<Decimal>; 3],
    quantity: Option<Decimal>,
    weight: Option<Decimal>,
    rows: usize,
}

impl Figures {
    fn of(row: &Row, mapping: &Mapping) -> Self {
        fn value<U: Measure>(cell: Option<&Cell>, mapping: &Mapping) -> Option<Decimal> {
            Some(AmountReader::new(cell?, mapping.notation).amount::<U>(&cell?.text).ok()?.value)
        }
        let cell = |column: Option<&Column>| row.get(column?.index);
        let sides = Some(&mapping.sizes).filter(|sizes| sizes.len() == 3);
        let side = |at: usize| value::<Unit>(cell(Some(&sides?[at])), mapping);
        let count =
            |(cell, column)| boxes_in(cell, column, &mut AmountReader::new(cell, mapping.notation)).ok();
        let quantity = cell(mapping.quantity()).zip(mapping.quantity()).and_then(count).map(Decimal::from);
        let weight = value::<WeightUnit>(cell(mapping.weight()), mapping);
        Self { sides: [0, 1, 2].map(side), quantity, weight, rows: 1 }
    }

    fn add(&mut self, row: &Self) {
        let sums = self.sides.iter_mut().chain([&mut self.quantity, &mut self.weight]);
        for (sum, value) in sums.zip(row.sides.into_iter().chain([row.quantity, row.weight])) {
            *sum = Some(sum.unwrap_or_default() + value.unwrap_or_default());
        }
        self.rows += 1;
    }
}

pub fn sort<'a>(table: &'a Table, header: &Header, mapping: &Mapping, cx: &mut Context) -> Rows<'a> {
    let (head, body) = (&table.rows[header.rows.clone()], &table.rows[header.rows.end..]);
    let titles = table.rows[..header.rows.end.saturating_sub(1)].iter().rev();
    let mut rows = Rows { remarks: titles.collect(), ..Rows::default() };
    // Since the start, and since the last total.
    let mut sums = [Figures::default(); 2];
    let last_sized = body.iter().rposition(|row| mapping.sides_given(row) >= 2);
    let (mut is_footer, mut skipped) = (false, 0);
    for (at, row) in body.iter().enumerate().filter(|(_, row)| !row.is_ruled() && !repeats(row, head)) {
        let figures = Figures::of(row, mapping);
        // Signatures and dates stand apart, below the last box.
        let is_apart = Some(at) > last_sized && at > 0 && body[at - 1].line + 1 < row.line;
        let is_signature = is_apart && figures.quantity.is_none() && mapping.sides_given(row) == 0;
        let is_wordy = !head.is_empty() && !row.cells.iter().any(Cell::is_numeric);
        if is_total(row, &figures, &sums, mapping, cx) {
            if !is_footer {
                check_total(row.line, &figures, &sums, mapping, cx);
            }
            rows.totals.push(row.line);
            (sums[1], is_footer) = (Figures::default(), Some(at) >= last_sized);
        } else if is_wordy && !Header::of_row(row).side_sets().is_empty() {
            let remedy = "join the tables under one header, or keep one in the file";
            cx.refuse(Some(row.line), "a second table starts, with other columns", remedy);
            break;
        } else if is_signature || is_placeholder(row, mapping) || is_remark(row, at == 0, is_footer, mapping)
        {
            let text = Vec::from_iter(row.cells.iter().map(|cell| &*cell.text)).join(" ");
            let message = format!("skipped, as it has no sizes: {}", quoted(&text));
            cx.warn([row.line], if skipped < REMARKS_QUOTED { &message } else { "skipped likewise" });
            rows.remarks.extend(Some(row).filter(|_| skipped < HEADER_ROWS));
            skipped += 1;
        } else {
            sums.iter_mut().for_each(|sum| sum.add(&figures));
            rows.boxes.push(row);
        }
    }
    if let (Some(separator), Some(fields)) = (table.separator, head.iter().map(|row| row.fields).max()) {
        keep_aligned(&mut rows.boxes, separator, fields, cx);
    }
    rows
}

/// Printed lists repeat the header on every page.
fn repeats(row: &Row, header: &[Row]) -> bool {
    let same = |(a, b): (&Cell, &Cell)| a.column == b.column && a.text.eq_ignore_ascii_case(&b.text);
    let mut alike = header.iter().filter(|first| first.cells.len() == row.cells.len());
    alike.any(|first| first.cells.iter().zip(&row.cells).all(same))
}

fn is_total(row: &Row, own: &Figures, sums: &[Figures; 2], mapping: &Mapping, cx: &mut Context) -> bool {
    let sized = mapping.sides_given(row) >= 2 && own.sides != [Some(Decimal::ZERO); 3];
    let sums_of = |rows| sums.iter().filter(move |sum| sum.rows >= rows);
    let sides_add_up = |rows| sums_of(rows).any(|sum| sum.sides == own.sides);
    let quantity_adds_up = |n| own.quantity.is_some() && sums_of(n).any(|s| s.quantity == own.quantity);
    let is_name = |cell: &&Cell| mapping.names.iter().any(|column| column.index == cell.column);
    let mut texts = row.cells.iter().filter(|cell| cell.kind == CellKind::Text && !cell.is_numeric());
    match (sized, texts.clone().find(is_name).or_else(|| texts.next()).map(|cell| Label::new(&cell.text))) {
        (_, Some(label)) if !label.has(&[Word::Total]) => false,
        (true, None) => sides_add_up(2) && (own.quantity.is_none() || quantity_adds_up(2)),
        (true, Some(label)) if !label.has_only(&[Word::Total, Word::Order]) => sides_add_up(2),
        (true, Some(_)) if sides_add_up(1) || quantity_adds_up(2) => true,
        (true, Some(_)) => {
            cx.warn([row.line], "read as a box, as its figures are no totals of the rows above");
            false
        }
        (false, None) => {
            let weight_adds_up = sums_of(2).any(|sum| own.weight.is_some() && sum.weight == own.weight);
            let has_no_size = mapping.sizes.iter().all(|column| row.get(column.index).is_none());
            let is_bare_sum = has_no_size && row.cells.iter().all(|cell| cell.kind == CellKind::Formula);
            is_bare_sum || quantity_adds_up(2) || own.quantity.is_none() && weight_adds_up
        }
        // "Total care", with a quantity of its own, is a product whose sizes are missing.
        (false, Some(label)) => !label.is_vague() || own.quantity.is_none() || quantity_adds_up(1),
    }
}

/// A total is a check on the reading, for free.
fn check_total(line: usize, total: &Figures, sums: &[Figures; 2], mapping: &Mapping, cx: &mut Context) {
    if let (Some(stated), Some(found)) = (total.quantity, sums[0].quantity)
        && sums.iter().all(|sum| sum.quantity != total.quantity)
    {
        cx.warn([line], format!("the total quantity is {stated}, but the rows above add up to {found}"));
    }
    let is_plain_sum = sums.iter().any(|s| s.weight == total.weight && s.quantity > Some(s.rows.into()));
    let weight = mapping.get(&[Role::Weight]).filter(|weight| !weight.named && !weight.label.is_of_one());
    if let (Some(weight), true) = (weight, is_plain_sum) {
        let doubt = format!("column {weight} is read as one box's weight, but the total is its plain sum");
        let key = format!("cargo.columns.total_weight={}", weight.position());
        cx.warn([line], format!("{doubt}; if it weighs whole rows, use --set {key}"));
    }
}

/// An article that is not ordered: in a list with quantities, it has no figure but zeros.
fn is_placeholder(row: &Row, mapping: &Mapping) -> bool {
    let has_figure = |cell: &Cell| cell.text.contains(|c: char| c.is_numeric() && c != '0');
    mapping.quantity().is_some_and(|quantity| !row.get(quantity.index).is_some_and(Cell::is_numeric))
        && !mapping.figures(row).any(|cell| cell.kind == CellKind::Formula || has_figure(cell))
}

fn is_remark(row: &Row, is_first: bool, is_footer: bool, mapping: &Mapping) -> bool {
    let (opening, given) = (&row.cells[0].text, mapping.sides_given(row));
    let is_comment = opening.starts_with('#') || opening.starts_with("//");
    let is_aside = is_footer || opening.ends_with(':') || is_comment;
    // A lone text may start with a digit and stand under any column: "2nd delivery".
    let is_sentence = row.cells.len() == 1 && opening.split_whitespace().count() > 1;
    let has_figure = mapping.figures(row).any(|cell| cell.is_numeric() || cell.kind != CellKind::Text);
    let sizes = Vec::from_iter(mapping.sizes.iter().filter_map(|column| Some(&*row.get(column.index)?.text)));
    // The header may go on in another language, or with its units.
    let goes_on = || sizes.len() == 3 && sizes[0] != sizes[1] || Unit::alone(sizes[0]).is_some();
    let is_filled = row.cells.len() > 1 && sizes.len() == mapping.sizes.len() && !(is_first && goes_on());
    (is_aside || is_sentence) && given < 2 || !is_filled && given < 3 && !has_figure
}

/// Keeps the rows whose cells stand under their headers. A separator too many shifts all that follow.
fn keep_aligned(rows: &mut Vec<&Row>, separator: u8, fields: usize, cx: &mut Context) {
    let width = |row: &Row| row.cells.last().map_or(0, |cell| cell.column + 1);
    let remedy = &match char::from(separator) {
        ' ' => "separate the cells with tabs or commas".to_owned(),
        c => format!("put quotes around a cell that holds a {c:?}, or complete the header"),
    };
    let is_regular = rows.iter().any(|row| row.fields == fields);
    for row in rows.iter() {
        if width(row) > fields {
            let cause = format!("there are {} cells under a header of {fields}", width(row));
            cx.refuse(Some(row.line), cause, remedy);
        } else if separator == b' ' && row.fields < fields {
            cx.refuse(Some(row.line), "a cell is blank, and spaces do not show which", remedy);
        } else if is_regular && row.fields > fields && width(row) == fields {
            cx.warn([row.line], "there is a separator more than in the header; check the cells");
        }
    }
    rows.retain(|row| width(row) <= fields);
}

//! Stage 4: tells the rows of boxes from totals, remarks and repeated headers. No row is dropped without a word.

use rust_decimal::Decimal;

use super::error::quoted;
use super::header::{Column, Header, Label, Role};
use super::log::Log;
use super::mapping::{Mapping, boxes_in};
use super::options::WeightUnit;
use super::table::{Cell, CellKind, Row};
use super::values::{AmountReader, Measure, Notation};
use super::vocabulary::Word;
use crate::formats::Unit;

/// Only so many rows that are skipped are quoted.
const REMARKS_QUOTED: usize = 5;

#[derive(Default)]
pub struct Rows<'a> {
    pub boxes: Vec<&'a Row>,
    pub totals: Vec<usize>,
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
    fn add(&mut self, row: &Self) {
        let sums = self.sides.iter_mut().chain([&mut self.quantity, &mut self.weight]);
        for (sum, value) in sums.zip(row.sides.into_iter().chain([row.quantity, row.weight])) {
            *sum = Some(sum.unwrap_or_default() + value.unwrap_or_default());
        }
        self.rows += 1;
    }

    fn of(row: &Row, mapping: &Mapping, notation: Notation) -> Self {
        let cell = |column: &Column| {
            row.get(column.index).map(|cell| (AmountReader::new(cell, notation), &*cell.text))
        };
        let side = |column| cell(column).and_then(|(mut reader, text)| reader.amount::<Unit>(text).ok());
        let count =
            |column| cell(column).and_then(|(mut reader, text)| boxes_in(text, column, &mut reader).ok());
        let weight =
            |column| cell(column).and_then(|(mut reader, text)| reader.amount::<WeightUnit>(text).ok());
        Self {
            sides: [0, 1, 2]
                .map(|at| Some(side(mapping.sizes.get(at).filter(|_| mapping.sizes.len() == 3)?)?.value)),
            quantity: mapping.quantity().and_then(count).map(Decimal::from),
            weight: mapping.weight().and_then(weight).map(|weight| weight.value),
            rows: 1,
        }
    }
}

pub fn sort<'a>(
    header: &[Row],
    body: &'a [Row],
    mapping: &Mapping,
    notation: Notation,
    log: &mut Log,
) -> Rows<'a> {
    let mut rows = Rows::default();
    // Since the start, and since the last total.
    let mut sums = [Figures::default(); 2];
    let last_sized = body.iter().rposition(|row| mapping.sides_given(row) >= 2);
    let mut is_footer = false;
    // Printed lists repeat the header on every page.
    for (at, row) in
        body.iter().enumerate().filter(|(_, row)| !row.is_ruled() && !header.iter().any(|h| repeats(row, h)))
    {
        let figures = Figures::of(row, mapping, notation);
        // Signatures and dates stand apart, below the last box.
        let is_apart = Some(at) > last_sized && at > 0 && body[at - 1].line + 1 < row.line;
        let is_signature = is_apart && figures.quantity.is_none() && mapping.sides_given(row) == 0;
        if is_total(row, &figures, &sums, mapping, log) {
            if !is_footer {
                check_total(row.line, &figures, &sums, mapping, log);
            }
            rows.totals.push(row.line);
            (sums[1], is_footer) = (Figures::default(), Some(at) >= last_sized);
        } else if !header.is_empty()
            && !row.cells.iter().any(Cell::is_numeric)
            && Header::of_row(row).has_sides()
        {
            let remedy = "join the tables under one header, or keep one in the file";
            log.refuse(row.line, "a second table starts, with other columns", remedy);
            break;
        } else if is_signature || is_placeholder(row, mapping) || is_remark(row, at == 0, is_footer, mapping)
        {
            match rows.remarks.len() {
                ..REMARKS_QUOTED => {
                    log.warn([row.line], format!("skipped, as it has no sizes: {}", quoted(&row.text())))
                }
                _ => log.warn([row.line], "skipped likewise"),
            }
            rows.remarks.push(row);
        } else {
            sums.iter_mut().for_each(|sum| sum.add(&figures));
            rows.boxes.push(row);
        }
    }
    rows
}

fn repeats(row: &Row, header: &Row) -> bool {
    let same = |(a, b): (&Cell, &Cell)| a.column == b.column && a.text.eq_ignore_ascii_case(&b.text);
    header.cells.len() == row.cells.len() && header.cells.iter().zip(&row.cells).all(same)
}

fn is_total(row: &Row, figures: &Figures, sums: &[Figures; 2], mapping: &Mapping, log: &mut Log) -> bool {
    let sized = mapping.sides_given(row) >= 2 && figures.sides != [Some(Decimal::ZERO); 3];
    let is_sum = |rows, same: &dyn Fn(&Figures) -> bool| sums.iter().any(|sum| sum.rows >= rows && same(sum));
    let sides_add_up = |rows| is_sum(rows, &|sum| sum.sides == figures.sides);
    let quantity_adds_up =
        |rows| figures.quantity.is_some() && is_sum(rows, &|sum| sum.quantity == figures.quantity);
    let is_name = |cell: &&Cell| mapping.names.iter().any(|column| column.index == cell.column);
    let mut texts = row.cells.iter().filter(|cell| cell.kind == CellKind::Text && !cell.is_numeric());
    let label = texts.clone().find(is_name).or_else(|| texts.next()).map(|cell| Label::new(&cell.text));
    match (sized, label) {
        (_, Some(label)) if !label.has(Word::Total) => false,
        (true, None) => sides_add_up(2) && (figures.quantity.is_none() || quantity_adds_up(2)),
        (true, Some(label)) if !label.has_only(&[Word::Total, Word::Order]) => sides_add_up(2),
        (true, Some(_)) if sides_add_up(1) || quantity_adds_up(2) => true,
        (true, Some(_)) => {
            log.warn([row.line], "read as a box, as its figures are no totals of the rows above");
            false
        }
        (false, None) => {
            let weight_adds_up = figures.weight.is_some() && is_sum(2, &|sum| sum.weight == figures.weight);
            let has_no_size = mapping.sizes.iter().all(|column| row.get(column.index).is_none());
            let is_bare_sum = has_no_size && row.cells.iter().all(|cell| cell.kind == CellKind::Formula);
            is_bare_sum || quantity_adds_up(2) || figures.quantity.is_none() && weight_adds_up
        }
        // "Total care", with a quantity of its own, is a product whose sizes are missing.
        (false, Some(label)) => !label.is_vague() || figures.quantity.is_none() || quantity_adds_up(1),
    }
}

/// A total is a check on the reading, for free.
fn check_total(line: usize, total: &Figures, sums: &[Figures; 2], mapping: &Mapping, log: &mut Log) {
    if let (Some(stated), Some(found)) = (total.quantity, sums[0].quantity)
        && sums.iter().all(|sum| sum.quantity != total.quantity)
    {
        log.warn([line], format!("the total quantity is {stated}, but the rows above add up to {found}"));
    }
    let is_plain_sum =
        |sum: &Figures| sum.weight == total.weight && sum.quantity > Some(Decimal::from(sum.rows));
    if let Some(weight) =
        mapping.get(&[Role::Weight]).filter(|weight| !weight.named && !weight.label.is_per_box())
        && sums.iter().any(is_plain_sum)
    {
        let doubt =
            format!("column {weight} is read as the weight of one box, but the total is its plain sum");
        let remedy =
            format!("if it weighs whole rows, use --set cargo.columns.total_weight={}", weight.position());
        log.warn([line], format!("{doubt}; {remedy}"));
    }
}

/// An article that is not ordered: in a list with quantities, it has no figure but zeros.
fn is_placeholder(row: &Row, mapping: &Mapping) -> bool {
    let is_void = |cell: &Cell| {
        cell.kind != CellKind::Formula && !cell.text.contains(|c: char| c.is_numeric() && c != '0')
    };
    mapping.quantity().is_some_and(|quantity| !row.get(quantity.index).is_some_and(Cell::is_numeric))
        && mapping.numeric().filter_map(|column| row.get(column.index)).all(is_void)
}

fn is_remark(row: &Row, is_first: bool, is_footer: bool, mapping: &Mapping) -> bool {
    let (opening, given) = (&row.cells[0].text, mapping.sides_given(row));
    let is_aside =
        is_footer || opening.ends_with(':') || opening.starts_with('#') || opening.starts_with("//");
    // A lone text may start with a digit and stand under any column: "2nd delivery".
    let is_sentence = row.cells.len() == 1 && opening.split_whitespace().count() > 1;
    let is_figure = |cell: &Cell| cell.is_numeric() || cell.kind != CellKind::Text;
    let has_figure = mapping.numeric().filter_map(|column| row.get(column.index)).any(is_figure);
    let sizes = Vec::from_iter(mapping.sizes.iter().filter_map(|column| Some(&*row.get(column.index)?.text)));
    // The header may go on in another language, or with its units.
    let is_of_header = is_first
        && (sizes.len() == 3 && sizes[0] != sizes[1] || sizes.iter().all(|text| Unit::alone(text).is_some()));
    let is_filled = row.cells.len() > 1 && sizes.len() == mapping.sizes.len() && !is_of_header;
    (is_aside || is_sentence) && given < 2 || !is_filled && given < 3 && !has_figure
}

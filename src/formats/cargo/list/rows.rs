//! Tells the rows of boxes from totals, remarks and repeated headers. No row is dropped without a word.

use rust_decimal::Decimal;

use super::columns::{Mapping, Sizes};
use super::counts;
use super::findings::Findings;
use super::header::Header;
use super::heading::Heading;
use super::measure::Reader;
use super::notation::notation_of;
use super::number::Notation;
use super::words::{self, Word};
use crate::formats::cargo::error::{CargoFault, quoted};
use crate::formats::cargo::table::{Cell, CellKind, Row};

/// Only so many rows that are skipped are quoted.
const REMARKS_QUOTED: usize = 5;

#[derive(Default)]
pub(super) struct Sorted<'a> {
    pub boxes: Vec<&'a Row>,
    pub totals: Vec<usize>,
    pub remarks: Vec<&'a Row>,
}

/// The three sides, the quantity and the weight of a row as plain numbers, or their sums over rows.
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
}

pub(super) struct Sorter<'a> {
    pub header: &'a Header,
    pub header_rows: &'a [Row],
    pub mapping: &'a Mapping,
    pub notation: Notation,
    pub findings: &'a mut Findings,
}

impl Sorter<'_> {
    pub fn sort<'r>(&mut self, body: &'r [Row]) -> Sorted<'r> {
        let mut sorted = Sorted::default();
        // Since the start, and since the last total.
        let mut sums = [Figures::default(); 2];
        let last_sized = body.iter().rposition(|row| self.mapping.sizes.given_in(row) >= 2);
        let mut is_footer = false;
        for (at, row) in body.iter().enumerate() {
            let figures = self.figures(row);
            // Signatures and dates stand apart, below the last box.
            let is_apart = Some(at) > last_sized && at > 0 && body[at - 1].line + 1 < row.line;
            let is_signature =
                is_apart && figures.quantity.is_none() && self.mapping.sizes.given_in(row) == 0;
            if self.is_repeated_header(row) || row.is_ruled() {
                continue;
            } else if self.is_total(row, &figures, &sums) {
                if !is_footer {
                    self.compare(row, &figures, &sums);
                }
                sorted.totals.push(row.line);
                sums[1] = Figures::default();
                is_footer = Some(at) >= last_sized;
            } else if self.is_other_header(row) {
                let remedy = "join the tables under one header, or keep one in the file";
                self.findings
                    .faults
                    .push(CargoFault::new("a second table starts, with other columns", remedy).at(row.line));
                break;
            } else if is_signature || self.is_remark(row, at == 0, is_footer) {
                let message = match sorted.remarks.len() {
                    ..REMARKS_QUOTED => format!("skipped, as it has no sizes: {}", quoted(&row.text())),
                    _ => "skipped likewise".to_owned(),
                };
                self.findings.warn([row.line], message);
                sorted.remarks.push(row);
            } else {
                sums.iter_mut().for_each(|sum| sum.add(&figures));
                sorted.boxes.push(row);
            }
        }
        sorted
    }

    fn figures(&self, row: &Row) -> Figures {
        let cell = |heading: Option<&Heading>| {
            let cell = row.get(heading?.column)?;
            Some((Reader::new(notation_of(cell, self.notation)), &*cell.text))
        };
        let side = |heading| cell(Some(heading)).and_then(|(mut reader, text)| reader.length(text).ok());
        let quantity = self.mapping.quantity.as_ref().and_then(|heading| {
            cell(Some(heading)).and_then(|(mut reader, text)| counts::boxes(&mut reader, heading, text).ok())
        });
        let weight =
            cell(self.mapping.weight.as_ref()).and_then(|(mut reader, text)| reader.weight(text).ok());
        let sides = match &self.mapping.sizes {
            Sizes::Apart(headings) => headings.each_ref().map(|heading| Some(side(heading)?.value)),
            Sizes::Together(_) => [None; 3],
        };
        Figures {
            sides,
            quantity: quantity.map(Decimal::from),
            weight: weight.map(|weight| weight.value),
            rows: 1,
        }
    }

    /// Printed lists repeat the header on every page.
    fn is_repeated_header(&self, row: &Row) -> bool {
        let same = |a: &Cell, b: &Cell| a.column == b.column && a.text.eq_ignore_ascii_case(&b.text);
        let mut headers = self.header_rows.iter().filter(|header| header.cells.len() == row.cells.len());
        headers.any(|header| header.cells.iter().zip(&row.cells).all(|(a, b)| same(a, b)))
    }

    fn is_other_header(&self, row: &Row) -> bool {
        if row.cells.len() < 3 || row.cells.iter().any(Cell::is_numeric) {
            return false;
        }
        let other = Header::of_row(row);
        !self.header.rows.is_empty() && (other.has_sides() || other.has_axes())
    }

    fn is_total(&mut self, row: &Row, figures: &Figures, sums: &[Figures; 2]) -> bool {
        let sized = self.mapping.sizes.given_in(row) >= 2 && figures.sides != [Some(Decimal::ZERO); 3];
        let is_sum =
            |same: &dyn Fn(&Figures) -> bool, rows| sums.iter().any(|sum| sum.rows >= rows && same(sum));
        let sides_add_up = |rows| is_sum(&|sum| sum.sides == figures.sides, rows);
        let quantity_adds_up =
            |rows| figures.quantity.is_some() && is_sum(&|sum| sum.quantity == figures.quantity, rows);
        let is_name = |cell: &&Cell| self.mapping.names.iter().any(|heading| heading.column == cell.column);
        let mut labels = row.cells.iter().filter(|cell| cell.kind == CellKind::Text && !cell.is_numeric());
        let label = labels.clone().find(is_name).or_else(|| labels.next());
        // Nearly all rows end here, without the cost of looking words up.
        if sized && !sides_add_up(1) && label.is_none_or(|cell| !may_say_total(&cell.text)) {
            return false;
        }
        let words = label.map(|cell| words::words(&cell.text)).unwrap_or_default();
        let says_total = words.contains(&Word::Total);
        let says_only_total =
            says_total && words.iter().all(|word| matches!(word, Word::Total | Word::Filler));
        match (sized, label) {
            (true, None) => sides_add_up(2) && (figures.quantity.is_none() || quantity_adds_up(2)),
            (true, Some(_)) if says_only_total && !sides_add_up(1) && !quantity_adds_up(2) => {
                self.findings
                    .warn([row.line], "read as a box, as its figures are no totals of the rows above");
                false
            }
            (true, Some(_)) => says_only_total || says_total && sides_add_up(2),
            (false, None) => {
                let weight_adds_up =
                    figures.weight.is_some() && is_sum(&|sum| sum.weight == figures.weight, 2);
                let has_no_size = self.mapping.sizes.headings().iter().all(|h| row.get(h.column).is_none());
                let is_bare_sum = has_no_size && row.cells.iter().all(|cell| cell.kind == CellKind::Formula);
                is_bare_sum || quantity_adds_up(2) || figures.quantity.is_none() && weight_adds_up
            }
            // "Total care", with a quantity of its own, is a product whose sizes are missing.
            (false, Some(_)) => {
                says_total
                    && (!words.contains(&Word::Unknown) || figures.quantity.is_none() || quantity_adds_up(1))
            }
        }
    }

    /// A total is a check on the reading, for free.
    fn compare(&mut self, row: &Row, total: &Figures, sums: &[Figures; 2]) {
        if let (Some(stated), Some(found)) = (total.quantity, sums[0].quantity)
            && sums.iter().all(|sum| sum.quantity != total.quantity)
        {
            let message = format!("the total quantity is {stated}, but the rows above add up to {found}");
            self.findings.warn([row.line], message);
        }
        let plain_sum = |sum: &Figures| {
            sum.weight == total.weight
                && sum.quantity.is_some_and(|quantity| quantity > Decimal::from(sum.rows))
        };
        if let Some(weight) = &self.mapping.weight
            && weight.role == Some(super::heading::Role::Weight)
            && !(weight.named || weight.is_per_box())
            && sums.iter().any(plain_sum)
        {
            let message = format!(
                "column {} is read as the weight of one box, but the total is its plain sum; if it weighs whole \
                 rows, use --set cargo.columns.total_weight={}",
                weight.title(),
                weight.column + 1
            );
            self.findings.warn([row.line], message);
        }
    }

    fn is_remark(&self, row: &Row, is_first: bool, is_footer: bool) -> bool {
        let opening = &row.cells[0].text;
        let sizes = &self.mapping.sizes;
        let is_aside =
            is_footer || opening.ends_with(':') || opening.starts_with('#') || opening.starts_with("//");
        if is_aside && sizes.given_in(row) < 2 {
            return true;
        }
        let has_figure = |heading: &Heading| {
            let is_figure = |cell: &Cell| cell.is_numeric() || cell.kind != CellKind::Text;
            row.get(heading.column).is_some_and(is_figure)
        };
        // A lone text may start with a digit and stand under any column: "2nd delivery".
        let is_sentence =
            row.cells.len() == 1 && opening.split_whitespace().count() > 1 && sizes.given_in(row) < 2;
        let filled: Vec<&str> =
            sizes.headings().iter().filter_map(|h| Some(&*row.get(h.column)?.text)).collect();
        let in_another_language = is_first && filled.len() == 3 && filled[0] != filled[1];
        let is_filled = row.cells.len() > 1 && filled.len() == sizes.headings().len() && !in_another_language;
        is_sentence || !is_filled && sizes.given_in(row) < 3 && !self.mapping.numeric().any(has_figure)
    }
}

fn may_say_total(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    ["tot", "sum", "somme", "gesamt"].iter().any(|part| text.contains(part))
}

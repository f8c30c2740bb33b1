//! What the rows around the table say: the order's name and date, and units.

use super::common::{Cell, CellKind, Row};
use super::values::Measure;
use super::vocabulary::Word::*;
use super::vocabulary::{Label, Word};
use crate::formats::text::printable;

/// Only this many cells of a row are looked at, and this many characters of a name or a date kept.
const CELLS: usize = 40;
const LONGEST: usize = 100;

/// The order's name and its date. The name is the first entry on an order, or else the first plain title.
pub fn name_and_date(rows: &[Row]) -> (Option<String>, Option<String>) {
    let (mut order, mut title, mut date) = (None, None, None);
    let shown = |text: &str| printable(&Label::new(text).text.chars().take(LONGEST).collect::<String>());
    for row in rows.iter().filter(|row| !row.is_ruled() && !row.cells[0].text.starts_with('#')) {
        let mut cells = row.cells.iter().take(CELLS).filter(|cell| cell.kind != CellKind::Formula);
        while let Some(cell) = cells.next() {
            let label = Label::new(&cell.text);
            let asks = label.text.ends_with(':') || label.has(&[Order, Date]) && !cell.has_digit();
            let reply = if asks { cells.next().map_or("", |reply| &reply.text) } else { "" };
            let text = shown(&format!("{} {reply}", cell.text));
            let after_label = label.text.split_once(": ").map_or(reply, |(_, rest)| rest);
            let stated = Some(after_label).filter(|s| label.has(&[Date]) && s.contains(char::is_numeric));
            date = date.or(text.split([' ', 'T', ',']).find(|token| is_date(token)).or(stated).map(shown));
            let is_name = stated.is_none() && !is_date(&text) && !label.has(&[Size, Weight, Unit, Total]);
            let is_plain = !asks && row.cells.len() <= 3 && !cell.is_numeric() && !label.has(&[Vehicle]);
            order = order.or((is_name && label.has(&[Order])).then(|| text.clone()));
            let is_unit = label.words.iter().all(|word| word.is_unit());
            title = title.or((is_name && is_plain && !is_unit).then_some(text));
        }
    }
    (order.or(title), date)
}

fn is_date(token: &str) -> bool {
    let digits = |part: &str| part.parse::<u16>().ok().map(|_| part.len());
    let parts: Option<Vec<usize>> = token.split(['-', '.', '/']).map(digits).collect();
    matches!(parts.as_deref(), Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2]))
}

/// The unit that stands alone in this column of the row, and belongs to no number or vehicle beside it.
pub fn unit_in_column<U: Measure>(row: &Row, index: usize) -> Option<U> {
    let is_free = |_: &U| !row.get(index.wrapping_sub(1)).is_some_and(is_figure) && !is_of_vehicle(row);
    U::alone(&row.get(index)?.text).filter(is_free)
}

/// The unit that the row states for all, as in "All dimensions in mm" or "Unit:", "inches".
pub fn unit_in_sentence<U: Measure>(row: &Row) -> Option<U> {
    let in_sentence = |sentence: &str| {
        let label = Label::new(sentence);
        let is_amount = |pair: &[Word]| pair.contains(&Digits) && pair.iter().any(|word| word.is_unit());
        let is_other = label.words.windows(2).any(is_amount) || label.has(&[Vehicle, Total]);
        U::among(&label.words).filter(|_| label.has(&[U::TOPIC, Unit]) && !is_other)
    };
    let in_cell = |(at, cell): (usize, &Cell)| {
        let next = row.cells.get(at + 1);
        let with_next = format!("{} {}", cell.text, next.map_or("", |next| &next.text));
        let mut sentences = cell.text.split([',', ';', '(', '–']).chain([&*cell.text, &with_next]);
        // A label that has a figure beside it is about that figure.
        sentences.find_map(in_sentence).filter(|_| !next.is_some_and(is_figure) && !is_of_vehicle(row))
    };
    row.cells.iter().take(CELLS).enumerate().find_map(in_cell)
}

/// A number or sizes, and no note that opens with a digit.
fn is_figure(cell: &Cell) -> bool {
    cell.is_numeric() && Label::new(&cell.text).words.iter().all(|&w| w.is_unit() || w == Digits || w == X)
}

fn is_of_vehicle(row: &Row) -> bool {
    row.cells.len() > 1 && !row.cells[0].has_digit() && Label::new(&row.cells[0].text).has(&[Vehicle])
}

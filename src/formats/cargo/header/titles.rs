//! What the rows around the table say: the order's name and date, and units.

use super::label::Label;
use crate::formats::cargo::table::{Cell, CellKind, Row};
use crate::formats::cargo::values::Measure;
use crate::formats::cargo::vocabulary::{Word, words};
use crate::formats::text::printable;

/// Only so many cells of a row are looked at, and so many characters of a name or a date kept.
const CELLS: usize = 40;
const LONGEST: usize = 100;

/// The order's name and its date. The name is the first entry on an order, or else the first row's text.
pub fn name_and_date(rows: &[Row]) -> (Option<String>, Option<String>) {
    let (mut names, mut date) = (Vec::new(), None);
    for row in rows.iter().filter(|row| !row.is_ruled() && !row.cells[0].text.starts_with('#')) {
        let mut cells = row.cells.iter().take(CELLS).peekable();
        while let Some(cell) = cells.next() {
            let label = Label::new(&cell.text);
            let asks =
                label.text.ends_with(':') || label.has_any(&[Word::Order, Word::Date]) && !cell.has_digit();
            let reply = cells.next_if(|_| asks).unwrap_or(cell);
            let text = if asks && reply != cell {
                format!("{} {}", label.text, reply.text)
            } else {
                label.text.clone()
            };
            let after_colon = reply.text.split_once(": ").map_or(&*reply.text, |(_, after)| after);
            let says_date = label.has(Word::Date) && reply.has_digit() || reply.kind == CellKind::Date;
            date = date.or(text
                .split([' ', 'T', ','])
                .find(|token| is_date(token))
                .or(says_date.then_some(after_colon))
                .map(shown));
            let is_aside =
                label.is_off_topic() || label.has_any(&[Word::Size, Word::Weight, Word::Unit, Word::Total]);
            let is_first = names.is_empty()
                && row.cells.len() <= 3
                && !asks
                && !is_date(&text)
                && cell.kind == CellKind::Text;
            if !says_date
                && (label.has(Word::Order) && reply.has_digit()
                    || !is_aside && (is_first || label.has(Word::Order)))
            {
                names.push((!label.has(Word::Order), shown(&text)));
            }
        }
    }
    (names.into_iter().min_by_key(|(is_other, _)| *is_other).map(|(_, name)| name), date)
}

fn is_date(token: &str) -> bool {
    let digits = |part: &str| part.parse::<u16>().ok().map(|_| part.len());
    let parts: Option<Vec<usize>> = token.split(['-', '.', '/']).map(digits).collect();
    matches!(parts.as_deref(), Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2]))
}

fn shown(text: &str) -> String {
    printable(&Label::new(text).text.chars().take(LONGEST).collect::<String>())
}

/// The unit that stands alone in this column of the row, and belongs to no number or vehicle beside it.
pub fn unit_in_column<U: Measure>(row: &Row, index: usize) -> Option<U> {
    let follows_number = index > 0 && row.get(index - 1).is_some_and(is_figure);
    U::alone(&row.get(index)?.text).filter(|_| !follows_number && !is_of_vehicle(row))
}

/// The unit that the row states for all, as in "All dimensions in mm" or "Unit:", "inches".
pub fn unit_in_sentence<U: Measure>(row: &Row) -> Option<U> {
    let in_sentence = |sentence: &str| {
        let words = words(sentence);
        let is_about = words.contains(&U::TOPIC) || words.contains(&Word::Unit);
        let has_figure = words
            .windows(2)
            .any(|pair| pair.contains(&Word::Digits) && pair.iter().any(|word| word.is_unit()));
        let is_other = has_figure || words.iter().any(|word| matches!(word, Word::Vehicle | Word::Total));
        U::among(&words).filter(|_| is_about && !is_other)
    };
    let cells = &row.cells[..row.cells.len().min(CELLS)];
    // A label that has a figure beside it is about that figure.
    let mut labels =
        (0..cells.len()).filter(|&at| !cells.get(at + 1).is_some_and(is_figure) && !is_of_vehicle(row));
    labels.find_map(|at| {
        let (text, next) = (&*cells[at].text, cells.get(at + 1).map_or("", |next| &*next.text));
        let parts = text.split([',', ';', '(', '–']);
        [text]
            .into_iter()
            .chain(parts)
            .find_map(in_sentence)
            .or_else(|| in_sentence(&format!("{text} {next}")))
    })
}

/// A number or sizes, and no note that opens with a digit.
fn is_figure(cell: &Cell) -> bool {
    cell.is_numeric()
        && words(&cell.text).iter().all(|word| word.is_unit() || matches!(word, Word::Digits | Word::X))
}

fn is_of_vehicle(row: &Row) -> bool {
    let label = Label::new(&row.cells[0].text);
    row.cells.len() > 1 && label.has(Word::Vehicle) && !row.cells[0].has_digit()
}

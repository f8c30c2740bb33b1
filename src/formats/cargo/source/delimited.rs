//! Splits text into a table. The separator is the one under which the header makes the most sense.

use super::grid::{Grid, Judge};
use crate::formats::cargo::common::limits::{HEADER_ROWS, MAX_COLUMNS};
use crate::formats::cargo::common::{CargoFault, Cell, CellKind, Context, Table, too_many};
use crate::formats::text::Text;

/// The first wins a tie: a comma also turns up inside cells, as in `Length, cm`, and a space does so more.
const SEPARATORS: [(u8, &str); 5] =
    [(b'\t', "tabs"), (b';', "semicolons"), (b'|', "bars"), (b',', "commas"), (b' ', "spaces")];
/// How many bytes the choice of a separator looks at.
const SAMPLE: usize = 1 << 18;
const LAST_SHEET_ROW: usize = 1 << 20;

pub fn read(text: &Text, judge: Judge, cx: &mut Context) -> Result<Table, CargoFault> {
    let table = unwrapped(table_of(&text.content, cx.options.separator, judge)?, judge);
    let name = SEPARATORS.iter().find(|(separator, _)| Some(*separator) == table.separator);
    let name = name.map_or(format!("{:?}", char::from(table.separator.unwrap_or(0))), |name| name.1.into());
    cx.note(format!("text in {}, separated by {name}", text.encoding));
    if cx.options.sheet.is_some() {
        cx.warn([], "cargo.sheet is not used, as a text file has no sheets");
    }
    cx.is_text = true;
    Ok(table)
}

fn table_of(text: &str, separator: Option<char>, judge: Judge) -> Result<Table, CargoFault> {
    let (declared, text) = declared_separator(text);
    let separator = match separator.or(declared) {
        Some(c) if c.is_ascii() && !matches!(c, '"' | '\n' | '\r') => c as u8,
        Some(c) => Err(CargoFault::new(format!("{c:?} cannot separate cells"), "use , ; | or a tab"))?,
        None => detect_separator(text, judge),
    };
    split(text, separator, usize::MAX)
}

/// A spreadsheet that opens a file with the wrong separator puts each line into one cell, and saves it so.
/// Such a table is split once more; any other is returned as it is.
pub fn unwrapped(table: Table, judge: Judge) -> Table {
    let merit = |table: &Table| judge(table).header;
    if table.rows.iter().any(|row| row.cells.len() > 1 || row.line > LAST_SHEET_ROW) {
        return table;
    }
    let (mut text, mut line) = (String::new(), 1);
    for row in &table.rows {
        text.extend((line..row.line).map(|_| '\n'));
        text += &row.cells[0].text.replace('\n', " ");
        line = row.line;
    }
    let inner = table_of(&text, None, judge).ok().filter(|inner| inner.separator != Some(b' '));
    inner.filter(|inner| merit(inner) > merit(&table).max((true, 0))).unwrap_or(table)
}

/// Takes Excel's `sep=;` off the first line. The line end stays, so that lines keep their numbers.
fn declared_separator(text: &str) -> (Option<char>, &str) {
    let (first, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
    match first.trim_start_matches('"').split_at_checked(4) {
        Some((key, value)) if key.eq_ignore_ascii_case("sep=") => {
            (if value.starts_with("\\t") { Some('\t') } else { value.chars().next() }, rest)
        }
        _ => (None, text),
    }
}

fn detect_separator(text: &str, judge: Judge) -> u8 {
    let text = text.trim_start();
    let sample = &text[..text.floor_char_boundary(SAMPLE)];
    let merit = |&separator: &u8| {
        let is_space = separator == b' ';
        // A separator under which the file has a fault does separate; reading will tell the fault.
        let Ok(table) = split(sample, separator, HEADER_ROWS + 2) else { return (false, !is_space, true, 1) };
        let (complete, columns) = judge(&table).header;
        // Words that spaces have torn out of cells are no columns.
        let has_mark = |cell: &Cell| cell.text.contains([',', ';', '|']);
        let torn = is_space && table.rows.iter().all(|row| row.cells.iter().any(has_mark));
        (complete && !torn, !is_space, table.rows.iter().any(|row| row.cells.len() > 1), columns)
    };
    SEPARATORS.into_iter().map(|(separator, _)| separator).rev().max_by_key(merit).unwrap_or(b',')
}

fn split(text: &str, separator: u8, most_rows: usize) -> Result<Table, CargoFault> {
    let (bytes, delimiter) = match separator {
        b' ' => (spaces_to_tabs(text).into_bytes(), b'\t'),
        _ => (without_padding(text.as_bytes(), separator), separator),
    };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(&*bytes);
    let is_wide = |line: &[u8]| line.iter().filter(|&&byte| byte == delimiter).count() >= MAX_COLUMNS;
    if bytes.split(|&byte| byte == b'\n').any(is_wide) {
        return Err(too_many(MAX_COLUMNS, "columns"));
    }
    let (mut grid, mut record) = (Grid::default(), csv::StringRecord::new());
    let malformed = |error: csv::Error| CargoFault::new(error.to_string(), "save the file again as CSV");
    while grid.rows.len() < most_rows && reader.read_record(&mut record).map_err(malformed)? {
        // A record's position is where the one before it ended, ahead of any blank lines.
        let line = record.position().map_or(1, |start| {
            let blank = bytes.iter().skip(start.byte() as usize).take_while(|&&byte| byte == b'\n');
            start.line() as usize + blank.count()
        });

        for (column, field) in record.iter().enumerate() {
            if holds_rows(field, delimiter) {
                let remedy = "close it, or remove it; a quote inside a cell is written twice";
                return Err(CargoFault::new("a quote is opened and not closed", remedy).at(line));
            }
            grid.add(line, column, unguarded(field), CellKind::Text)?;
        }
        grid.rows.entry(line).and_modify(|row| row.fields = record.len());
    }
    Ok(Table { separator: Some(separator), ..grid.take_table() })
}

/// Whether a cell has swallowed lines of the table, as it does after a stray quote.
fn holds_rows(field: &str, delimiter: u8) -> bool {
    let numeric = |piece: &&str| piece.starts_with(|c: char| c.is_ascii_digit()) && !piece.contains(' ');
    field.contains('\n')
        && field.lines().any(|line| line.split(char::from(delimiter)).skip(1).filter(numeric).count() >= 3)
}

/// Exports write `="0042"` so that Excel leaves a cell as it is.
fn unguarded(field: &str) -> &str {
    field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}

/// Drops the spaces that open a field, since a quote only counts at the very start: `4, "Lamp, boxed"`.
fn without_padding(bytes: &[u8], separator: u8) -> Vec<u8> {
    // A quote opens a field at its start, or goes on with one where it is doubled.
    let (mut at_start, mut may_quote, mut is_quoted) = (true, true, false);
    let keep = |&byte: &u8| {
        let (is_padding, is_quote) = (at_start && byte == b' ', byte == b'"' && (is_quoted || may_quote));
        is_quoted ^= is_quote;
        at_start = is_padding || !is_quoted && (byte == separator || byte == b'\n');
        may_quote = at_start || is_quote;
        !is_padding
    };
    bytes.iter().copied().filter(keep).collect()
}

/// Columns that are lined up are two spaces apart or more; in a file that has no such gaps, one.
fn spaces_to_tabs(text: &str) -> String {
    let gap = if text.lines().any(|line| line.trim().contains("  ")) { "  " } else { " " };
    let mut tabbed = String::with_capacity(text.len());
    for line in text.lines() {
        let mut quoted = false;
        for piece in line.split(gap).map(str::trim).filter(|piece| !piece.is_empty()) {
            quoted = (quoted || piece.starts_with('"')) && !piece.ends_with('"');
            tabbed.push_str(piece);
            tabbed.push(if quoted { ' ' } else { '\t' });
        }
        tabbed.push('\n');
    }
    tabbed
}

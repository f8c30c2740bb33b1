//! Stage 5: reads the rows of boxes, in the job's unit and in kilograms, and says what was read.

mod handling;
mod row;
mod units;

use super::common::{Context, too_many};
use super::mapping::{Mapping, describe};
use super::rows::Rows;
use super::values::Notation;
use crate::model::limits::{MAX_BOX_TYPES, MAX_BOXES};

pub fn read(rows: &Rows, mapping: &Mapping, cx: &mut Context) {
    if rows.boxes.len() > MAX_BOX_TYPES {
        return cx.faults.push(too_many(MAX_BOX_TYPES, "rows of boxes"));
    }
    describe(mapping, cx);
    let reader = row::RowReader::new(mapping, &rows.remarks, cx);
    for (row, number) in rows.boxes.iter().zip(1..) {
        let spec = reader.read(row, number, cx);
        cx.cargo.boxes.extend(spec);
    }
    tell_notation(mapping.notation, cx);
    units::tell_weights(cx);
    units::tell_lengths(cx);

    let boxes: u64 = cx.cargo.boxes.iter().map(|spec| u64::from(spec.quantity)).sum();
    if boxes > MAX_BOXES {
        cx.refuse(None, format!("{boxes} boxes are more than the limit of {MAX_BOXES}"), "split the cargo");
    }
    let mut note = match &cx.cargo.boxes[..] {
        [] if !cx.faults.is_empty() => return,
        [] => {
            let remedy = "add a row for each kind, with its sizes and a quantity above 0";
            return cx.refuse(None, "there are no boxes under the header", remedy);
        }
        [only] => format!("{}: 1 box type", cx.place(&[only.line])),
        all @ [first, .., last] => {
            format!("{}: {} box types", cx.place(&[first.line, last.line]).replace(',', " to"), all.len())
        }
    };
    note += &format!(", {boxes} {}", if boxes == 1 { "box" } else { "boxes" });
    note.extend((!rows.totals.is_empty()).then(|| format!("; totals skipped in {}", cx.place(&rows.totals))));
    // It follows the note on the file, which a table in memory lacks.
    cx.cargo.notes.insert(usize::from(cx.is_text || cx.sheet.is_some()), note);
}

fn tell_notation(notation: Notation, cx: &mut Context) {
    let mark = match notation {
        Notation::Stated(mark) | Notation::Shown(mark) => return cx.note(format!("decimal {mark}")),
        Notation::Mixed => return cx.warn([], "some numbers have a decimal point, and some a comma"),
        _ if cx.doubtful.is_empty() => return,
        Notation::Likely(mark) => format!("the decimal mark is taken to be a {mark}, and a quantity"),
        Notation::Unknown => "a quantity is taken".to_owned(),
    };
    let lines = std::mem::take(&mut cx.doubtful);
    let doubt = "a number such as 1.200 or 1,200 can be read in two ways";
    cx.warn(lines, format!("{doubt}; {mark} to be whole (see cargo.decimal)"));
}

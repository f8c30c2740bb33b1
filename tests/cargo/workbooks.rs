//! Sheets, and what only a spreadsheet's cells can hold.

use crate::support::*;
use crate::xlsx::{archive, sheet, workbook};

fn list(name: &str) -> String {
    sheet(&format!("Packing list\n\nName|Length|Width|Height|Qty\n{name}|40|30|12|6"))
}

fn one_sheet(rows: &str) -> Vec<u8> {
    workbook(&[("List", sheet(rows))])
}

#[test]
fn the_list_is_found_among_other_sheets() {
    let file = workbook(&[
        ("Empty", sheet("")),
        ("hidden draft", list("Old")),
        ("Cover", sheet("Shipment|4471")),
        ("Template", sheet("Name|Length|Width|Height|Qty")),
        ("Pallet types", sheet("Name|Length|Width|Height\nEuro|120|80|14")),
        ("Order", list("Tiles")),
    ]);
    let task = read(&file, &[]);
    assert_eq!(boxes(&task), "6 Tiles 40x30x12");
    assert_says(&task.notes[0], &["sheet \"Order\""]);
    assert_warns(&task, &["hidden draft", "Pallet types"]);
}

#[test]
fn two_lists_are_refused_until_one_is_named() {
    let file = workbook(&[("March", list("Tiles")), ("2031", list("Drum"))]);
    assert_says(&refusal(&file, &[]), &["\"March\", \"2031\"", "cargo.sheet"]);
    for (choice, expected) in [("march", "Tiles"), ("2", "Drum"), ("2031", "Drum")] {
        assert_says(&boxes(&read(&file, &[("cargo.sheet", choice)])), &[expected]);
    }
    assert_says(&refusal(&file, &[("cargo.sheet", "May")]), &["no sheet \"May\"", "March"]);
}

#[test]
fn cells_read_as_the_sheet_shows_them() {
    let file = one_sheet(
        "Name|Length|Width|Height|Qty|Weight|Upright\n\
         4711|12.300000000000001|'30,5|<c s=\"2\"><v>120</v></c>|<c><f>2*3</f><v>6</v></c>|1.125|<c t=\"b\"><v>1</v></c>",
    );
    assert_eq!(boxes(&read(file, &[])), "6 4711 12.3x30.5x12 1.125kg Upright");
}

#[test]
fn dates_errors_and_bare_formulas_are_refused() {
    let file = one_sheet(
        "Name|Length|Width|Height|Weight\n\
         a|<c s=\"1\"><v>45789</v></c>|<c t=\"e\"><v>#REF!</v></c>|1|<c><f>2*3</f></c>",
    );
    assert_says(
        &refusal(file, &[]),
        &["sheet \"List\"", "row 2, column B", "date", "#REF!", "without its result"],
    );
}

#[test]
fn a_merged_cell_speaks_for_its_rows_but_is_not_counted_twice() {
    let merged = |rows, range| {
        workbook(&[("List", format!("{}<mergeCells><mergeCell ref=\"{range}\"/></mergeCells>", sheet(rows)))])
    };
    let file = merged("Stop|L|W|H|Qty\n2|1|2|3|4\n|5|6|7|8", "A2:A3");
    assert_eq!(boxes(&read(file, &[])), "4 box 1 1x2x3 stop 2 | 8 box 2 5x6x7 stop 2");
    assert_says(&refusal(merged("Qty|L|W|H\n2|1|2|3\n|5|6|7", "A2:A3"), &[]), &["row 3", "merged"]);
    let file = merged("Qty|Size (mm)\n|L|W|H\n2|10|20|30", "A1:A2");
    assert_eq!(boxes(&read(file, &[])), "2 box 1 1x2x3");
}

#[test]
fn the_range_that_a_sheet_claims_costs_nothing() {
    let far =
        r#"<row r="1048576"><c r="XFD1048576" t="inlineStr"><is><t>stray</t></is></c></row></sheetData>"#;
    let xml = format!("<dimension ref=\"A1:XFD1048576\"/>{}", list("Tiles").replace("</sheetData>", far));
    assert_eq!(boxes(&read(workbook(&[("List", xml)]), &[])), "6 Tiles 40x30x12");
}

#[test]
fn damaged_workbooks_and_other_archives_are_refused() {
    let whole = workbook(&[("List", list("Tiles"))]);
    assert_says(&refusal(&whole[..whole.len() / 2], &[]), &["damaged"]);
    assert_says(&refusal(archive(&[("content.xml".into(), "<ods/>".into())]), &[]), &["no xlsx workbook"]);
}

#[test]
fn a_sum_without_its_result_is_a_total() {
    let file = one_sheet("Name|L|W|H|Qty\nTiles|40|30|12|6\n||||<c><f>SUM(E2:E2)</f></c>");
    assert_eq!(boxes(&read(file, &[])), "6 Tiles 40x30x12");
    let file = one_sheet("L|W|H|Stackable\n1|2|3|<c><f>1=2</f></c>");
    assert_says(&refusal(file, &[]), &["without its result"]);
}

#[test]
fn lines_pasted_into_one_column_are_split() {
    let file = one_sheet("Name;Length;Width;Height\n\nTiles;40;30;12,5");
    assert_eq!(boxes(&read(file, &[])), "1 Tiles 40x30x12.5");
    assert_says(&refusal(one_sheet("Name;Length;Width;Height\n\nTiles;40;30;-1"), &[]), &["row 3"]);
}

#[test]
fn hidden_rows_are_read_with_a_warning() {
    let xml = sheet("L|W|H\n40|30|12");
    assert_eq!(read(workbook(&[("List", xml.clone())]), &[]).warnings, [""; 0]);
    let task = read(workbook(&[("List", xml.replace("</row><row>", "</row><row hidden=\"1\">"))]), &[]);
    assert_eq!(boxes(&task), "1 box 1 40x30x12");
    assert_warns(&task, &["hidden rows"]);
}

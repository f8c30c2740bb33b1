//! Sheets, and what only a spreadsheet's cells can hold.

use crate::support::*;
use crate::xlsx::{archive, edited, sheet, workbook};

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

#[test]
fn a_zero_stands_for_no_result_in_a_workbook_marked_for_recalculation() {
    let file = |cell: &str, mark: &str| {
        let file = one_sheet(&format!("L|W|H|Weight|Value\n1|2|3|{cell}|<c><f>A2*9</f><v>0</v></c>"));
        edited(&file, "</sheets>", &format!("</sheets>{mark}"))
    };
    let zero = "<c><f>40*3</f><v>0</v></c>";
    let marks = [
        "<calcPr fullCalcOnLoad=\"1\"/>",
        "<p:calcPr xmlns:p=\"p\" fullCalcOnLoad = 'true'></p:calcPr>",
        "<calcPr calcMode=\"manual\" calcOnSave=\"0\"/>",
        "<calcPr calcId=\"0\"/>",
    ];
    for mark in marks {
        assert_says(&refusal(file(zero, mark), &[]), &["row 2, column D", "formula"]);
    }
    let shared = "<c><f t=\"shared\" si=\"0\"/><v>0.0</v></c>";
    assert_says(&refusal(file(shared, marks[0]), &[]), &["formula"]);
    // A typed zero, a stored result and a computed zero all stand.
    assert_eq!(boxes(&read(file("0", marks[0]), &[])), "1 box 1 1x2x3");
    assert_eq!(boxes(&read(file(&zero.replace(">0<", ">120<"), marks[0]), &[])), "1 box 1 1x2x3 120kg");
    assert_eq!(boxes(&read(file(zero, "<calcPr fullCalcOnLoad=\"0\"/>"), &[])), "1 box 1 1x2x3");
}

fn formatted(code: &str, rows: &str) -> Vec<u8> {
    let code = code.replace('"', "&quot;").replace('<', "&lt;");
    edited(&one_sheet(&rows.replace('?', "<c s=\"2\"><v>2</v></c>")), "0\\ &quot;mm&quot;", &code)
}

#[test]
fn a_unit_is_found_wherever_the_number_format_shows_it() {
    let weights = [
        (r#"General" t""#, "2000"),
        (r#"0.0" t"_)"#, "2000"),
        (r#"#,##0.00\ \t;[Red]\-#,##0.00\ \t"#, "2000"),
        (r#""t "0.0"#, "2000"),
        (r#"[Blue]* 0" to""#, "2000"),
        (r#"0 [$g-407]"#, "0.002"),
        (r#"0 g"#, "0.002"),
        (r#""ca. "0" g brutto""#, "0.002"),
        (r#"0.0E+00" g""#, "0.002"),
        (r#"0.000," t""#, "2"),
        (r#"[>=1000]0.0," t";0" g""#, "0.002"),
        (r#"[<5]0" t";0" g""#, "2000"),
        (r#"0_t"#, "2"),
        (r#"0.00 [$€-407]"#, "2"),
    ];
    for (code, kg) in weights {
        let task = read(formatted(code, "L|W|H|Weight\n1|2|3|?"), &[]);
        assert_eq!(boxes(&task), format!("1 box 1 1x2x3 {kg}kg"), "{code}");
    }
    let lengths = [
        (r#"0 [$in]"#, "5.08"),
        (r#"0\""#, "5.08"),
        (r#"0"''""#, "5.08"),
        (r#"# ??/16\""#, "5.08"),
        (r#"# ?/?" in""#, "5.08"),
        (r#"0\'"#, "60.96"),
        (r#""mm"\ 0"#, "0.2"),
        (r#"0"; m""#, "200"),
        (r#"0.00\ \m"#, "200"),
    ];
    for (code, cm) in lengths {
        assert_eq!(boxes(&read(formatted(code, "L|W|H\n?|2|3"), &[])), format!("1 box 1 {cm}x2x3"), "{code}");
    }
    let text = formatted(r#"@" mm""#, "L|W|H\n<c s=\"2\" t=\"inlineStr\"><is><t>20</t></is></c>|2|3");
    assert_eq!(boxes(&read(text, &[])), "1 box 1 2x2x3");
    for code in [r#"0" tons""#, r#"0" kg/m""#, r#"0" cm""#] {
        assert_says(&refusal(formatted(code, "L|W|H|Weight\n1|2|3|?"), &[]), &["no unit that fits"]);
    }
}

#[test]
fn a_hidden_row_is_found_however_its_xml_is_spelled_and_on_its_own_sheet_only() {
    let file = |row: &str| edited(&one_sheet("L|W|H\n40|30|12"), "</row><row>", &format!("</row>{row}"));
    for row in ["<x:row xmlns:x=\"x\" hidden=\"1\">", "<row\nhidden = 'true'>", "<row ht=\"0\">"] {
        assert_warns(&read(file(row), &[]), &["hidden rows"]);
    }
    for row in ["<row hidden=\"0\">", "<!-- <row hidden=\"1\"> --><row>"] {
        assert_eq!(read(file(row), &[]).warnings, [""; 0]);
    }
    let other = sheet("Remarks").replace("<row>", "<row hidden=\"1\">");
    assert_eq!(read(workbook(&[("Other", other), ("List", list("Tiles"))]), &[]).warnings, [""; 0]);
}

#[test]
fn uncomputed_formulas_do_not_make_a_column_look_like_text() {
    for header in ["Cartons", "kg"] {
        let file = one_sheet(&format!("L|W|H|{header}\n1|2|3|<c><f>2*3</f></c>"));
        assert_says(&refusal(file, &[]), &["column D", "formula"]);
    }
}

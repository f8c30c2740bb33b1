//! Decimal marks, fractions and units.

use crate::support::*;

fn with_length(cell: &str) -> String {
    format!("name\tlength\twidth\theight\na\t{cell}\t1\t1")
}

#[test]
fn lengths_read_as_people_write_them() {
    let cases = [
        ("62,5", "1 a 62.5x1x1"),
        (".5", "1 a 0.5x1x1"),
        ("0,125", "1 a 0.125x1x1"),
        ("1.200,5", "1 a 1200.5x1x1"),
        ("1,200.5", "1 a 1200.5x1x1"),
        ("1 200", "1 a 1200x1x1"),
        ("1\u{202f}200,5", "1 a 1200.5x1x1"),
        ("1'200", "1 a 1200x1x1"),
        ("1.2E+02", "1 a 120x1x1"),
        ("'120", "1 a 120x1x1"),
        ("=\"120\"", "1 a 120x1x1"),
        ("12.300000000000001", "1 a 12.3x1x1"),
        ("12,299999999999999", "1 a 12.3x1x1"),
        ("12.30000019", "1 a 12.3x1x1"),
        ("1.2 m", "1 a 120x1x1"),
        ("625MM", "1 a 62.5x1x1"),
        ("10\"", "1 a 25.4x1x1"),
        ("10 in.", "1 a 25.4x1x1"),
        ("12 1/2 in", "1 a 31.75x1x1"),
        ("12-1/2\"", "1 a 31.75x1x1"),
        ("12½", "1 a 12.5x1x1"),
        ("3/4", "1 a 0.75x1x1"),
        ("4'", "1 a 121.92x1x1"),
        ("4' 6\"", "1 a 137.16x1x1"),
        ("4'-6 1/2''", "1 a 138.43x1x1"),
        ("4 ft 6 in", "1 a 137.16x1x1"),
    ];
    assert_all_read(cases.map(|(cell, expected)| (with_length(cell), expected)));
}

#[test]
fn what_is_no_length_is_refused_with_its_place() {
    let cells = [
        "0",
        "0,0",
        "-5",
        "−5",
        "(5)",
        "NaN",
        "inf",
        "1e999",
        "1e-99",
        "0.0000001",
        "99999999999999999999999999999999",
        "abc",
        "40-50",
        "60/80",
        "12 13",
        "1.2.3",
        "1,20,0",
        "5 kg",
        "5 yd",
        "5%",
        "40+",
        "#REF!",
        "n/a",
        "=A1*2",
        "1/0",
        "5 cm 3",
        "3 m2",
        "١٢",
    ];
    for cell in cells {
        assert_says(&refusal(with_length(cell), &[]), &["line 2"]);
    }
}

#[test]
fn the_rest_of_the_file_settles_a_mark_before_three_digits() {
    assert_all_read([
        ("l;w;h;kg\n40;30;12,5;1.200", "1 box 1 40x30x12.5 1200kg"),
        ("l;w;h;kg\n40;30;12.5;1.200", "1 box 1 40x30x12.5 1.2kg"),
        ("l;w;h;kg\n40;30;12,5;1,200", "1 box 1 40x30x12.5 1.2kg"),
        ("l,w,h,kg\n40,30,12.5,\"1,200\"", "1 box 1 40x30x12.5 1200kg"),
        ("l;w;h;kg;price\n40;30;12;1.200;9,95", "1 box 1 40x30x12 1200kg"),
        ("l,w,h,kg\n40,30,12,1.125", "1 box 1 40x30x12 1.125kg"),
        ("l;w;h;qty\n4;3;2;1.200", "1200 box 1 4x3x2"),
    ]);
    assert_warns(&read("l,w,h,kg\n40,30,12,\"1,200\"", &[]), &["line 2", "cargo.decimal"]);
}

#[test]
fn a_mark_that_nothing_settles_is_refused_until_it_is_named() {
    let file = "l;w;h;kg\n40;30;12;1.200";
    assert_says(&refusal(file, &[]), &["line 2", "column D", "1.2 or 1200", "cargo.decimal"]);
    assert_eq!(boxes(&read(file, &[("cargo.decimal", ",")])), "1 box 1 40x30x12 1200kg");
    assert_eq!(boxes(&read(file, &[("cargo.decimal", "point")])), "1 box 1 40x30x12 1.2kg");
    assert_says(&refusal("l;w;h;kg\n4,5;3.5;2;1.200", &[]), &["ambiguous"]);
    assert_says(&refusal("l;w;h\n4.5;3;2", &[("cargo.decimal", "comma")]), &["decimal comma"]);
}

#[test]
fn units_come_from_headers_columns_and_titles() {
    assert_all_read([
        ("L (in);W (ft);H (m);Weight (lb)\n10;1;1;100", "1 box 1 25.4x30.48x100 45.359237kg"),
        ("L\",W\",H\",Wt#\n10,10,10,100", "1 box 1 25.4x25.4x25.4 45.359237kg"),
        ("L (');W ('');H (m);Gewicht in to\n1;10;1;2", "1 box 1 30.48x25.4x100 2000kg"),
        ("L;W;H;Weight (kg/lb);Unit\n1;2;3;100;lb", "1 box 1 1x2x3 45.359237kg"),
        ("L (mm);W;H;Weight (t)\n400;300;120;1,5", "1 box 1 40x30x12 1500kg"),
        (
            "L;W;H;Unit;Weight;Unit\n400;300;120;mm;500;g\n1;1;1;m;2;kg",
            "1 box 1 40x30x12 0.5kg | 1 box 2 100x100x100 2kg",
        ),
        ("All dimensions in mm, weights in g\n\nL;W;H;Weight\n400;300;120;500", "1 box 1 40x30x12 0.5kg"),
        ("L;W;H\n400;300;120\nMaße in mm", "1 box 1 40x30x12"),
        ("Unit:;inches\nL;W;H\n10;10;10", "1 box 1 25.4x25.4x25.4"),
        ("Container size 40 ft\nL;W;H;Weight\n40;30;12;5 lb 8 oz", "1 box 1 40x30x12 2.494758kg"),
    ]);
    let keys = [("cargo.unit", "mm"), ("cargo.weight_unit", "g")];
    assert_eq!(boxes(&read("l;w;h;weight\n400;300;120;500", &keys)), "1 box 1 40x30x12 0.5kg");
    for header in
        ["L (yd);W;H", "L (cm/in);W;H", "L;W;H;Weight (kg/lb)", "L;W;H;kg/m", "L;W;H;Weight per 100"]
    {
        let cells = vec!["1"; header.split(';').count()].join(";");
        assert_says(&refusal(format!("{header}\n{cells}"), &[]), &["not known or not clear"]);
    }
    assert_says(&refusal("L (cm);W;H;Unit\n1;1;1;mm", &[]), &["not the unit in the header"]);
    assert_says(&refusal("l;w;h;weight\n1;1;1;5 lb\n1;1;1;5", &[]), &["cargo.weight_unit"]);
}

#[test]
fn a_conversion_that_does_not_end_rounds_up() {
    let task = read("L (mm),W (mm),H (mm)\n100,254,254", &[("unit", "in")]);
    // 100 / 25.4 = 3.93700787...
    assert_eq!(boxes(&task), "1 box 1 3.937008x10x10");
    assert_warns(&task, &["line 2", "rounded up", "a job in mm"]);
}

#[test]
fn a_job_without_a_unit_takes_the_one_unit_of_the_file() {
    let job = "container = { width = 2350, height = 2390 }";
    let task = resolve_in(job, "L (mm),W (mm),H (mm)\n400,300,120", &[]).unwrap();
    assert_eq!(task.scale.unit(), Some(boxsweep::formats::Unit::Mm));
    let error = resolve_in(job, "L (m),W (mm),H (mm)\n4,300,120", &[]).unwrap_err();
    assert_says(&error.to_string(), &["m and mm", "--unit"]);
}

#[test]
fn quantities_are_whole() {
    let file = |cell: &str| format!("l;w;h;qty\n1;2;3;{cell}");
    assert_all_read(
        ["12", "12.0", "12,00", "12 pcs", "12x", "x12", "12 Stk."].map(|c| (file(c), "12 box 1 1x2x3")),
    );
    for cell in ["", "2.5", "-1", "many", "12 kg", "1000001", "3-4"] {
        assert_says(&refusal(file(cell), &[]), &["line 2, column D"]);
    }
}

#[test]
fn units_beside_the_header_survive_a_note_with_digits() {
    let (header, row) = ("Name;L;W;H;Weight;Code", "a;10;20;30;500;3");
    let files = [
        format!("Units:;mm;mm;mm;g;1 = fixed, 2 = free\n{header}\n{row}"),
        format!("Stand 2031;[mm];[mm];[mm];[g];\n{header}\n{row}"),
        format!("Lot 7;en mm;;;en g;2e envoi\n{header}\n{row}"),
        format!(";Medidas (mm);;;Peso (g);3 = libre\n{header}\n{row}"),
        format!("Order 4471: all dimensions in mm, weights in g\n{header}\n{row}"),
        format!("{header}\n;mm;mm;mm;g;1 = fixed, 2 = free\n{row}"),
    ];
    assert_all_read(files.map(|file| (file, "1 a 1x2x3 0.5kg")));
    // These units belong to their own figures.
    let titles = ["Bed length;13.6;m", "Payload;;;24;t", "Max. size in m;2 x 1 x 1", "Weight of the lot 2 t"];
    assert_all_read(titles.map(|title| (format!("{title}\n{header}\n{row}"), "1 a 10x20x30 500kg")));
}

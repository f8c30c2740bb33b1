//! Titles, totals, remarks and bad rows.

use boxsweep::formats::CargoError;
use boxsweep::job::JobError;

use crate::support::*;

const LIST: &str = "Name,Length,Width,Height,Qty,Weight\nTiles,40,30,12,6,22\nDrum,70,70,45,5,48\n";
const BOXES: &str = "6 Tiles 40x30x12 22kg | 5 Drum 70x70x45 48kg";

#[test]
fn titles_are_passed_over() {
    let titles = [
        "Packing list 4471\n\n,,,,,\n",
        "Acme Ltd, 12 Dock Road\nDate:,2031-03-04\nTotal weight:,372\n",
        "Container dimensions:,1203 x 235 x 239\n",
        "Dimensions and weights\n",
        "Container,Length,Width,Height\n40HC,1203,235,269\n\n",
        "# exported; do not edit; ever; really\n",
    ];
    assert_all_read(titles.map(|title| (format!("{title}{LIST}"), BOXES)));
}

#[test]
fn totals_are_skipped_without_a_warning() {
    let totals = [
        "Total,,,,11,372",
        "GRAND TOTAL:,,,,11,",
        ",,,Summe,11,372",
        "Total (2 lines),,,,11,372",
        "Total,110,100,57,11,372",
        "Total,0,0,0,11,372",
        "Total,-,-,-,11,372",
        ",,,,11,372",
        ",110,100,57,11,372",
        "Subtotal,,,,11,\nTotal général,,,,11,",
        "Total,,,,11,\nTotal volume,1.19",
        "-----,---,---,---,---,---",
        "Name,Length,Width,Height,Qty,Weight",
    ];
    assert_all_read(totals.map(|total| (format!("{LIST}{total}"), BOXES)));
    for total in totals {
        assert_eq!(read(format!("{LIST}{total}"), &[]).warnings, [""; 0], "{total}");
    }
}

#[test]
fn a_product_is_no_total_for_its_name() {
    assert_all_read([
        (
            "name,l,w,h,qty\nTotal care,1,2,3,4\nSummer hats,4,5,6,7",
            "4 Total care 1x2x3 | 7 Summer hats 4x5x6",
        ),
        ("name,l,w,h,qty\nOil,1,2,3,4\nTotal care,1,2,3,4", "4 Oil 1x2x3 | 4 Total care 1x2x3"),
        ("name,l,w,h,qty\nOil,1,2,3,4\nTotal,4,5,6,7", "4 Oil 1x2x3 | 7 Total 4x5x6"),
    ]);
    assert_says(&refusal(format!("{LIST}Total care,,,,3,2"), &[]), &["line 4", "length is missing"]);
}

#[test]
fn a_total_checks_the_reading() {
    assert_warns(&read(format!("{LIST}Total,,,,12,"), &[]), &["line 4", "is 12", "add up to 11"]);
    assert_warns(&read(format!("{LIST}Total,,,,11,70"), &[]), &["plain sum", "total_weight=6"]);
}

#[test]
fn other_rows_are_skipped_with_a_warning() {
    for row in
        ["Shelves,,,,,", "2nd delivery follows", "Gross weight:,372", "Sample,10,10,10,0,1", "Sample,,,,0,"]
    {
        let task = read(format!("{LIST}{row}"), &[]);
        assert_eq!(boxes(&task), BOXES);
        assert_warns(&task, &["line 4: skipped"]);
    }
    assert_warns(&read(format!("{LIST}Lamp,1,1,1,1,"), &[]), &["line 4: the weight is blank"]);
}

#[test]
fn signatures_and_the_empty_rows_of_a_form_are_skipped_in_few_words() {
    let task = read(format!("{LIST}\nPrepared by,Dispatch,,Date,04/03/2031"), &[]);
    assert_eq!(boxes(&task), BOXES);
    assert_warns(&task, &["line 5: skipped"]);
    assert_says(&refusal(format!("{LIST}\nLamp,TBD,TBD,TBD,4,1"), &[]), &["line 5", "TBD"]);
    let numbered = String::from_iter((2..40).map(|number| format!("{number},,,\n")));
    assert_eq!(read(format!("pos,l,w,h\n1,40,30,20\n{numbered}"), &[]).warnings.len(), 6);
}

#[test]
fn all_bad_cells_are_listed_at_once() {
    let file = format!("{LIST}A,,30,12,6,22\n\n\nB,40,-30,12,x,22\n\"C\nc\",1,1,1,1,1\nD,TBD,TBD,1,1,heavy");
    let Err(JobError::Cargo(CargoError::Invalid { faults, .. })) = resolve(file, &[]) else { panic!() };
    let places: Vec<_> = faults.iter().map(|f| (f.line.unwrap(), &f.column.as_ref().unwrap()[..1])).collect();
    assert_eq!(places, [(4, "B"), (7, "C"), (7, "E"), (10, "B"), (10, "C"), (10, "F")]);
}

#[test]
fn a_list_without_boxes_is_refused() {
    for file in ["", "\n\n", ",,,\n", "name,l,w,h", "name,l,w,h,qty\na,1,2,3,0", "name,l,w,h\nTotal,,,"] {
        let message = refusal(file, &[]);
        assert!(message.contains("empty") || message.contains("no boxes"), "{message}");
    }
}

#[test]
fn a_second_table_is_not_read_under_the_first_header() {
    let file = format!("{LIST}\nName,Height,Width,Length,Qty,Weight\nLamp,60,35,35,8,3");
    assert_says(&refusal(file, &[]), &["line 5", "second table"]);
}

#[test]
fn messages_pass_on_no_control_code() {
    let task = read("name,l,w,h,\x1b[2Jx\u{9b}\na,1,2,3,4\n\x1b]0;title\x07", &[]);
    let refused = refusal("name,l\x1b[,w,h\na,\x1b[31m\u{202e},2,3", &[]);
    for line in task.notes.iter().chain(&task.warnings).chain([&refused]) {
        assert!(!line.contains(|c: char| c.is_control() || c == '\u{202e}'), "{line:?}");
    }
}

#[test]
fn a_placeholder_without_a_quantity_is_skipped_with_a_warning() {
    for row in [
        "New,ND,ND,ND,,",
        "Neu,?,?,?,-,?",
        "Lot,n.c.,n.c.,n.c.,tbd,0",
        "Nuevo,0,0,0,,",
        "Old,#N/A,#N/A,#N/A,,",
    ] {
        let task = read(format!("{LIST}{row}"), &[]);
        assert_eq!(boxes(&task), BOXES);
        assert_warns(&task, &["line 4: skipped"]);
    }
    assert_says(&refusal(format!("{LIST}New,ND,ND,ND,2,"), &[]), &["line 4", "ND"]);
    // Without a column of quantities, the row is one box.
    assert_says(&refusal("name,l,w,h\na,1,2,3\nNew,ND,ND,ND", &[]), &["line 3", "ND"]);
}

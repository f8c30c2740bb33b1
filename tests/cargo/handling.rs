//! Rotation, stacking and stops.

use crate::support::*;

fn with_column(header: &str, cell: &str) -> String {
    format!("name;l;w;h;{header}\na;1;2;3;{cell}")
}

#[test]
fn yes_and_no_mean_what_the_header_asks() {
    const FREE: &str = "1 a 1x2x3";
    const UPRIGHT: &str = "1 a 1x2x3 Upright";
    const FIXED: &str = "1 a 1x2x3 Fixed";
    const ON_TOP: &str = "1 a 1x2x3 load 0";
    let cases = [
        ("This side up?", "Y", UPRIGHT),
        ("keep_upright", "FALSE", FREE),
        ("Upright only (yes/no)", "1.0", UPRIGHT),
        ("Aufrecht", "x", UPRIGHT),
        ("Nicht kippen", "ja", UPRIGHT),
        ("Kippbar", "nein", UPRIGHT),
        ("Tiltable", "yes", FREE),
        ("Este lado hacia arriba", "Sí", UPRIGHT),
        ("Rotation", "This way up", UPRIGHT),
        ("Orientation", "Fixed", FIXED),
        ("Rotation", "", FREE),
        ("Rotation", "none", FIXED),
        ("Can rotate", "no", FIXED),
        ("No rotation", "yes", FIXED),
        ("Drehung", "beliebig", FREE),
        ("Vertical", "height, width", "1 a 1x2x3 Vertical { length: false, width: true, height: true }"),
        (
            "L vertical;W vertical;H vertical",
            "0;1;1",
            "1 a 1x2x3 Vertical { length: false, width: true, height: true }",
        ),
        ("Length vertical;Width vertical;Height vertical", "yes;yes;yes", FREE),
        ("Length vertical;Width vertical", "no;no", UPRIGHT),
        ("Haut/Bas", "oui", UPRIGHT),
        ("Can be laid down", "no", UPRIGHT),
        ("Top load allowed", "no", ON_TOP),
        ("Max load", "unlimited", FREE),
        ("Stackable", "no", ON_TOP),
        ("Stackable (Y/N)", "Y", FREE),
        ("Stacking", "do not stack", ON_TOP),
        ("Do not stack", "yes", ON_TOP),
        ("Non-stackable", "no", FREE),
        ("Stapelbar", "FALSCH", ON_TOP),
        ("Non gerbable", "oui", ON_TOP),
        ("No apilable", "si", ON_TOP),
        ("Fragile", "✓", ON_TOP),
        ("Fragile;Max load", "yes;5", "1 a 1x2x3 load 5"),
        ("Rotatable;This way up", "yes;yes", UPRIGHT),
        ("max_load", "0", ON_TOP),
        ("Max. stacking weight (lb)", "100", "1 a 1x2x3 load 45.359237"),
        ("Auflast", "80 kg", "1 a 1x2x3 load 80"),
        ("Any side up", "no", UPRIGHT),
        ("Vertical rotation", "0", UPRIGHT),
        ("Drop height", "80", FREE),
        ("Delivery stop", "2", "1 a 1x2x3 stop 2"),
        ("Drop", "2", "1 a 1x2x3 stop 2"),
        ("Stop no.", "Stop 3", "1 a 1x2x3 stop 3"),
        ("Abladestelle", "2.", "1 a 1x2x3 stop 2"),
    ];
    assert_all_read(cases.map(|(header, cell, expected)| (with_column(header, cell), expected)));
}

#[test]
fn among_ticks_a_blank_is_no() {
    assert_all_read([("name,l,w,h,stackable\na,1,2,3,x\nb,1,2,3,", "1 a 1x2x3 | 1 b 1x2x3 load 0")]);
    assert_warns(&read("name,l,w,h,stackable\na,1,2,3,yes\nb,1,2,3,", &[]), &["line 3", "read as stackable"]);
}

#[test]
fn unclear_answers_are_refused() {
    for (header, cell) in
        [("Upright", "maybe"), ("Stackable", "2"), ("Rotation", "45"), ("Stop", "Lyon"), ("Stop", "0")]
    {
        assert_says(&refusal(with_column(header, cell), &[]), &["line 2, column E", cell]);
    }
}

#[test]
fn rules_that_are_not_read_are_pointed_out() {
    assert_warns(&read(with_column("Notes", "Do not stack!"), &[]), &["line 2", "Do not stack!"]);
    assert_warns(&read(with_column("Route stop", "3"), &[]), &["not read", "columns.stop=5"]);
    assert_warns(&read(with_column("Max stack height", "3"), &[]), &["Max stack height", "not read"]);
}

#[test]
fn packingsolver_items_keep_their_orientations() {
    let header = "ID,X,Y,Z,COPIES,WEIGHT,PROFIT,ROTATION_XYZ,ROTATION_YXZ,ROTATION_ZYX,ROTATION_YZX,ROTATION_XZY,\
                  ROTATION_ZXY\n7,10,20,30,4,5,99,";
    let cases = [
        ("1,1,1,1,1,1", "4 7 10x20x30 5kg"),
        ("1,1,0,0,0,0", "4 7 10x20x30 5kg Upright"),
        ("1,0,0,0,0,0", "4 7 10x20x30 5kg Fixed"),
        ("0,0,0,1,0,0", "4 7 20x30x10 5kg Fixed"),
        ("0,0,1,1,0,0", "4 7 10x20x30 5kg Vertical { length: true, width: false, height: false }"),
        ("1,1,0,0,1,1", "4 7 10x20x30 5kg Vertical { length: false, width: true, height: true }"),
    ];
    assert_all_read(cases.map(|(flags, expected)| (format!("{header}{flags}"), expected)));
    assert_all_read([
        ("X,Y,Z,COPIES\n1,2,3,4", "4 box 1 1x2x3 Fixed"),
        ("X,Y,Z,ROTATIONS,COPIES\n1,2,3,3,4", "4 box 1 1x2x3 Upright"),
        (
            "ID,X,Y,Z,ROTATION_XYZ,COPIES,COPIES_MIN,GROUP_ID,STACKABILITY_ID,NESTING_HEIGHT,MAXIMUM_WEIGHT_ABOVE\n\
             0,1,2,3,1,4,0,5,0,0,60",
            "4 0 1x2x3 Fixed load 60",
        ),
    ]);
    let task = read(format!("{header}1,1,1,0,0,0"), &[]);
    assert_eq!(boxes(&task), "4 7 10x20x30 5kg Upright");
    assert_warns(&task, &["fewer are used"]);
}

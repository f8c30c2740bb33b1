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

#[test]
fn none_and_any_answer_the_header_whichever_way_it_asks() {
    let cases = [
        ("Forced orientation", "none", "1 a 1x2x3"),
        ("Rotation restriction", "None", "1 a 1x2x3"),
        ("Zwangsausrichtung", "keine", "1 a 1x2x3"),
        ("Orientation imposée", "aucune", "1 a 1x2x3"),
        ("Orientación forzada", "ninguna", "1 a 1x2x3"),
        ("Forced orientation", "yes", "1 a 1x2x3 Fixed"),
        ("Keep orientation", "x", "1 a 1x2x3 Fixed"),
        ("Drehen verboten", "ja", "1 a 1x2x3 Fixed"),
        ("Tilting", "none", "1 a 1x2x3 Upright"),
        ("This way up", "none", "1 a 1x2x3"),
        ("Stacking", "any", "1 a 1x2x3"),
        ("Stacking", "none", "1 a 1x2x3 load 0"),
        ("Stacking", "not allowed", "1 a 1x2x3 load 0"),
        ("Stacking restrictions", "none", "1 a 1x2x3"),
        ("Stacking not allowed", "yes", "1 a 1x2x3 load 0"),
        ("Stapelung", "beliebig", "1 a 1x2x3"),
        ("Gerbage", "interdit", "1 a 1x2x3 load 0"),
        ("Apilamiento", "ninguno", "1 a 1x2x3 load 0"),
    ];
    assert_all_read(cases.map(|(header, cell, expected)| (with_column(header, cell), expected)));
}

#[test]
fn a_box_lies_along_or_across_as_it_is_told() {
    let along =
        ["lengthwise", "Lengthways only", "in Längsrichtung", "en long", "a lo largo", "longitudinal"];
    let across = ["widthwise", "crosswise", "quer", "en travers", "a lo ancho", "transversal"];
    assert_all_read(along.map(|cell| (with_column("Forced orientation", cell), "1 a 1x2x3 Fixed")));
    assert_all_read(across.map(|cell| (with_column("Ausrichtung", cell), "1 a 2x1x3 Fixed")));
}

#[test]
fn pallets_and_what_may_merely_turn_stay_upright_until_more_is_allowed() {
    let columns = [
        ("Drehbar", "ja"),
        ("Rotatable", "yes"),
        ("Pivotable", "oui"),
        ("Girable", "sí"),
        ("Pallets", "1"),
        ("Anzahl Europaletten", "1"),
        ("Nb de palettes", "1"),
        ("Nº de palés", "1"),
        ("Qty", "1 skid"),
        ("Qty;Weight per pallet", "1;0"),
        ("Qty;Unit", "1;PAL"),
        ("Packaging", "Euro pallet"),
    ];
    for (header, cell) in columns {
        let task = read(with_column(header, cell), &[]);
        assert_eq!(boxes(&task), "1 a 1x2x3 Upright", "{header}");
        assert_warns(&task, &["line 2", "kept upright", "--rotation any"]);
        let task = read(with_column(header, cell), &[("cargo.rotation", "any")]);
        assert_eq!(
            (&*boxes(&task), task.warnings.concat().contains("upright")),
            ("1 a 1x2x3", false),
            "{header}"
        );
    }
    assert_all_read([
        (with_column("Drehbar;Kippbar", "ja;ja"), "1 a 1x2x3"),
        (with_column("Pallets;Rotation", "1;any"), "1 a 1x2x3"),
        (with_column("Cartons;Cartons per pallet", "1;20"), "1 a 1x2x3"),
    ]);
}

#[test]
fn the_jobs_rotation_is_for_rows_that_do_not_say() {
    let task = read("name,l,w,h,rotation\na,1,2,3,any\nb,1,2,3,", &[("cargo.rotation", "fixed")]);
    assert_eq!(boxes(&task), "1 a 1x2x3 | 1 b 1x2x3 Fixed");
}

#[test]
fn floor_and_tiers_are_read() {
    let cases = [
        ("Floor only", "yes", true, None),
        ("Floor only", "no", false, None),
        ("floor", "1", true, None),
        ("Nur am Boden", "x", true, None),
        ("Au sol uniquement", "oui", true, None),
        ("Solo en el suelo", "sí", true, None),
        ("Stacking", "bottom only", true, None),
        ("max_stack", "3", false, Some(3)),
        ("Tiers", "2.0", false, Some(2)),
        ("Stapelfaktor", "2", false, Some(2)),
        ("Niveaux de gerbage", "4", false, Some(4)),
        ("Máx. capas", "5", false, Some(5)),
        ("Stack limit", "none", false, None),
        ("Stacking", "max 3 high", false, Some(3)),
    ];
    for (header, cell, floor, max_stack) in cases {
        let task = read(with_column(header, cell), &[]);
        let kind = &task.problem.cargo()[0];
        assert_eq!((kind.floor, kind.max_stack), (floor, max_stack), "{header}");
        assert!(!task.warnings.concat().contains(header), "{header}");
    }
}

#[test]
fn a_doubtful_rule_gets_a_warning_and_stops_nothing() {
    let columns = [
        ("Floor", "3"),
        ("Floor only", "ask"),
        ("Not on floor", "yes"),
        ("Max stack", "1.8 m"),
        ("Stack class", "B"),
        ("Orientation code", "63"),
        ("Handling", "clamp"),
        ("Oben drauf wie", "nein"),
        ("Manutention", "C"),
    ];
    for (header, cell) in columns {
        let task = read(with_column(header, cell), &[]);
        let kind = &task.problem.cargo()[0];
        assert_eq!((&*boxes(&task), kind.floor, kind.max_stack), ("1 a 1x2x3", false, None), "{header}");
        assert_warns(&task, &[header]);
    }
}

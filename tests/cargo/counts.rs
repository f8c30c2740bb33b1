//! Lists that count the pieces as well as the boxes.

use crate::support::*;

#[test]
fn a_quantity_that_is_boxes_times_contents_counts_pieces() {
    let header = "Item,Qty/Ctn,Ctns,Total qty,Meas. (cm)\nBulbs,100,20";
    assert_eq!(boxes(&read(format!("{header},\"2,000\",52*38*41"), &[])), "20 Bulbs 52x38x41");
    assert_says(&refusal(format!("{header},1999,52*38*41"), &[]), &["ambiguous"]);
}

#[test]
fn running_numbers_count_the_boxes() {
    let task = read("C/No.,Item,L,W,H\n1-10,Mugs,40,30,25\n11,Jugs,9,9,9\n12 - 15,Plates,35,35,20", &[]);
    assert_eq!(boxes(&task), "10 Mugs 40x30x25 | 1 Jugs 9x9x9 | 4 Plates 35x35x20");
    // With gaps, they are codes.
    assert_eq!(boxes(&read("Box no.,L,W,H\n1-10,1,2,3\n20-30,4,5,6", &[])), "1 1-10 1x2x3 | 1 20-30 4x5x6");
}

#[test]
fn running_numbers_that_contradict_the_quantity_are_refused_until_one_is_chosen() {
    let file = "Carton no.,Item,Qty,L,W,H\n1-10,Mugs,240,40,30,25";
    assert_says(&refusal(file, &[]), &["ambiguous", "Carton no.", "ignore=[3]", "quantity=3"]);
    assert_eq!(boxes(&read(file, &[("cargo.columns.ignore", "[3]")])), "10 Mugs 40x30x25");
    assert_eq!(boxes(&read(file, &[("cargo.columns.quantity", "3")])), "240 Mugs 40x30x25");
    assert_eq!(read(file.replace("240", "10"), &[]).warnings, [""; 0]);
}

#[test]
fn a_quantity_beside_single_carton_numbers_gets_a_warning() {
    let file = "Carton #,Contents,Qty,L,W,H\n1,Mugs,24,40,30,25\n2,Plates,18,35,35,20";
    assert_warns(&read(file, &[]), &["\"Qty\" is read as boxes", "ignore=[3]"]);
    let task = read(file, &[("cargo.columns.ignore", "[3]")]);
    assert_eq!((boxes(&task).as_str(), task.warnings.len()), ("1 Mugs 40x30x25 | 1 Plates 35x35x20", 0));
}

#[test]
fn the_weight_of_a_piece_is_not_taken_for_a_box_in_silence() {
    let task = read("L,W,H,Cartons,Pcs per carton,Weight per piece\n40,30,20,5,10,0.5", &[]);
    assert_warns(&task, &["Weight per piece", "Pcs per carton"]);
}

#[test]
fn a_count_per_layer_is_no_quantity() {
    assert_eq!(boxes(&read("L,W,H,Cartons per layer\n40,30,20,8", &[])), "1 box 1 40x30x20");
}

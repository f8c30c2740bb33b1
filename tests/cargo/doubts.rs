//! Units that a file leaves unsaid, or that differ from the job's.

use crate::support::*;

#[test]
fn bare_sizes_that_do_not_suit_the_container_get_a_warning() {
    assert_warns(&read("l,w,h\n1200,800,600\n600,400,400\n200,100,50", &[]), &["larger", "cargo.unit=mm"]);
    assert_warns(&read("l,w,h\n1.2,0.8,0.6", &[]), &["tiny", "cargo.unit=m"]);
    for file in ["l,w,h\n120,80,60\n1,1,1\n600,400,400", "l (cm),w,h\n1.2,0.8,0.6"] {
        assert_eq!(read(file, &[]).warnings, [""; 0]);
    }
}

#[test]
fn weights_that_may_be_pounds_are_not_held_to_kilograms_in_silence() {
    let job = "unit = 'in'\ncontainer.preset = '20ft'";
    let warnings = |header: &str, keys| {
        resolve_in(job, format!("l,w,h,{header}\n48,40,40,1500"), keys).unwrap().warnings
    };
    let own_payload = [("container.max_weight", "44000")];
    assert_says(&warnings("weight", &[]).concat(), &["read as kg", "--max-weight"]);
    assert_says(&warnings("weight (lb)", &own_payload).concat(), &["converted to kg"]);
    assert_eq!(warnings("weight", &own_payload), [""; 0]);
    assert_eq!(warnings("weight (lb)", &[]), [""; 0]);
}

//! The OR-Library's format.

use boxsweep::job::Task;

use crate::support::*;

const TWO: &str = " 2\r\n 1 2502505\r\n 587 233 220\r\n 1\r\n 1 108 0 76 0 30 1 40\r\n\r\n\
                   2\r\n30 20 10\r\n2\r\n1 4 1 5 1 6 1 7\r\n2\t4 0 5 1 6 1 8\r\n";

fn instance(text: &str, number: &str) -> Result<Task, String> {
    resolve_in("", text, &[("cargo.instance", number)]).map_err(|error| error.to_string())
}

#[test]
fn instances_read_with_and_without_a_seed() {
    let first = instance(TWO, "1").unwrap();
    assert_eq!(boxes(&first), "40 1 108x76x30 Upright");
    assert_eq!((first.problem.container().width, first.problem.container().height), (233, 220));
    let expected = "7 1 4x5x6 | 8 2 4x5x6 Vertical { length: false, width: true, height: true }";
    assert_eq!(boxes(&instance(TWO, "2").unwrap()), expected);
    for number in ["0", "3"] {
        assert_says(&instance(TWO, number).unwrap_err(), &["from 1 to 2"]);
    }
}

#[test]
fn a_missing_flag_is_read_as_allowed() {
    let task = instance("1\n1\n30 20 10\n1\n1 5 0 8 11 0 20", "1").unwrap();
    assert_eq!(boxes(&task), "20 1 5x8x11 Vertical { length: false, width: true, height: false }");
    assert_warns(&task, &["line 5", "width has no flag"]);
}

#[test]
fn false_counts_and_bad_numbers_are_refused() {
    let cases = [
        ("3\n1\n9 9 9\n1\n1 4 1 5 1 6 1 7", "announces 3 instances but holds 1"),
        ("18446744073709551615\n1\n9 9 9\n1\n1 4 1 5 1 6 1 7", "but holds 1"),
        ("1\n1\n9 9 9\n2\n1 4 1 5 1 6 1 7", "line 4: the instance announces 2 box types but holds 1"),
        ("1\n1\n9 9 9\n999999999999\n1 4 1 5 1 6 1 7", "limit"),
        ("1\n1\n9 9 9\n1\n1 4 1 5 1 6 1 7\n2 4 1 5 1 6 1 7", "line 6: the file goes on"),
        ("1\n1\n9 9 9\n1\n1 0 1 5 1 6 1 7", "line 5: a side is 0"),
        ("1\n1\n9 9 9\n1\n1 -4 1 5 1 6 1 7", "negative"),
        ("1\n1\n9 9 9\n1\n1 NaN 1 5 1 6 1 7", "NaN"),
        ("1\n1\n9 9 9\n1\n1 4 2 5 1 6 1 7", "not a flag"),
        ("1\n1\n9 9 9\n1\n1 4 0 5 0 6 0 7", "no side may point up"),
        ("1\n1\n9 9 9\n1\n1 4 1 5 1 6 1", "line 5"),
        ("0", "is 0"),
    ];
    for (text, expected) in cases {
        assert_says(&instance(text, "1").unwrap_err(), &[expected]);
    }
}

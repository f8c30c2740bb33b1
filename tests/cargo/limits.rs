//! Files past a limit are refused, and say which.

use boxsweep::job::Job;

use crate::support::*;
use crate::xlsx::archive;

#[test]
fn a_huge_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(65 << 20).unwrap();
    assert_says(&Job::default().with_cargo(file.path()).resolve().unwrap_err().to_string(), &["64 MiB"]);
}

#[test]
fn a_workbook_that_unzips_too_far_is_refused() {
    let file = archive(&[("xl/styles.xml".into(), " ".repeat(17 << 20))]);
    assert!(file.len() < 1 << 20);
    assert_says(&refusal(file, &[]), &["unzip", "16 MiB"]);
}

#[test]
fn too_many_rows_columns_or_boxes_are_refused() {
    assert_says(&refusal(format!("l,w,h\n{}", "1\n".repeat(250_000)), &[]), &["250000 rows"]);
    assert_says(&refusal(format!("l,w,h\n1,2,3{}", ",".repeat(20_000)), &[]), &["16384 columns"]);
    assert_says(&refusal("l,w,h,qty\n1,2,3,600000\n1,2,3,600000", &[]), &["1200000 boxes", "limit"]);
}

#[test]
fn a_message_stays_short() {
    let message = refusal(format!("l,w,h\n{}", format!("1,2,{}\n", "z".repeat(1000)).repeat(500)), &[]);
    assert_says(&message, &["500 faults", "and 400 more"]);
    assert!(message.len() < 20_000);
}

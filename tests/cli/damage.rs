//! Seeded property tests: however a job, a layout or a plane problem is damaged, reading it gives a sound
//! result or a printable message. The targets in fuzz/ search further.

use boxsweep::Layout;
use boxsweep::formats::{LayoutFile, PlaneFile};
use boxsweep::job::Job;
use boxsweep::plane::Enumerator;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

/// The edges of the number types, and the marks of TOML and JSON.
const TOKENS: &str = "0 -1 1 2 0.000001 0.0000001 49999.999999 50000000000 4294967296 9223372036854775807 \
                      -9223372036854775808 18446744073709551616 79228162514264337593543950335 1e28 1e308 1e-28 \
                      nan null true [] {} [[ \"\" \"\\u001b\" é \u{9b} , =";

/// `text` with a few of its numbers replaced, and perhaps a piece cut out.
fn damaged(text: &'static str) -> impl Strategy<Value = String> {
    let edit = (any::<Index>(), select(TOKENS.split(' ').collect::<Vec<_>>()));
    let cut = prop::option::weighted(0.2, (any::<Index>(), 1..40_usize));
    (prop::collection::vec(edit, 1..3), cut).prop_map(move |(edits, cut)| {
        let is_digit = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
        let mut parts: Vec<&[u8]> = text.as_bytes().chunk_by(|a, b| is_digit(a) == is_digit(b)).collect();
        let numbers: Vec<usize> = (0..parts.len()).filter(|&at| is_digit(&parts[at][0])).collect();
        for (at, token) in edits {
            parts[*at.get(&numbers)] = token.as_bytes();
        }
        let mut bytes = parts.concat();
        if let Some((at, length)) = cut {
            let start = at.index(bytes.len());
            bytes.drain(start..bytes.len().min(start + length));
        }
        String::from_utf8_lossy(&bytes).into_owned()
    })
}

fn assert_printable(error: impl ToString) {
    let message = error.to_string();
    assert!(!message.is_empty() && !message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
}

proptest! {
    #![proptest_config(Config { cases: 512, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_job_that_is_accepted_gives_a_layout_that_reads_back(text in damaged(include_str!("../fixtures/formats/job-1.toml"))) {
        match Job::from_toml(text).with("search.evaluations", "3").with("search.threads", "1").resolve() {
            Ok(task) => {
                let json = task.run().unwrap().to_json();
                prop_assert_eq!(LayoutFile::from_json(&json).unwrap().to_json(), json);
            }
            Err(error) => assert_printable(error),
        }
    }

    #[test]
    fn a_layout_that_is_accepted_is_written_as_one(json in damaged(include_str!("../fixtures/formats/layout-1.json"))) {
        match LayoutFile::from_json(&json) {
            Ok(file) => {
                let again = LayoutFile::from_json(&file.to_json()).unwrap();
                prop_assert_eq!(again.solution.layout, file.solution.layout);
            }
            Err(error) => assert_printable(error),
        }
    }

    #[test]
    fn a_job_of_several_types_is_accepted_or_refused_in_print(text in damaged(include_str!("../fixtures/formats/job-2.toml"))) {
        match Job::from_toml(text).resolve() {
            Ok(task) => {
                let json = LayoutFile::from_layout(task.problem, task.scale, Layout::default()).unwrap().to_json();
                prop_assert_eq!(LayoutFile::from_json(&json).unwrap().to_json(), json);
            }
            Err(error) => assert_printable(error),
        }
    }

    #[test]
    fn a_layout_of_format_2_that_is_accepted_is_written_as_one(json in damaged(include_str!("../fixtures/formats/layout-2.json"))) {
        match LayoutFile::from_json(&json) {
            Ok(file) => prop_assert_eq!(LayoutFile::from_json(&file.to_json()).unwrap().solution.layout, file.solution.layout),
            Err(error) => assert_printable(error),
        }
    }

    #[test]
    fn a_plane_problem_that_is_accepted_has_its_positions_in_order(json in damaged(include_str!("../fixtures/plane.json"))) {
        match PlaneFile::from_json(&json) {
            Ok(file) => prop_assert!(file.positions(&mut Enumerator::new()).is_sorted_by(|a, b| (a.y, a.x) < (b.y, b.x))),
            Err(error) => assert_printable(error),
        }
    }
}

//! The positions of a plane problem that is accepted come in order, each once.

#![no_main]

use boxsweep::formats::PlaneFile;
use boxsweep::plane::Enumerator;

libfuzzer_sys::fuzz_target!(|json: &str| match PlaneFile::from_json(json) {
    Ok(file) => assert!(file.positions(&mut Enumerator::new()).is_sorted_by(|a, b| (a.y, a.x) < (b.y, b.x))),
    Err(error) => boxsweep_fuzz::assert_printable(error),
});

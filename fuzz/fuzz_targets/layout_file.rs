//! A layout that is accepted can be reported, and reads back as it is written.

#![no_main]

use boxsweep::formats::LayoutFile;
use boxsweep::report;

libfuzzer_sys::fuzz_target!(|json: &str| match LayoutFile::from_json(json) {
    Ok(file) => {
        let written = file.to_json();
        assert_eq!(LayoutFile::from_json(&written).unwrap().to_json(), written);
        assert!([report::html, report::svg, report::csv].iter().all(|render| !render(&file).is_empty()));
    }
    Err(error) => boxsweep_fuzz::assert_printable(error),
});

//! The XML of one sheet, in a sound workbook: changes to a whole archive only fail its checksums.

#![no_main]

#[path = "../../tests/cargo/xlsx.rs"]
#[expect(dead_code, reason = "the tests use more of it")]
mod xlsx;

libfuzzer_sys::fuzz_target!(|xml: &str| boxsweep_fuzz::read_cargo(&xlsx::workbook(&[("List", xml.into())])));

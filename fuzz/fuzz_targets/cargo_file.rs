//! Packing lists as text, and OR-Library files.

#![no_main]

libfuzzer_sys::fuzz_target!(|content: &[u8]| boxsweep_fuzz::read_cargo(content));

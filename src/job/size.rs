//! Parsing TOML takes up to a thousand times the memory that the text does, so a job's marks are
//! counted first. The most box types, each with every key, stay within these limits.

use crate::model::limits::MAX_BOX_TYPES;

const MAX_TABLES: usize = 400_000;
const MAX_VALUES: usize = 4_000_000;

/// The error is the message.
pub fn check(text: &str) -> Result<(), String> {
    let (mut brackets, mut dotted_keys, mut values, mut words) = (0_usize, 0, 0_usize, 0);
    for pair in text.as_bytes().windows(2) {
        match pair {
            [b'[' | b'{', _] => brackets += 1,
            [b'.', next] if next.is_ascii_alphabetic() => dotted_keys += 1,
            [b'=' | b',' | b'.' | b'\n', _] => values += 1,
            [b' ' | b'\t', next] if !next.is_ascii_whitespace() => words += 1,
            _ => {}
        }
    }
    if brackets.max(dotted_keys) > MAX_TABLES || values.max(words) > MAX_VALUES {
        return Err(format!(
            "the job holds more than its limit of {MAX_BOX_TYPES} box types needs; split it"
        ));
    }
    Ok(())
}

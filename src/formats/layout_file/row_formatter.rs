//! JSON with one top-level field a line and one list entry a line: easy to search and to compare.

use std::io::{Result, Write};

use serde_json::ser::Formatter;

#[derive(Default)]
pub struct RowFormatter {
    objects: usize,
    arrays: usize,
    has_rows: bool,
}

impl Formatter for RowFormatter {
    fn begin_object<W: ?Sized + Write>(&mut self, to: &mut W) -> Result<()> {
        self.objects += 1;
        to.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, to: &mut W) -> Result<()> {
        self.objects -= 1;
        to.write_all(if self.objects == 0 { b"\n}\n" } else { b"}" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, to: &mut W, first: bool) -> Result<()> {
        separate(to, first, (self.objects == 1).then_some(b"\n  "))
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, to: &mut W) -> Result<()> {
        to.write_all(b": ")
    }

    fn begin_array<W: ?Sized + Write>(&mut self, to: &mut W) -> Result<()> {
        self.arrays += 1;
        to.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, to: &mut W) -> Result<()> {
        self.arrays -= 1;
        let ends_rows = self.arrays == 0 && std::mem::take(&mut self.has_rows);
        to.write_all(if ends_rows { b"\n  ]" } else { b"]" })
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, to: &mut W, first: bool) -> Result<()> {
        self.has_rows = true;
        separate(to, first, (self.arrays == 1).then_some(b"\n    "))
    }

    /// JSON lets DEL and the C1 controls stand unescaped, and a terminal would obey them.
    fn write_string_fragment<W: ?Sized + Write>(&mut self, to: &mut W, mut text: &str) -> Result<()> {
        while let Some((at, control)) = text.char_indices().find(|(_, letter)| letter.is_control()) {
            write!(to, "{}\\u{:04x}", &text[..at], u32::from(control))?;
            text = &text[at + control.len_utf8()..];
        }
        to.write_all(text.as_bytes())
    }
}

fn separate<W: ?Sized + Write>(to: &mut W, first: bool, new_line: Option<&[u8]>) -> Result<()> {
    if !first {
        to.write_all(b",")?;
    }
    to.write_all(new_line.unwrap_or(if first { b"" } else { b" " }))
}

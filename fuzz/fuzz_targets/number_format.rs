//! The code of a number format, on a size, a weight and a text.

#![no_main]

#[path = "../../tests/cargo/xlsx.rs"]
mod xlsx;

const ROWS: &str = "L|W|H|Weight\n<c s=\"2\"><v>1500</v></c>|2|\
                    <c s=\"2\" t=\"inlineStr\"><is><t>3</t></is></c>|<c s=\"2\"><v>0.5</v></c>";

libfuzzer_sys::fuzz_target!(|code: &str| {
    let code = code.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;");
    let workbook = xlsx::workbook(&[("List", xlsx::sheet(ROWS))]);
    boxsweep_fuzz::read_cargo(&xlsx::edited(&workbook, "0\\ &quot;mm&quot;", &code));
});

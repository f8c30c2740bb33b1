//! Writes the least that makes a workbook, so that a test controls every cell.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Style 1 is a date, and style 2 a number shown with "mm".
const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0\ &quot;mm&quot;"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>"#;
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A sheet's XML from rows of cells between `|`. A cell is a number, a text, or its own XML.
pub fn sheet(rows: &str) -> String {
    let cell = |text: &str| match text {
        "" => "<c/>".to_owned(),
        _ if text.starts_with('<') => text.to_owned(),
        _ if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        _ => format!("<c t=\"inlineStr\"><is><t>{}</t></is></c>", text.trim_start_matches('\'')),
    };
    let rows = rows.lines().map(|row| format!("<row>{}</row>", row.split('|').map(cell).collect::<String>()));
    format!("<sheetData>{}</sheetData>", rows.collect::<String>())
}

/// A workbook of named sheets. Those whose names start with "hidden" are.
pub fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    let (mut list, mut relations, mut parts) = (String::new(), String::new(), Vec::new());
    for (n, (name, xml)) in sheets.iter().enumerate() {
        let state = if name.starts_with("hidden") { "hidden" } else { "visible" };
        list += &format!(r#"<sheet name="{name}" sheetId="{n}" state="{state}" r:id="r{n}"/>"#);
        relations +=
            &format!(r#"<Relationship Id="r{n}" Type="{RELATIONS}/worksheet" Target="worksheets/{n}.xml"/>"#);
        parts.push((format!("xl/worksheets/{n}.xml"), format!("<worksheet>{xml}</worksheet>")));
    }
    let root =
        format!(r#"<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#);
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{list}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{relations}</Relationships>")),
        ("xl/styles.xml".into(), STYLES.into()),
    ]);
    archive(&parts)
}

pub fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        // Compressing the small parts would take most of a fuzzer's time.
        let options = match content.len() {
            ..10_000 => SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
            _ => SimpleFileOptions::default().compression_level(Some(1)),
        };
        zip.start_file(name, options).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The workbook with a piece of its XML replaced, in whichever parts have it.
pub fn edited(workbook: &[u8], from: &str, to: &str) -> Vec<u8> {
    let mut zip = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let part = |index| {
        let part = zip.by_index(index).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        (name, std::io::read_to_string(part).unwrap().replace(from, to))
    };
    archive(&Vec::from_iter((0..zip::ZipArchive::new(Cursor::new(workbook)).unwrap().len()).map(part)))
}

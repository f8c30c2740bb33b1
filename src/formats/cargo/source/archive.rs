//! Unzips a workbook within the limits, and reads from its XML what calamine does not tell.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use crate::formats::cargo::common::limits::{MAX_STYLE_BYTES, MAX_UNZIPPED_BYTES};
use crate::formats::cargo::common::{CargoFault, SAVE_AS};
use crate::formats::text::MIB;

#[derive(Default)]
pub struct Archive {
    pub has_formulas: bool,
    /// Whether the writer says that the stored results of formulas are not computed.
    pub is_stale: bool,
    /// The workbook names a relationship for each sheet, and that names the sheet's part.
    relationships: BTreeMap<String, String>,
    parts: BTreeMap<String, String>,
    with_hidden_rows: BTreeSet<String>,
}

impl Archive {
    /// Counts the bytes of each part, since the sizes that an archive states may be false.
    pub fn survey(bytes: &[u8]) -> Result<Self, CargoFault> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let (mut archive, mut left, mut has_workbook) = (Self::default(), MAX_UNZIPPED_BYTES, false);
        for index in 0..zip.len() {
            let part = zip.by_index(index).map_err(damaged)?;
            let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
            has_workbook |= name.contains("workbook") && name.ends_with(".xml");
            let limit = if name.contains("styles") { MAX_STYLE_BYTES } else { MAX_UNZIPPED_BYTES };
            let (room, mut xml) = (left.min(limit), Vec::new());
            let size = part.take(room + 1).read_to_end(&mut xml).map_err(damaged)? as u64;
            if size > room {
                let (what, most) = (if limit == MAX_STYLE_BYTES { "styles" } else { "parts" }, limit / MIB);
                let cause = format!("the workbook's {what} unzip to more than the limit of {most} MiB");
                return Err(CargoFault::new(cause, "copy the list into a new workbook, or save it as CSV"));
            }
            left -= size;
            // A part that is no XML is a picture, or is damaged, which reading it will tell.
            let mut reader = Reader::from_reader(&xml[..]);
            reader.config_mut().check_end_names = false;
            while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
                if let Event::Start(element) | Event::Empty(element) = event {
                    archive.note(&name, &element);
                }
            }
        }
        let no_workbook = || CargoFault::new("the file is a zip archive but no xlsx workbook", SAVE_AS);
        has_workbook.then_some(archive).ok_or_else(no_workbook)
    }

    pub fn hides_rows(&self, sheet: &str) -> bool {
        let part = self.relationships.get(sheet).and_then(|id| self.parts.get(id));
        part.is_some_and(|part| self.with_hidden_rows.contains(&file_name(part)))
    }

    fn note(&mut self, part: &str, element: &BytesStart) {
        let get = |name: &str| {
            let mut attributes = element.attributes();
            let mut sound = attributes.with_checks(false).map_while(Result::ok);
            let found = sound.find(|attribute| attribute.key.local_name().as_ref() == name)?;
            Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
        };
        let is = |name, values: &[&str]| get(name).is_some_and(|value| values.contains(&value.trim()));
        let (yes, no) = (&["1", "true"], &["0", "false"]);
        match element.local_name().as_ref() {
            "f" => self.has_formulas = true,
            "calcPr" | "sheetCalcPr" => {
                let is_asked_for = is("fullCalcOnLoad", yes) || is("forceFullCalc", yes) || is("calcId", no);
                self.is_stale |= is_asked_for || is("calcOnSave", no) || is("calcCompleted", no);
            }
            "sheet" if part.contains("workbook") => self.relationships.extend(get("name").zip(get("id"))),
            "Relationship" if part.contains("workbook") => self.parts.extend(get("Id").zip(get("Target"))),
            "row" if is("hidden", yes) || is("ht", no) => self.with_hidden_rows.extend([file_name(part)]),
            _ => {}
        }
    }
}

fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase()
}

pub fn damaged(error: impl Display) -> CargoFault {
    let detail: String = error.to_string().chars().take(200).collect();
    let cause = format!("the workbook is damaged or incomplete ({detail})");
    CargoFault::new(cause, "save it again as xlsx or CSV")
}

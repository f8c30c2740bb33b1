//! A folder of finished runs, one file each, named by the run's key.
//!
//! A file is written once, atomically, so any number of processes may share the folder without a
//! lock. One that is torn, altered or of another format counts as absent, and its run is made again.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::{Outcome, Trial, digest};
use crate::formats::write_atomically;
use crate::study::StudyError;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Record {
    format: u32,
    /// Of the key and the outcome's text, so it also exposes a file under another run's name.
    checksum: String,
    outcome: Box<RawValue>,
}

#[derive(Debug)]
pub(in crate::study) struct Store(PathBuf);

impl Store {
    /// Creates `folder/runs` if need be, and makes sure that it takes files.
    pub fn open(folder: &Path) -> Result<Self, StudyError> {
        let runs = folder.join("runs");
        let usable = fs::create_dir_all(&runs).and_then(|()| tempfile::tempfile_in(&runs));
        usable.map(|_| Self(runs)).map_err(StudyError::writing(folder))
    }

    pub fn get(&self, key: &str) -> Option<Outcome> {
        let record: Record = serde_json::from_slice(&fs::read(self.path(key)).ok()?).ok()?;
        let is_sound = record.format == FORMAT && record.checksum == checksum(key, &record.outcome);
        is_sound.then(|| serde_json::from_str(record.outcome.get()).ok())?
    }

    pub fn put(&self, key: &str, outcome: &Outcome) -> Result<(), StudyError> {
        let path = self.path(key);
        let write = || {
            let outcome = serde_json::value::to_raw_value(outcome)?;
            let record = Record { format: FORMAT, checksum: checksum(key, &outcome), outcome };
            write_atomically(&path, format!("{}\n", serde_json::to_string(&record)?))
        };
        write().map_err(StudyError::writing(&path))
    }

    pub fn remove(&self, key: &str) -> Result<(), StudyError> {
        let path = self.path(key);
        match fs::remove_file(&path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(StudyError::writing(&path)(error)),
            _ => Ok(()),
        }
    }

    /// How many of `trials` have a file. One listing is far cheaper on a network disk than a look at each.
    pub fn count(&self, trials: &[&Trial]) -> usize {
        let names = fs::read_dir(&self.0).into_iter().flatten().flatten().map(|entry| entry.file_name());
        let keys: HashSet<String> =
            names.filter_map(|name| Some(name.to_str()?.strip_suffix(".json")?.into())).collect();
        trials.iter().filter(|trial| keys.contains(&trial.key)).count()
    }

    fn path(&self, key: &str) -> PathBuf {
        self.0.join(format!("{key}.json"))
    }
}

fn checksum(key: &str, outcome: &RawValue) -> String {
    digest(&format!("{key} {outcome}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = include_str!("../../../tests/fixtures/study/run-format-1.json");
    const KEY: &str = "04f6c2316b5c0da6e2b3660577d50f2e";

    fn read(key: &str, text: &str) -> Option<Outcome> {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path()).unwrap();
        fs::write(store.path(key), text).unwrap();
        store.get(key)
    }

    #[test]
    fn format_1_stays_readable() {
        let figures = read(KEY, SAMPLE).unwrap().unwrap();
        assert_eq!((figures.containers, figures.unplaced, figures.depth.as_str()), (1, 0, "11538"));
    }

    #[test]
    fn a_file_that_is_torn_altered_renamed_or_newer_counts_as_absent() {
        for length in (0..SAMPLE.trim_end().len()).step_by(17) {
            assert_eq!(read(KEY, &SAMPLE[..length]), None);
        }
        assert_eq!(read(KEY, &SAMPLE.replace("\"containers\":1", "\"containers\":2")), None);
        assert_eq!(read(KEY, &SAMPLE.replace("\"format\":1", "\"format\":2")), None);
        assert_eq!(read("another", SAMPLE), None);
    }
}

//! A folder to run the command line in.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// Two OR-Library instances, so small that a run takes no time, and that no layout fills.
pub const LOADS: &str = "2\n\
    1\n60 23 22\n3\n1 11 1 7 1 3 1 5\n2 10 1 9 1 5 1 4\n3 13 1 8 1 6 1 3\n\
    2\n60 23 22\n3\n1 12 1 7 1 5 1 5\n2 14 1 9 1 4 1 4\n3 9 1 8 1 7 1 4\n";

/// A line of `results.csv`, by column.
pub type Row = BTreeMap<String, String>;

pub struct Workspace(tempfile::TempDir);

impl Workspace {
    /// Holds `loads.txt`. Its name would trip a shell or a pattern.
    pub fn new() -> Self {
        let workspace = Self(tempfile::Builder::new().prefix("it's [a] study ").tempdir().unwrap());
        workspace.write("loads.txt", LOADS);
        workspace
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_boxsweep"));
        command.current_dir(self.0.path()).env_remove("RUST_LOG").args(arguments.split(' '));
        command
    }

    /// Standard output and standard error of a command that must end with `status`.
    #[track_caller]
    pub fn run(&self, arguments: &str, status: i32) -> (String, String) {
        let output = self.command(arguments).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{arguments}\n{out}{errors}");
        (out, errors)
    }

    /// Without the column `seconds`, which no two runs share.
    pub fn results(&self, folder: &str) -> Vec<Row> {
        let reader = csv::Reader::from_path(self.path(folder).join("results.csv")).unwrap();
        let mut rows: Vec<Row> = reader.into_deserialize().map(Result::unwrap).collect();
        rows.iter_mut().for_each(|row| assert!(row.remove("seconds").is_some()));
        rows
    }

    /// The files of the finished runs, with their content, which differs each time that a run is made.
    pub fn stored(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let files = fs::read_dir(self.path(folder).join("runs")).into_iter().flatten();
        let runs =
            files.map(|file| file.unwrap().path()).filter(|path| path.extension() == Some("json".as_ref()));
        runs.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
    }
}

#[track_caller]
pub fn assert_says(text: &str, words: &str) {
    assert!(text.contains(words), "{words:?} is not in:\n{text}");
}

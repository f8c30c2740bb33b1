//! A temporary folder in which to run the binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Four cubes that fit behind each other and in no other way. `quantity` is on line 10.
pub const CUBES: &str = r#"[container]
width = 10
height = 10

[[box]]
name = "cube"
length = 10
width = 10
height = 10
quantity = 4
"#;

/// Two OR-Library instances. The second has three cubes of 5, in a container 10 long, 5 wide and 5 high.
pub const OR_LIBRARY: &str = "2\n1 11\n8 4 4\n1\n1 4 1 4 1 4 1 1\n2 12\n10 5 5\n1\n1 5 1 5 1 5 1 3\n";

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Sandbox(TempDir);

impl Sandbox {
    /// A folder with `job` in job.toml.
    pub fn with_job(job: &str) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("job.toml", job);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The names in the folder, sorted.
    pub fn list(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// `line` is split at spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_boxsweep"));
        command.current_dir(self.0.path()).env_remove("RUST_LOG").args(line.split_whitespace());
        command
    }

    pub fn run(&self, line: &str) -> Ended {
        self.command(line).output().unwrap().into()
    }

    /// Runs after the shell commands in `caps`, such as `ulimit -t 5`.
    #[cfg(unix)]
    pub fn run_under(&self, caps: &str, line: &str) -> Ended {
        let script = format!("{caps}; exec \"$0\" {line}");
        let mut shell = Command::new("sh");
        shell.current_dir(self.0.path()).args(["-c", &script, env!("CARGO_BIN_EXE_boxsweep")]);
        shell.output().unwrap().into()
    }

    /// Runs a short search.
    pub fn search(&self, line: &str) -> Ended {
        self.run(&format!("{line} --evaluations 20"))
    }

    /// The layout of a short search, whether or not boxes are left over.
    #[track_caller]
    pub fn layout(&self, line: &str) -> Value {
        let ended = self.search(&format!("{line} --out -"));
        serde_json::from_str(&ended.stdout).unwrap_or_else(|_| panic!("{ended:#?}"))
    }
}

#[derive(Debug)]
pub struct Ended {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ended {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Ended {
    /// Asserts the status, and what standard output mentions.
    #[track_caller]
    pub fn expect(self, status: i32, mentions: &[&str]) -> Self {
        let is_met = self.status == Some(status) && mentions.iter().all(|it| self.stdout.contains(it));
        assert!(is_met, "expected status {status} and {mentions:?}: {self:#?}");
        self
    }

    /// Asserts status 2, and what the message mentions.
    #[track_caller]
    pub fn refused(self, mentions: &[&str]) -> Self {
        let is_met = self.status == Some(2) && mentions.iter().all(|it| self.stderr.contains(it));
        assert!(is_met, "expected a refusal with {mentions:?}: {self:#?}");
        self
    }
}

//! The files that a command writes. Each is tested before the work starts, and none may be an
//! input or another output, under whatever name.

use std::fs;
use std::path::{Path, PathBuf};

use boxsweep::formats::{LayoutFile, probe_writable, write_atomically, write_or_keep};
use boxsweep::report;

use crate::{Failure, console};

/// The files that a command reads or has reserved, and what for.
pub struct Reservations(Vec<(PathBuf, &'static str)>);

impl Reservations {
    /// Holds only the inputs so far.
    pub fn new(inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self(inputs.into_iter().map(|path| (path.as_ref().to_owned(), "an input")).collect())
    }

    /// Verifies that `path` can be written, and is not in use.
    pub fn reserve(&mut self, path: &Path) -> Result<(), Failure> {
        let real = probe_writable(path).map_err(|error| cannot_write(path, error))?;
        match self.0.iter().find(|(other, _)| is_same_file(other, &real)) {
            _ if is_device(path) => {}
            Some((_, role)) => return Err(cannot_write(path, format!("it is also {role} of this command"))),
            None => self.0.push((real, "another output")),
        }
        Ok(())
    }
}

/// Writes a file atomically, or says why not.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Failure> {
    write_atomically(path, content).map_err(|error| cannot_write(path, error))
}

fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Failure {
    format!("cannot write {}: {cause}; name another file", path.display()).into()
}

fn is_device(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|it| !it.is_file() && !it.is_dir())
}

fn is_same_file(path: &Path, real: &Path) -> bool {
    #[cfg(unix)]
    if let (Ok(one), Ok(other)) = (fs::metadata(path), fs::metadata(real)) {
        use std::os::unix::fs::MetadataExt;
        return (one.dev(), one.ino()) == (other.dev(), other.ino());
    }
    path == real || path.canonicalize().is_ok_and(|path| path == real)
}

/// Where a layout goes, and in which form.
pub struct LayoutOutput {
    /// `None` is standard output.
    pub path: Option<PathBuf>,
    render: fn(&LayoutFile) -> String,
}

impl LayoutOutput {
    /// Tells the form of each path from its extension, and reserves it.
    pub fn prepare(paths: &[PathBuf], files: &mut Reservations) -> Result<Vec<Self>, Failure> {
        let outputs = paths.iter().map(|path| Self::new(path, files)).collect::<Result<Vec<_>, _>>()?;
        if outputs.iter().filter(|output| output.path.is_none()).count() > 1 {
            return Err("standard output is named twice; give `--out -` once".into());
        }
        Ok(outputs)
    }

    fn new(path: &Path, files: &mut Reservations) -> Result<Self, Failure> {
        if path == "-" || path == "/dev/stdout" {
            return Ok(Self { path: None, render: LayoutFile::to_json });
        }
        files.reserve(path)?;
        let render = match path.extension().map(|it| it.to_string_lossy().to_lowercase()).as_deref() {
            Some("json") => LayoutFile::to_json,
            Some("html" | "htm") => report::html,
            Some("svg") => report::svg,
            Some("csv") => report::csv,
            None if is_device(path) => LayoutFile::to_json,
            _ => return Err(cannot_write(path, "its name must end in .json, .html, .svg or .csv")),
        };
        Ok(Self { path: Some(path.to_owned()), render })
    }

    /// A file that cannot be replaced is written under another name, which the failure gives.
    pub fn write(&self, file: &LayoutFile) -> Result<(), Failure> {
        let content = (self.render)(file);
        match &self.path {
            Some(path) => write_or_keep(path, content)
                .map_err(|error| format!("cannot write {}: {error}", path.display()).into()),
            None => console::print_data(content),
        }
    }
}

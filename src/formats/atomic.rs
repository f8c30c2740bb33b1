//! Writing a file so that a reader, or a crash, meets the old content or the new and never a part.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::text::printable;

/// Replaces the file at `path` with `content` in one step.
///
/// A symbolic link is followed and stays a link, and a file that exists keeps its permissions. A
/// device or a named pipe cannot be replaced, and is written to directly.
///
/// ```
/// let path = std::env::temp_dir().join(format!("plan-{}.csv", std::process::id()));
/// boxsweep::formats::probe_writable(&path)?; // before the long work
/// boxsweep::formats::write_atomically(&path, "step,box")?;
/// assert_eq!(std::fs::read_to_string(&path)?, "step,box");
/// # std::fs::remove_file(path)?;
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// The folder is missing or closed, the file is read-only, or the disk is full. The file is then
/// as it was.
pub fn write_atomically(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> io::Result<()> {
    let (path, content) = (path.as_ref(), content.as_ref());
    let Some((mut draft, target)) = draft_for(path)? else {
        return File::options().write(true).open(path)?.write_all(content);
    };
    draft.as_file_mut().write_all(content)?;
    sync(draft.as_file())?;
    draft.persist(target)?;
    Ok(())
}

/// As [`write_atomically`], for a result that took long to make. If `path` cannot be replaced, as
/// when a spreadsheet holds it open, the content goes into a new file beside it, or failing that into
/// the folder for temporary files.
///
/// # Errors
/// `path` is as it was. The message says where the content is kept, if anywhere.
pub fn write_or_keep(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> io::Result<()> {
    let (path, content) = (path.as_ref(), content.as_ref());
    write_atomically(path, content).map_err(|error| {
        let is_device = fs::metadata(path).is_ok_and(|it| !it.is_file() && !it.is_dir());
        let folders = [path.parent().map(Path::to_owned), Some(std::env::temp_dir())];
        let mut folders = folders.into_iter().flatten().filter(|_| !is_device);
        let remedy = match folders.find_map(|folder| keep_in(&folder, path, content).ok()) {
            Some(kept) => format!("the result is kept in {} instead", printable(&kept.to_string_lossy())),
            None => "name another file".into(),
        };
        io::Error::new(error.kind(), format!("{error}; {remedy}"))
    })
}

/// Writes the first of plan-1.csv, plan-2.csv and so on that `folder` lacks, for a `path` to plan.csv.
fn keep_in(folder: &Path, path: &Path, content: &[u8]) -> io::Result<PathBuf> {
    let mut number = 1_u64;
    loop {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        let kept = folder.join(name).with_added_extension(path.extension().unwrap_or_default());
        // A file system that refused to rename may still let a file be made.
        match File::create_new(&kept) {
            Ok(mut file) => {
                let written = file.write_all(content).and_then(|()| sync(&file));
                return written.inspect_err(|_| _ = fs::remove_file(&kept)).map(|()| kept);
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(error),
        }
    }
}

fn sync(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| if means_lost_data(&error) { Err(error) } else { Ok(()) })
}

/// File systems that cannot sync, such as SMB on macOS, say so in many ways. Few errors mean that
/// what was written did not arrive.
fn means_lost_data(error: &io::Error) -> bool {
    use ErrorKind::*;
    const EIO: i32 = 5;
    let is_full = matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge | ReadOnlyFilesystem);
    let is_cut_off = matches!(
        error.kind(),
        StaleNetworkFileHandle | TimedOut | NotConnected | ConnectionReset | NetworkDown | HostUnreachable
    );
    is_full || is_cut_off || cfg!(unix) && error.raw_os_error() == Some(EIO)
}

/// Tries all of [`write_atomically`] that can be tried without touching the file, and returns the
/// real path that it would write, with every link followed.
///
/// # Errors
/// Writing would fail.
pub fn probe_writable(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let path = path.as_ref();
    Ok(draft_for(path)?.map_or_else(|| path.to_owned(), |(_, target)| target))
}

/// An empty file beside the real target, and that target. `None` for a device or a pipe.
fn draft_for(path: &Path) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let old = match fs::metadata(path) {
        Ok(old) if old.is_dir() => return Err(names_a_folder()),
        Ok(old) if !old.is_file() => return Ok(None),
        Ok(old) if old.permissions().readonly() => {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        Ok(old) => Some(old),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let (folder, target) = real_path(path)?;
    // Made like any new file, so that the umask decides and not `tempfile`'s private mode.
    let draft =
        tempfile::Builder::new().prefix(".boxsweep-").make_in(folder, |path| File::create_new(path))?;
    if let Some(permissions) = old.as_ref().map(Metadata::permissions) {
        // Some file systems have no permissions to keep.
        draft.as_file().set_permissions(permissions).ok();
    }
    Ok(Some((draft, target)))
}

/// The folder and the file that `path` leads to. Unlike `canonicalize`, the file need not exist.
fn real_path(path: &Path) -> io::Result<(PathBuf, PathBuf)> {
    let mut path = std::path::absolute(path)?;
    // A loop of links has already failed in `metadata`.
    while let Ok(link) = fs::read_link(&path) {
        path.pop();
        path.push(link);
    }
    let ends_in_separator = path.to_string_lossy().ends_with(std::path::is_separator);
    let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), ends_in_separator) else {
        return Err(names_a_folder());
    };
    let folder = folder.canonicalize().map_err(|error| match error.kind() {
        ErrorKind::NotFound => io::Error::new(ErrorKind::NotFound, "its folder does not exist"),
        _ => error,
    })?;
    let target = folder.join(name);
    Ok((folder, target))
}

fn names_a_folder() -> io::Error {
    io::Error::new(ErrorKind::IsADirectory, "it names a folder")
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn mode(path: &Path) -> u32 {
        fs::metadata(path).unwrap().permissions().mode() & 0o777
    }

    #[test]
    fn a_new_file_gets_the_usual_permissions_and_an_old_one_keeps_its_own() {
        let folder = tempfile::tempdir().unwrap();
        let (plain, ours) = (folder.path().join("plain"), folder.path().join("ours"));
        fs::write(&plain, "").unwrap();
        write_atomically(&ours, "one").unwrap();
        assert_eq!(mode(&ours), mode(&plain));

        fs::set_permissions(&ours, fs::Permissions::from_mode(0o640)).unwrap();
        write_atomically(&ours, "two").unwrap();
        assert_eq!((mode(&ours), fs::read_to_string(&ours).unwrap()), (0o640, "two".into()));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2, "no draft is left");
    }

    #[test]
    fn a_link_stays_a_link_even_if_its_target_is_new() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("latest");
        symlink("monday", &link).unwrap();
        write_atomically(&link, "plan").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(folder.path().join("monday")).unwrap(), "plan");
    }

    #[test]
    fn a_reader_of_the_old_file_keeps_all_of_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("layout");
        fs::write(&path, "old").unwrap();
        let reader = File::open(&path).unwrap();
        write_atomically(&path, "new").unwrap();
        assert_eq!(io::read_to_string(reader).unwrap(), "old");
    }

    #[test]
    fn a_result_that_cannot_replace_its_file_is_kept_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        for name in ["plan.v2.csv", "plan.v2-1.csv"] {
            fs::write(path(name), "old").unwrap();
        }
        fs::set_permissions(path("plan.v2.csv"), fs::Permissions::from_mode(0o444)).unwrap();
        let message = write_or_keep(path("plan.v2.csv"), "new").unwrap_err().to_string();
        assert!(message.contains("read-only") && message.contains("plan.v2-2.csv"), "{message}");
        let contents =
            ["plan.v2.csv", "plan.v2-1.csv", "plan.v2-2.csv"].map(|name| fs::read(path(name)).unwrap());
        assert_eq!(contents, [b"old", b"old", b"new"]);
    }

    #[test]
    fn a_refusal_to_sync_is_no_failure_but_a_full_disk_is() {
        let (reader, _writer) = io::pipe().unwrap();
        let pipe = File::from(std::os::fd::OwnedFd::from(reader));
        assert!(pipe.sync_all().is_err() && sync(&pipe).is_ok());
        assert!(means_lost_data(&ErrorKind::StorageFull.into()));
        assert!(means_lost_data(&io::Error::from_raw_os_error(5)));
    }

    #[test]
    fn probing_leaves_nothing_and_refuses_folders() {
        let folder = tempfile::tempdir().unwrap();
        probe_writable(folder.path().join("new")).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
        for name in ["", "new/", "missing/new"] {
            assert!(probe_writable(folder.path().join(name)).is_err(), "{name}");
        }
    }
}

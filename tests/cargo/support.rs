//! Reads a cargo file from bytes, and puts the result in a form that is easy to compare.

use boxsweep::job::{Job, JobError, Task};
use boxsweep::{BoxType, Rotation};

/// Keys of the job, set on top of a container in centimetres.
pub type Keys<'a> = &'a [(&'a str, &'a str)];

pub fn resolve_in(job: &str, content: impl AsRef<[u8]>, keys: Keys) -> Result<Task, JobError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    let job = Job::from_toml(job).with_cargo(file.path());
    keys.iter().fold(job, |job, (key, value)| job.with(key, value)).resolve()
}

pub fn resolve(content: impl AsRef<[u8]>, keys: Keys) -> Result<Task, JobError> {
    resolve_in("unit = 'cm'\ncontainer = { width = 235, height = 239 }", content, keys)
}

#[track_caller]
pub fn read(content: impl AsRef<[u8]>, keys: Keys) -> Task {
    match resolve(&content, keys) {
        Ok(task) => task,
        Err(error) => panic!("{error}\nin\n{}", String::from_utf8_lossy(content.as_ref())),
    }
}

#[track_caller]
pub fn refusal(content: impl AsRef<[u8]>, keys: Keys) -> String {
    match resolve(&content, keys) {
        Ok(task) => panic!("read as {}:\n{}", boxes(&task), String::from_utf8_lossy(content.as_ref())),
        Err(error) => error.to_string(),
    }
}

/// The cargo as `4 crate 120x80x62.5 48kg Upright load 0 stop 2 | ...`, without what is the default.
pub fn boxes(task: &Task) -> String {
    let describe = |kind: &BoxType| {
        let number = |text: String| text.split(' ').next().unwrap().to_owned();
        let sides = [kind.length, kind.width, kind.height].map(|side| number(task.scale.format_length(side)));
        let weight = |weight| number(task.scale.format_weight(weight));
        let parts = [
            Some(format!("{} {} {}", kind.quantity, kind.name, sides.join("x"))),
            (kind.weight > 0).then(|| format!("{}kg", weight(kind.weight))),
            (kind.rotation != Rotation::Any).then(|| format!("{:?}", kind.rotation)),
            kind.max_load.map(|load| format!("load {}", weight(load))),
            (kind.stop != 1).then(|| format!("stop {}", kind.stop)),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    task.problem.cargo().iter().map(describe).collect::<Vec<_>>().join(" | ")
}

/// Asserts of each file that it reads as expected, and lists all that do not.
#[track_caller]
pub fn assert_all_read<S: AsRef<str>>(cases: impl IntoIterator<Item = (S, &'static str)>) {
    let wrong = cases.into_iter().filter_map(|(content, expected)| {
        let content = content.as_ref();
        let found = resolve(content, &[]).map_or_else(|error| error.to_string(), |task| boxes(&task));
        (found != expected).then(|| format!("\n{content}\n  expected: {expected}\n  found: {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

#[track_caller]
pub fn assert_says(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[track_caller]
pub fn assert_warns(task: &Task, parts: &[&str]) {
    assert_says(&task.warnings.join("\n"), parts);
}

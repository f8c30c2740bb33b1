//! What the targets share. Any input must give a result or a message that is safe to print.

use boxsweep::job::{Job, JobError, Task};

/// Reads `content` as the cargo file of a job.
pub fn read_cargo(content: &[u8]) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    let job = Job::from_toml("unit = 'in'\ncontainer.preset = '40hc'");
    judge(job.with_cargo(file.path()).resolve());
}

pub fn judge(result: Result<Task, JobError>) {
    match result {
        Ok(task) => task.notes.iter().chain(&task.warnings).for_each(assert_printable),
        Err(error) => assert_printable(error),
    }
}

pub fn assert_printable(message: impl ToString) {
    let message = message.to_string();
    assert!(!message.is_empty() && !message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
}

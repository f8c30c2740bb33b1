//! The four Slurm programs that a study calls. No shell stands between, so every path stays intact.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use super::SlurmSettings;
use crate::study::StudyError;

/// One job array.
pub(super) struct Array<'a> {
    pub name: &'a str,
    pub tasks: usize,
    pub cpus_per_task: usize,
    /// Where the tasks start, and write their logs.
    pub folder: &'a Path,
    /// A job that must have ended first.
    pub after: Option<&'a str>,
    /// The batch script and its arguments.
    pub script: Vec<OsString>,
}

/// Submits `array` and returns its job id.
pub(super) fn submit(array: &Array, settings: &SlurmSettings) -> Result<String, StudyError> {
    // With SBATCH_WAIT set, sbatch would not return until the array had ended.
    let answer =
        output(Command::new("sbatch").env_remove("SBATCH_WAIT").args(sbatch_arguments(array, settings)))?;
    // "ID" or "ID;CLUSTER", after whatever a site's wrapper prints.
    let id = answer.lines().last().and_then(|line| line.split(';').next()).unwrap_or_default().trim();
    match id.parse::<u64>() {
        Ok(_) => Ok(id.into()),
        Err(_) => Err(StudyError::Slurm(format!("sbatch answered {answer:?} in place of a job id"))),
    }
}

fn sbatch_arguments(array: &Array, settings: &SlurmSettings) -> Vec<OsString> {
    let width = settings.width.map_or(String::new(), |width| format!("%{width}"));
    // The user's options come first: the later of two wins, and the rest must hold.
    let mut options = settings.options.clone();
    options.extend(settings.partition.iter().map(|partition| format!("--partition={partition}")));
    options.extend(settings.time.iter().map(|time| format!("--time={}", slurm_time(time))));
    options.extend(array.after.map(|id| format!("--dependency=afterany:{id}")));
    options.extend([
        "--parsable".into(),
        format!("--job-name={}", array.name),
        format!("--array=0-{}{width}", array.tasks - 1),
        "--ntasks=1".into(),
        format!("--cpus-per-task={}", array.cpus_per_task),
        format!("--output={}", log_pattern(array.folder)),
        "--chdir".into(),
    ]);
    options.into_iter().map(OsString::from).chain([array.folder.into()]).chain(array.script.clone()).collect()
}

/// Slurm expands its `%` symbols in the whole path, even in the folder that a relative one starts from.
fn log_pattern(folder: &Path) -> String {
    let folder = folder.to_string_lossy();
    // A backslash cannot be escaped, and a task whose log cannot be opened does not start.
    if folder.contains('\\') {
        "/dev/null".into()
    } else {
        format!("{}/%A_%a.log", folder.replace('%', "%%"))
    }
}

/// A time as a job file writes it, such as "2h", becomes minutes. Slurm's own forms pass unchanged.
fn slurm_time(time: &str) -> String {
    humantime::parse_duration(time).map_or(time.into(), |time| time.as_secs().div_ceil(60).to_string())
}

/// Whether a job of this name is pending or running.
pub(super) fn is_queued(name: &str) -> Result<bool, StudyError> {
    // By name, since squeue takes the id of a job that it has forgotten for an error.
    let mut squeue = Command::new("squeue");
    squeue.args(["--all", "--noheader", "--format=%F", &format!("--name={name}")]);
    Ok(!output(without_filters(&mut squeue, "SQUEUE_"))?.trim().is_empty())
}

pub(super) fn cancel(name: &str) -> Result<(), StudyError> {
    output(without_filters(Command::new("scancel").arg(format!("--name={name}")), "SCANCEL_")).map(drop)
}

/// Variables such as `SQUEUE_STATES` would hide some of the study's jobs.
fn without_filters<'a>(command: &'a mut Command, prefix: &str) -> &'a mut Command {
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with(prefix)) {
        command.env_remove(name);
    }
    command
}

/// The most tasks that the cluster takes in one array.
pub(super) fn largest_array() -> Result<usize, StudyError> {
    match array_limit(&output(Command::new("scontrol").args(["show", "config"]))?) {
        Some(0) => Err(StudyError::Slurm("the cluster allows no job arrays; submit shards yourself".into())),
        Some(limit) => Ok(limit),
        None => Err(StudyError::Slurm("`scontrol show config` does not give MaxArraySize".into())),
    }
}

fn array_limit(config: &str) -> Option<usize> {
    let value = |key: &str| {
        let mut pairs = config.lines().filter_map(|line| line.split_once('='));
        pairs.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
    };
    let indices: usize = value("MaxArraySize")?.parse().ok()?;
    let mut scheduler = value("SchedulerParameters").unwrap_or_default().split(',');
    let tasks = scheduler.find_map(|option| option.strip_prefix("max_array_tasks=")?.parse().ok());
    Some(indices.min(tasks.unwrap_or(indices)))
}

fn output(command: &mut Command) -> Result<String, StudyError> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.stdin(Stdio::null()).output().map_err(|error| {
        StudyError::Slurm(format!("cannot start {program} ({error}); run this where jobs can be submitted"))
    })?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(StudyError::Slurm(format!("{program} failed: {}", complaint.trim().replace('\n', "; "))));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_of_the_two_array_limits_holds() {
        assert_eq!(array_limit("MaxArraySize            = 1001\nSchedulerParameters = (null)\n"), Some(1001));
        assert_eq!(
            array_limit("MaxArraySize = 90\nSchedulerParameters = defer,max_array_tasks=40\n"),
            Some(40)
        );
        assert_eq!(array_limit("MaxJobCount = 10000\n"), None);
    }

    #[test]
    fn times_are_read_in_either_notation() {
        let times = ["2h", "90s", "30", "1:30:00", "2-12", "UNLIMITED"];
        assert_eq!(times.map(slurm_time), ["120", "2", "30", "1:30:00", "2-12", "UNLIMITED"]);
    }
}

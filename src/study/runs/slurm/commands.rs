//! The four Slurm programs that a study calls. No shell stands between, so every path stays intact.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use super::SlurmSettings;
use super::failure::{Cause, Failure};
use crate::search::Cancel;

/// One job array.
pub(super) struct Array<'a> {
    pub tasks: usize,
    pub cpus_per_task: usize,
    /// Where the tasks start, and write their logs.
    pub folder: &'a Path,
    /// A job that must have ended first.
    pub after: Option<JobId>,
    /// The batch script and its arguments.
    pub script: Vec<OsString>,
}

#[derive(Clone)]
pub(super) struct JobId {
    pub number: String,
    pub cluster: Option<String>,
}

/// The most tasks that a study puts into one array, and into the queue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Limits {
    pub array: usize,
    pub queue: usize,
}

/// The jobs of one study.
pub(super) struct Slurm {
    /// The name of them all, by which a later process finds them again.
    pub job_name: String,
    /// Those that were asked for or that sbatch answered with. Empty for the default one.
    clusters: RefCell<BTreeSet<String>>,
    /// Tells a later process of the clusters, as a site's sbatch may choose one by itself.
    clusters_file: PathBuf,
    cancel: Cancel,
}

impl Slurm {
    /// `clusters` is a list with commas.
    pub fn new(job_name: String, clusters: Option<String>, folder: &Path, cancel: Cancel) -> Self {
        let clusters_file = folder.join(format!("{job_name}.clusters"));
        let list = clusters.or_else(|| fs::read_to_string(&clusters_file).ok()).unwrap_or_default();
        let clusters = list.split(',').filter(|name| !name.is_empty()).map(String::from).collect();
        Self { job_name, clusters: RefCell::new(clusters), clusters_file, cancel }
    }

    pub fn submit(&self, array: &Array, settings: &SlurmSettings) -> Result<JobId, Failure> {
        let mut sbatch = Command::new("sbatch");
        // With SBATCH_WAIT set, sbatch would not return until the array had ended.
        sbatch.env_remove("SBATCH_WAIT").args(sbatch_arguments(&self.job_name, array, settings));
        let answer = output(&mut sbatch, &self.cancel)?;
        // "ID" or "ID;CLUSTER", among whatever a site's wrapper prints.
        let read = |line: &str| {
            let (number, cluster) = line.trim().split_once(';').unwrap_or((line.trim(), ""));
            let cluster = (!cluster.is_empty()).then(|| cluster.into());
            number.parse::<u64>().is_ok().then(|| JobId { number: number.into(), cluster })
        };
        let job = answer.lines().rev().find_map(read);
        let job = job.ok_or_else(|| refused(format!("sbatch answered {answer:?} in place of a job id")))?;
        if job.cluster.clone().is_some_and(|cluster| self.clusters.borrow_mut().insert(cluster)) {
            // Without the file, only a later process is the worse off.
            let _ = fs::write(&self.clusters_file, self.cluster_list());
        }
        Ok(job)
    }

    /// The job id of each task that is pending or running.
    pub fn queued_tasks(&self) -> Result<Vec<String>, Failure> {
        self.job_ids("--array")
    }

    /// Also the jobs that have ended, for as long as the controller keeps them.
    pub fn remembered_jobs(&self) -> Result<Vec<String>, Failure> {
        self.job_ids("--states=all")
    }

    fn job_ids(&self, option: &str) -> Result<Vec<String>, Failure> {
        let mut squeue = self.about_the_jobs("squeue");
        let answer = output(squeue.args(["--all", "--noheader", "--format=%F", option]), &self.cancel)?;
        // Under --clusters, a line "CLUSTER: NAME" may head each list.
        let ids = answer.lines().map(str::trim).filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
        Ok(ids.map(String::from).collect())
    }

    pub fn cancel(&self) -> Result<(), Failure> {
        output(&mut self.about_the_jobs("scancel"), &Cancel::new()).map(drop)
    }

    /// By name, since squeue takes the id of a job that it has forgotten for an error.
    fn about_the_jobs(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        // Variables such as `SQUEUE_STATES` would hide some of the study's jobs.
        let prefix = format!("{}_", program.to_uppercase());
        for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with(&prefix)) {
            command.env_remove(name);
        }
        let clusters = Some(self.cluster_list()).filter(|list| !list.is_empty());
        command
            .arg(format!("--name={}", self.job_name))
            .args(clusters.map(|list| format!("--clusters={list}")));
        command
    }

    fn cluster_list(&self) -> String {
        let clusters = self.clusters.borrow();
        clusters.get("all").cloned().unwrap_or_else(|| Vec::from_iter(clusters.iter().cloned()).join(","))
    }

    /// The least of the clusters' limits. scontrol talks to one at a time.
    pub fn limits(&self) -> Result<Limits, Failure> {
        let mut least = Limits { array: usize::MAX, queue: usize::MAX };
        for name in self.cluster_list().split(',') {
            let option = (!matches!(name, "" | "all")).then(|| format!("--clusters={name}"));
            let mut scontrol = Command::new("scontrol");
            scontrol.env_remove("SLURM_CLUSTERS").args(option).args(["show", "config"]);
            let Limits { array, queue } = limits_in(&output(&mut scontrol, &self.cancel)?)
                .ok_or_else(|| refused("`scontrol show config` does not give MaxArraySize".into()))?;
            least = Limits { array: least.array.min(array), queue: least.queue.min(queue) };
        }
        match least.array {
            0 => Err(refused("the cluster allows no job arrays; submit shards yourself".into())),
            _ => Ok(least),
        }
    }
}

fn sbatch_arguments(name: &str, array: &Array, settings: &SlurmSettings) -> Vec<OsString> {
    let width = settings.width.map_or(String::new(), |width| format!("%{width}"));
    // The user's options come first: the later of two wins, and the rest must hold.
    let mut options = settings.options.clone();
    options.extend(settings.partition.iter().map(|partition| format!("--partition={partition}")));
    options.extend(settings.time.iter().map(|time| format!("--time={}", slurm_time(time))));
    if let Some(JobId { number, cluster }) = &array.after {
        options.push(format!("--dependency=afterany:{number}"));
        options.extend(cluster.iter().map(|cluster| format!("--clusters={cluster}")));
    }
    options.extend([
        "--parsable".into(),
        format!("--job-name={name}"),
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

/// Slurm reads its configuration in any letter case, and shows it as it was written.
fn limits_in(config: &str) -> Option<Limits> {
    let config = config.to_lowercase();
    let value = |key: &str| {
        let mut pairs = config.lines().filter_map(|line| line.split_once('='));
        pairs.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim())
    };
    let indices: usize = value("maxarraysize")?.parse().ok()?;
    let mut scheduler = value("schedulerparameters").unwrap_or_default().split(',');
    let tasks = scheduler.find_map(|option| option.trim().strip_prefix("max_array_tasks=")?.parse().ok());
    // Each task counts towards MaxJobCount, which all users share: half is left to the others.
    let jobs = value("maxjobcount").and_then(|count| count.parse().ok()).unwrap_or(usize::MAX);
    let queue = (jobs / 2).max(1);
    Some(Limits { array: indices.min(tasks.unwrap_or(indices)).min(queue.div_ceil(2)), queue })
}

fn refused(message: String) -> Failure {
    Failure { cause: Cause::Refused, message }
}

/// Standard output. `cancel` ends the program: before a full queue, sbatch sleeps for two minutes.
fn output(command: &mut Command, cancel: &Cancel) -> Result<String, Failure> {
    let program = command.get_program().to_string_lossy().into_owned();
    let mut run = || -> io::Result<_> {
        // Files, since a pipe that nobody reads meanwhile would fill.
        let (answer, complaint) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(Stdio::null()).stdout(answer.try_clone()?).stderr(complaint.try_clone()?);
        let mut child = command.spawn()?;
        let status = loop {
            match child.try_wait()? {
                Some(status) => break status,
                None if cancel.is_cancelled() => child.kill()?,
                None => {}
            }
            thread::sleep(Duration::from_millis(5));
        };
        let (mut file, mut text) = (if status.success() { answer } else { complaint }, Vec::new());
        file.rewind()?;
        file.read_to_end(&mut text)?;
        Ok((status.success(), String::from_utf8_lossy(&text).into_owned()))
    };
    match run() {
        Ok((true, answer)) => Ok(answer),
        Ok((false, complaint)) => Err(Failure::of(&program, &complaint)),
        Err(error) => {
            Err(refused(format!("cannot start {program} ({error}); run this where jobs can be submitted")))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_of_the_array_limits_holds() {
        let array_limit = |config| limits_in(config).map(|limits| limits.array);
        assert_eq!(array_limit("MaxArraySize            = 1001\nSchedulerParameters = (null)\n"), Some(1001));
        assert_eq!(
            array_limit("MaxArraySize = 90\nSchedulerParameters = defer,max_array_tasks=40\n"),
            Some(40)
        );
        assert_eq!(array_limit("MaxArraySize = 90\nSchedulerParameters = Max_Array_Tasks=40\n"), Some(40));
        assert_eq!(array_limit("MaxJobCount = 10000\n"), None);
        assert_eq!(
            limits_in("MaxArraySize = 90\nMaxJobCount = 100\n"),
            Some(Limits { array: 25, queue: 50 })
        );
    }

    #[test]
    fn times_are_read_in_either_notation() {
        let times = ["2h", "90s", "30", "1:30:00", "2-12", "UNLIMITED"];
        assert_eq!(times.map(slurm_time), ["120", "2", "30", "1:30:00", "2-12", "UNLIMITED"]);
    }
}

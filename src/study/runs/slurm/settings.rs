//! The `[slurm]` table of a study file.

use std::num::NonZero;
use std::time::Duration;

use serde::de::Error;
use serde::{Deserialize, Deserializer};

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(in crate::study) struct SlurmSettings {
    pub(super) partition: Option<String>,
    /// The limit for one task.
    pub(super) time: Option<String>,
    /// The most tasks that run at once.
    pub(super) width: Option<NonZero<usize>>,
    pub(super) runs_per_task: NonZero<usize>,
    /// Further options for sbatch.
    pub(super) options: Vec<String>,
    /// How long the shared disk may take to show the results of a task that has ended.
    #[serde(deserialize_with = "duration")]
    pub(super) disk_delay: Duration,
}

impl Default for SlurmSettings {
    fn default() -> Self {
        Self {
            partition: None,
            time: None,
            width: None,
            runs_per_task: NonZero::<usize>::MIN,
            options: Vec::new(),
            // NFS caches a directory for up to 60 s, unless it is mounted otherwise.
            disk_delay: Duration::from_secs(70),
        }
    }
}

impl SlurmSettings {
    /// The list of clusters that sbatch will choose from, if one is named.
    pub(super) fn clusters(&self) -> Option<String> {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        clusters_in(&self.options)
            .or_else(|| variable("SBATCH_CLUSTERS"))
            .or_else(|| variable("SLURM_CLUSTERS"))
    }
}

fn duration<'de, D: Deserializer<'de>>(from: D) -> Result<Duration, D::Error> {
    let text = String::deserialize(from)?;
    humantime::parse_duration(&text)
        .map_err(|_| Error::custom(format!("{text:?} is not a time such as \"30s\" or \"2min\"")))
}

/// The later of two options wins.
fn clusters_in(options: &[String]) -> Option<String> {
    let value = |(index, option): (usize, &String)| match option.as_str() {
        "-M" | "--cluster" | "--clusters" => options.get(index + 1).cloned(),
        _ => ["-M", "--cluster=", "--clusters="]
            .iter()
            .find_map(|it| Some(option.strip_prefix(it)?.trim().into())),
    };
    options.iter().enumerate().rev().find_map(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_are_found_in_every_spelling_of_the_option() {
        let clusters = |line: &str| clusters_in(&line.split(' ').map(String::from).collect::<Vec<_>>());
        for line in ["-Mb", "-M b", "--clusters b --mem=1G", "--cluster=b", "--clusters=a --clusters=b"] {
            assert_eq!(clusters(line).as_deref(), Some("b"), "{line}");
        }
        assert_eq!(clusters("--cluster-constraint=b --mem=1G"), None);
    }
}

//! Why a Slurm command failed, and how long that is worth waiting out.
//!
//! The commands exit with 1 whatever went wrong, so only their words tell.

use std::time::{Duration, Instant};

use crate::study::StudyError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// The controller did not answer. It may have acted all the same.
    Outage,
    /// The cluster or the account has all the jobs that it may have.
    QueueFull,
    /// An accounting limit that Slurm does not name, which may be the one on submitted jobs.
    UnnamedLimit,
    /// The request is wrong, and would fail again.
    Refused,
    Unknown,
}

/// In lower case. The first that matches decides.
const SIGNS: [(Cause, &[&str]); 5] = [
    (
        Cause::Outage,
        &["timed out", "unable to contact", "zero bytes", "connection", "communication", "standby"],
    ),
    (Cause::QueueFull, &["submitjob", "maxjobcount", "queue full", "job record", "temporarily"]),
    // The name of a limit, such as QOSMaxWallDurationPerJobLimit, precedes the general message.
    (Cause::Refused, &["qosmax", "qosmin", "qosgrp", "assocmax", "assocgrp"]),
    (Cause::UnnamedLimit, &["job submit limit"]),
    (Cause::Refused, &["invalid", "unrecognized", "denied", "not available", "than permitted"]),
];

#[derive(Debug)]
pub(super) struct Failure {
    pub cause: Cause,
    pub message: String,
}

impl Failure {
    /// `complaint` is what `program` wrote to standard error.
    pub fn of(program: &str, complaint: &str) -> Self {
        let words = complaint.to_lowercase();
        let signs = SIGNS.iter().find(|(_, signs)| signs.iter().any(|sign| words.contains(sign)));
        Self {
            cause: signs.map_or(Cause::Unknown, |&(cause, _)| cause),
            message: format!("{program} failed: {}", complaint.trim().replace('\n', "; ")),
        }
    }
}

/// A run of failures of one command.
#[derive(Default)]
pub(super) struct Patience(Option<(Cause, Instant)>);

impl Patience {
    /// Gives `failure` back as an error once its cause has lasted too long. `age` is the study's.
    pub fn bear(&mut self, failure: Failure, age: Duration) -> Result<(), StudyError> {
        let limit = match failure.cause {
            Cause::Refused => return Err(StudyError::Slurm(failure.message)),
            Cause::Unknown | Cause::UnnamedLimit => Duration::from_secs(5),
            // A study that has just begun has little to lose, and someone is watching it.
            Cause::Outage => (age / 2).clamp(Duration::from_secs(60), Duration::from_secs(1800)),
            Cause::QueueFull => Duration::from_secs(3600),
        };
        // Causes that alternate must not keep a study waiting for ever.
        let (cause, since) = *self.0.get_or_insert_with(|| {
            log::warn!("{}; trying again", failure.message);
            (failure.cause, Instant::now())
        });
        if cause == Cause::QueueFull && failure.cause != cause {
            self.0 = Some((failure.cause, Instant::now()));
        } else if since.elapsed() >= limit {
            return Err(StudyError::Slurm(failure.message));
        }
        Ok(())
    }

    pub fn reset(&mut self) {
        self.0 = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slurms_messages_are_told_apart() {
        let policy = "Batch job submission failed: Job violates accounting/QOS policy (job submit limit, \
                      user's size and/or time limits)";
        let cases = [
            ("Socket timed out on send/recv operation".into(), Cause::Outage),
            ("Unable to contact slurm controller (connect failure)".into(), Cause::Outage),
            ("Resource temporarily unavailable".into(), Cause::QueueFull),
            (format!("AssocMaxSubmitJobLimit\n{policy}"), Cause::QueueFull),
            (format!("QOSMaxSubmitJobPerUserLimit\n{policy}"), Cause::QueueFull),
            (format!("QOSMaxWallDurationPerJobLimit\n{policy}"), Cause::Refused),
            (policy.into(), Cause::UnnamedLimit),
            ("invalid partition specified: nowhere".into(), Cause::Refused),
            ("Unexpected message received".into(), Cause::Unknown),
        ];
        for (complaint, cause) in cases {
            assert_eq!(Failure::of("sbatch", &complaint).cause, cause, "{complaint}");
        }
    }
}

//! Runs that are made once and kept: what a batch and a tuning both stand on.
//!
//! A run's key is a digest of its problem and its settings as they were read, not of any name or
//! path. So a stored result is found again exactly when it would come out the same.

mod fingerprint;
mod outcome;
mod runner;
mod slurm;
mod store;
mod trial;

pub(super) use fingerprint::fingerprint;
pub(super) use outcome::{Figures, Outcome};
pub(super) use runner::Workload;
pub use runner::{Runner, run_slurm_task};
pub(super) use slurm::SlurmSettings;
pub(super) use store::Store;
pub(super) use trial::{Recipe, Trial, is_job, overridden, task_of};

/// 32 hexadecimal digits.
fn digest(text: &str) -> String {
    format!("{:032x}", xxhash_rust::xxh3::xxh3_128(text.as_bytes()))
}

//! Many runs at once: generated instances, batches and tuning.
//!
//! | To | Use |
//! |---|---|
//! | make benchmark instances | [`BrInstance`], [`MpvInstance`] |
//! | tune settings on problems in memory, with any decoder | [`Tuner`] |
//! | run a study file, here or on Slurm, with any decoder | [`Batch`] or [`TuningStudy`], with a [`Runner`] |
//!
//! All of them judge a layout by its [`cost`].

mod batch;
mod br;
mod cores;
mod cost;
mod custom;
mod error;
mod file;
mod monitor;
mod mpv;
mod numbers;
mod racing;
mod runs;
mod stats;
mod tune;

pub use batch::{Batch, BatchReport, Shard};
pub use br::{BrInstance, NoSuchInstance};
pub use cost::cost;
pub use custom::CustomValues;
pub use error::StudyError;
pub use monitor::Tally;
pub use mpv::MpvInstance;
pub use numbers::Numbers;
pub use racing::{Comparison, Parameter, Tuner, Tuning, Value, Verdict};
pub use runs::{Runner, run_slurm_task};
pub use tune::TuningStudy;

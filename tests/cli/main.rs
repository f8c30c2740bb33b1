//! The command line, end to end.

mod cautions;
mod checking;
mod container_types;
mod damage;
mod files;
mod handover;
mod jobs;
#[cfg(target_os = "linux")]
mod limits;
mod refusals;
mod sandbox;
mod starting;
#[cfg(unix)]
mod stopping;
mod units;

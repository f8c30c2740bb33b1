//! The command line, end to end.

mod checking;
mod files;
mod handover;
mod jobs;
mod refusals;
mod sandbox;

//! Generated instances, batches and tuning, through the library and the command line. The tests that
//! need Slurm or irace are in `.ci/cluster`.

mod batch;
mod generator;
#[cfg(unix)]
mod interrupt;
mod irace;
mod refusals;
mod tune;
mod tuner;
mod workspace;

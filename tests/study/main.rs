//! Generated instances, batches and tuning, through the library and the command line. The tests that
//! need the real Slurm or irace are in `.ci/cluster`.

mod batch;
mod decoder;
mod generator;
#[cfg(unix)]
mod interrupt;
mod irace;
mod refusals;
#[cfg(unix)]
mod slurm;
mod tune;
mod tuner;
mod workspace;

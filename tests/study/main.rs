//! Generated instances, batches and tuning, through the library and the command line.

mod generator;

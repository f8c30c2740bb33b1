//! Many runs at once: generated instances, batches and tuning.

mod br;
mod cores;
mod cost;
mod error;
mod monitor;
mod stats;
mod tuning;

pub use br::{BrInstance, NoSuchInstance};
pub use cost::cost;
pub use error::StudyError;
pub use monitor::Tally;
pub use tuning::{Comparison, Parameter, Tuner, Tuning, Value, Verdict};

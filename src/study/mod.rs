//! Many runs at once: generated instances, batches and tuning.

mod br;

pub use br::{BrInstance, NoSuchInstance};

//! The searches, in layers. Each uses only those above it; `docs/architecture.md` has the glossary.

mod cancel;
mod error;
mod random;
pub mod settings;
mod solution;

mod instance;

mod plugins;

mod greedy;

mod evaluation;

mod methods;

mod policy;

mod fleet;

mod run;

pub use cancel::Cancel;
pub use error::SolveError;
pub use plugins::{Candidate, Gene};
pub use random::Random;
pub use run::{Checkpoint, Observer, Progress, Solver, solve};
pub use settings::Settings;
pub use solution::{Milestone, Run, Solution, StopReason};

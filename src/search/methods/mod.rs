//! The searches of one container. Each is a serialisable state with an `advance` that runs one round.

mod beam;
mod descent;
mod exhaustive;
mod genetic;
mod local;
mod moves;
mod pass;

pub use beam::Beam;
pub use descent::Descent;
pub use exhaustive::Exhaustive;
pub use genetic::Genetic;
pub use local::Local;

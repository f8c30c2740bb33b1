//! Evaluates candidates for one container, in parallel rounds.
//!
//! There is one path: the greedy choice proposes pieces, and the decoder places them. Only [`seam`]
//! knows what a decoder can do.

mod clock;
mod evaluator;
mod first;
mod goal;
mod repair;
mod rounds;
mod scheduler;
mod seam;
mod sequence;
mod tables;
mod whole_sequence;
mod worker;

pub use clock::Clock;
pub use evaluator::{Evaluator, Habits};
pub use goal::{Aim, Goal, Score};
pub use rounds::{Halt, Rounds, Spent, Task};
pub use scheduler::{Incumbent, Scheduler, Standing, Subproblem};
pub use sequence::Sequence;
pub use tables::{Cargo, Context, Tables};
pub use worker::Worker;

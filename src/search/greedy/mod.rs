//! The greedy choice, which proposes the next piece of a candidate: the best block for the empty
//! space with the least corner.

mod builder;
mod choice;
mod groups;
mod heuristic;
mod index;
mod noise;
mod points;
mod scarcity;
mod stock;
mod strength;
mod surfaces;
#[cfg(test)]
mod tests;
mod usable;
mod worth;

pub use builder::{Builder, StepTest, Test};
pub use heuristic::Heuristic;
pub use noise::Noise;
pub use points::PointRule;
pub use stock::Stock;
pub use worth::prices;

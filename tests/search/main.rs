//! The searches through the public interface, held to the checker and to known optima.

mod checkpoints;
#[path = "../../benches/common/consignment.rs"]
mod consignment;
mod custom;
mod loads;
mod plugins;
mod quality;
mod repeatable;
mod rules;
mod seam;
mod shipped;
mod small;
mod stopping;

//! The searches through the public interface, held to the checker and to known optima.

mod checkpoints;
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

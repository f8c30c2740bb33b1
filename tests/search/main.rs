//! The searches through the public interface, held to the checker and to known optima.

mod checkpoints;
mod custom;
mod loads;
mod quality;
mod repeatable;
mod rules;
mod shipped;
mod small;
mod stopping;

//! The search over several containers, through the public interface.

mod decoders;
mod loads;
mod quality;
mod repeatable;
mod rules;
mod small;

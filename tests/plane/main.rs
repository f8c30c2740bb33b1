//! The plane problem, through the library and through the command line.

#[cfg(feature = "cli")]
mod command;
mod enumerator;

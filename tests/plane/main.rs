//! The plane problem, through the library and through the command line.

mod enumerator;

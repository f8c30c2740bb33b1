//! The `boxsweep` command line.

fn main() {}

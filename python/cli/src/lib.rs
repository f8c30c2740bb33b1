//! The sources of the `boxsweep` binary as a library, so that the wheel holds the search only once.

#[path = "../../../src/bin/boxsweep/main.rs"]
#[expect(dead_code, reason = "nothing calls `main` here")]
mod binary;

// Its files look for each other at the crate's root.
pub use binary::*;

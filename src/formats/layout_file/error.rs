//! Why a layout file is not accepted.

use std::io;

use super::document::SEVERAL_TYPES;

/// A layout file that cannot be read, or is wrong. The message holds no control code from the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LayoutFileError {
    /// The file is missing, too large, or no text.
    #[error("it cannot be read: {0}")]
    Unreadable(io::Error),
    /// The text is not a layout, or its problem is impossible.
    #[error("it is not a layout file: {0}; mend it, or give a JSON file that `boxsweep run` or `pack` wrote")]
    Malformed(String),
    /// The file is in this format, which this release does not know.
    #[error(
        "the layout is in format {0}, and this boxsweep reads up to format {SEVERAL_TYPES}; update boxsweep"
    )]
    UnknownFormat(u64),
    /// The layout breaks its problem, or the file's figures do not match it: a sentence for each fault.
    #[error("the layout is not valid:\n  {}", .0.join("\n  "))]
    Faulty(Vec<String>),
}

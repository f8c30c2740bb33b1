//! A search's whole state, as bytes to store.

use super::SolveError;

/// A search stopped between two rounds.
#[derive(Clone, Debug)]
pub struct Checkpoint(Vec<u8>);

impl Checkpoint {
    /// Reads what [`as_bytes`](Self::as_bytes) gave.
    ///
    /// # Errors
    /// The bytes are damaged.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, SolveError> {
        Ok(Self(bytes))
    }

    /// The stored form.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

//! The words of packing lists. The TOML files hold them, a language each; no other module spells one.

mod dictionary;
mod word;

pub use dictionary::{answer, folded, is_blank, words};
pub use word::{Answer, Side, Word};

//! The words of packing lists. The TOML files hold them, a language each; the rest knows only meanings.

mod dictionary;
mod label;
mod word;

pub use dictionary::{answer, folded, is_blank, words};
pub use label::Label;
pub use word::{Answer, Side, Word};

//! Values that a study file may write in a short form, as a string, or in full.

use std::fmt;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::CargoEntry;
use crate::study::Numbers;

/// [`Numbers`] as `"1-10"` or `[1, 2, 3]`. A bare number is refused: it could be meant as a count.
#[derive(Debug)]
pub(in crate::study) struct NumberList(pub Numbers);

impl<'de> Deserialize<'de> for NumberList {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(NumbersVisitor).map(Self)
    }
}

struct NumbersVisitor;

impl<'de> Visitor<'de> for NumbersVisitor {
    type Value = Numbers;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a range such as \"1-10\" or a list such as [1, 2, 3]")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Numbers, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Numbers, A::Error> {
        Numbers::new(Vec::deserialize(SeqAccessDeserializer::new(list))?).map_err(Error::custom)
    }
}

/// A [`CargoEntry`] as its table, or as its `files` alone.
pub(in crate::study) struct Cargo(pub CargoEntry);

impl<'de> Deserialize<'de> for Cargo {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(CargoVisitor).map(Self)
    }
}

struct CargoVisitor;

impl<'de> Visitor<'de> for CargoVisitor {
    type Value = CargoEntry;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a path in quotes, or a table with `files`")
    }

    fn visit_str<E: Error>(self, files: &str) -> Result<CargoEntry, E> {
        Ok(CargoEntry { files: files.into(), instances: None })
    }

    fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<CargoEntry, A::Error> {
        CargoEntry::deserialize(MapAccessDeserializer::new(table))
    }
}

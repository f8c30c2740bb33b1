//! A user's decoder in a study, and the keys under `custom.` that are its own parameters.

use std::collections::BTreeMap;
use std::error::Error;

use super::Value;
use crate::decode::Decoder;

const PREFIX: &str = "custom.";

/// The values of a decoder's own parameters, by their keys without `custom.`.
pub type CustomValues = BTreeMap<String, Value>;

type Factory<'a> = dyn Fn(&CustomValues) -> Result<Box<dyn Decoder>, String> + Send + Sync + 'a;

/// What decodes in the runs of a study.
#[derive(Default)]
pub(super) enum CustomDecoder<'a> {
    /// The built-in decoder does.
    #[default]
    None,
    Fixed(&'a dyn Decoder),
    Made(Box<Factory<'a>>),
}

impl<'a> CustomDecoder<'a> {
    pub fn made_by(
        make: impl Fn(&CustomValues) -> Result<Box<dyn Decoder>, Box<dyn Error>> + Send + Sync + 'a,
    ) -> Self {
        Self::Made(Box::new(move |values| make(values).map_err(|error| error.to_string())))
    }

    /// Calls `work` with the decoder for `values`. The error says why there is none.
    pub fn with<T>(
        &self,
        values: &CustomValues,
        work: impl FnOnce(Option<&dyn Decoder>) -> T,
    ) -> Result<T, String> {
        match (self, values.keys().next()) {
            (Self::Made(make), _) => Ok(work(Some(&*make(values)?))),
            (_, Some(key)) => Err(format!(
                "`{PREFIX}{key}` is for a decoder that a Rust program makes through `with_decoder_factory`; \
                 remove it"
            )),
            (Self::Fixed(decoder), None) => Ok(work(Some(*decoder))),
            (Self::None, None) => Ok(work(None)),
        }
    }
}

/// Whether `key` is the decoder's, and so none of a job's.
pub(super) fn is_custom(key: &str) -> bool {
    key.starts_with(PREFIX)
}

/// The decoder's share of `keys`. The later of two values wins.
pub(super) fn custom_values<'k>(keys: impl IntoIterator<Item = (&'k String, Value)>) -> CustomValues {
    keys.into_iter().filter_map(|(key, value)| Some((key.strip_prefix(PREFIX)?.into(), value))).collect()
}

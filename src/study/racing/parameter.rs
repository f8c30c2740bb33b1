//! A key to tune, and the values that it may take.

use std::fmt;

/// The value of a key in a job file. It displays as TOML.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `true` or `false`.
    Bool(bool),
    /// A whole number.
    Integer(i64),
    /// A number with a fraction.
    Real(f64),
    /// A string, such as the name of a method.
    Text(String),
}

impl Value {
    /// `None` for a list, a table or a date.
    pub(in crate::study) fn from_toml(value: &toml::Value) -> Option<Self> {
        match value {
            toml::Value::Boolean(flag) => Some(Self::Bool(*flag)),
            toml::Value::Integer(number) => Some(Self::Integer(*number)),
            toml::Value::Float(number) => Some(Self::Real(*number)),
            toml::Value::String(text) => Some(Self::Text(text.clone())),
            _ => None,
        }
    }

    pub(in crate::study) fn to_toml(&self) -> toml::Value {
        match self {
            Self::Bool(flag) => (*flag).into(),
            Self::Integer(number) => (*number).into(),
            Self::Real(number) => (*number).into(),
            Self::Text(text) => text.as_str().into(),
        }
    }

    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Real(number) => Some(number),
            Self::Bool(_) | Self::Text(_) => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_toml().fmt(f)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Integer(number)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Real(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Domain {
    Integer(i64, i64),
    Real(f64, f64),
    Choice(Vec<Value>),
}

/// A key of the job file to tune, and the values that it may take.
///
/// ```
/// use boxsweep::study::Parameter;
///
/// let parameters = [
///     Parameter::choice("search.method", ["local", "genetic"]),
///     Parameter::real("search.local.temperature", 1e-4, 0.1).log_scaled().when("search.method", ["local"]),
///     Parameter::integer("search.genetic.population", 2, 64).when("search.method", ["genetic"]),
/// ];
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Parameter {
    pub(in crate::study) key: String,
    pub(super) domain: Domain,
    pub(super) is_log_scaled: bool,
    /// Each names another parameter, and the values of it under which this one matters.
    pub(super) conditions: Vec<(String, Vec<Value>)>,
}

impl Parameter {
    /// A whole number from `low` to `high`, both included.
    pub fn integer(key: impl Into<String>, low: i64, high: i64) -> Self {
        Self::new(key.into(), Domain::Integer(low, high))
    }

    /// A number from `low` to `high`.
    pub fn real(key: impl Into<String>, low: f64, high: f64) -> Self {
        Self::new(key.into(), Domain::Real(low, high))
    }

    /// One of `choices`, which have no order.
    pub fn choice(key: impl Into<String>, choices: impl IntoIterator<Item: Into<Value>>) -> Self {
        Self::new(key.into(), Domain::Choice(choices.into_iter().map(Into::into).collect()))
    }

    /// Gives each order of magnitude in a positive range the same chance.
    pub fn log_scaled(self) -> Self {
        Self { is_log_scaled: true, ..self }
    }

    /// Tunes this key only where the [`choice`](Self::choice) parameter `key` has one of `values`.
    /// Several conditions must all hold.
    pub fn when(mut self, key: impl Into<String>, values: impl IntoIterator<Item: Into<Value>>) -> Self {
        self.conditions.push((key.into(), values.into_iter().map(Into::into).collect()));
        self
    }

    fn new(key: String, domain: Domain) -> Self {
        Self { key, domain, is_log_scaled: false, conditions: Vec::new() }
    }

    /// The ends of a range, or all the choices.
    pub(super) fn extremes(&self) -> Vec<Value> {
        match &self.domain {
            Domain::Integer(low, high) => vec![(*low).into(), (*high).into()],
            Domain::Real(low, high) => vec![(*low).into(), (*high).into()],
            Domain::Choice(choices) => choices.clone(),
        }
    }

    /// What is wrong with the domain, if anything.
    pub(super) fn fault(&self) -> Option<&'static str> {
        let (low, high) = match &self.domain {
            Domain::Choice(choices) if choices.is_empty() => {
                return Some("has no choices; list at least one");
            }
            Domain::Choice(_) => {
                return self.is_log_scaled.then_some("has choices, which cannot be log-scaled");
            }
            Domain::Integer(low, high) => (*low as f64, *high as f64),
            Domain::Real(low, high) => (*low, *high),
        };
        if !(low < high && (high - low).is_finite()) {
            Some("needs a finite range whose first number is below its second")
        } else {
            (self.is_log_scaled && low <= 0.0).then_some("is log-scaled, so its range must start above 0")
        }
    }
}

//! The parameters of a tuning, taken together.

use super::parameter::Domain;
use super::{Assignment, Parameter, Value};
use crate::search::Settings;
use crate::study::StudyError;

/// Valid parameters, each after those that its conditions name.
#[derive(Clone, Debug)]
pub(in crate::study) struct Space(Vec<Parameter>);

impl Space {
    /// `validate` says why some values cannot run, if they cannot.
    pub fn new(
        parameters: &[Parameter],
        validate: impl Fn(&Assignment) -> Result<(), String>,
    ) -> Result<Self, StudyError> {
        if parameters.is_empty() {
            return Err(StudyError::Plan("there is nothing to tune; name at least one parameter".into()));
        }
        for parameter in parameters {
            if let Some(cause) = fault(parameter, parameters) {
                return Err(refuse(parameter, cause));
            }
        }
        let (mut waiting, mut ordered) = (parameters.to_vec(), Vec::<Parameter>::new());
        while let Some(first) = waiting.first() {
            let is_placed = |key: &String| ordered.iter().any(|placed| placed.key == *key);
            match waiting.iter().position(|next| next.conditions.iter().all(|(key, _)| is_placed(key))) {
                Some(ready) => ordered.push(waiting.remove(ready)),
                None => return Err(refuse(first, "has conditions that go in a circle; remove one".into())),
            }
        }
        let space = Self(ordered);
        space.try_extremes(validate).map(|()| space)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Tries every choice and the ends of every range, so that a misspelt key or an impossible
    /// range is refused before any run.
    fn try_extremes(&self, validate: impl Fn(&Assignment) -> Result<(), String>) -> Result<(), StudyError> {
        for parameter in &self.0 {
            for value in parameter.extremes() {
                let mut values: Assignment = parameter
                    .conditions
                    .iter()
                    .map(|(key, values)| (key.clone(), values[0].clone()))
                    .collect();
                values.push((parameter.key.clone(), value.clone()));
                validate(&values)
                    .map_err(|cause| refuse(parameter, format!("cannot be {value}: {cause}")))?;
            }
        }
        Ok(())
    }

    /// Asks `choose` for each parameter whose conditions hold.
    pub(super) fn assign(&self, mut choose: impl FnMut(&Parameter) -> Option<Value>) -> Assignment {
        let mut values = Assignment::new();
        for parameter in &self.0 {
            let holds = |(key, allowed): &(String, Vec<Value>)| {
                values.iter().any(|(chosen, value)| chosen == key && allowed.contains(value))
            };
            if parameter.conditions.iter().all(holds) {
                values.extend(choose(parameter).map(|value| (parameter.key.clone(), value)));
            }
        }
        values
    }
}

/// The value of the dotted `key` in `settings`, if it is set.
pub(in crate::study) fn setting(settings: &Settings, key: &str) -> Option<Value> {
    let root = toml::Value::try_from(settings).ok()?;
    Value::from_toml(key.split('.').try_fold(&root, |table, part| table.get(part))?)
}

fn refuse(parameter: &Parameter, cause: String) -> StudyError {
    StudyError::Parameter { key: parameter.key.clone(), cause }
}

fn fault(parameter: &Parameter, all: &[Parameter]) -> Option<String> {
    if parameter.key == "search.seed" {
        return Some("is set by the tuner for each run; remove it".into());
    }
    if all.iter().filter(|other| other.key == parameter.key).count() > 1 {
        return Some("is named twice; remove one".into());
    }
    let condition_fault = |(key, values): &(String, Vec<Value>)| {
        let Some(Domain::Choice(choices)) =
            all.iter().find(|other| other.key == *key).map(|other| &other.domain)
        else {
            return Some(format!("depends on `{key}`, which must then be a parameter with choices"));
        };
        match values.iter().find(|value| !choices.contains(value)) {
            Some(value) => Some(format!("depends on `{key}` being {value}, which is not among its choices")),
            None => values.is_empty().then(|| format!("depends on `{key}`, but lists no value for it")),
        }
    };
    parameter.fault().map(String::from).or_else(|| parameter.conditions.iter().find_map(condition_fault))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_condition_is_decided_first_and_passes_down_a_chain() {
        let space = Space::new(
            &[
                Parameter::integer("c", 0, 9).when("b", [true]),
                Parameter::choice("b", [true]).when("a", ["on"]),
                Parameter::choice("a", ["on", "off"]),
            ],
            |_| Ok(()),
        )
        .unwrap();
        let keys = |end: fn(Vec<Value>) -> Option<Value>| -> Vec<String> {
            space.assign(|parameter| end(parameter.extremes())).into_iter().map(|(key, _)| key).collect()
        };
        assert_eq!(keys(|values| values.first().cloned()), ["a", "b", "c"]);
        assert_eq!(keys(|values| values.last().cloned()), ["a"]);
    }

    #[test]
    fn faulty_parameters_are_refused_with_the_cause() {
        let switch = |key: &str| Parameter::choice(key, [true, false]);
        let cases = [
            (vec![], "nothing to tune"),
            (vec![Parameter::integer("a", 3, 3)], "below its second"),
            (vec![Parameter::real("a", 0.0, f64::NAN)], "finite range"),
            (vec![Parameter::real("a", 0.0, 1.0).log_scaled()], "above 0"),
            (vec![Parameter::choice("a", [true; 0])], "no choices"),
            (vec![switch("a").log_scaled()], "cannot be log-scaled"),
            (vec![switch("a"), switch("a")], "twice"),
            (vec![Parameter::integer("search.seed", 1, 9)], "set by the tuner"),
            (vec![switch("a").when("b", [true])], "a parameter with choices"),
            (vec![switch("a").when("b", ["yes"]), switch("b")], "not among its choices"),
            (vec![switch("a").when("b", [true; 0]), switch("b")], "no value"),
            (vec![switch("a").when("b", [true]), switch("b").when("a", [true])], "circle"),
        ];
        for (parameters, cause) in cases {
            let message = Space::new(&parameters, |_| Ok(())).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}

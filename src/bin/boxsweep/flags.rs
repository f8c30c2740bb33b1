//! The flags that `run` and `pack` share. Most stand for a key of the job, and are judged as that key.

use std::ffi::OsStr;
use std::path::PathBuf;

use boxsweep::job::Job;
use clap::ValueHint;
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};

#[derive(clap::Args)]
#[command(args_override_self = true, allow_negative_numbers = true)]
pub struct Flags {
    /// The least depth or height, the fewest or the cheapest containers, or the most value in them
    #[arg(long, value_parser = ["depth", "height", "containers", "cost", "fill"], help_heading = "Problem")]
    objective: Option<String>,
    /// A standard container, in place of the job's sizes; needs a unit; repeat it for a choice of types
    #[arg(long, value_name = "PRESET", help_heading = "Problem")]
    #[arg(value_parser = Suggesting(&["20ft", "40ft", "40hc", "45hc", "trailer", "euro-pallet"]))]
    container: Vec<String>,
    /// The container's inside width
    #[arg(long, help_heading = "Problem")]
    width: Option<String>,
    /// The container's inside height
    #[arg(long, help_heading = "Problem")]
    height: Option<String>,
    /// The container's inside length, from the back wall to the door
    #[arg(long, visible_alias = "length", help_heading = "Problem")]
    depth: Option<String>,
    /// The container's payload
    #[arg(long, value_name = "WEIGHT", help_heading = "Problem")]
    max_weight: Option<String>,
    /// The unit of the job, the layout, and cargo files that name none
    #[arg(long, value_parser = Suggesting(&["mm", "cm", "m", "in", "ft"]), help_heading = "Problem")]
    unit: Option<String>,
    /// The least share of a box's base that rests on something, from 0 to 1
    #[arg(long, value_name = "SHARE", help_heading = "Problem")]
    support: Option<String>,
    /// How the boxes may be turned, where the cargo does not say
    #[arg(long, value_parser = ["any", "upright", "fixed"], help_heading = "Problem")]
    rotation: Option<String>,

    /// The kind of search
    #[arg(long, value_parser = ["auto", "construct", "local", "genetic", "beam"], help_heading = "Search")]
    method: Option<String>,
    /// The time limit, such as 0.5s or 2min; with no limit at all, 10s
    #[arg(long, help_heading = "Search")]
    time: Option<String>,
    /// The most candidates to evaluate; without a time limit, the seed then fixes the result
    #[arg(long, value_name = "N", help_heading = "Search")]
    evaluations: Option<String>,
    /// The seed of the random numbers
    #[arg(long, value_name = "N", help_heading = "Search")]
    seed: Option<String>,
    /// Worker threads; 0 takes all
    #[arg(long, value_name = "N", help_heading = "Search")]
    threads: Option<String>,
    /// Set any key of the job, such as decoder.engine=sweep; may be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value, help_heading = "Search")]
    set: Vec<(String, String)>,

    /// Write the layout as .json, .html, .svg or .csv, in place of the job's files; may be
    /// repeated; - is JSON on standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Files")]
    pub out: Vec<PathBuf>,
    /// Save the search here as it goes, and resume from here if the file exists
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Files")]
    pub checkpoint: Option<PathBuf>,
    /// A layout of the same cargo to improve on; the result is never worse
    #[arg(long, value_name = "LAYOUT.json", value_hint = ValueHint::FilePath, help_heading = "Files")]
    start: Option<PathBuf>,
}

impl Flags {
    /// A named flag wins over `--set`, and both over the job.
    pub fn apply(&self, job: Job) -> Job {
        let named = [
            ("objective", &self.objective),
            ("container.width", &self.width),
            ("container.height", &self.height),
            ("container.depth", &self.depth),
            ("container.max_weight", &self.max_weight),
            ("unit", &self.unit),
            ("rules.support", &self.support),
            ("cargo.rotation", &self.rotation),
            ("search.method", &self.method),
            ("search.time", &self.time),
            ("search.evaluations", &self.evaluations),
            ("search.seed", &self.seed),
            ("search.threads", &self.threads),
        ];
        let named = named.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
        let mut keys: Vec<_> =
            self.set.iter().map(|(key, value)| (key.as_str(), value)).chain(named).collect();
        // The types are chosen as early as can be, so that `--set container.2.cost=90` finds them.
        let presets = self.presets();
        let place = keys
            .iter()
            .rposition(|(key, _)| ["container", "container.preset"].contains(key))
            .map_or(0, |last| last + 1);
        keys.splice(place..place, presets.as_ref().map(|presets| ("container.preset", presets)));
        let job = self.start.iter().fold(job, Job::with_start);
        keys.into_iter().fold(job, |job, (key, value)| job.with(key, value))
    }

    /// The value of `container.preset`, as TOML.
    fn presets(&self) -> Option<String> {
        let mut names = Vec::new();
        for name in self.container.iter().map(|name| format!("{name:?}")) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        if names.len() > 1 { Some(format!("[{}]", names.join(", "))) } else { names.pop() }
    }
}

/// Offers these values in the help and the completions. The job judges the value, and knows more spellings.
#[derive(Clone)]
struct Suggesting(&'static [&'static str]);

impl TypedValueParser for Suggesting {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write KEY=VALUE, such as search.seed=7")?;
    Ok((key.into(), value.into()))
}

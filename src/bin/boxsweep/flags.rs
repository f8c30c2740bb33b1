//! The flags that `run` and `pack` share. Most stand for a key of the job, and are judged as that key.

use std::path::PathBuf;

use boxsweep::job::Job;
use clap::ValueHint;

#[derive(clap::Args)]
#[command(args_override_self = true, allow_negative_numbers = true)]
pub struct Flags {
    /// The least depth, the fewest containers, or the most volume in one container
    #[arg(long, value_parser = ["depth", "containers", "fill"], help_heading = "Problem")]
    objective: Option<String>,
    /// A standard container, in place of the job's sizes; needs a unit
    #[arg(long, value_name = "PRESET", help_heading = "Problem")]
    #[arg(value_parser = ["20ft", "40ft", "40hc", "45hc", "trailer", "euro-pallet"], ignore_case = true)]
    container: Option<String>,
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
    #[arg(long, value_parser = ["mm", "cm", "m", "in", "ft"], help_heading = "Problem")]
    unit: Option<String>,
    /// The least share of a box's base that rests on something, from 0 to 1
    #[arg(long, value_name = "SHARE", help_heading = "Problem")]
    support: Option<String>,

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
}

impl Flags {
    /// A named flag wins over `--set`, and both over the job.
    pub fn apply(&self, job: Job) -> Job {
        let preset = self.container.as_deref().map(str::to_lowercase);
        let named = [
            ("objective", &self.objective),
            ("container.preset", &preset),
            ("container.width", &self.width),
            ("container.height", &self.height),
            ("container.depth", &self.depth),
            ("container.max_weight", &self.max_weight),
            ("unit", &self.unit),
            ("rules.support", &self.support),
            ("search.method", &self.method),
            ("search.time", &self.time),
            ("search.evaluations", &self.evaluations),
            ("search.seed", &self.seed),
            ("search.threads", &self.threads),
        ];
        let named = named.into_iter().filter_map(|(key, value)| Some((key, value.as_ref()?)));
        let set = self.set.iter().map(|(key, value)| (key.as_str(), value));
        set.chain(named).fold(job, |job, (key, value)| job.with(key, value))
    }
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write KEY=VALUE, such as search.seed=7")?;
    Ok((key.into(), value.into()))
}

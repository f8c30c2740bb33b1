//! A job, whose first line is set on top of the rest as `--set` would.

#![no_main]

use boxsweep::job::Job;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let job = match first.split_once('=') {
        Some((key, value)) => Job::from_toml(rest).with(key, value),
        None => Job::from_toml(text),
    };
    // Whatever file the text may name stays unread.
    boxsweep_fuzz::judge(job.with("cargo", "{}").resolve());
});

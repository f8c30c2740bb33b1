//! The messages of the TOML parser and of serde, in the words of someone who edits a job.

use std::path::Path;

use super::tables::Tables;

/// A file that is not TOML at all. `line` is where the parser gave up.
pub(crate) fn syntax(message: &str, line: &str, path: Option<&Path>) -> String {
    let extension = path.and_then(Path::extension).map(|it| it.to_string_lossy().to_lowercase());
    let advice = match extension.as_deref() {
        Some("csv" | "tsv" | "txt") => "; if this is a cargo file, give it to `boxsweep pack`",
        Some("json") => "; if this is a layout, give it to `boxsweep check` or `report`",
        _ if line.contains(['\u{a0}', '\u{202f}', '\u{200b}']) => {
            "; retype the spaces, as one is not a plain space"
        }
        _ if line.contains(['“', '”', '„', '‘', '’']) => "; use straight quotes",
        _ if message.contains("escape") || message.contains("unicode value") => {
            "; write a path with / or in 'single quotes'"
        }
        _ => "",
    };
    format!("this is not valid TOML: {message}{advice}")
}

/// A key or a value that its table does not take.
pub(crate) fn mismatch(message: &str) -> String {
    if let Some(rest) = message.strip_prefix("unknown field `") {
        return unknown("key", rest);
    }
    if let Some(rest) = message.strip_prefix("unknown variant `") {
        return unknown("value", rest);
    }
    if let Some(key) = message.strip_prefix("missing field ") {
        return format!("the key {key} is missing from this table; add it");
    }
    let Some((found, expected)) = message.rsplit_once(", expected ") else {
        return message.replace("wanted string or table", "expected a name in quotes");
    };
    let found = found.trim_start_matches("invalid type: ").trim_start_matches("invalid value: ");
    let expected = match expected {
        "u8" | "u16" | "u32" => "a whole number that is neither negative nor huge",
        "u64" | "usize" => "a whole number, 0 or more",
        "f32" | "f64" => "a number",
        "a sequence" if found == "map" => "a list of tables, each under [[double brackets]]",
        "a sequence" => "a list in [brackets]",
        "path string" => "a path in quotes",
        _ if expected.starts_with("struct ") => "a table",
        _ => expected,
    };
    let found = match found {
        "map" => "a table",
        "sequence" => "a list",
        _ => found.split(" as ").next().unwrap_or(found),
    };
    format!("expected {expected}, found {found:.80}")
}

/// `rest` is the unknown word, and then the known ones, all between backticks.
fn unknown(what: &str, rest: &str) -> String {
    let (word, known) = rest.rsplit_once("`, expected ").or(rest.rsplit_once("`, ")).unwrap_or((rest, ""));
    let mut known: Vec<&str> = known.split('`').skip(1).step_by(2).collect();
    // The options of [cargo] do not know of the key beside them.
    if known.contains(&"instance") && known.contains(&"sheet") {
        known.insert(0, "file");
    }
    let lower: String = word.to_lowercase().chars().take(80).collect();
    let likeness =
        |key: &str| strsim::jaro_winkler(&lower, key) + strsim::normalized_damerau_levenshtein(&lower, key);
    let Some(nearest) = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) else {
        return format!("unknown {what} `{word:.80}`; this table takes none");
    };
    let advice = match home_of(word).filter(|_| what == "key") {
        Some(home) => format!("put it {home}, or did you mean"),
        None => "did you mean".into(),
    };
    format!("unknown {what} `{word:.80}`; {advice} `{nearest}`? Known here: {}", known.join(", "))
}

/// The one other table that knows `key`. Asking serde spares a second list of the keys.
fn home_of(key: &str) -> Option<String> {
    if key.is_empty() || !key.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_') {
        return None;
    }
    let knows = |table: &&str| match toml::from_str::<Tables>(&format!("{table}\n{key} = {{}}")) {
        Ok(_) => true,
        Err(error) => !error.message().starts_with("unknown field"),
    };
    let tables = ["", "[[container]]", "[[box]]", "[rules]", "[decoder]", "[search]", "[output]"];
    match tables.into_iter().filter(knows).collect::<Vec<_>>()[..] {
        [""] => Some("at the top of the job, above every table".into()),
        ["[[container]]"] => Some("under [container]".into()),
        [table] => Some(format!("under {table}")),
        _ => None,
    }
}

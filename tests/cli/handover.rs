//! What a new user starts from: `init`, the example jobs, help, completions and the schema.

use serde_json::Value;

use crate::sandbox::{Sandbox, in_project};

#[test]
fn init_writes_a_job_that_runs_and_never_overwrites() {
    let sandbox = Sandbox::with_job("mine");
    sandbox.run("init").refused(&["already exists"]);
    assert_eq!(sandbox.read("job.toml"), "mine");
    sandbox.run("init first.toml").expect(0, &[]);
    sandbox.search("run first.toml").expect(0, &["layout.html"]);
    sandbox.run("check layout.json").expect(0, &["valid"]);
}

#[test]
fn the_example_jobs_give_valid_layouts() {
    let sandbox = Sandbox::with_job("");
    for name in ["sea-container", "van", "pallet"] {
        sandbox.write("job.toml", std::fs::read(in_project(&format!("configs/{name}.toml"))).unwrap());
        let layout = sandbox.layout("run job.toml");
        assert!(layout["placements"].as_array().unwrap().len() > 20, "{name}");
        sandbox.write("layout.json", layout.to_string());
        sandbox.run("check layout.json").expect(0, &["valid"]);
    }
}

#[test]
fn every_subcommand_has_an_example_and_is_completed() {
    let sandbox = Sandbox::with_job("");
    let help = sandbox.run("--help").stdout;
    let listed =
        help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<_> =
        listed.filter_map(|line| line.split_whitespace().next()).filter(|&it| it != "help").collect();
    assert!(names.contains(&"pack"), "{help}");
    sandbox.run("completions zsh").expect(0, &names);
    for name in names {
        sandbox.run(&format!("{name} --help")).expect(0, &["Example", &format!("boxsweep {name}")]);
    }
}

#[test]
fn the_schema_is_strict_and_knows_every_key_of_a_job() {
    let sandbox = Sandbox::with_job("");
    let schema: Value = serde_json::from_str(&sandbox.run("schema").stdout).unwrap();
    let job: Value = toml::from_str(include_str!("../fixtures/formats/job-1.toml")).unwrap();
    assert_describes(&schema, &schema, &job);
    let mut job: Value =
        toml::from_str(&include_str!("../fixtures/formats/job-2.toml").replace("2031-03-04", "''")).unwrap();
    assert_describes(&schema, &schema["properties"]["container"]["anyOf"][1], &job["container"].take());
    assert_describes(&schema, &schema, &job);
    assert_describes(&schema, &schema, &serde_json::json!({"cargo": {"file": "a.txt", "instance": 1}}));
    assert_describes(&schema, &schema, &serde_json::to_value(boxsweep::Settings::default()).unwrap());
}

fn assert_describes<'a>(root: &'a Value, mut schema: &'a Value, value: &Value) {
    for wrapper in ["allOf", "anyOf"] {
        schema = schema[wrapper].get(0).unwrap_or(schema);
    }
    if let Some(reference) = schema["$ref"].as_str() {
        schema = root.pointer(&reference[1..]).unwrap();
    }
    assert!(schema.is_object(), "no schema for {value}");
    for (key, value) in value.as_object().into_iter().flatten() {
        assert_eq!(schema["additionalProperties"], false, "around {key}");
        assert_describes(root, &schema["properties"][key], value);
    }
    for entry in value.as_array().into_iter().flatten() {
        assert_describes(root, &schema["items"], entry);
    }
}

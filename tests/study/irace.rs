//! irace's target-runner protocol.

use crate::workspace::{LOADS, Workspace, assert_says};

#[test]
fn prints_the_cost_of_that_instance_seed_and_switches_and_nothing_else() {
    let workspace = Workspace::new();
    // A flag is missing, which `pack` warns of.
    workspace.write("loads.txt", &LOADS.replace("1 12 1 7", "1 12 7"));
    let switches = "loads.txt --instance 2 --evaluations 20 --set search.method=local";
    let (cost, errors) = workspace.run(&format!("irace 7 3 2147483647 {switches}"), 0);
    assert_eq!(errors, "");
    let (layout, warnings) = workspace.run(&format!("pack {switches} --seed 2147483647 --out -"), 0);
    assert_says(&warnings, "warning");
    let utilisation =
        serde_json::from_str::<serde_json::Value>(&layout).unwrap()["utilisation"].as_f64().unwrap();
    assert!((cost.trim().parse::<f64>().unwrap() - 100.0 * (1.0 - utilisation)).abs() < 0.01, "{cost}");
}

#[test]
fn leftovers_are_a_high_cost_and_no_failure() {
    let arguments = "irace 1 1 1 loads.txt --method construct --depth 6";
    assert!(Workspace::new().run(arguments, 0).0.trim().parse::<f64>().unwrap() > 100.0);
}

#[test]
fn a_wrong_switch_is_refused_without_a_cost() {
    for switch in ["--set search.metod=local", "--seed 2", "--out layout.json"] {
        assert_eq!(Workspace::new().run(&format!("irace 1 1 1 loads.txt {switch}"), 2).0, "");
    }
}

//! Units and presets as people write them, and the hints when they are mixed up.

use boxsweep::job::Job;
use boxsweep::{LoadedFrom, Objective, Rotation, TieBreak};

use crate::sandbox::{CUBES, Sandbox};

#[test]
fn a_preset_takes_the_unit_of_the_cargo_files_headers() {
    let sandbox = Sandbox::with_job("");
    sandbox.write("order.csv", "name,length (mm),width (mm),height (mm)\ncrate,1200,800,600");
    assert_eq!(
        sandbox.search("pack order.csv --container 40'").expect(0, &["40ft", "12032 mm deep"]).stderr,
        ""
    );
}

#[test]
fn a_unit_may_be_in_capitals_or_spelled_out() {
    let sandbox = Sandbox::with_job(&format!("unit = 'CM'\n{CUBES}"));
    let unit = |flags| sandbox.layout(&format!("run job.toml {flags}"))["unit"].clone();
    assert_eq!(
        [unit(""), unit("--unit MM"), unit("--unit Inches"), unit("--unit meters")],
        ["cm", "mm", "in", "m"]
    );
    sandbox.run("run job.toml --unit cmm").refused(&["did you mean `cm`"]);
}

#[test]
fn boxes_that_are_all_too_large_or_specks_hint_at_the_units() {
    let warnings = |unit, size: &str| {
        let job = format!(
            "unit = '{unit}'\ncontainer.preset = '40ft'\nbox = [{{ length = {size}, width = {size}, height = {size}, quantity = 40 }}]"
        );
        Job::from_toml(job).resolve().unwrap().warnings.concat()
    };
    assert_eq!(warnings("cm", "60"), "");
    for (unit, size, finding) in [("cm", "600", "no box fits"), ("mm", "60", "tiny"), ("cm", "0.6", "tiny")] {
        let warnings = warnings(unit, size);
        assert!(warnings.contains(finding) && warnings.contains("units"), "{size} {unit}: {warnings}");
    }
}

#[test]
fn a_pallet_is_loaded_from_the_top_and_a_floor_asks_for_the_least_height() {
    let problem = |container| {
        Job::from_toml(CUBES).with("unit", "cm").with("container", container).resolve().unwrap().problem
    };
    let pallet = problem("{ preset = 'euro-pallet' }");
    assert_eq!((pallet.container().loaded_from, pallet.tie_break()), (LoadedFrom::Top, TieBreak::Height));
    let floor = problem("{ width = 20, length = 20 }");
    assert_eq!((floor.objective(), floor.container().has_open_height()), (Objective::Height, true));
}

#[test]
fn the_rotation_flag_is_for_boxes_that_do_not_say() {
    let job = format!("{CUBES}[[box]]\nlength = 1\nwidth = 1\nheight = 1\nrotation = 'fixed'");
    let task = Job::from_toml(job).with("cargo.rotation", "upright").resolve().unwrap();
    assert_eq!(
        Vec::from_iter(task.problem.cargo().iter().map(|kind| kind.rotation)),
        [Rotation::Upright, Rotation::Fixed]
    );

    let sandbox = Sandbox::with_job(CUBES);
    sandbox.write("order.csv", "l,w,h\n1,2,3");
    assert_eq!(
        sandbox.layout("pack order.csv --config job.toml --rotation upright")["boxes"][0]["rotation"],
        "upright"
    );
}

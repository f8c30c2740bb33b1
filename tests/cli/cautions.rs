//! Each caution, beside the nearest load that has none.

use boxsweep::formats::{CautionKind, LayoutFile};
use boxsweep::job::Job;
use boxsweep::{Cuboid, Layout, Length, Placement, Point, Size};

use crate::sandbox::Sandbox;

/// A box type, a corner and a size.
type Placed = (usize, [Length; 3], [Length; 3]);

/// `job` is in millimetres. The layout is taken as it stands.
fn cautions(job: &str, placed: &[Placed]) -> Vec<(CautionKind, String)> {
    let task = Job::from_toml(job).with("unit", "mm").resolve().unwrap();
    let placement = |&(kind, [x, y, z], [width, height, depth]): &Placed| {
        Placement::new(kind, Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth)))
    };
    let layout = Layout::new(placed.iter().map(placement).collect());
    let mut file = LayoutFile::from_layout(task.problem, task.scale, layout.clone()).unwrap();
    assert_eq!(file.solution.layout, layout);
    file.labels = task.labels;
    let reread = LayoutFile::from_json(&file.to_json()).unwrap();
    reread.cautions().into_iter().map(|caution| (caution.kind, caution.text)).collect()
}

#[track_caller]
fn assert_only(found: Vec<(CautionKind, String)>, kind: CautionKind, mentions: &[&str]) {
    assert!(
        matches!(&found[..], [(only, text)] if *only == kind && mentions.iter().all(|it| text.contains(it))),
        "{found:?}"
    );
}

#[test]
fn a_much_heavier_box_on_top_is_named_unless_a_load_limit_allows_it() {
    let stack = |lower: &str, upper| {
        let cube = "length = 500, width = 500, height = 500";
        let job = format!(
            "container = {{ width = 500, height = 1000 }}\nbox = [{{ name = 'carton', {cube}, {lower} }}, {{ name = 'pump', {cube}, weight = {upper} }}]"
        );
        cautions(&job, &[(0, [0; 3], [500; 3]), (1, [0, 500, 0], [500; 3])])
    };
    assert_only(
        stack("weight = 12", 37),
        CautionKind::HeavyOnLight,
        &["carton", "12", "pump", "37", "heavy_below"],
    );
    for (lower, upper) in [("weight = 12", 36), ("weight = 3", 20), ("weight = 12, max_load = 450", 450)] {
        assert_eq!(stack(lower, upper), []);
    }
}

#[test]
fn a_load_in_the_nose_is_off_balance_only_if_it_is_heavy() {
    let nose = |weight| {
        let job = format!(
            "container.preset = 'trailer'\nbox = [{{ length = 2000, width = 2450, height = 1000, weight = {weight} }}]"
        );
        cautions(&job, &[(0, [0; 3], [2450, 1000, 2000])])
    };
    assert_only(nose(8000), CautionKind::Balance, &["43% of the length", "rules.balance"]);
    assert_eq!(nose(800), []);
}

#[test]
fn a_presets_door_is_a_caution_and_a_pallet_has_none() {
    let tall = |container: &str, height| {
        let job = format!(
            "container = {{ {container} }}\nbox = [{{ length = 700, width = 700, height = {height} }}]"
        );
        cautions(&job, &[(0, [0; 3], [700, height, 700])])
    };
    assert_only(
        tall("preset = '40ft'", 2275),
        CautionKind::Door,
        &["2275 mm high", "door = { width = 2340, height = 2274 }"],
    );
    assert_eq!(tall("preset = '40ft'", 2274), []);
    assert_eq!(tall("preset = '40ft', door = { width = 2340, height = 2292 }", 2275), []);
    assert_eq!(tall("preset = '40ft', loaded_from = 'top'", 2275), []);
    assert_eq!(tall("preset = 'euro-pallet'", 1650), []);
}

#[test]
fn a_pallet_on_its_side_is_a_caution_unless_the_job_names_that_side() {
    let on_its_side = |keys: &str| {
        let job = format!(
            "container = {{ width = 1500, height = 900 }}\nbox = [{{ length = 1200, width = 800, height = 1500, {keys} }}]"
        );
        cautions(&job, &[(0, [0; 3], [1500, 800, 1200])])
    };
    for keys in ["weight = 450", "weight = 0"] {
        assert_only(on_its_side(keys), CautionKind::Tipped, &["--rotation upright"]);
    }
    for keys in ["weight = 30", "weight = 450, vertical = ['width']"] {
        assert_eq!(on_its_side(keys), []);
    }
}

#[test]
fn a_box_far_behind_one_in_its_own_lane_is_out_of_reach() {
    let after_a_beam = |length, corner| {
        let job = format!(
            "container = {{ width = 200, height = 200 }}\nbox = [{{ length = {length}, width = 100, height = 100 }}, {{ length = 100, width = 100, height = 100 }}]"
        );
        cautions(&job, &[(0, [0; 3], [100, 100, length]), (1, corner, [100; 3])])
    };
    assert_only(after_a_beam(3460, [0, 100, 0]), CautionKind::Reach, &["3360 mm behind"]);
    assert_eq!(after_a_beam(2100, [0, 100, 0]), []);
    assert_eq!(after_a_beam(3460, [100, 0, 0]), []);
}

#[test]
fn the_layout_file_and_the_summary_say_the_same() {
    let sandbox = Sandbox::with_job(
        "unit = 'cm'\ncontainer.preset = '40ft'\nbox = [{ length = 90, width = 90, height = 236, rotation = 'upright' }]",
    );
    let cautions = &sandbox.layout("run job.toml")["cautions"];
    assert_eq!(cautions[0]["kind"], "door");
    sandbox.search("run job.toml").expect(0, &[cautions[0]["text"].as_str().unwrap()]);
    assert_eq!(sandbox.layout("run job.toml --container 40hc")["cautions"], serde_json::json!([]));
}

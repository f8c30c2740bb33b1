//! A decoder of one's own, and its parameters, in batches and tunings.

use std::error::Error;

use boxsweep::settings::Method;
use boxsweep::study::{Batch, CustomValues, Parameter, Runner, Shard, Tuner, TuningStudy, Value};
use boxsweep::{BoxType, Container, Cuboid, Decoder, Layout, Piece, Placement, Point, Problem, Settings};

use crate::workspace::{Workspace, assert_says};

/// Fills up to this many lanes of width 1 in turn.
struct Lanes(i64);

impl Decoder for Lanes {
    fn decode(&self, _: &Problem, pieces: &[Piece]) -> Layout {
        let place = |(index, piece): (i64, &Piece)| {
            Placement::new(
                piece.box_type,
                Cuboid::new(Point::new(index % self.0, 0, index / self.0), piece.size),
            )
        };
        Layout::new((0..).zip(pieces).map(place).collect())
    }
}

struct TwoLanes;

impl Decoder for TwoLanes {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        Lanes(2).decode(problem, pieces)
    }
}

fn lanes(values: &CustomValues) -> Result<Box<dyn Decoder>, Box<dyn Error>> {
    match values.first_key_value().map(|(key, value)| (key.as_str(), value)) {
        None => Ok(Box::new(Lanes(1))),
        Some(("lanes", &Value::Integer(count))) => Ok(Box::new(Lanes(count))),
        Some((key, _)) => Err(format!("{key} is unknown").into()),
    }
}

/// Unit cubes for a container four wide: 12 in the first instance, and 24 in the second.
fn workspace(more: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.write("loads.txt", "2\n1\n99 4 1\n1\n1 1 1 1 1 1 1 12\n2\n99 4 1\n1\n1 1 1 1 1 1 1 24\n");
    workspace
        .write("study.toml", &format!("cargo = ['loads.txt']\nsettings.search.method = 'construct'\n{more}"));
    workspace
}

/// The runs that were reused, and the depths.
fn batch(workspace: &Workspace, runner: &Runner) -> (usize, Vec<String>) {
    let batch = Batch::read(workspace.path("study.toml")).unwrap();
    let report = batch.run(workspace.path("out"), Shard::default(), runner).unwrap();
    (report.reused, workspace.results("out").iter().map(|row| row["depth"].clone()).collect())
}

#[test]
fn the_runs_of_one_decoder_are_not_reused_for_another() {
    let workspace = workspace("");
    let depths = |one: &str, other: &str| vec![one.to_string(), other.to_string()];
    assert_eq!(batch(&workspace, &Runner::new()), (0, depths("3", "6")));
    assert_eq!(batch(&workspace, &Runner::new().with_decoder(&Lanes(1))), (0, depths("12", "24")));
    assert_eq!(batch(&workspace, &Runner::new().with_decoder(&TwoLanes)), (0, depths("6", "12")));
    assert_eq!(batch(&workspace, &Runner::new().with_decoder(&Lanes(1))), (2, depths("12", "24")));
}

#[test]
fn variants_set_the_decoders_parameters() {
    let workspace =
        workspace("settings.custom.lanes = 2\nvariant = [{ name = 'a' }, { name = 'b', custom.lanes = 3 }]");
    assert_eq!(batch(&workspace, &Runner::new().with_decoder_factory(lanes)).1, ["6", "4", "12", "8"]);
}

#[test]
fn a_parameter_that_no_decoder_takes_is_refused_at_its_line() {
    let workspace = workspace("[[variant]]\nname = 'a'\ncustom.lane = 3");
    assert_says(&workspace.run("batch study.toml --out out", 2).1, "line 5: `custom.lane` is for a decoder");
    let batch = Batch::read(workspace.path("study.toml")).unwrap();
    let error =
        batch.run(workspace.path("out"), Shard::default(), &Runner::new().with_decoder_factory(lanes));
    assert_says(&error.unwrap_err().to_string(), "line 5: lane is unknown");
}

#[test]
fn both_tuners_find_the_decoders_best_parameter() {
    let winner = [("custom.lanes".to_string(), Value::Integer(4))];
    let workspace = workspace("budget = 60\nparameter = [{ key = 'custom.lanes', choices = [2, 3, 4] }]");
    let study = TuningStudy::read(workspace.path("study.toml")).unwrap();
    let tuning = study.run(workspace.path("tuned.toml"), &Runner::new().with_decoder_factory(lanes));
    assert_eq!(tuning.unwrap().values, winner);
    assert_says(&workspace.read("tuned.toml"), "#   custom.lanes = 4");
    workspace.run("run tuned.toml", 0);

    let cubes =
        |count| Problem::new(Container::new(4, 1), vec![BoxType::new("cube", 1, 1, 1).with_quantity(count)]);
    let mut start = Settings::default();
    start.search.method = Method::Construct;
    let parameters = [Parameter::choice("custom.lanes", [2, 3, 4])];
    let tuner = Tuner::new(&start, &parameters).with_budget(60).with_decoder_factory(lanes);
    assert_eq!(tuner.run(&[cubes(12).unwrap()], &[cubes(24).unwrap()]).unwrap().1.values, winner);
}

//! A decoder of one's own in a batch, beside `BottomLeft`, and then its own parameter in the tuner.

use std::error::Error;
use std::fs;

use boxsweep::settings::Method;
use boxsweep::study::{Batch, BrInstance, CustomValues, Parameter, Runner, Shard, Tuner, Value};
use boxsweep::{
    BottomLeft, Cuboid, Decoder, Layout, Load, Objective, Piece, Placement, Point, Problem, Settings,
};

/// Puts each box at the corner of an earlier one where z + `height_weight` × y is least.
struct Corners {
    height_weight: f64,
}

impl Decoder for Corners {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        let (mut load, mut corners) = (Load::new(problem), vec![Point::new(0, 0, 0)]);
        let rank = |corner: &Point| corner.z as f64 + self.height_weight * corner.y as f64;
        for &Piece { box_type, size, .. } in pieces {
            let place = |corner: &Point| load.place(Placement::new(box_type, Cuboid::new(*corner, size)));
            if let Some(taken) = corners.iter().position(place) {
                let corner = corners.remove(taken);
                let Point { x, y, z } = Cuboid::new(corner, size).far_corner();
                corners.extend([
                    Point { x, ..corner },
                    Point { y, ..corner },
                    Point::new(0, 0, z),
                    Point { z, ..corner },
                ]);
                corners.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
            }
        }
        load.into_layout()
    }
}

/// Gets the keys under `custom.` of each run.
fn decoder(values: &CustomValues) -> Result<Box<dyn Decoder>, Box<dyn Error>> {
    let mut corners = Corners { height_weight: 0.0 };
    for (key, value) in values {
        match (key.as_str(), value) {
            ("bottom_left", Value::Bool(true)) => return Ok(Box::new(BottomLeft::default())),
            ("height_weight", &Value::Real(weight)) => corners.height_weight = weight,
            _ => return Err(format!("the decoder does not take {key} = {value}").into()),
        }
    }
    Ok(Box::new(corners))
}

const STUDY: &str = r#"
cargo = ["br3.txt"]
seeds = "1-6"
settings.search = { method = "local", evaluations = 30 }
variant = [
    { name = "corners" },
    { name = "corners, low first", custom.height_weight = 2.0 },
    { name = "bottom-left", custom.bottom_left = true },
]
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("br3.txt"), format!("1\n{}", BrInstance::new(3, 1)?))?;
    fs::write(folder.path().join("study.toml"), STUDY)?;
    let (batch, runner) =
        (Batch::read(folder.path().join("study.toml"))?, Runner::new().with_decoder_factory(decoder));
    println!("{}\n", batch.run(folder.path().join("out"), Shard::default(), &runner)?.table);

    let problem = |number| Ok(BrInstance::new(3, number)?.problem(Objective::Depth));
    let problems = (101..=112).map(problem).collect::<Result<Vec<_>, Box<dyn Error>>>()?;
    let mut start = Settings::default();
    start.search.method = Method::Construct;
    let parameters = [Parameter::real("custom.height_weight", 0.01, 10.0).log_scaled()];
    let tuner = Tuner::new(&start, &parameters).with_budget(100).with_decoder_factory(decoder);
    println!("{}", tuner.run(&problems[..8], &problems[8..])?.1);
    Ok(())
}

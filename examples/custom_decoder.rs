//! A decoder of one's own: towers in rows, as a forklift would set them down.
//!
//! The search supplies the order and the orientations, and [`Load`] answers for the rules.

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{
    Cuboid, Decoder, Layout, Load, Objective, Piece, Placement, Point, Problem, Settings, Solver,
};

struct Towers;

impl Decoder for Towers {
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        let mut load = Load::new(problem);
        // The top box of each tower, the free end of each row, and where the next row would start.
        let (mut tops, mut row_ends, mut front) = (Vec::<Cuboid>::new(), Vec::<Point>::new(), 0);
        for &Piece { box_type, size, .. } in pieces {
            let mut place = |corner| load.place(Placement::new(box_type, Cuboid::new(corner, size)));
            let above = |top: &Cuboid| Point { y: top.far_corner().y, ..top.corner };
            let is_wide_enough = |top: &Cuboid| size.width <= top.size.width && size.depth <= top.size.depth;

            if let Some(top) = tops.iter_mut().find(|top| is_wide_enough(top) && place(above(top))) {
                *top = Cuboid::new(above(top), size);
                continue;
            }
            if row_ends.last() != Some(&Point::new(0, 0, front)) {
                row_ends.push(Point::new(0, 0, front));
            }
            if let Some(end) = row_ends.iter_mut().find(|end| place(**end)) {
                tops.push(Cuboid::new(*end, size));
                front = front.max(end.z + size.depth);
                end.x += size.width;
                row_ends.retain(|end| end.x > 0);
            }
        }
        load.into_layout()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = BrInstance::new(3, 1)?.problem(Objective::Depth);
    let mut settings = Settings::default();
    settings.search.evaluations = Some(20_000);
    for method in [Method::Construct, Method::Local, Method::Genetic] {
        settings.search.method = method;
        let layout = Solver::new(&problem, &settings).with_decoder(&Towers).run()?.layout;
        println!("{method:?}: depth {}, {:.1}% full", layout.depth(), 100.0 * layout.utilisation(&problem));
    }
    Ok(())
}

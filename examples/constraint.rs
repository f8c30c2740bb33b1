//! A placement constraint and a term in the cost of one's own, under the built-in decoder.

use boxsweep::{BoxType, Container, Placement, Problem, Settings, Solver};

const ACID: usize = 0;
const MAGNET: usize = 1;

/// Acid stays within a metre of the floor, where a leak does the least harm.
fn keeps_acid_low(placed: &Placement, _aboard: &[Placement]) -> bool {
    placed.box_type != ACID || placed.cuboid.far_corner().y <= 100
}

/// The magnets are better far from the cab: each metre nearer the door is worth 2% of the load.
fn magnets_near_the_cab(boxes: &[Placement]) -> f64 {
    0.02 * (4.0 - mean_z(boxes, MAGNET) / 100.0)
}

fn mean_z(boxes: &[Placement], box_type: usize) -> f64 {
    let places: Vec<_> = boxes
        .iter()
        .filter(|placed| placed.box_type == box_type)
        .map(|placed| placed.cuboid.corner.z)
        .collect();
    places.iter().sum::<i64>() as f64 / places.len().max(1) as f64
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let cargo = vec![
        BoxType::new("acid", 50, 40, 45).with_quantity(30),
        BoxType::new("magnet", 60, 50, 40).with_quantity(12),
        BoxType::new("carton", 70, 45, 55).with_quantity(80),
    ];
    let (problem, mut settings) = (Problem::new(Container::new(235, 239), cargo)?, Settings::default());
    settings.search.evaluations = Some(10_000);
    let own =
        Solver::new(&problem, &settings).with_constraint(keeps_acid_low).with_cost_term(magnets_near_the_cab);
    for (name, solver) in [("plain", Solver::new(&problem, &settings)), ("our own", own)] {
        let layout = solver.run()?.layout;
        let too_high = layout.placements.iter().filter(|placed| !keeps_acid_low(placed, &[])).count();
        let magnets = mean_z(&layout.placements, MAGNET);
        println!(
            "{name}: depth {}, {too_high} of the acid too high, magnets at z = {magnets:.0}",
            layout.depth()
        );
    }
    Ok(())
}

//! The loading rules from end to end: under every method and engine, through `Load`, and on everyday freight.

mod freight;
mod load;
mod random;

use boxsweep::settings::Method;
use boxsweep::{Layout, Placement, Problem, Settings};

fn settings(method: Method, evaluations: u64) -> Settings {
    let mut settings = Settings::default();
    (settings.search.method, settings.search.evaluations, settings.search.threads) =
        (method, Some(evaluations), 1);
    settings
}

/// The centre of gravity of one container's load, along x, y and z.
fn centre(problem: &Problem, layout: &Layout, container: usize) -> [f64; 3] {
    let (mut weight, mut moments) = (0.0, [0.0; 3]);
    for Placement { box_type, cuboid, .. } in layout.placements.iter().filter(|at| at.container == container)
    {
        let (near, far, own) = (cuboid.corner, cuboid.far_corner(), problem.cargo()[*box_type].weight as f64);
        let middle = [near.x + far.x, near.y + far.y, near.z + far.z];
        moments = std::array::from_fn(|axis| moments[axis] + own * middle[axis] as f64 / 2.0);
        weight += own;
    }
    moments.map(|moment| moment / weight)
}

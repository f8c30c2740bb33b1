//! A move, a crossover and an acceptance rule of one's own, in the genetic algorithm.

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{Candidate, Objective, Random, Settings, Solver};

/// Takes out the pieces that lie near a random one. The search fills the gap again.
fn ruin_a_neighbourhood(candidate: &mut Candidate<'_>, random: &mut Random) {
    let Some(centre) = candidate.genes.get(random.below(candidate.genes.len())).map(|gene| gene.corner)
    else {
        return;
    };
    let radius = 60 + random.below(120) as i64;
    candidate
        .genes
        .retain(|gene| gene.corner.z < centre.z - radius || (gene.corner.x - centre.x).abs() > radius);
}

/// The back of one parent's load, and the front of the other's.
fn cross_at_a_plane(child: &mut Candidate<'_>, other: &Candidate<'_>, random: &mut Random) {
    let plane = child.genes.get(random.below(child.genes.len())).map_or(0, |gene| gene.corner.z);
    child.genes.retain(|gene| gene.corner.z < plane);
    child.genes.extend(other.genes.iter().filter(|gene| gene.corner.z >= plane));
}

/// Threshold accepting: any loss of up to a thousandth of the load.
fn within_threshold(current: &Candidate<'_>, trial: &Candidate<'_>, _: &mut Random) -> bool {
    trial.cost() <= current.cost() + 0.001
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (problem, mut settings) = (BrInstance::new(7, 1)?.problem(Objective::Depth), Settings::default());
    (settings.search.method, settings.search.evaluations) = (Method::Genetic, Some(20_000));
    let own = Solver::new(&problem, &settings)
        .with_move(0.2, ruin_a_neighbourhood)
        .with_crossover(cross_at_a_plane)
        .with_acceptance(within_threshold);
    for (name, solver) in [("built in", Solver::new(&problem, &settings)), ("our own", own)] {
        println!("{name}: {:.2}% full", 100.0 * solver.run()?.layout.utilisation(&problem));
    }
    Ok(())
}

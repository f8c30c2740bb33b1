//! An extreme-point decoder, and what each further method of [`Decoder`] buys it.

mod decoder;

use boxsweep::settings::Method;
use boxsweep::study::BrInstance;
use boxsweep::{Decoder, Objective, Settings, Solver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = BrInstance::new(7, 1)?.problem(Objective::Depth);
    let mut settings = Settings::default();
    (settings.search.method, settings.search.evaluations) = (Method::Genetic, Some(5_000));
    let decoders: [(&str, &dyn Decoder); 3] = [
        ("decode alone", &decoder::OneMethod),
        ("takes_blocks", &decoder::WithBlocks),
        ("placer", &decoder::WithPlacer),
    ];
    for (name, decoder) in decoders {
        let solution = Solver::new(&problem, &settings).with_decoder(decoder).run()?;
        println!(
            "{name}: {:.1}% full in {:.2} s",
            100.0 * solution.layout.utilisation(&problem),
            solution.run.seconds
        );
    }
    Ok(())
}

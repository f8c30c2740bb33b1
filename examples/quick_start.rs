//! Packs two kinds of box into the least depth.

use boxsweep::{BoxType, Container, Problem, Settings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let crates = BoxType::new("crate", 108, 76, 30).with_quantity(40);
    let cartons = BoxType::new("carton", 60, 40, 45).with_quantity(90);
    let problem = Problem::new(Container::new(235, 239), vec![crates, cartons])?;
    let mut settings = Settings::default();
    settings.search.evaluations = Some(20_000);
    let layout = boxsweep::solve(&problem, &settings)?.layout;
    println!("depth {}, {:.1}% full", layout.depth(), 100.0 * layout.utilisation(&problem));
    Ok(())
}

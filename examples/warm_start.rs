//! Decodes an order by hand, has the search improve on it, and draws the best layout as it goes.

use boxsweep::formats::{LayoutFile, Scale};
use boxsweep::study::BrInstance;
use boxsweep::{
    BottomLeft, Decoder, Layout, Objective, Observer, Piece, Progress, Settings, Solver, check, report,
    settle,
};

/// Keeps the best layout so far, as a live view would.
#[derive(Default)]
struct Latest(Layout);

impl Observer for Latest {
    fn new_best(&mut self, _progress: &Progress, layout: &dyn Fn() -> Layout) {
        self.0 = layout();
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (problem, mut settings) = (BrInstance::new(5, 1)?.problem(Objective::Depth), Settings::default());
    settings.search.evaluations = Some(5_000);
    let rows = problem.cargo().iter().enumerate();
    let order: Vec<Piece> = rows
        .flat_map(|(row, boxes)| vec![Piece::new(row, boxes.orientations()[0]); boxes.quantity as usize])
        .collect();

    let mut by_hand = BottomLeft::default().decode(&problem, &order);
    settle(&problem, &mut by_hand);
    check(&problem, &by_hand)?;

    let from_order = Solver::new(&problem, &settings).start_from_order(&order).run()?.layout;
    let mut latest = Latest::default();
    Solver::new(&problem, &settings).start_from(&by_hand).with_observer(&mut latest).run()?;
    println!(
        "depth {} by hand, {} from that order, {} from that layout",
        by_hand.depth(),
        from_order.depth(),
        latest.0.depth()
    );

    let file = LayoutFile::from_layout(problem, Scale::default(), latest.0)?;
    println!("its drawing has {} bytes", report::svg(&file).len());
    Ok(())
}

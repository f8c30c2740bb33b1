use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Builder, Heuristic, prices};
use crate::decode::{BottomLeft, Engine, Piece, Request, Rule};
use crate::model::{BoxType, Container, Problem, Size};
use crate::search::instance::{Blocks, Instance, Licence, Reduction};
use crate::search::settings::SearchSettings;

#[test]
fn a_proposal_is_where_either_engine_puts_the_block() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for kinds in [2, 5, 20, 60] {
        let mut side = || random.random_range(20..100);
        let cargo =
            (0..kinds).map(|_| BoxType::new("box", side(), side(), side()).with_quantity(150 / kinds));
        let problem = Problem::new(Container::new(233, 220).with_depth(250), cargo.collect()).unwrap();
        let reduction =
            Reduction::new(&problem, Licence { merges_rows: true, divides_lengths: false }).unwrap();
        let (quantities, settings) = (reduction.quantities(), SearchSettings::default());
        let (instance, room) = (Instance::new(&reduction, 0, &quantities), problem.container().room());
        let (blocks, prices) =
            (Blocks::new(&instance, room, 5000, &settings.blocks), prices(&instance.problem));
        let heuristic = Heuristic::new(instance, blocks, room, &prices, &settings);
        for rule in [Rule::Deepest, Rule::Nearest, Rule::Lowest] {
            for engine in [Engine::Sweep, Engine::Spaces] {
                let (mut builder, mut placer) =
                    (Builder::default(), BottomLeft::new(engine, rule).packer(&problem));
                builder.start(&heuristic, &heuristic.stock(&quantities), room, rule, 1.0);
                placer.start(room, rule);
                while let Some(&step) = builder.options(&heuristic, None, 1).first() {
                    let piece = Piece::new(0, heuristic.blocks.size(step.block));
                    let request =
                        &mut Request { piece, proposal: None, smallest: Size::new(1, 1, 1), rules: None };
                    assert_eq!(
                        placer.find(request).unwrap(),
                        Some(step.corner),
                        "{kinds} {rule:?} {engine:?}"
                    );
                    placer.place(piece, step.corner);
                    builder.put(&heuristic, step);
                }
                assert!(builder.steps().len() > 1);
            }
        }
    }
}

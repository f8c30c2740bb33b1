use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Builder, Guide};
use crate::decode::{Decoding, Engine, Rule, SequenceDecoder, Target};
use crate::model::{BoxType, Container, Problem};
use crate::search::blocks::Blocks;
use crate::search::instance::{Instance, Reduction};
use crate::search::settings::SearchSettings;

#[test]
fn a_built_candidate_is_its_own_decoding_in_either_engine() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for kinds in [2, 5, 20, 60] {
        let mut side = || random.random_range(20..100);
        let cargo =
            (0..kinds).map(|_| BoxType::new("box", side(), side(), side()).with_quantity(150 / kinds));
        let problem = Problem::new(Container::new(233, 220).with_depth(250), cargo.collect()).unwrap();
        let (instance, settings) =
            (Instance::new(&problem, Reduction::Full).unwrap(), SearchSettings::default());
        let room = instance.problem.container().room();
        let blocks = Blocks::new(&instance, room, &settings.blocks);
        let (guide, target) =
            (Guide::new(&instance, &blocks, room, &settings), Target { last: 0, depth: room.depth });
        for rule in [Rule::Deepest, Rule::Nearest] {
            let mut builder = Builder::default();
            builder.resume(&guide, target, rule, &[]);
            assert!(builder.complete(&guide, &|| false) && builder.steps().len() > 1);
            for engine in [Engine::Sweep, Engine::Spaces] {
                let mut steps = builder.steps().to_vec();
                let terms = Decoding {
                    pieces: blocks.shapes(),
                    target,
                    rule,
                    shared: 0,
                    bound: 0.0,
                    should_halt: &|| false,
                };
                SequenceDecoder::new(&instance.problem, engine).decode(&mut steps, &terms);
                assert_eq!(steps, builder.steps(), "{kinds} kinds, {rule:?}, {engine:?}");
            }
        }
    }
}

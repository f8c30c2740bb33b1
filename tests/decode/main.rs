//! The built-in decoder against a brute force, and each engine against the other.

use boxsweep::{
    BottomLeft, BoxType, Container, Cuboid, Decoder, Engine, Length, Load, Piece, Placement, Point, Problem,
    Rule, Size,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const ENGINES: [Engine; 2] = [Engine::Sweep, Engine::Spaces];
const RULES: [Rule; 3] = [Rule::Deepest, Rule::Nearest, Rule::Lowest];

/// Sides of 1 to `longest` units. With a `unit` above 1 they are a little off, by less than a narrow
/// lane can tell.
fn random_load(seed: u64, count: usize, longest: Length, unit: Length) -> (Problem, Vec<Piece>) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut length =
        |units: Length| random.random_range(1..=units) * unit + random.random_range(0..unit.min(3));
    let mut container =
        Container::new(length(2 * longest) + longest * unit, length(2 * longest) + longest * unit);
    container.depth = seed.is_multiple_of(3).then(|| length(4 * longest) + longest * unit);
    for _ in 0..seed % 4 {
        let [x, y, z, width, height, depth] = [(); 6].map(|()| length(longest / 2 - 1));
        container.obstacles.push(Cuboid::new(Point::new(x, y, z), Size::new(width, height, depth)));
    }
    let (mut cargo, mut pieces) = (Vec::new(), Vec::new());
    while pieces.len() < count {
        let kind = BoxType::new("box", length(longest), length(longest), length(longest));
        let copies = if cargo.len() % 5 == 4 { 4 } else { 1 };
        pieces.extend(std::iter::repeat_n(Piece::new(cargo.len(), kind.unturned()), copies));
        cargo.push(kind.with_quantity(copies as u32));
    }
    (Problem::new(container, cargo).unwrap().with_objective(boxsweep::Objective::Depth).unwrap(), pieces)
}

/// Tries every triple of coordinates against every solid: O(m⁵).
fn brute_force(problem: &Problem, pieces: &[Piece], rule: Rule) -> Vec<Cuboid> {
    let container = problem.container();
    let mut solids = container.obstacles.clone();
    for piece in pieces {
        let stops = |axis: fn(Point) -> Length| {
            Vec::from_iter(solids.iter().map(|solid| axis(solid.far_corner())).chain([0]))
        };
        let (xs, ys, zs) = (&stops(|far| far.x), &stops(|far| far.y), &stops(|far| far.z));
        let corners = zs
            .iter()
            .flat_map(|&z| ys.iter().flat_map(move |&y| xs.iter().map(move |&x| Point::new(x, y, z))));
        let is_free = |cuboid: &Cuboid| {
            let far = cuboid.far_corner();
            container.holds(Size::new(far.x, far.y, far.z))
                && !solids.iter().any(|solid| solid.overlaps(cuboid))
        };
        let key = |&Cuboid { corner: Point { x, y, z }, .. }: &Cuboid| {
            let rank = match rule {
                Rule::Nearest => x + y + z,
                Rule::Lowest => y,
                _ => z,
            };
            (rank, z, y, x)
        };
        let least = corners.map(|corner| Cuboid::new(corner, piece.size)).filter(is_free).min_by_key(key);
        solids.extend(least);
    }
    solids.split_off(container.obstacles.len())
}

fn decode(problem: &Problem, pieces: &[Piece], engine: Engine, rule: Rule) -> Vec<Cuboid> {
    BottomLeft::new(engine, rule)
        .decode(problem, pieces)
        .placements
        .iter()
        .map(|placed| placed.cuboid)
        .collect()
}

#[test]
fn both_engines_match_the_brute_force_at_every_scale() {
    for (seed, unit) in (0..200).zip([1, 1, 3001, 70_000, 1_000_000_007].into_iter().cycle()) {
        let (problem, pieces) = random_load(seed, 22, 6, unit);
        for rule in RULES {
            let expected = brute_force(&problem, &pieces, rule);
            for engine in ENGINES {
                assert_eq!(decode(&problem, &pieces, engine, rule), expected, "{seed} {engine:?} {rule:?}");
            }
        }
    }
}

#[test]
fn the_engines_agree_on_long_loads() {
    // At a unit of 40 the section fits a narrow lane, and the depth soon does not.
    for (seed, unit) in (0..12).zip([1, 40, 1_000_003].into_iter().cycle().skip(1)) {
        let (problem, pieces) = random_load(seed, 900, 60, unit);
        for rule in RULES {
            let [sweep, spaces] = ENGINES.map(|engine| decode(&problem, &pieces, engine, rule));
            assert!(sweep == spaces, "{seed} {rule:?}");
        }
    }
}

#[test]
fn the_engines_agree_on_tall_loads() {
    for (seed, unit) in (0..4).zip([1, 1000].into_iter().cycle()) {
        let (problem, pieces) = random_load(4 * seed, 600, 60, unit);
        let floor = Container::floor(130 * unit, 150 * unit);
        let problem = Problem::new(floor, problem.cargo().to_vec()).unwrap();
        for rule in RULES {
            let [sweep, spaces] = ENGINES.map(|engine| decode(&problem, &pieces, engine, rule));
            assert!(sweep.len() == pieces.len() && sweep == spaces, "{seed} {rule:?}");
        }
    }
}

#[test]
fn a_load_refuses_what_breaks_a_rule() {
    let cube = |name| BoxType::new(name, 4, 4, 4).with_quantity(9);
    let cargo = vec![
        cube("carton").with_weight(5).with_max_load(7),
        cube("late").with_stop(2),
        cube("safe").with_weight(90),
    ];
    let problem = Problem::new(Container::new(12, 12).with_max_weight(99), cargo).unwrap();
    let problem = problem.with_rules(boxsweep::Rules::default().with_support(0.75)).unwrap();
    let at =
        |box_type, x, y, z| Placement::new(box_type, Cuboid::new(Point::new(x, y, z), Size::new(4, 4, 4)));

    let mut load = Load::new(&problem);
    assert!(load.place(at(0, 0, 0, 0)));
    assert!(!load.allows(&at(0, 2, 4, 0)), "half supported");
    assert!(load.place(at(0, 1, 4, 0)), "three quarters supported");
    for (refused, why) in [
        (at(0, 1, 8, 0), "10 on the lowest carton"),
        (at(1, 0, 0, 4), "a later stop in front"),
        (at(2, 8, 0, 0), "past the payload"),
        (at(0, 3, 0, 0), "overlap"),
        (at(0, 9, 0, 0), "outside"),
        (at(0, 8, 1, 0), "floating"),
        (at(0, 8, 0, 0).in_container(1), "only one container"),
    ] {
        assert!(!load.place(refused), "{why}");
    }
    assert!(load.place(at(1, 8, 0, 0)), "a later stop beside");
    assert!(boxsweep::check(&problem, &load.into_layout()).is_ok());
}

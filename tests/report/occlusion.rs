//! Reads the isometric view back as a renderer would, and compares it with rays cast into the load.

use boxsweep::{BoxType, Container, Cuboid, Length, Placement, report};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use roxmltree::{Document, Node};

use crate::layouts::{cuboid, file};

const SIDE: Length = 9;

type Polygon = Vec<[f64; 2]>;

/// A solid as drawn: its faces, less the holes of its clip paths.
struct Shape {
    title: String,
    faces: Vec<Polygon>,
    holes: Vec<Polygon>,
}

/// The last subpath of a path.
fn polygon(path: Node) -> Polygon {
    let points = path.attribute("d").unwrap().rsplit('M').next().unwrap().trim_end_matches('Z');
    let numbers: Vec<f64> = points.split(' ').map(|number| number.parse().unwrap()).collect();
    numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect()
}

fn covers(convex: &Polygon, [u, v]: [f64; 2]) -> bool {
    let edges = convex.iter().zip(convex.iter().cycle().skip(1));
    let on_left = edges.filter(|(a, b)| (b[0] - a[0]) * (v - a[1]) > (b[1] - a[1]) * (u - a[0])).count();
    on_left == 0 || on_left == convex.len()
}

fn shapes(view: Node) -> Vec<Shape> {
    let shape = |title: Node| {
        let clips = title.ancestors().filter(|group| group.has_attribute("clip-path"));
        let hole = |group: Node| {
            let id = group.attribute("clip-path")?.strip_prefix("url(#")?.strip_suffix(')');
            view.descendants().find(|node| node.attribute("id") == id)?.first_child().map(polygon)
        };
        Shape {
            title: title.text().unwrap().into(),
            faces: title.next_siblings().skip(1).map(polygon).collect(),
            holes: clips.map(|group| hole(group).unwrap()).collect(),
        }
    };
    view.descendants().filter(|node| node.has_tag_name("title")).map(shape).collect()
}

/// The solid that a ray meets first on its way down the diagonal to `(x, 0, z)`, by walking the unit cells.
fn first_on_ray(solids: &[Cuboid], x: f64, z: f64) -> Option<usize> {
    (0..SIDE * 10).rev().find_map(|tenths| {
        let y = (tenths as f64 + 0.5) / 10.0;
        let cell = cuboid([x + y, y, z + y].map(|at| at.floor() as Length), [1; 3]);
        solids.iter().position(|solid| solid.overlaps(&cell))
    })
}

/// Returns how many clip paths the drawing needed.
fn assert_drawn_as_seen(boxes: &[Cuboid], obstacles: &[Cuboid]) -> usize {
    let mut container = Container::new(SIDE, SIDE).with_depth(SIDE);
    container.obstacles = obstacles.to_vec();
    let cargo = vec![BoxType::new("rod", 1, 1, 1).with_quantity(boxes.len() as u32)];
    let svg = report::svg(&file(container, cargo, boxes.iter().map(|&rod| Placement::new(0, rod)).collect()));
    let document = Document::parse(&svg).unwrap();
    let view = document.descendants().find(|node| node.attribute("class") == Some("isometric")).unwrap();
    let shapes = shapes(view);
    // The second wall is the floor, from the origin along z first.
    let floor = polygon(view.children().filter(Node::is_element).nth(1).unwrap());
    let solids = [boxes, obstacles].concat();

    // One point in each triangle of the isometric lattice.
    let cells = (-SIDE..SIDE).flat_map(|x| (-SIDE..SIDE).map(move |z| (x as f64, z as f64)));
    for (x, z) in cells.flat_map(|(x, z)| [(x + 0.3, z + 0.7), (x + 0.7, z + 0.3)]) {
        let along = |corner: usize, axis: usize| (floor[corner][axis] - floor[0][axis]) / SIDE as f64;
        let point = [0, 1].map(|axis| floor[0][axis] + z * along(1, axis) + x * along(3, axis));
        let any_covers = |polygons: &[Polygon]| polygons.iter().any(|polygon| covers(polygon, point));
        let drawn = shapes.iter().rfind(|shape| any_covers(&shape.faces) && !any_covers(&shape.holes));
        let seen = first_on_ray(&solids, x, z)
            .map(|index| if index < boxes.len() { format!("{}. rod", index + 1) } else { "Obstacle".into() });
        assert_eq!(drawn.map(|shape| &shape.title), seen.as_ref(), "at ({x}, {z}) in {solids:?}");
    }
    shapes.iter().map(|shape| shape.holes.len()).sum()
}

#[test]
fn three_rods_that_hide_each_other_in_a_cycle() {
    let rods = [cuboid([0, 0, 1], [3, 1, 1]), cuboid([1, 0, 0], [1, 3, 1]), cuboid([0, 1, 0], [1, 1, 3])];
    assert_eq!(assert_drawn_as_seen(&rods, &[]), 1);
}

#[test]
fn random_rods_among_overlapping_obstacles() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut rod = |thickness: Length| {
        let mut size = [thickness; 3];
        size[random.random_range(0..3)] = random.random_range(3..=SIDE);
        cuboid(size.map(|side| random.random_range(0..=SIDE - side)), size)
    };
    let mut clips = 0;
    for _ in 0..6 {
        let obstacles = [rod(2), rod(3), rod(3)];
        let mut boxes: Vec<Cuboid> = Vec::new();
        for next in (0..60).map(|_| rod(1)) {
            if !boxes.iter().chain(&obstacles).any(|solid| solid.overlaps(&next)) {
                boxes.push(next);
            }
        }
        clips += assert_drawn_as_seen(&boxes, &obstacles);
    }
    assert!(clips > 0, "no load had a cycle");
}

//! The checks that need no neighbours: each placement by itself, and the totals of each container.

use std::collections::BTreeMap;

use super::fault::{Fault, Findings, Full};
use crate::model::{BoxType, Cuboid, Layout, Objective, Problem, Size, Weight};

/// Types, quantities, orientations, walls, doors and `floor`.
pub(super) fn check_boxes(problem: &Problem, layout: &Layout, findings: &mut Findings) -> Result<(), Full> {
    let cargo = problem.cargo();
    let orientations: Vec<Vec<Size>> = cargo.iter().map(BoxType::orientations).collect();
    let mut counts = vec![0_u64; cargo.len()];
    for (index, placed) in layout.placements.iter().enumerate() {
        let Some(kind) = cargo.get(placed.box_type) else {
            findings.add(Fault::UnknownBox(index))?;
            continue;
        };
        if counts[placed.box_type] == u64::from(kind.quantity) {
            findings.blame(index, Fault::TooMany)?;
        }
        counts[placed.box_type] += 1;
        if !orientations[placed.box_type].contains(&placed.cuboid.size) {
            findings.blame(index, Fault::Orientation)?;
        }
        let Some(container) = problem.container_types().get(layout.type_of(placed.container)) else {
            continue;
        };
        if !is_inside(&placed.cuboid, container.room()) {
            findings.blame(index, Fault::Outside)?;
        }
        let Size { width, height, .. } = placed.cuboid.size;
        if container.door.is_some_and(|door| width > door.width || height > door.height) {
            findings.blame(index, Fault::Door)?;
        }
        if kind.floor && placed.cuboid.corner.y > 0 {
            findings.blame(index, Fault::OffTheFloor)?;
        }
    }
    Ok(())
}

fn is_inside(cuboid: &Cuboid, room: Size) -> bool {
    let (corner, size, room) = (cuboid.corner.axes(), cuboid.size.axes(), room.axes());
    (0..3).all(|axis| corner[axis] >= 0 && corner[axis].saturating_add(size[axis].max(1)) <= room[axis])
}

/// The containers' numbers, types and weights and, if `needs_order`, their order in the list.
pub(super) fn check_containers(
    problem: &Problem,
    layout: &Layout,
    needs_order: bool,
    findings: &mut Findings,
) -> Result<(), Full> {
    // For each number in use: its first placement, and its weight.
    let mut containers: BTreeMap<usize, (usize, Weight)> = BTreeMap::new();
    for (index, placed) in layout.placements.iter().enumerate() {
        if needs_order && index > 0 && placed.container < layout.placements[index - 1].container {
            findings.blame(index, Fault::ContainerOrder)?;
        }
        let (_, weight) = containers.entry(placed.container).or_insert((index, 0));
        *weight = weight.saturating_add(problem.cargo().get(placed.box_type).map_or(0, |kind| kind.weight));
    }
    let types = problem.container_types();
    let names_each = layout.container_types.len() == layout.containers()
        || (types.len() == 1 && layout.container_types.is_empty());
    if !names_each || layout.container_types.iter().any(|&kind| kind >= types.len()) {
        findings.add(Fault::ContainerTypes)?;
    }
    let is_open_ended = matches!(problem.objective(), Objective::Containers | Objective::Cost);
    let allows_only_one = !is_open_ended && types.len() == 1 && problem.supply(0) == 1;
    let mut used = vec![0_u64; types.len()];
    for (&number, &(first, weight)) in &containers {
        if number > 0 && allows_only_one {
            findings.blame(first, Fault::ExtraContainer)?;
        } else if number > 0 && !containers.contains_key(&(number - 1)) {
            findings.blame(first, Fault::ContainerGap)?;
        }
        let kind = layout.type_of(number);
        let Some(container) = types.get(kind) else { continue };
        if used[kind] == u64::from(problem.supply(kind)) && !allows_only_one {
            findings.add(Fault::Supply(problem.container_name(kind)))?;
        }
        used[kind] += 1;
        if container.max_weight.is_some_and(|payload| weight > payload) {
            findings.add(Fault::Overweight(number))?;
        }
    }
    Ok(())
}

//! What each part of a problem must meet.

use std::collections::BTreeSet;

use super::limits::{
    MAX_BOX_TYPES, MAX_BOXES, MAX_CONTAINER_TYPES, MAX_COST, MAX_LENGTH, MAX_OBSTACLES, MAX_VALUE, MAX_WEIGHT,
};
use super::{Axle, BoxType, Container, Cuboid, Objective, ProblemError, Rules, Size};

pub(super) fn cargo(cargo: &[BoxType]) -> Result<(), ProblemError> {
    cargo.iter().enumerate().try_for_each(|(index, kind)| box_type(index, kind))?;
    match cargo.iter().map(|kind| u64::from(kind.quantity)).sum::<u64>() {
        0 => Err(ProblemError::EmptyCargo),
        count if count > MAX_BOXES || cargo.len() > MAX_BOX_TYPES => Err(ProblemError::TooManyBoxes),
        _ => Ok(()),
    }
}

pub(super) fn container_types(types: &[Container]) -> Result<(), ProblemError> {
    if !(1..=MAX_CONTAINER_TYPES).contains(&types.len()) {
        return Err(ProblemError::ContainerTypeCount);
    }
    let mut names = BTreeSet::new();
    for (index, kind) in types.iter().enumerate() {
        let name = kind.name_at(index);
        let lacks_cost = kind.cost.is_none() && types.iter().any(|other| other.cost.is_some());
        match container(kind) {
            Err(error) if types.len() == 1 => return Err(error),
            Err(error) => return Err(ProblemError::ContainerType { index, name, error: Box::new(error) }),
            Ok(()) if lacks_cost => return Err(ProblemError::MissingCost { index, name }),
            Ok(()) if !names.insert(name.clone()) => return Err(ProblemError::SharedName { index, name }),
            Ok(()) => {}
        }
    }
    if types.iter().all(|kind| kind.quantity == Some(0)) { Err(ProblemError::NoSupply) } else { Ok(()) }
}

pub(super) fn objective(objective: Objective, types: &[Container]) -> Result<(), ProblemError> {
    if matches!(objective, Objective::Depth | Objective::Height) && types.len() > 1 {
        Err(ProblemError::SeveralTypes)
    } else if objective != Objective::Depth && types.iter().any(|kind| kind.depth.is_none()) {
        Err(ProblemError::OpenDepth)
    } else if objective != Objective::Height && types.iter().any(Container::has_open_height) {
        Err(ProblemError::OpenHeight)
    } else {
        Ok(())
    }
}

pub(super) fn rules(rules: Rules) -> Result<(), ProblemError> {
    let is_share = |share: &f64| (0.0..=1.0).contains(share);
    if !is_share(&rules.support) {
        return Err(ProblemError::Support(rules.support));
    }
    rules.balance.filter(|share| !is_share(share)).map_or(Ok(()), |share| Err(ProblemError::Balance(share)))
}

pub(super) fn apart(lists: &[Vec<String>], cargo: &[BoxType]) -> Result<(), ProblemError> {
    let groups: BTreeSet<&String> = cargo.iter().filter_map(|kind| kind.group.as_ref()).collect();
    for list in lists {
        if let Some(group) = list.iter().find(|group| !groups.contains(group)) {
            return Err(ProblemError::UnknownGroup { group: group.clone() });
        }
        if list.len() < 2 || list.iter().collect::<BTreeSet<_>>().len() < list.len() {
            return Err(ProblemError::ApartList);
        }
    }
    Ok(())
}

fn is_valid_size(size: Size) -> bool {
    size.axes().iter().all(|side| (1..=MAX_LENGTH).contains(side))
}

fn box_type(index: usize, kind: &BoxType) -> Result<(), ProblemError> {
    let name = || kind.name.clone();
    if !is_valid_size(kind.unturned()) {
        Err(ProblemError::BoxSize { index, name: name() })
    } else if kind.weight.max(kind.max_load.unwrap_or(0)) > MAX_WEIGHT {
        Err(ProblemError::BoxWeight { index, name: name() })
    } else if kind.orientations().is_empty() {
        Err(ProblemError::NoOrientation { index, name: name() })
    } else if kind.stop == 0 {
        Err(ProblemError::Stop { index, name: name() })
    } else if kind.max_stack == Some(0) {
        Err(ProblemError::MaxStack { index, name: name() })
    } else if kind.value > Some(MAX_VALUE) {
        Err(ProblemError::BoxValue { index, name: name() })
    } else {
        Ok(())
    }
}

fn container(container: &Container) -> Result<(), ProblemError> {
    let room = Size::new(container.width, container.height, container.depth.unwrap_or(MAX_LENGTH));
    if !is_valid_size(room) {
        return Err(ProblemError::ContainerSize);
    }
    if container.max_weight.is_some_and(|payload| !(1..=MAX_WEIGHT).contains(&payload)) {
        return Err(ProblemError::Payload);
    }
    if container.cost > Some(MAX_COST) {
        return Err(ProblemError::Cost);
    }
    if container.door.is_some_and(|door| !is_valid_size(Size::new(door.width, door.height, 1))) {
        return Err(ProblemError::Door);
    }
    let is_in_range =
        |axle: &Axle| (-MAX_LENGTH..=MAX_LENGTH).contains(&axle.z) && axle.max_load <= MAX_WEIGHT;
    if container.axles.is_some_and(|axles| axles[0].z == axles[1].z || !axles.iter().all(is_in_range)) {
        return Err(ProblemError::Axles);
    }
    if container.obstacles.len() > MAX_OBSTACLES {
        return Err(ProblemError::TooManyObstacles);
    }
    let is_inside = |obstacle: &Cuboid| {
        let (corner, size, room) = (obstacle.corner.axes(), obstacle.size.axes(), room.axes());
        is_valid_size(obstacle.size)
            && (0..3).all(|axis| (0..=room[axis] - size[axis]).contains(&corner[axis]))
    };
    match container.obstacles.iter().position(|obstacle| !is_inside(obstacle)) {
        Some(index) => Err(ProblemError::Obstacle { index }),
        None => Ok(()),
    }
}

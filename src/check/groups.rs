//! `together` and `apart`: which containers the boxes of each group are in.

use std::collections::{BTreeMap, BTreeSet};

use super::fault::{Fault, Findings, Full};
use crate::model::{Layout, Problem};

#[derive(Default)]
struct Group {
    boxes: u64,
    placed: u64,
    containers: BTreeSet<usize>,
}

pub(super) fn check(problem: &Problem, layout: &Layout, findings: &mut Findings) -> Result<(), Full> {
    if !problem.rules().together && problem.apart().is_empty() {
        return Ok(());
    }
    let mut groups: BTreeMap<&String, Group> = BTreeMap::new();
    for kind in problem.cargo() {
        let Some(name) = &kind.group else { continue };
        groups.entry(name).or_default().boxes += u64::from(kind.quantity);
    }
    for placed in &layout.placements {
        let Some(name) = problem.cargo().get(placed.box_type).and_then(|kind| kind.group.as_ref()) else {
            continue;
        };
        let group = groups.entry(name).or_default();
        group.placed += 1;
        group.containers.insert(placed.container);
    }

    for (&name, group) in groups.iter().filter(|_| problem.rules().together) {
        if group.containers.len() > 1 || (1..group.boxes).contains(&group.placed) {
            findings.add(Fault::SplitGroup(name.clone()))?;
        }
    }
    for list in problem.apart() {
        let mut first_inside = BTreeMap::new();
        for name in list {
            for container in groups.get(name).iter().flat_map(|group| &group.containers) {
                let first = *first_inside.entry(container).or_insert(name);
                if first != name {
                    findings.add(Fault::SharedContainer(first.clone(), name.clone()))?;
                }
            }
        }
    }
    Ok(())
}

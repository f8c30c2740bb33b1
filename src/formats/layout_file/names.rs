//! Which box type a placement means. The name decides, and `type` only tells namesakes apart, so a
//! script that knows nothing of `type` can still edit a layout.

use std::collections::HashMap;

use super::document::PlacementEntry;
use crate::model::{Problem, Size};

/// The box type of each entry; `None` if no box has its name.
pub fn box_types(
    problem: &Problem,
    entries: &[PlacementEntry],
    size_of: impl Fn(usize) -> Size,
) -> Vec<Option<usize>> {
    let cargo = problem.cargo();
    let stated = |entry: &PlacementEntry| {
        entry.box_type.filter(|&index| cargo.get(index).is_some_and(|kind| kind.name == entry.name))
    };
    let mut box_types: Vec<_> = entries.iter().map(stated).collect();
    if box_types.iter().all(Option::is_some) {
        return box_types;
    }

    let mut left: Vec<u32> = cargo.iter().map(|kind| kind.quantity).collect();
    for &index in box_types.iter().flatten() {
        left[index] = left[index].saturating_sub(1);
    }
    // Of the namesakes that may take a size, the least free goes first: the others have more uses.
    let mut order: Vec<usize> = (0..cargo.len()).collect();
    order.sort_by_cached_key(|&index| cargo[index].orientations().len());
    let mut by_name = HashMap::new();
    let mut by_size: HashMap<(&str, Size), Vec<usize>> = HashMap::new();
    for index in order.into_iter().rev() {
        let name = cargo[index].name.as_str();
        by_name.insert(name, index);
        for size in cargo[index].orientations() {
            by_size.entry((name, size)).or_default().push(index);
        }
    }

    for (index, box_type) in box_types.iter_mut().enumerate().filter(|(_, box_type)| box_type.is_none()) {
        let name = &*entries[index].name;
        let fitting = by_size.get_mut(&(name, size_of(index))).map(|stack| {
            while stack.len() > 1 && left[stack[stack.len() - 1]] == 0 {
                stack.pop();
            }
            stack[stack.len() - 1]
        });
        *box_type = fitting.or_else(|| by_name.get(name).copied());
        if let Some(chosen) = *box_type {
            left[chosen] = left[chosen].saturating_sub(1);
        }
    }
    box_types
}

//! A layout with equal containers put together: what the page and the drawing are made from.

use std::collections::HashMap;

use super::load::{Load, loads};
use super::room::{Form, Room};
use super::wording::{Units, Values, counted, grouped, percent, ranges};
use crate::check::measure;
use crate::formats::{Caution, LayoutFile};
use crate::model::{Container, Objective, Point};

/// From this many on, equal containers are shown once. Each of a pair still gets a sheet of its own.
const LEAST_ALIKE: usize = 3;
/// The most different loads that are shown: a browser would not open more.
const MAX_LOADS: usize = 3_000;

pub(super) struct Plan<'a> {
    pub file: &'a LayoutFile,
    pub units: Units,
    /// Never empty: a layout without boxes has one empty load.
    pub loads: Vec<Load<'a>>,
    /// One for each type of container.
    pub rooms: Vec<Room<'a>>,
    /// How many containers hold boxes.
    pub containers: usize,
    pub cautions: Vec<Caution>,
    pub has_stops: bool,
    pub values: Option<Values>,
}

impl<'a> Plan<'a> {
    pub fn new(file: &'a LayoutFile) -> Self {
        let problem = &file.problem;
        let figures = measure(problem, &file.solution.layout);
        let mut loads = distinct(loads(file, &figures));
        if loads.is_empty() {
            loads.push(Load { numbers: vec![1], ..Load::default() });
        }
        let mut ends = vec![Point::default(); problem.container_types().len()];
        for load in &loads {
            let end = &mut ends[load.container_type];
            (end.y, end.z) = (end.y.max(load.figures.height), end.z.max(load.figures.depth));
        }
        let room = |(container_type, end)| Room::new(file, container_type, end);
        let rooms = ends.into_iter().enumerate().map(room).collect();
        Self {
            file,
            units: Units(file.scale),
            loads,
            rooms,
            containers: figures.containers.len(),
            cautions: file.cautions_from(&figures),
            has_stops: problem.has_stops(),
            values: Values::of(problem, file.scale),
        }
    }

    pub fn room(&self, load: &Load) -> &Room<'a> {
        &self.rooms[load.container_type]
    }

    pub fn container(&self, load: &Load) -> &'a Container {
        self.room(load).container
    }

    /// A type of container's name, if it has one, and its inside.
    pub fn described(&self, container_type: usize) -> String {
        let name = self.file.container_name(container_type).map_or_else(String::new, |name| name + ": ");
        name + &self.units.inside(self.rooms[container_type].container)
    }

    /// `Container 2`, `Pallets 1 to 40`.
    pub fn name(&self, load: &Load) -> String {
        let noun = self.room(load).noun();
        format!("{noun}{} {}", if load.numbers.len() > 1 { "s" } else { "" }, ranges(&load.numbers))
    }

    /// `Container 2 of 3`, `Containers 1 to 40 of 41 (40hc), 40 alike`.
    pub fn title(&self, load: &Load) -> String {
        let name = match self.containers {
            0 | 1 => "The load".into(),
            all => format!("{} of {}", self.name(load), grouped(all as u64)),
        };
        name + &self.qualifiers(load)
    }

    /// What follows a load's name: its type of container, and how many are alike.
    pub fn qualifiers(&self, load: &Load) -> String {
        let kind = self
            .file
            .container_name(load.container_type)
            .filter(|_| self.rooms.len() > 1)
            .map(|name| format!(" ({name})"));
        let alike =
            (load.numbers.len() > 1).then(|| format!(", {} alike", grouped(load.numbers.len() as u64)));
        kind.into_iter().chain(alike).collect()
    }

    /// `820 kg of 1,100 kg at z 130 cm`, for each axle.
    pub fn axle_loads(&self, load: &Load) -> Option<String> {
        let (axles, loads) = self.container(load).axles.zip(load.figures.axle_loads)?;
        let axle = |index: usize| {
            let [load, most] =
                [loads[index].round() as u64, axles[index].max_load].map(|weight| self.units.weight(weight));
            format!("{load} of {most} at z {}", self.units.length(axles[index].z))
        };
        Some([0, 1].map(axle).join("; "))
    }

    /// How many boxes of each type are placed.
    pub fn placed_by_type(&self) -> Vec<usize> {
        let mut placed = vec![0; self.file.problem.cargo().len()];
        for placement in &self.file.solution.layout.placements {
            placed.get_mut(placement.box_type).into_iter().for_each(|count| *count += 1);
        }
        placed
    }

    /// The whole result in one line.
    pub fn headline(&self) -> String {
        let (problem, layout) = (&self.file.problem, &self.file.solution.layout);
        let boxes = counted(layout.placements.len(), "box", "boxes");
        let space = match problem.objective() {
            _ if layout.placements.is_empty() => return "No box is loaded".into(),
            Objective::Depth => format!("in a depth of {}", self.units.length(layout.depth())),
            Objective::Height => format!("in a height of {}", self.units.length(layout.height())),
            _ if self.loads.iter().all(|load| self.room(load).form == Form::Pallet) => {
                format!("on {}", counted(self.containers, "pallet", "pallets"))
            }
            _ => format!("in {}", counted(self.containers, "container", "containers")),
        };
        format!("{boxes} {space}, {} full", percent(layout.utilisation(problem)))
    }

    /// The types of container that are used, and how many of each.
    pub fn types_used(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let counts = self.file.solution.layout.containers_by_type(&self.file.problem);
        counts.into_iter().enumerate().filter(|&(_, count)| count > 0)
    }

    /// `2 × 40hc, 1 × 20ft`, if there was a choice.
    pub fn fleet(&self) -> Option<String> {
        let entry =
            |(kind, count)| format!("{} × {}", grouped(count as u64), self.file.problem.container_name(kind));
        (self.rooms.len() > 1 && self.containers > 0)
            .then(|| self.types_used().map(entry).collect::<Vec<_>>().join(", "))
    }

    /// What the containers cost together, if the job gives costs.
    pub fn cost(&self) -> Option<String> {
        let problem = &self.file.problem;
        problem
            .container()
            .cost
            .map(|_| self.file.scale.format_cost(problem, self.file.solution.layout.cost(problem)))
    }

    /// What the loaded boxes are worth, if the job gives values.
    pub fn value(&self) -> Option<String> {
        self.values.map(|values| values.grouped(self.file.solution.layout.value(&self.file.problem)))
    }

    /// What follows the name of a type of box: ` (SKU 4711, order 17)`, or nothing.
    pub fn labels(&self, box_type: usize) -> String {
        let kind = &self.file.problem.cargo()[box_type];
        let sku = self.file.labels.sku(box_type).map(|sku| format!("SKU {sku}"));
        let labels: Vec<_> = [sku, kind.group.clone()].into_iter().flatten().collect();
        if labels.is_empty() { String::new() } else { format!(" ({})", labels.join(", ")) }
    }

    /// The order's name and date.
    pub fn order(&self) -> Option<String> {
        let parts: Vec<_> =
            [&self.file.labels.title, &self.file.labels.date].into_iter().flatten().cloned().collect();
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    /// How many boxes are not placed.
    pub fn left_over(&self) -> usize {
        (self.file.problem.box_count() as usize).saturating_sub(self.file.solution.layout.placements.len())
    }

    /// Says so if there are more different loads than are shown.
    pub fn omission(&self) -> Option<String> {
        let shown: usize = self.loads.iter().map(|load| load.numbers.len()).sum();
        let more =
            counted(self.containers.checked_sub(shown).filter(|&more| more > 0)?, "container", "containers");
        Some(format!("Not shown: {more}. The CSV report has them all."))
    }
}

/// The first [`MAX_LOADS`] different loads, in the order of their first containers.
fn distinct<'a>(loads: impl Iterator<Item = Load<'a>>) -> Vec<Load<'a>> {
    let (mut found, mut known) = (Vec::<Load>::new(), HashMap::<_, usize>::new());
    for load in loads {
        let places: Vec<_> = load.items.iter().map(|item| (item.box_type, item.cuboid)).collect();
        let key = (load.container_type, places);
        if let Some(&index) = known.get(&key) {
            found[index].numbers.extend(load.numbers);
        } else if found.len() < MAX_LOADS {
            known.insert(key, found.len());
            found.push(load);
        }
    }
    for index in 0..found.len() {
        if found[index].numbers.len() < LEAST_ALIKE {
            for number in found[index].numbers.split_off(1) {
                found.push(Load { numbers: vec![number], ..found[index].clone() });
            }
        }
    }
    found.sort_by_key(|load| load.numbers[0]);
    found
}

//! A stored layout as the start of a search. Its rows may be in another order than the job's, and its
//! numbers in another unit or with other decimals.

use std::collections::BTreeMap;
use std::path::Path;

use rust_decimal::Decimal;

use super::JobError;
use crate::formats::scale::{decimals, steps};
use crate::formats::{LayoutFile, Scale, Unit, settled};
use crate::model::{BoxType, Container, Cuboid, Layout, Length, Placement, Point, Problem, Size};

pub struct Start<'a> {
    path: &'a Path,
    file: LayoutFile,
    /// The job's.
    unit: Option<Unit>,
}

/// What makes two boxes the same: the name, and the sides in ascending order.
type Likeness<'a> = (&'a str, [Decimal; 3]);

impl<'a> Start<'a> {
    pub fn read(path: &'a Path, unit: Option<Unit>) -> Result<Self, JobError> {
        let file =
            LayoutFile::read(path).map_err(|error| refusal(path, error.to_string().replace("\n ", "")))?;
        Ok(Self { path, file, unit })
    }

    /// The decimals that its positions need in the job's unit.
    pub fn decimals(&self) -> u32 {
        let corners =
            self.file.solution.layout.placements.iter().flat_map(|placed| placed.cuboid.corner.axes());
        corners.map(|steps| decimals(self.length(steps))).max().unwrap_or(0)
    }

    /// The same layout, in the terms of `problem`.
    pub fn layout_of(&self, problem: &Problem, scale: Scale) -> Result<Layout, JobError> {
        let refuse = |message| refusal(self.path, message);
        let (stored, mut box_types) =
            (&self.file.solution.layout, self.box_types(problem, scale).map_err(refuse)?);
        let convert = |lengths: [Length; 3]| {
            let [x, y, z] = lengths.map(|length| steps(self.length(length), scale.length_decimals));
            Some([x?, y?, z?])
        };
        let placement = |placed: &Placement| {
            let (corner, size) = (convert(placed.cuboid.corner.axes())?, convert(placed.cuboid.size.axes())?);
            let cuboid = Cuboid::new(Point::from_axes(corner), Size::from_axes(size));
            Some(Placement { box_type: box_types[placed.box_type].pop()?, cuboid, ..*placed })
        };
        let placements = stored.placements.iter().map(placement).collect::<Option<_>>();
        let inexact =
            "its positions cannot be given exactly in the job's unit; start from a layout in that unit";
        let mut layout = Layout::new(placements.ok_or_else(|| refuse(inexact.into()))?);
        if problem.container_types().len() > 1 {
            let types = (0..stored.containers())
                .map(|number| self.container_type(stored.type_of(number), problem, scale));
            layout.container_types = types.collect::<Result<_, _>>().map_err(refuse)?;
        }
        settled(problem, layout).map_err(|faults| {
            let first = &faults.as_slice()[0];
            refuse(format!(
                "under this job, {first}; start from a layout that keeps its containers and rules"
            ))
        })
    }

    /// A length of the stored layout, in the job's unit.
    fn length(&self, steps: Length) -> Decimal {
        let length = self.file.scale.length(steps);
        match (self.file.scale.unit(), self.unit) {
            (Some(from), Some(to)) if from != to => {
                length * Decimal::from(from.micrometres()) / Decimal::from(to.micrometres())
            }
            _ => length,
        }
    }

    /// For each stored box type, the type in `problem` of each of its boxes.
    fn box_types(&self, problem: &Problem, scale: Scale) -> Result<Vec<Vec<usize>>, String> {
        let stored = self.file.problem.cargo();
        let mut alike: BTreeMap<Likeness, [Vec<usize>; 2]> = BTreeMap::new();
        for (side, cargo) in [stored, problem.cargo()].into_iter().enumerate() {
            // Namesakes of one size pair off by the rest of what is known about them.
            let mut rows: Vec<(usize, &BoxType)> = cargo.iter().enumerate().collect();
            rows.sort_by_key(|&(_, it)| {
                (it.weight, it.stop, &it.group, it.max_load, it.floor, it.max_stack, it.value)
            });
            for (row, kind) in rows {
                let mut sides = kind
                    .unturned()
                    .axes()
                    .map(|steps| if side == 0 { self.length(steps) } else { scale.length(steps) });
                sides.sort_unstable();
                alike.entry((&kind.name, sides)).or_default()[side]
                    .extend(std::iter::repeat_n(row, kind.quantity as usize));
            }
        }
        let mut box_types = vec![Vec::new(); stored.len()];
        for ((name, [a, b, c]), [theirs, ours]) in alike {
            if theirs.len() != ours.len() {
                let (theirs, ours, [a, b, c]) =
                    (theirs.len(), ours.len(), [a, b, c].map(|side| side.normalize()));
                return Err(format!(
                    "it is a layout of other cargo: it has {theirs} of {name:?}, {c} × {b} × {a}, and the job has {ours}; start from a layout of the same cargo"
                ));
            }
            theirs.into_iter().zip(ours).rev().for_each(|(theirs, ours)| box_types[theirs].push(ours));
        }
        Ok(box_types)
    }

    /// The type in `problem` with the name of the stored one, or else with its sizes.
    fn container_type(&self, stored: usize, problem: &Problem, scale: Scale) -> Result<usize, String> {
        let (name, types) = (self.file.container_name(stored), problem.container_types());
        let sizes = self.file.problem.container_types()[stored]
            .room()
            .axes()
            .map(|steps| self.length(steps.min(Container::OPEN_HEIGHT)));
        let by_name = types.iter().position(|kind| kind.name.is_some() && kind.name == name);
        let by_sizes =
            || types.iter().position(|kind| kind.room().axes().map(|steps| scale.length(steps)) == sizes);
        by_name.or_else(by_sizes).ok_or_else(|| {
            format!(
                "the job has no type of container like its {:?}; start from a layout in the job's containers",
                name.unwrap_or("container".into())
            )
        })
    }
}

fn refusal(path: &Path, why: String) -> JobError {
    JobError::Invalid {
        path: Some(path.into()),
        line: None,
        message: format!("the search cannot start from it: {why}"),
        excerpt: None,
    }
}

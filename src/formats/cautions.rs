//! What a layout's rules allow, but would trouble a loader. docs/rules.md has the thresholds' sources.
//!
//! A job that sets the rule in question has chosen its own limit, and gets no caution about it.

use serde::Serialize;

use super::LayoutFile;
use crate::check::{ContainerFigures, Figures, measure, out_of_reach};
use crate::model::{BoxType, Rotation};

/// A box with less of its base supported is likely to tip.
const LEAST_SUPPORT: f64 = 0.5;
/// What one person lifts at best, in kilograms.
const ONE_PERSON: f64 = 23.0;
/// The most that a box may be outweighed by one on top: if that takes two to lift, and otherwise.
const MOST_OUTWEIGHED: [f64; 2] = [3.0, 10.0];
/// The most that the centre of gravity may be off the middle, as a share of the length or the width.
const MOST_OFF_CENTRE: f64 = 0.1;
/// An empty container weighs about this share of its payload.
const TARE: f64 = 1.0 / 7.0;
/// The least sides of a loaded pallet, in millimetres: the shorter, the longer and the height.
const PALLET: [i64; 3] = [800, 1000, 300];
/// The furthest that a box is put behind those already loaded, in millimetres.
const MOST_REACH: i64 = 2000;

/// What a [`Caution`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CautionKind {
    /// Boxes overhang by more than half.
    Support,
    /// Boxes stand on much lighter ones.
    HeavyOnLight,
    /// The centre of gravity is far from the middle.
    Balance,
    /// Boxes do not pass the usual door of a standard container.
    Door,
    /// Heavy freight or a pallet lies on its side.
    Tipped,
    /// Boxes go in far behind those that are loaded before them.
    Reach,
}

/// Something that is allowed, but would trouble a loader.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Caution {
    /// What it is about.
    pub kind: CautionKind,
    /// One line, with the worst case and the key of the job that prevents it.
    pub text: String,
    /// The containers that it concerns, from 0, in ascending order.
    #[serde(skip)]
    pub containers: Vec<usize>,
}

impl LayoutFile {
    /// At most one caution of each kind. An ordinary, sound load has none.
    pub fn cautions(&self) -> Vec<Caution> {
        self.cautions_from(&measure(&self.problem, &self.solution.layout))
    }

    /// [`cautions`](Self::cautions), for those who have the layout's `figures` already.
    pub fn cautions_from(&self, figures: &Figures) -> Vec<Caution> {
        let review = Review { file: self, figures };
        let found = [
            review.support(),
            review.heavy_on_light(),
            review.balance(),
            review.door(),
            review.tipped(),
            review.reach(),
        ];
        found.into_iter().flatten().collect()
    }
}

struct Review<'a> {
    file: &'a LayoutFile,
    figures: &'a Figures,
}

impl Review<'_> {
    fn support(&self) -> Option<Caution> {
        let has_rule = self.file.problem.rules().support > 0.0;
        let shaky = self.each(|index, _| {
            let support = self.figures.placements.get(index)?.support;
            (!has_rule && support < LEAST_SUPPORT).then_some(-support)
        });
        self.about_boxes(CautionKind::Support, shaky, |boxes, _| {
            format!("{boxes} with under half the base supported; set rules.support = 0.75, or --support 0.75")
        })
    }

    fn heavy_on_light(&self) -> Option<Caution> {
        let on_top = |index: usize| self.figures.placements.get(index)?.heaviest_on_top;
        let crushed = self.each(|index, kind| {
            let (upper, borne) = on_top(index).filter(|_| kind.weight > 0 && kind.max_load.is_none())?;
            let most = MOST_OUTWEIGHED[usize::from(self.kilograms(self.kind(upper)?.weight) <= ONE_PERSON)];
            (borne > most * kind.weight as f64).then_some(borne)
        });
        self.about_boxes(CautionKind::HeavyOnLight, crushed, |boxes, worst| {
            let [upper, lower] = [on_top(worst).map_or(worst, |(upper, _)| upper), worst].map(|index| self.weighed(index));
            format!("{boxes} under a much heavier one, such as {lower} under {upper}; set rules.heavy_below = true, or a max_load")
        })
    }

    fn balance(&self) -> Option<Caution> {
        let loads = self
            .figures
            .containers
            .iter()
            .enumerate()
            .filter(|_| self.file.problem.rules().balance.is_none());
        let found: Vec<_> =
            loads.filter_map(|(number, load)| Some((number, self.off_centre(load)?))).collect();
        let &(worst, (share, side)) = found.iter().rev().max_by(|a, b| a.1.0.total_cmp(&b.1.0))?;
        let place = match (self.figures.containers.len(), found.len()) {
            (1, _) => String::new(),
            (_, 1) => format!(" in container {}", worst + 1),
            (_, count) => format!(" in container {}, the worst of {count}", worst + 1),
        };
        let text = format!(
            "the cargo's centre of gravity is {:.0}% of the {side} off the middle{place}; set rules.balance = 0.05",
            100.0 * share
        );
        Some(Caution {
            kind: CautionKind::Balance,
            text,
            containers: found.iter().map(|found| found.0).collect(),
        })
    }

    /// The share of the width or the length by which the cargo's centre is off the middle, if that is
    /// too much even with the container's own weight to steady it.
    fn off_centre(&self, load: &ContainerFigures) -> Option<(f64, &'static str)> {
        let container = self.file.problem.container_types().get(load.container_type)?;
        let share = |axis: usize, side: i64| (load.centre_of_gravity[axis] / side as f64 - 0.5).abs();
        let across = (share(0, container.width), "width");
        let along = (share(2, container.depth.unwrap_or(load.depth)), "length");
        let worst = if container.axles.is_none() && along.0 > across.0 { along } else { across };
        let (weight, tare) = (load.weight as f64, TARE * container.max_weight.unwrap_or(0) as f64);
        (self.kilograms(load.weight) > ONE_PERSON && worst.0 * weight > MOST_OFF_CENTRE * (weight + tare))
            .then_some(worst)
    }

    fn door(&self) -> Option<Caution> {
        let LayoutFile { scale, solution, .. } = self.file;
        let door = |index: usize| {
            self.file.door(solution.layout.type_of(solution.layout.placements[index].container))
        };
        let size = |index: usize| solution.layout.placements[index].cuboid.size;
        let stuck = self.each(|index, _| {
            door(index).filter(|door| !door.passes(size(index))).map(|_| size(index).height as f64)
        });
        self.about_boxes(CautionKind::Door, stuck, |boxes, worst| {
            let [width, height] = door(worst).map_or([0; 2], |door| [door.width, door.height]).map(|side| scale.length(side));
            format!(
                "{boxes} too large for the usual door, such as {}, {} wide and {} high; set container.door = {{ width = {width}, height = {height} }}",
                self.named(worst),
                scale.format_length(size(worst).width),
                scale.format_length(size(worst).height),
            )
        })
    }

    fn tipped(&self) -> Option<Caution> {
        let tipped = self.each(|index, kind| {
            let is_tipped = kind.rotation == Rotation::Any
                && self.file.solution.layout.placements[index].cuboid.size.height != kind.height;
            let sides = [kind.length.min(kind.width), kind.length.max(kind.width), kind.height];
            let is_pallet = || {
                (0..3).all(|at| self.file.scale.steps_in(PALLET[at]).is_some_and(|least| sides[at] >= least))
            };
            (is_tipped
                && (self.kilograms(kind.weight) > 2.0 * ONE_PERSON || (kind.weight == 0 && is_pallet())))
            .then_some(kind.weight as f64)
        });
        self.about_boxes(CautionKind::Tipped, tipped, |boxes, worst| {
            format!("{boxes} too large to turn by hand laid on a side, such as {}; set rotation = \"upright\", or --rotation upright", self.weighed(worst))
        })
    }

    fn reach(&self) -> Option<Caution> {
        let LayoutFile { problem, scale, solution, .. } = self.file;
        let found = out_of_reach(problem, &solution.layout, scale.steps_in(MOST_REACH)?);
        let furthest = scale.format_length(found.iter().map(|&(_, distance)| distance).max()?);
        let found = found.into_iter().map(|(index, distance)| (index, distance as f64)).collect();
        // Overhangs build up into ledges, and a long box is one by itself.
        let support = if problem.rules().support < 0.75 { "rules.support = 0.75, or " } else { "" };
        self.about_boxes(CautionKind::Reach, found, |boxes, _| {
            format!("{boxes} to be put up to {furthest} behind what is already loaded; set {support}max_load = 0 on long boxes")
        })
    }

    /// The placements to which `severity` gives a figure.
    fn each(&self, severity: impl Fn(usize, &BoxType) -> Option<f64>) -> Vec<(usize, f64)> {
        let indices = 0..self.file.solution.layout.placements.len();
        indices.filter_map(|index| Some((index, severity(index, self.kind(index)?)?))).collect()
    }

    /// `text` is given the number of boxes in words, and the worst placement.
    fn about_boxes(
        &self,
        kind: CautionKind,
        found: Vec<(usize, f64)>,
        text: impl FnOnce(&str, usize) -> String,
    ) -> Option<Caution> {
        let &(worst, _) = found.iter().rev().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let mut containers: Vec<_> =
            found.iter().map(|&(index, _)| self.file.solution.layout.placements[index].container).collect();
        containers.sort_unstable();
        containers.dedup();
        let boxes = if found.len() == 1 { "1 box".into() } else { format!("{} boxes", found.len()) };
        Some(Caution { kind, text: text(&boxes, worst), containers })
    }

    fn kind(&self, index: usize) -> Option<&BoxType> {
        self.file.problem.cargo().get(self.file.solution.layout.placements.get(index)?.box_type)
    }

    fn named(&self, index: usize) -> String {
        format!("{:?}", self.kind(index).map_or(String::new(), |kind| kind.name.chars().take(40).collect()))
    }

    fn weighed(&self, index: usize) -> String {
        match self.kind(index).map_or(0, |kind| kind.weight) {
            0 => self.named(index),
            weight => format!("{} (weight {})", self.named(index), self.file.scale.format_weight(weight)),
        }
    }

    /// Weights have no unit of their own, and are taken as kilograms, like those of the presets.
    fn kilograms(&self, weight: u64) -> f64 {
        weight as f64 / 10_u64.pow(self.file.scale.weight_decimals) as f64
    }
}

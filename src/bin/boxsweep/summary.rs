//! The summary of a run. It stays on one screen, however large the load.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use boxsweep::formats::LayoutFile;
use boxsweep::{ContainerFigures, Figures, Objective, Reason, StopReason, Unplaced, measure};

/// The most containers, or kinds of leftovers, that are listed.
const MAX_LISTED: usize = 10;
/// A box with less of its base supported is likely to tip.
const SHAKY: f64 = 0.5;

pub struct Summary<'a> {
    pub file: &'a LayoutFile,
    /// How the cargo file was read.
    pub notes: &'a [String],
    pub resumed_from: Option<&'a Path>,
    pub written: Vec<&'a Path>,
}

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let LayoutFile { problem, solution, .. } = self.file;
        let figures = measure(problem, &solution.layout);
        let placed = format!("{} of {}", solution.layout.placements.len(), count(problem.box_count(), "box"));
        section(f, "Cargo", self.notes)?;
        section(f, "Container", [self.container()])?;
        section(f, "Placed", [placed])?;
        if problem.objective() == Objective::Containers {
            section(f, "Containers", [solution.layout.containers()])?;
        }
        section(f, "Depth", [self.depth()])?;
        section(f, "Utilisation", [percent(solution.layout.utilisation(problem))])?;
        section(f, "Lower bound", self.bound())?;
        section(f, "Stopped", [self.stop()])?;
        section(f, "Checkpoint", self.resumed_from.map(|path| format!("resumed from {}", path.display())))?;
        section(f, "Load", self.loads(&figures.containers))?;
        section(f, "Left over", self.leftovers())?;
        section(f, "Caution", self.caution(&figures))?;
        section(f, "Written", self.written.iter().map(|path| path.display()))
    }
}

impl Summary<'_> {
    fn container(&self) -> String {
        let (container, scale) = (self.file.problem.container(), self.file.scale);
        let [width, height] = [container.width, container.height].map(|side| scale.format_length(side));
        let depth =
            container.depth.map_or("depth open".into(), |it| format!("{} deep", scale.format_length(it)));
        let payload = container.max_weight.map(|it| format!(", payload {}", scale.format_weight(it)));
        format!("{width} wide, {height} high, {depth}{}", payload.unwrap_or_default())
    }

    fn depth(&self) -> String {
        let layout = &self.file.solution.layout;
        let place = if layout.containers() > 1 { " in the last container" } else { "" };
        format!("{}{place}", self.file.scale.format_length(layout.depth()))
    }

    fn bound(&self) -> Option<String> {
        let LayoutFile { problem, scale, solution, .. } = self.file;
        let bound = solution.lower_bound.filter(|&bound| bound > 0)?;
        let (text, reached) = match problem.objective() {
            Objective::Depth => (scale.format_length(bound), solution.layout.depth()),
            _ => (count(bound, "container"), solution.layout.containers() as i64),
        };
        // The bound leaves out boxes that no container could take, but counts all the others.
        let is_hopeless = |left: &Unplaced| matches!(left.reason, Reason::TooLarge | Reason::TooHeavy);
        Some(if reached >= bound && solution.layout.unplaced(problem).iter().all(is_hopeless) {
            format!("{text}, gap {}", percent((reached - bound) as f64 / bound as f64))
        } else {
            format!("{text} for the whole cargo")
        })
    }

    fn stop(&self) -> String {
        let run = &self.file.solution.run;
        let reason = match run.stop {
            StopReason::Time => "at the time limit",
            StopReason::Evaluations => "at the evaluation limit",
            StopReason::Optimal => "with an optimal layout",
            StopReason::Complete => "complete, with nothing left to try",
            _ => "interrupted",
        };
        format!(
            "{reason}, after {:.2} s and {} (seed {})",
            run.seconds,
            count(run.evaluations, "evaluation"),
            run.seed
        )
    }

    fn loads(&self, containers: &[ContainerFigures]) -> Vec<String> {
        let scale = self.file.scale;
        let describe = |(index, load): (usize, &ContainerFigures)| {
            let [x, y, z] = load.centre_of_gravity.map(|steps| scale.format_length(steps.round() as i64));
            let number = if containers.len() > 1 { format!("{}: ", index + 1) } else { String::new() };
            format!(
                "{number}{}, weight {}, depth {}, least support {}\n{:indent$}centre of gravity x {x}, y {y}, z {z}",
                count(load.boxes, "box"),
                scale.format_weight(load.weight),
                scale.format_length(load.depth),
                percent(load.least_support),
                "",
                indent = number.len(),
            )
        };
        shortened(containers.iter().enumerate().map(describe), "container")
    }

    fn leftovers(&self) -> Vec<String> {
        let problem = &self.file.problem;
        let leftovers = self.file.solution.layout.unplaced(problem).into_iter().map(|left| {
            let name: String = problem.cargo()[left.box_type].name.chars().take(60).collect();
            format!("{} of {name:?}: {}", left.quantity, left.reason)
        });
        shortened(leftovers, "kind")
    }

    fn caution(&self, figures: &Figures) -> Option<String> {
        let shaky = figures.placements.iter().filter(|placed| placed.support < SHAKY).count();
        (shaky > 0 && self.file.problem.rules().support == 0.0).then(|| {
            format!(
                "{} with under half the base supported; for a steadier load, try --support 0.75",
                count(shaky, "box")
            )
        })
    }
}

/// The label stands beside the first line. No entries, no label.
fn section(
    f: &mut Formatter<'_>,
    mut label: &str,
    entries: impl IntoIterator<Item = impl Display>,
) -> fmt::Result {
    for entry in entries {
        for line in entry.to_string().lines() {
            writeln!(f, "{:<13}{line}", std::mem::take(&mut label))?;
        }
    }
    Ok(())
}

fn shortened(entries: impl ExactSizeIterator<Item = String>, noun: &str) -> Vec<String> {
    let more = entries.len().saturating_sub(MAX_LISTED);
    let rest = (more > 0)
        .then(|| format!("and {}, listed in the layout file", count(more, &format!("more {noun}"))));
    entries.take(MAX_LISTED).chain(rest).collect()
}

/// "1 box", "2 boxes".
pub fn count(number: impl Display, noun: &str) -> String {
    match number.to_string() {
        number if number == "1" => format!("1 {noun}"),
        number => format!("{number} {noun}{}", if noun.ends_with('x') { "es" } else { "s" }),
    }
}

pub fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

//! The summary of a run. It stays on one screen, however large the load.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};
use std::path::Path;

use boxsweep::formats::LayoutFile;
use boxsweep::{ContainerFigures, Objective, Problem, Reason, Size, StopReason, TieBreak, Unplaced, measure};

/// The most containers, or kinds of leftovers, that are listed.
const MAX_LISTED: usize = 10;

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
        section(f, "Container", self.container_types())?;
        section(f, "Placed", [placed])?;
        section(f, "Containers", self.containers())?;
        section(f, "Value", self.value())?;
        let (label, extent) = extent(self.file);
        let place = if solution.layout.containers() > 1 { " in the last container" } else { "" };
        section(f, label, [extent + place])?;
        section(f, "Utilisation", [percent(solution.layout.utilisation(problem))])?;
        section(f, "Lower bound", self.bound())?;
        section(f, "Stopped", [self.stop()])?;
        section(f, "Checkpoint", self.resumed_from.map(|path| format!("resumed from {}", path.display())))?;
        section(f, "Load", self.loads(&figures.containers))?;
        section(f, "Left over", self.leftovers())?;
        section(f, "Caution", self.file.cautions_from(&figures).iter().map(|caution| &caution.text))?;
        section(f, "Hint", self.hints())?;
        section(f, "Written", self.written.iter().map(|path| path.display()))
    }
}

impl Summary<'_> {
    /// The one type, or those of several that are used.
    fn container_types(&self) -> Vec<String> {
        let LayoutFile { problem, scale, solution, .. } = self.file;
        let describe = |index: usize| {
            let container = &problem.container_types()[index];
            let side = |size: Option<i64>, word, name| {
                size.map_or(format!("{name} open"), |it| format!("{} {word}", scale.format_length(it)))
            };
            let parts = [
                Some(side(Some(container.width), "wide", "width")),
                Some(side(Some(container.height).filter(|_| !container.has_open_height()), "high", "height")),
                Some(side(container.depth, "deep", "depth")),
                container.max_weight.map(|it| format!("payload {}", scale.format_weight(it))),
                container.quantity.map(|it| format!("{it} on offer")),
            ];
            let name = self.container_name(index).map(|name| name + ": ").unwrap_or_default();
            name + &parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
        };
        let counts = solution.layout.containers_by_type(problem);
        let shown: Vec<_> = (0..counts.len())
            .filter(|&index| counts[index] > 0 || solution.layout.placements.is_empty())
            .collect();
        shortened(shown.into_iter().map(describe), "type")
    }

    fn container_name(&self, container_type: usize) -> Option<String> {
        let printable = |letter: char| if letter.is_control() { '\u{fffd}' } else { letter };
        Some(self.file.container_name(container_type)?.chars().take(60).map(printable).collect())
    }

    /// "2 × 40hc, 1 × 20ft, cost 9,300", the largest type first.
    fn containers(&self) -> Option<String> {
        let LayoutFile { problem, scale, solution, .. } = self.file;
        let (types, layout) = (problem.container_types(), &solution.layout);
        if types.len() == 1 && problem.supply(0) == 1 && types[0].quantity.is_none() {
            return None;
        }
        let mut used: Vec<_> = layout
            .containers_by_type(problem)
            .into_iter()
            .enumerate()
            .filter(|&(_, count)| count > 0)
            .collect();
        used.sort_by_key(|&(index, _)| {
            Reverse(
                Size::new(types[index].width, types[index].height, types[index].depth.unwrap_or(0)).volume(),
            )
        });
        let describe = |&(index, count): &(usize, usize)| {
            self.container_name(index).map_or(count.to_string(), |name| format!("{count} × {name}"))
        };
        let mut parts =
            if used.is_empty() { vec!["0".into()] } else { shortened(used.iter().map(describe), "type") };
        if types[0].cost.is_some() || problem.objective() == Objective::Cost {
            let word = if types[0].cost.is_some() { "cost" } else { "volume" };
            parts.push(format!("{word} {}", scale.format_cost(problem, layout.cost(problem))));
        }
        Some(parts.join(", "))
    }

    fn value(&self) -> Option<String> {
        let LayoutFile { problem, scale, solution, .. } = self.file;
        problem.cargo().iter().find(|kind| kind.value.is_some())?;
        let whole = problem.cargo().iter().map(|kind| kind.worth() * u128::from(kind.quantity)).sum();
        Some(
            [solution.layout.value(problem), whole]
                .map(|value| scale.format_value(problem, value))
                .join(" of "),
        )
    }

    fn bound(&self) -> Option<String> {
        let LayoutFile { problem, scale, solution, .. } = self.file;
        let (bound, layout) = (solution.lower_bound.filter(|&bound| bound > 0)?, &solution.layout);
        let (text, reached) = match problem.objective() {
            Objective::Depth => (scale.format_length(bound), layout.depth() as f64),
            Objective::Height => (scale.format_length(bound), layout.height() as f64),
            Objective::Cost => (scale.format_cost(problem, bound as u128), layout.cost(problem) as f64),
            _ => (count(bound, "container"), layout.containers() as f64),
        };
        // The bound leaves out boxes that no container could take, but counts all the others.
        let is_hopeless =
            |left: &Unplaced| matches!(left.reason, Reason::TooLarge | Reason::TooHeavy | Reason::Door);
        Some(if reached >= bound as f64 && layout.unplaced(problem).iter().all(is_hopeless) {
            format!("{text}, gap {}", percent(reached / bound as f64 - 1.0))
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
        let LayoutFile { problem, scale, .. } = self.file;
        let describe = |(index, load): (usize, &ContainerFigures)| {
            let [x, y, z] = load.centre_of_gravity.map(|steps| scale.format_length(steps.round() as i64));
            let number = if containers.len() > 1 { format!("{}: ", index + 1) } else { String::new() };
            let name =
                self.container_name(load.container_type).filter(|_| problem.container_types().len() > 1);
            let (side, extent) =
                if counts_height(problem) { ("height", load.height) } else { ("depth", load.depth) };
            let axles =
                load.axle_loads.map(|loads| loads.map(|steps| scale.format_weight(steps.round() as u64)));
            format!(
                "{number}{}{}, weight {}, {side} {}, least support {}\n{:indent$}centre of gravity x {x}, y {y}, z {z}{}",
                name.map(|name| name + ", ").unwrap_or_default(),
                count(load.boxes, "box"),
                scale.format_weight(load.weight),
                scale.format_length(extent),
                percent(load.least_support),
                "",
                axles.map(|[back, front]| format!("; on the axles {back} and {front}")).unwrap_or_default(),
                indent = number.len(),
            )
        };
        shortened(containers.iter().enumerate().map(describe), "container")
    }

    fn hints(&self) -> impl Iterator<Item = &str> {
        let LayoutFile { problem, solution, .. } = self.file;
        let is_too_large = |left: &Unplaced| left.reason == Reason::TooLarge;
        let fits_nothing = solution.layout.placements.is_empty()
            && solution.layout.unplaced(problem).iter().all(is_too_large);
        let hints = [
            (fits_nothing, "no box fits; check that the boxes and the container are in the units you meant"),
            (
                solution.run.hurried,
                "time ran out, and the first layout was finished in plain rows; more time would help",
            ),
        ];
        hints.into_iter().filter_map(|(applies, hint)| applies.then_some(hint))
    }

    fn leftovers(&self) -> Vec<String> {
        let problem = &self.file.problem;
        let leftovers = self.file.solution.layout.unplaced(problem).into_iter().map(|left| {
            let (kind, short) =
                (&problem.cargo()[left.box_type], |name: &str| name.chars().take(60).collect::<String>());
            let group =
                kind.group.as_deref().filter(|_| matches!(left.reason, Reason::Group | Reason::Apart));
            let group = group.map(|group| format!(" in group {:?}", short(group))).unwrap_or_default();
            format!("{} of {:?}{group}: {}", left.quantity, short(&kind.name), left.reason)
        });
        shortened(leftovers, "kind")
    }
}

fn counts_height(problem: &Problem) -> bool {
    match problem.objective() {
        Objective::Depth => false,
        Objective::Height => true,
        _ => problem.tie_break() == TieBreak::Height,
    }
}

/// The depth or the height used in the last container, whichever the problem is about.
pub fn extent(LayoutFile { problem, scale, solution, .. }: &LayoutFile) -> (&'static str, String) {
    match counts_height(problem) {
        true => ("Height", scale.format_length(solution.layout.height())),
        false => ("Depth", scale.format_length(solution.layout.depth())),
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

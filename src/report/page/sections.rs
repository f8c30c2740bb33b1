//! The parts of the page that read the same without its script.

use super::facts::{self, LOAD_LABELS, definitions};
use crate::formats::CautionKind;
use crate::model::{LoadedFrom, Objective, Weight};
use crate::report::markup::escape;
use crate::report::plan::Plan;
use crate::report::wording::{abridged, counted, grouped, listed, percent, ranges, rounded};
use crate::search::StopReason;

pub(super) fn key_figures(plan: &Plan) -> String {
    let (problem, layout) = (&plan.file.problem, &plan.file.solution.layout);
    let mut loaded = grouped(layout.placements.len() as u64);
    if plan.left_over() > 0 {
        loaded += &format!(" of {}", grouped(problem.box_count()));
    }
    let mut facts = vec![("Boxes loaded", loaded), ("Utilisation", percent(layout.utilisation(problem)))];
    if matches!(problem.objective(), Objective::Containers | Objective::Cost)
        || plan.containers > 1
        || plan.rooms.len() > 1
    {
        facts.push(("Containers", plan.fleet().unwrap_or_else(|| grouped(plan.containers as u64))));
    }
    facts.extend(plan.cost().map(|cost| ("Cost", cost)));
    facts.extend(plan.value().map(|value| ("Value", value)));
    let last = problem.container_types().get(layout.type_of(layout.containers().saturating_sub(1)));
    let is_from_top = last.is_some_and(|container| container.loaded_from == LoadedFrom::Top);
    let (labels, used) = match (problem.objective(), is_from_top) {
        (Objective::Height, _) | (Objective::Containers | Objective::Cost | Objective::Fill, true) => {
            (["Height used", "Height in the last"], layout.height())
        }
        _ => (["Depth used", "Depth in the last"], layout.depth()),
    };
    facts.push((labels[usize::from(plan.containers > 1)], plan.units.length(used)));
    let weights = problem
        .cargo()
        .iter()
        .zip(plan.placed_by_type())
        .map(|(kind, count)| kind.weight.saturating_mul(count as Weight));
    if let weight @ 1.. = weights.fold(0, Weight::saturating_add) {
        facts.push(("Weight", plan.units.weight(weight)));
    }
    definitions(&facts)
}

/// What would trouble a loader, and what the job and the cargo file gave reason to doubt.
pub(super) fn cautions(plan: &Plan) -> String {
    let cautions = plan.cautions.iter().map(|caution| {
        let numbers: Vec<_> = caution.containers.iter().map(|index| index.saturating_add(1)).collect();
        let noun = if numbers.len() > 1 { "containers" } else { "container" };
        // The text on the balance names the container where it is worst.
        let is_named = caution.kind == CautionKind::Balance && numbers.len() == 1;
        let place = if plan.containers > 1 && !is_named {
            format!(" ({noun} {})", ranges(&numbers))
        } else {
            String::new()
        };
        caution.text.clone() + &place
    });
    match caution_list(cautions.chain(plan.file.labels.warnings.iter().cloned())) {
        list if list.is_empty() => list,
        list => format!("<section id=\"cautions\" class=\"card\"><h2>Cautions</h2>{list}</section>"),
    }
}

/// Nothing if there are none.
pub(super) fn caution_list(texts: impl Iterator<Item = String>) -> String {
    let items: String = texts.map(|text| format!("<li>{}</li>", escape(&text))).collect();
    if items.is_empty() { items } else { format!("<ul class=\"cautions\">{items}</ul>") }
}

pub(super) fn leftovers(plan: &Plan) -> String {
    let (problem, layout) = (&plan.file.problem, &plan.file.solution.layout);
    if plan.left_over() == 0 {
        return String::new();
    }
    let rows = layout.unplaced(problem).into_iter().map(|left| {
        let kind = &problem.cargo()[left.box_type];
        vec![
            kind.name.clone() + &plan.labels(left.box_type),
            plan.units.sides(kind),
            grouped(left.quantity.into()),
            left.reason.to_string(),
        ]
    });
    let title = format!("Not loaded: {}", counted(plan.left_over(), "box", "boxes"));
    table("leftovers", &title, &["Box", "Length × width × height", "Quantity", "Why"], rows, None)
}

pub(super) fn containers(plan: &Plan) -> String {
    if plan.containers < 2 {
        return String::new();
    }
    let all: Vec<_> = plan
        .loads
        .iter()
        .map(|load| {
            let mut facts = vec![("Container", ranges(&load.numbers))];
            facts.extend(
                plan.file
                    .container_name(load.container_type)
                    .filter(|_| plan.rooms.len() > 1)
                    .map(|name| ("Type", name)),
            );
            facts.extend(
                (plan.loads.len() < plan.containers).then(|| ("Alike", grouped(load.numbers.len() as u64))),
            );
            [facts, facts::of_load(plan, load)].concat()
        })
        .collect();
    // Each sheet has the allowed range, which would only repeat here.
    let labels = ["Container", "Type", "Alike"]
        .into_iter()
        .chain(LOAD_LABELS)
        .filter(|&label| label != "Allowed range");
    let columns: Vec<_> = labels.filter(|&label| all.iter().flatten().any(|fact| fact.0 == label)).collect();
    let rows = all.iter().map(|facts| {
        let value = |label| facts.iter().find(|fact| fact.0 == label).map(|fact| fact.1.clone());
        columns.iter().map(|&label| value(label).unwrap_or_default()).collect()
    });
    table("containers", "Containers", &columns, rows, plan.omission())
}

pub(super) fn job(plan: &Plan) -> String {
    let (problem, rules) = (&plan.file.problem, plan.file.problem.rules());
    let aim = match problem.objective() {
        Objective::Depth => "the least depth",
        Objective::Height => "the least height",
        Objective::Containers => "the fewest containers",
        Objective::Cost => "the cheapest containers",
        Objective::Fill if plan.values.is_some() => "the most value in the containers on offer",
        Objective::Fill => "the most volume in the containers on offer",
    };
    let boxes = counted(problem.box_count() as usize, "box", "boxes");
    let share = |share: f64| rounded(100.0 * share, 7);
    let mut facts: Vec<_> =
        (0..plan.rooms.len()).map(|kind| ("Container", container_type(plan, kind))).collect();
    facts.push(("Cargo", format!("{boxes} of {}", counted(problem.cargo().len(), "type", "types"))));
    facts.push(("Aim", aim.into()));
    facts.extend(
        (rules.support > 0.0)
            .then(|| ("Support", format!("at least {}% of each base", share(rules.support)))),
    );
    facts.extend(rules.heavy_below.then(|| ("Stacking", "no box on a lighter one".into())));
    facts.extend(rules.balance.map(|most| ("Balance", format!("within {}% of the middle", share(most)))));
    facts.extend(rules.together.then(|| ("Groups", "each in one container".into())));
    let apart = problem.apart().iter().map(|groups| listed(groups));
    facts.extend((!problem.apart().is_empty()).then(|| ("Kept apart", abridged(apart))));
    definitions(&facts)
}

fn container_type(plan: &Plan, index: usize) -> String {
    let (container, units) = (plan.rooms[index].container, plan.units);
    let details = [
        Some(plan.described(index)),
        container.max_weight.map(|payload| format!("payload {}", units.weight(payload))),
        plan.file.door(index).map(|door| format!("door {}", units.lengths(&[door.width, door.height]))),
        (container.loaded_from == LoadedFrom::Top).then(|| "loaded from the top".into()),
        (!container.obstacles.is_empty())
            .then(|| counted(container.obstacles.len(), "obstacle", "obstacles")),
        container.cost.map(|cost| format!("cost {}", plan.file.scale.format_cost(&plan.file.problem, cost))),
        container.quantity.map(|quantity| format!("{} on offer", grouped(quantity.into()))),
    ];
    details.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub(super) fn search(plan: &Plan) -> String {
    let solution = &plan.file.solution;
    let run = &solution.run;
    let end = match run.stop {
        StopReason::Time => "at the time limit",
        StopReason::Evaluations => "at the evaluation limit",
        StopReason::Optimal => "with a layout proven to be the best",
        StopReason::Complete => "with nothing left to try",
        StopReason::Interrupted => "by an interruption",
    };
    let evaluations = counted(run.evaluations as usize, "evaluation", "evaluations");
    let effort = format!("{evaluations} in {} s, seed {}", rounded(run.seconds, 3), run.seed);
    let mut facts = vec![("Effort", effort), ("Ended", end.into())];
    facts.extend(solution.lower_bound.map(|bound| match plan.file.problem.objective() {
        Objective::Depth | Objective::Height => ("Lower bound", plan.units.length(bound)),
        Objective::Cost => (
            "Lower bound",
            format!("cost {}", plan.file.scale.format_cost(&plan.file.problem, bound as u128)),
        ),
        _ => ("Lower bound", counted(bound as usize, "container", "containers")),
    }));
    definitions(&facts)
}

fn table(
    id: &str,
    title: &str,
    columns: &[&str],
    rows: impl Iterator<Item = Vec<String>>,
    note: Option<String>,
) -> String {
    let cells =
        |row: Vec<String>| row.iter().map(|cell| format!("<td>{}</td>", escape(cell))).collect::<String>();
    let head: String = columns.iter().map(|column| format!("<th>{column}</th>")).collect();
    let note = note.map_or_else(String::new, |note| format!("<p>{note}</p>"));
    let body: String = rows.map(|row| format!("<tr>{}</tr>\n", cells(row))).collect();
    format!(
        "<section id=\"{id}\" class=\"card\"><h2>{title}</h2><div class=\"scroll\" tabindex=\"0\">\
         <table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>{note}</section>"
    )
}

//! The parts of the page that read the same without its script.

use crate::model::Objective;
use crate::report::markup::escape;
use crate::report::plan::{Load, Plan};
use crate::report::wording::{counted, grouped, percent, rounded};
use crate::search::StopReason;

/// A label and its value, as plain text.
pub(super) type Fact = (&'static str, String);

pub(super) fn key_figures(plan: &Plan) -> String {
    let (problem, layout) = (&plan.file.problem, &plan.file.solution.layout);
    let mut loaded = grouped(layout.placements.len() as u64);
    if plan.left_over() > 0 {
        loaded += &format!(" of {}", grouped(problem.box_count()));
    }
    let mut facts = vec![("Boxes loaded", loaded), ("Utilisation", percent(layout.utilisation(problem)))];
    if problem.objective() == Objective::Containers {
        facts.push(("Containers", grouped(layout.containers() as u64)));
    }
    let depth_label = if plan.loads.len() > 1 { "Depth in the last" } else { "Depth used" };
    facts.push((depth_label, plan.units.length(layout.depth())));
    if let weight @ 1.. = plan.loads.iter().map(|load| load.weight).sum() {
        facts.push(("Weight", plan.units.weight(weight)));
    }
    definitions(&facts)
}

pub(super) fn load_facts(plan: &Plan, load: &Load) -> Vec<Fact> {
    let units = plan.units;
    let mut facts = vec![
        ("Boxes", grouped(load.items.len() as u64)),
        ("Utilisation", percent(load.utilisation)),
        ("Depth used", units.length(load.depth)),
    ];
    if load.weight > 0 {
        let payload = plan.container().max_weight.map(|limit| format!(" of {}", units.weight(limit)));
        facts.push(("Weight", units.weight(load.weight) + &payload.unwrap_or_default()));
    }
    if let Some(centre) = load.centre_of_gravity {
        let [x, y, z] = centre.map(|steps| units.coordinate(steps, plan.container()));
        facts.push(("Least support", percent(load.least_support)));
        facts.push(("Centre of gravity", format!("x {x}, y {y}, z {z}{}", units.length_suffix())));
    }
    facts
}

pub(super) fn leftovers(plan: &Plan) -> String {
    let (problem, layout) = (&plan.file.problem, &plan.file.solution.layout);
    if plan.left_over() == 0 {
        return String::new();
    }
    let rows = layout.unplaced(problem).into_iter().map(|left| {
        let kind = &problem.cargo()[left.box_type];
        vec![
            kind.name.clone(),
            plan.units.sides(kind),
            grouped(left.quantity.into()),
            left.reason.to_string(),
        ]
    });
    let title = format!("Not loaded: {}", counted(plan.left_over(), "box", "boxes"));
    table("leftovers", &title, &["Box", "Length × width × height", "Quantity", "Why"], rows)
}

pub(super) fn containers(plan: &Plan) -> String {
    if plan.loads.len() < 2 {
        return String::new();
    }
    let all: Vec<_> = plan.loads.iter().map(|load| load_facts(plan, load)).collect();
    // A weightless load has no weight to list.
    let fullest = all.iter().max_by_key(|facts| facts.len()).into_iter().flatten();
    let columns: Vec<_> = ["Container"].into_iter().chain(fullest.map(|fact| fact.0)).collect();
    let rows = plan.loads.iter().zip(&all).map(|(load, facts)| {
        let value = |label| facts.iter().find(|fact| fact.0 == label).map(|fact| fact.1.clone());
        let values = columns[1..].iter().map(|&label| value(label).unwrap_or_default());
        [load.number.to_string()].into_iter().chain(values).collect()
    });
    table("containers", "Containers", &columns, rows)
}

pub(super) fn job(plan: &Plan) -> String {
    let (problem, container) = (&plan.file.problem, plan.container());
    let aim = match problem.objective() {
        Objective::Depth => "the least depth",
        Objective::Containers => "the fewest containers",
        Objective::Fill => "the most volume in one container",
        Objective::Height => "the least height",
        Objective::Cost => "the cheapest containers",
    };
    let boxes = counted(problem.box_count() as usize, "box", "boxes");
    let mut facts = vec![
        ("Container", plan.units.inside(container)),
        ("Cargo", format!("{boxes} of {}", counted(problem.cargo().len(), "type", "types"))),
        ("Aim", aim.into()),
    ];
    facts.extend(container.max_weight.map(|payload| ("Payload", plan.units.weight(payload))));
    if !container.obstacles.is_empty() {
        facts.push(("Obstacles", grouped(container.obstacles.len() as u64)));
    }
    if problem.rules().support > 0.0 {
        facts.push((
            "Support",
            format!("at least {}% of each base", rounded(100.0 * problem.rules().support, 7)),
        ));
    }
    definitions(&facts)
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
        Objective::Depth => ("Lower bound", plan.units.length(bound)),
        _ => ("Lower bound", counted(bound as usize, "container", "containers")),
    }));
    definitions(&facts)
}

fn definitions(facts: &[Fact]) -> String {
    facts
        .iter()
        .map(|(label, value)| format!("<div><dt>{label}</dt><dd>{}</dd></div>", escape(value)))
        .collect()
}

fn table(id: &str, title: &str, columns: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let cells =
        |row: Vec<String>| row.iter().map(|cell| format!("<td>{}</td>", escape(cell))).collect::<String>();
    let head: String = columns.iter().map(|column| format!("<th>{column}</th>")).collect();
    let body: String = rows.map(|row| format!("<tr>{}</tr>\n", cells(row))).collect();
    format!(
        "<section id=\"{id}\" class=\"card wide\"><h2>{title}</h2><div class=\"scroll\" tabindex=\"0\">\
         <table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div></section>"
    )
}

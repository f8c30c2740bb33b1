//! A digest of everything but the seed that decides the result of a run.
//!
//! The derived `Debug` forms hold every field, those still to be added too. But each new field would
//! then orphan all stored runs. So a task that uses only the fields of the store's format 1 is
//! described as it was then.

use super::digest;
use crate::decode::Decoder;
use crate::formats::Scale;
use crate::job::Task;
use crate::model::{BoxType, Container, Problem, Rules};
use crate::search::Settings;
use crate::study::CustomValues;

pub(in crate::study) fn fingerprint(
    task: &Task,
    decoder: Option<&dyn Decoder>,
    values: &CustomValues,
) -> String {
    let Task { problem, scale, .. } = task;
    let mut settings = task.settings.clone();
    let search = &mut settings.search;
    let is_timed = search.time.is_some() || search.evaluations.is_none();
    (search.seed, search.threads) = (0, if is_timed { search.threads.max(1) } else { 0 });
    let mut parts = vec![
        env!("CARGO_PKG_VERSION").into(),
        first_problem(problem).unwrap_or_else(|| format!("{problem:?}")),
        first_scale(*scale).unwrap_or_else(|| format!("{scale:?}")),
        first_settings(&settings).unwrap_or_else(|| format!("{settings:?}")),
    ];
    parts
        .extend(decoder.map(|decoder| format!("{:?} {} {values:?}", decoder.name(), decoder.takes_blocks())));
    digest(&parts.join(" "))
}

/// The named fields as `Debug` shows them, which it also copies from one value to another.
macro_rules! fields {
    ($from:expr => $to:expr; $($field:ident),+) => {{
        $($to.$field.clone_from(&$from.$field);)+
        [$(format!("{}: {:?}", stringify!($field), $from.$field)),+].join(", ")
    }};
}

// Each of these builds a copy from the fields that it describes, and answers only if nothing is missing.

fn first_problem(problem: &Problem) -> Option<String> {
    let (mut container, mut rules, mut cargo) = (Container::new(1, 1), Rules::default(), Vec::new());
    let describe_box = |kind: &BoxType| {
        let mut copy = BoxType::new("", 1, 1, 1);
        let text =
            fields!(kind => copy; name, length, width, height, quantity, rotation, weight, max_load, stop);
        cargo.push(copy);
        format!("BoxType {{ {text} }}")
    };
    let text = format!(
        "Problem {{ container: Container {{ {} }}, cargo: [{}], objective: {:?}, rules: Rules {{ {} }} }}",
        fields!(problem.container() => container; width, height, depth, max_weight, obstacles),
        problem.cargo().iter().map(describe_box).collect::<Vec<_>>().join(", "),
        problem.objective(),
        fields!(problem.rules() => rules; support),
    );
    // The name of the only type changes no result.
    container.name.clone_from(&problem.container().name);
    let copy = Problem::new(container, cargo).ok()?.with_objective(problem.objective()).ok()?;
    (copy.with_rules(rules).ok()? == *problem).then_some(text)
}

fn first_scale(scale: Scale) -> Option<String> {
    let mut copy = Scale::default();
    let text = format!("Scale {{ {} }}", fields!(scale => copy; unit, length_decimals, weight_decimals));
    (copy == scale).then_some(text)
}

fn first_settings(settings: &Settings) -> Option<String> {
    let mut copy = Settings::default();
    let (from, to) = (&settings.search, &mut copy.search);
    let text = format!(
        "Settings {{ decoder: DecoderSettings {{ {} }}, search: SearchSettings {{ {}, \
         local: LocalSettings {{ {} }}, genetic: GeneticSettings {{ {} }}, beam: BeamSettings {{ {} }}, \
         moves: MoveSettings {{ {} }}, blocks: BlockSettings {{ {} }} }} }}",
        fields!(settings.decoder => copy.decoder; engine, rule),
        fields!(from => to; method, order, seed, time, evaluations, threads),
        fields!(from.local => to.local; walkers, temperature),
        fields!(from.genetic => to.genetic; population, offspring, tournament, crossover, education, diversity),
        fields!(from.beam => to.beam; growth, max_width),
        fields!(from.moves => to.moves; cut, swap, shift, turn, choices),
        fields!(from.blocks => to.blocks; limit, min_fill, volume_power, count_power, urgency, contact_gap),
    );
    (copy == *settings).then_some(text)
}

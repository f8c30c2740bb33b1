//! The key under a drawing.

use super::captions::summary;
use super::picture::{gravity_mark, range_mark};
use super::{Style, WIDTH, shortened, text};
use crate::report::palette::{Colour, OBSTACLE, colour};
use crate::report::plan::Plan;
use crate::report::wording::{counted, grouped};

const COLUMNS: usize = 3;
const LINE: f64 = 24.0;
const MAX_TYPES: usize = 24;
const MAX_ROLL: usize = 300;
/// The characters that fit a column.
const LABEL_LENGTH: usize = 46;

enum Key {
    Swatch(Colour),
    Gravity,
    Range,
    /// A box to tick.
    Tick,
    None,
}

/// The legend, and its height.
pub(super) fn legend(plan: &Plan) -> (String, f64) {
    let (mut entries, roll) = (entries(plan), roll(plan));
    if !roll.is_empty() {
        entries.resize_with(entries.len().next_multiple_of(COLUMNS) + COLUMNS, || (Key::None, String::new()));
        entries.extend(roll);
    }
    let entry = |(index, (key, label)): (usize, &(Key, String))| {
        let (x, y) = ((index % COLUMNS) as f64 * WIDTH / COLUMNS as f64, (index / COLUMNS) as f64 * LINE);
        let key = match key {
            Key::Swatch(fill) => format!(
                "<rect x=\"{x:.1}\" y=\"{y}\" width=\"14\" height=\"14\" rx=\"3\" fill=\"{fill}\" \
                 stroke=\"#1b2430\" stroke-width=\"0.6\"/>"
            ),
            Key::Gravity => gravity_mark([x + 7.0, y + 7.0]),
            Key::Range => range_mark(&format!("M{x:.1} {y}h14v14h-14Z")),
            Key::Tick => format!("<path fill=\"none\" stroke=\"#566373\" d=\"M{x:.1} {y}m1 1h12v12h-12Z\"/>"),
            Key::None => String::new(),
        };
        key + &text([x + 22.0, y + 12.0], Style::Body, label)
    };
    (entries.iter().enumerate().map(entry).collect(), entries.len().div_ceil(COLUMNS) as f64 * LINE)
}

fn entries(plan: &Plan) -> Vec<(Key, String)> {
    let placed = plan.placed_by_type();
    let mut types = plan.file.problem.cargo().iter().enumerate().filter(|&(index, _)| placed[index] > 0);
    let mut entries = Vec::new();
    for (index, kind) in types.by_ref().take(MAX_TYPES) {
        let (count, sides) = (grouped(placed[index] as u64), plan.units.sides(kind));
        let room = LABEL_LENGTH.saturating_sub(count.len() + sides.chars().count() + 5).max(12);
        let label = format!("{count} × {}, {sides}", shortened(&kind.name, room));
        entries.push((Key::Swatch(colour(index)), label));
    }
    if let more @ 1.. = types.count() {
        entries.push((Key::None, format!("and {}", counted(more, "more type", "more types"))));
    }
    if plan.loads.iter().any(|load| !plan.container(load).obstacles.is_empty()) {
        entries.push((Key::Swatch(OBSTACLE), "Obstacle".into()));
    }
    if plan.loads.iter().any(|load| load.centre_of_gravity().is_some()) {
        entries.push((Key::Gravity, "Centre of gravity".into()));
    }
    if plan.loads.iter().any(|load| plan.room(load).allowed_range(load).is_some()) {
        entries.push((Key::Range, "Its allowed range".into()));
    }
    entries
}

/// A line for each container, to tick off where several share a picture. None if they are too many to read.
fn roll(plan: &Plan) -> Vec<(Key, String)> {
    if plan.loads.len() >= plan.containers || plan.containers > MAX_ROLL {
        return Vec::new();
    }
    let mut containers: Vec<_> =
        plan.loads.iter().flat_map(|load| load.numbers.iter().map(move |&number| (number, load))).collect();
    containers.sort_by_key(|&(number, _)| number);
    let line =
        |(number, load)| (Key::Tick, format!("{} {number}: {}", plan.room(load).noun(), summary(plan, load)));
    containers.into_iter().map(line).collect()
}

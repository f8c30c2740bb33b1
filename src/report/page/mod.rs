//! The HTML report. Figures and tables are written here; the script draws the loads from [`data`].

mod balance;
mod data;
mod directions;
mod facts;
mod progress;
mod sections;
mod sheet;
mod steps;

use super::markup::{escape, escape_script};
use super::plan::Plan;
use crate::formats::LayoutFile;

/// The script's modules, each after those that it imports.
const MODULES: [&str; 15] = [
    include_str!("script/data.js"),
    include_str!("script/dom.js"),
    include_str!("script/camera.js"),
    include_str!("script/raster.js"),
    include_str!("script/shading.js"),
    include_str!("script/room.js"),
    include_str!("script/picture.js"),
    include_str!("script/gestures.js"),
    include_str!("script/viewer.js"),
    include_str!("script/player.js"),
    include_str!("script/legend.js"),
    include_str!("script/close-ups.js"),
    include_str!("script/tags.js"),
    include_str!("script/sheet.js"),
    include_str!("script/main.js"),
];

/// A page that shows the layout in 3D and prints as a loading sheet. It is one file that loads nothing.
pub fn html(file: &LayoutFile) -> String {
    let plan = Plan::new(file);
    let steps: Vec<_> = plan.loads.iter().map(|load| sheet::steps(&plan, load)).collect();
    let sheets = plan.loads.iter().zip(&steps).map(|(load, steps)| sheet::section(&plan, load, steps));
    // `format!` fills the template in one pass, so a name that looks like a placeholder stays a name.
    format!(
        include_str!("page.html"),
        headline = escape(&plan.headline()),
        order = plan.order().map_or_else(String::new, |order| format!(": {}", escape(&order))),
        kind = if plan.containers > 1 { "several" } else { "single" },
        style = concat!(include_str!("screen.css"), include_str!("sheet.css"), include_str!("print.css")),
        figures = sections::key_figures(&plan),
        cautions = sections::cautions(&plan),
        leftovers = sections::leftovers(&plan),
        containers = sections::containers(&plan),
        sheets = sheets.collect::<String>(),
        viewpoint = plan.room(&plan.loads[0]).near_end().to_lowercase(),
        job = sections::job(&plan),
        search = sections::search(&plan),
        progress = progress::plot(&plan),
        version = env!("CARGO_PKG_VERSION"),
        data = escape_script(&data::json(&plan, &steps)),
        script = script(),
    )
}

/// The modules as one. They then share a scope, so their imports, one to a line, are dropped.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    lines.filter(|line| !line.starts_with("import ")).flat_map(|line| [line, "\n"]).collect()
}

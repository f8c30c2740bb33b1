//! The SVG report: a heading, a panel for each load, and a legend.

mod captions;
mod culling;
mod legend;
mod occlusion;
mod panel;
mod picture;
mod view;

use self::panel::Panel;
pub(super) use self::picture::gravity_mark;
use super::markup::escape;
use super::plan::Plan;
use crate::formats::LayoutFile;

/// Of the drawing between its margins.
const WIDTH: f64 = 1140.0;
const MARGIN: f64 = 30.0;
/// Between lines of notes.
const LINE: f64 = 20.0;
/// The characters of a note that fit a line.
const LINE_LENGTH: usize = 160;
/// Between columns of panels.
const GUTTER: f64 = 36.0;

/// Every container in an isometric view, from above and from the side, as an SVG document.
///
/// Three or more equal containers are drawn once, with their count. A container of more than a thousand
/// boxes is drawn without those that others hide.
pub fn svg(file: &LayoutFile) -> String {
    let plan = Plan::new(file);
    let (heading, panels_at) = heading(&plan);
    let (panels, legend_at) = panels(&plan, panels_at);
    let (legend, legend_height) = legend::legend(&plan);
    let width = WIDTH + 2.0 * MARGIN;
    let height = (legend_at + legend_height + MARGIN / 2.0).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"#1b2430\">\n\
         <title>{title}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         {heading}{panels}<g transform=\"translate({MARGIN} {legend_at:.1})\">\n{legend}</g>\n</svg>\n",
        title = plan.headline(),
    )
}

/// The heading, and where it ends.
fn heading(plan: &Plan) -> (String, f64) {
    let mut svg = text([MARGIN, 46.0], Style::Title(22.0), &plan.headline());
    let mut y = 50.0;
    let notes = captions::notes(plan).into_iter().map(|note| (Style::Note, note));
    let cautions = plan.cautions.iter().map(|caution| (Style::Caution, format!("Caution: {}", caution.text)));
    for (style, note) in notes.chain(cautions) {
        for line in wrapped(&note) {
            y += LINE;
            svg += &text([MARGIN, y], style, &line);
        }
    }
    (svg, y + 26.0)
}

fn wrapped(note: &str) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for word in note.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < LINE_LENGTH => {
                line.extend([" ", word])
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The panels from `top` down, in a grid that gets finer as they get more, and where they end.
fn panels(plan: &Plan, mut top: f64) -> (String, f64) {
    let (columns, font_size) = match plan.loads.len() {
        1..=4 => (1, 16.0),
        5..=24 => (2, 14.0),
        _ => (3, 11.0),
    };
    let pitch = (WIDTH + GUTTER) / columns as f64;
    let scale = (pitch - GUTTER) / WIDTH;
    // The characters that fit a panel, at about half the font's size each.
    let length = ((pitch - GUTTER) / (0.5 * font_size)) as usize;
    let mut svg = String::new();
    for row in plan.loads.chunks(columns) {
        let mut height = 0.0;
        for (column, load) in row.iter().enumerate() {
            let (x, mut y) = (MARGIN + column as f64 * pitch, top);
            for (index, line) in captions::of_load(plan, load).iter().enumerate() {
                let is_title = index == 0 && plan.containers > 1;
                let style = if is_title { Style::Title(font_size) } else { Style::Small(0.88 * font_size) };
                svg += &text([x, y + font_size], style, &shortened(line, length));
                y += 1.4 * font_size;
            }
            let panel = Panel::new(plan.room(load), (y - top) / scale);
            let content = panel.draw(load);
            svg +=
                &format!("<g transform=\"translate({x:.1} {top:.1}) scale({scale:.4})\">\n{content}</g>\n");
            height = f64::max(height, scale * panel.height);
        }
        top += height;
    }
    (svg, top)
}

fn shortened(name: &str, length: usize) -> String {
    if name.chars().count() <= length {
        name.into()
    } else {
        name.chars().take(length - 1).chain(['…']).collect()
    }
}

#[derive(Clone, Copy)]
enum Style {
    /// With its font size.
    Title(f64),
    Body,
    Note,
    /// A note, with its font size.
    Small(f64),
    Caution,
}

fn text([x, y]: [f64; 2], style: Style, content: &str) -> String {
    let style = match style {
        Style::Title(size) => format!("font-size=\"{size:.1}\" font-weight=\"bold\""),
        Style::Body => "font-size=\"13\"".into(),
        Style::Note => "font-size=\"14\" fill=\"#566373\"".into(),
        Style::Small(size) => format!("font-size=\"{size:.1}\" fill=\"#566373\""),
        Style::Caution => "font-size=\"14\" fill=\"#a84300\"".into(),
    };
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>\n", escape(content))
}

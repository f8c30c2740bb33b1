//! The SVG report: a heading, a panel for each container, and a legend.

mod culling;
mod legend;
mod occlusion;
mod panel;
mod picture;
mod view;

use self::panel::Panel;
use super::markup::escape;
use super::plan::Plan;
use super::wording::counted;
use crate::formats::LayoutFile;

/// Of the drawing between its margins.
const WIDTH: f64 = 1140.0;
const MARGIN: f64 = 30.0;
const HEADING: f64 = 96.0;
/// Between columns of panels.
const GUTTER: f64 = 36.0;

/// Every container in an isometric view, from above and from the side, as an SVG document.
///
/// A container of more than a thousand boxes is drawn without those that others hide.
pub fn svg(file: &LayoutFile) -> String {
    let plan = Plan::new(file);
    let (panels, panels_height) = panels(&plan);
    let (legend, legend_height) = legend::legend(&plan);
    let (width, legend_at) = (WIDTH + 2.0 * MARGIN, HEADING + panels_height);
    let height = (legend_at + legend_height + MARGIN / 2.0).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"#1b2430\">\n\
         <title>{title}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         {heading}{panels}<g transform=\"translate({MARGIN} {legend_at:.1})\">\n{legend}</g>\n</svg>\n",
        title = plan.headline(),
        heading = heading(&plan),
    )
}

fn heading(plan: &Plan) -> String {
    let mut details = format!("Container: {}.", plan.units.inside(plan.container()));
    if plan.left_over() > 0 {
        details += &format!(" Not loaded: {}.", counted(plan.left_over(), "box", "boxes"));
    }
    text([MARGIN, 46.0], Style::Title(22.0), &plan.headline()) + &text([MARGIN, 70.0], Style::Note, &details)
}

/// The panels in a grid that gets finer as they get more, and its height.
fn panels(plan: &Plan) -> (String, f64) {
    let (columns, title_size) = match plan.loads.len() {
        1 => (1, 0.0),
        2..=4 => (1, 16.0),
        5..=24 => (2, 14.0),
        _ => (3, 12.0),
    };
    let pitch = (WIDTH + GUTTER) / columns as f64;
    let scale = (pitch - GUTTER) / WIDTH;
    let panel = Panel::new(plan, title_size / scale);
    let mut svg = String::new();
    for (index, load) in plan.loads.iter().enumerate() {
        let x = MARGIN + (index % columns) as f64 * pitch;
        let y = HEADING + (index / columns) as f64 * scale * panel.height;
        let content = panel.draw(plan, load);
        svg += &format!("<g transform=\"translate({x:.1} {y:.1}) scale({scale:.4})\">\n{content}</g>\n");
    }
    (svg, plan.loads.len().div_ceil(columns) as f64 * scale * panel.height)
}

#[derive(Clone, Copy)]
enum Style {
    /// With its font size.
    Title(f64),
    Body,
    Note,
}

fn text([x, y]: [f64; 2], style: Style, content: &str) -> String {
    let style = match style {
        Style::Title(size) => format!("font-size=\"{size:.1}\" font-weight=\"bold\""),
        Style::Body => "font-size=\"13\"".into(),
        Style::Note => "font-size=\"14\" fill=\"#566373\"".into(),
    };
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>\n", escape(content))
}

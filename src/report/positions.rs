//! A drawing of the plane problem: the placed rectangles, and the new one at each stable position.

use super::palette::{Colour, OBSTACLE, colour};
use super::wording::counted;
use crate::formats::PlaneFile;
use crate::model::Length;
use crate::plane::{Enumerator, Position, Rectangle};

/// The most room that the area takes, along either axis.
const PLOT: f64 = 760.0;
const MARGIN: f64 = 44.0;
const HEADING: f64 = 92.0;
const FOOT: f64 = 84.0;
/// Beyond this many positions numbers would hide the picture.
const MOST_NUMBERED: usize = 60;
/// There can be Θ(n²) positions, and viewers choke on millions of shapes.
const MOST_DRAWN: usize = 20_000;

/// The area, its rectangles and the stable positions, as an SVG document with y upward.
///
/// The positions are numbered in ascending order of (y, x). Of more than 20,000 only the first are
/// drawn, and the heading says so.
///
/// ```
/// use boxsweep::formats::PlaneFile;
/// use boxsweep::plane::{Extent, Rectangle};
///
/// let problem = PlaneFile::new(Extent::new(10, 10), Extent::new(3, 3), vec![Rectangle::new(0, 0, 4, 2)])?;
/// assert!(boxsweep::report::positions_svg(&problem).contains("2 stable positions"));
/// # Ok::<(), boxsweep::plane::PlaneError>(())
/// ```
pub fn positions_svg(file: &PlaneFile) -> String {
    let mut enumerator = Enumerator::new();
    let mut positions = file.positions(&mut enumerator);
    let drawn: Vec<_> = positions.by_ref().take(MOST_DRAWN).collect();
    let total = drawn.len() + positions.count();

    let plot = Plot::new(file);
    let (width, height) = (PLOT + 2.0 * MARGIN, (HEADING + plot.height + FOOT).ceil());
    let title = counted(total, "stable position", "stable positions");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" \
         fill=\"#1b2430\">\n<title>{title}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         <text x=\"{MARGIN}\" y=\"42\" font-size=\"22\" font-weight=\"bold\">{title}</text>\n\
         <text x=\"{MARGIN}\" y=\"66\">{details}</text>\n\
         <g transform=\"translate({MARGIN} {HEADING})\">\n{area}{placed}{ghosts}{markers}</g>\n\
         <g transform=\"translate({MARGIN} {legend_at})\">\n{legend}</g>\n</svg>\n",
        details = plot.details(total),
        area = plot.area(),
        placed = plot.placed(),
        ghosts = plot.ghosts(&drawn),
        markers = plot.markers(&drawn),
        legend_at = height - 40.0,
        legend = legend(),
    )
}

/// The area in pixels, with the origin at its top left.
struct Plot<'a> {
    file: &'a PlaneFile,
    pixels_per_step: f64,
    width: f64,
    height: f64,
}

impl<'a> Plot<'a> {
    fn new(file: &'a PlaneFile) -> Self {
        let (width, height) = (file.area.width as f64, file.area.height as f64);
        let pixels_per_step = PLOT / width.max(height);
        Self { file, pixels_per_step, width: width * pixels_per_step, height: height * pixels_per_step }
    }

    fn details(&self, total: usize) -> String {
        let [size, area] = [self.file.size, self.file.area]
            .map(|extent| format!("{} × {}", self.number(extent.width), self.number(extent.height)));
        let placed = counted(self.file.placed.len(), "placed rectangle", "placed rectangles");
        let cut =
            if total > MOST_DRAWN { format!(" The first {MOST_DRAWN} are drawn.") } else { String::new() };
        format!("For a rectangle of {size} in an area of {area} with {placed}.{cut}")
    }

    fn area(&self) -> String {
        let Self { width, height, .. } = *self;
        format!(
            "<rect width=\"{width:.2}\" height=\"{height:.2}\" fill=\"#f7f8fa\" stroke=\"#1b2430\" \
             stroke-width=\"2\"/>\n<g font-size=\"11\" fill=\"{OBSTACLE}\" text-anchor=\"end\">\n\
             <text x=\"-8\" y=\"{below:.2}\">0</text>\n<text x=\"{right:.2}\" y=\"{below:.2}\">{}</text>\n\
             <text transform=\"rotate(-90)\" y=\"-13\">{}</text>\n</g>\n",
            self.number(self.file.area.width),
            self.number(self.file.area.height),
            right = width.max(60.0),
            below = height + 21.0,
        )
    }

    /// Translucent, so that overlaps show darker.
    fn placed(&self) -> String {
        let shapes: String = self.file.placed.iter().map(|&placed| self.rectangle(placed)).collect();
        format!("<g {}>\n{shapes}</g>\n", solid_style())
    }

    /// The new rectangle at each position; the first, which the bottom-left rule takes, on top.
    fn ghosts(&self, positions: &[Position]) -> String {
        let ghost = |&corner: &Position| self.rectangle(Rectangle { corner, size: self.file.size });
        let first: String = positions.iter().take(1).map(ghost).collect();
        let others: String = positions.iter().skip(1).map(ghost).collect();
        format!("<g {}>\n{others}</g>\n<g {}>\n{first}</g>\n", ghost_style(false), ghost_style(true))
    }

    fn markers(&self, positions: &[Position]) -> String {
        let is_numbered = positions.len() <= MOST_NUMBERED;
        let radius =
            if is_numbered { 9.0 } else { (120.0 / (positions.len() as f64).sqrt()).clamp(1.0, 4.0) };
        let marker = |(index, &position): (usize, &Position)| {
            let ([x, y], fill, rank) = (self.pixel(position), accent(index == 0), index + 1);
            let (at_x, at_y) = (self.number(position.x), self.number(position.y));
            let circle = format!(
                "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.1}\" fill=\"{fill}\">\
                 <title>{at_x} {at_y}</title></circle>\n"
            );
            if is_numbered {
                format!(
                    "{circle}<text x=\"{x:.2}\" y=\"{y:.2}\" dy=\"3.6\" pointer-events=\"none\">{rank}</text>\n"
                )
            } else {
                circle
            }
        };
        let markers: String = positions.iter().enumerate().rev().map(marker).collect();
        format!(
            "<g font-size=\"10\" font-weight=\"bold\" fill=\"#fff\" text-anchor=\"middle\">\n{markers}</g>\n"
        )
    }

    /// The part of `rectangle` that is inside the area.
    fn rectangle(&self, Rectangle { corner, size }: Rectangle) -> String {
        let [left, bottom] = self.pixel(corner);
        let [right, top] = self.pixel(Position::new(corner.x + size.width, corner.y + size.height));
        let (width, height) = (right - left, bottom - top);
        if width <= 0.0 || height <= 0.0 {
            return String::new();
        }
        format!("<rect x=\"{left:.2}\" y=\"{top:.2}\" width=\"{width:.2}\" height=\"{height:.2}\"/>\n")
    }

    /// Where the point of the area that is nearest to `position` is drawn.
    fn pixel(&self, Position { x, y }: Position) -> [f64; 2] {
        let area = self.file.area;
        [x.clamp(0, area.width), area.height - y.clamp(0, area.height)]
            .map(|at| at as f64 * self.pixels_per_step)
    }

    fn number(&self, steps: Length) -> String {
        self.file.scale().format_length(steps)
    }
}

/// Vermilion for the first position, blue for the others.
fn accent(is_first: bool) -> Colour {
    colour(if is_first { 6 } else { 5 })
}

fn solid_style() -> String {
    format!("fill=\"{OBSTACLE}\" fill-opacity=\"0.45\" stroke=\"{}\"", OBSTACLE.shaded(0.7))
}

fn ghost_style(is_first: bool) -> String {
    let (opacity, line) =
        if is_first { (0.3, "stroke-width=\"2\"") } else { (0.1, "stroke-dasharray=\"4 3\"") };
    format!("fill=\"{0}\" fill-opacity=\"{opacity}\" stroke=\"{0}\" {line}", accent(is_first))
}

fn legend() -> String {
    let entries = [
        (0, solid_style(), "Placed"),
        (110, ghost_style(true), "First position: the lowest, then the leftmost"),
        (430, ghost_style(false), "Other stable positions"),
    ];
    let entry = |(x, style, label)| {
        format!(
            "<rect x=\"{x}\" width=\"22\" height=\"15\" {style}/><text x=\"{}\" y=\"12\">{label}</text>\n",
            x + 30
        )
    };
    entries.map(entry).concat()
}

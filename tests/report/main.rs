//! The HTML, SVG and CSV reports. What the page does in a browser is tested in `tests/browser`.

mod containers;
mod drawing;
mod layouts;
mod markup;
mod occlusion;
mod page;
mod sheet;
mod table;

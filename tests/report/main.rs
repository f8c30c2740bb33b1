//! The HTML, SVG and CSV reports. What the page does in a browser is tested in `tests/browser`.

mod drawing;
mod layouts;
mod occlusion;
mod page;
mod table;

//! SVG path data, the outlines that it draws, and distances along them.
//!
//! <https://svgwg.org/svg2-draft/paths.html#PathData>

mod data;
mod measure;
mod parse;
mod pen;

pub use data::PathData;
pub(crate) use data::{Segment, Verb};
pub use measure::{MeasuredPath, PathPoint};
pub(crate) use pen::Pen;

/// Curves are approximated and measured to this share of their size, so that size costs no time.
const RELATIVE_TOLERANCE: f64 = 1e-7;

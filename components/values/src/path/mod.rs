//! SVG path data, the outlines that it draws, and distances along them.
//!
//! <https://svgwg.org/svg2-draft/paths.html#PathData>

mod data;
mod measure;
mod parse;
mod pen;
mod segment;

pub use data::PathData;
pub use measure::{MeasuredPath, PathPoint};
pub(crate) use pen::Pen;
pub(crate) use segment::{Segment, Verb};

/// The tolerance for curves, as a share of their size, so that a huge curve takes no longer.
const RELATIVE_TOLERANCE: f64 = 1e-7;

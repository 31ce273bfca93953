//! Lays out a styled [`Dom`]: its CSS boxes, and the bounding boxes of its SVG elements.
//!
//! ```text
//! styled elements ─ tree ─▶ boxes ─ solve ─▶ fragments
//! ```
//!
//! [`LayoutContext::lay_out`] gives a [`FragmentTree`], and [`SvgBoxes`] measures SVG content. An
//! answer that rests on something unknown or unsupported carries a [`Doubt`] that names it.

mod doubt;
pub mod fonts;
mod fragment;
mod image;
mod inline;
mod properties;
mod solve;
mod svg;

mod tree;
mod user_agent;

use std::{fmt, io, thread};

use swivel_dom::Dom;
use swivel_style::{ElementId, Engine, Target};
use swivel_values::{Rect, Size};

pub use doubt::{Doubt, Reason, RectDoubt};
use fonts::FontSet;
pub use fragment::{BoxFragment, FragmentTree, Glyph, LineFragment, PlacedBox, TextRun};
pub use image::{Image, Images, NaturalSize};
use inline::TextStyle;
pub use properties::Properties;
pub use svg::{SvgBoxes, SvgGlyph, SvgNode, SvgProperties, SvgText, Uses, check_uses};
pub use user_agent::user_agent_sheet;

/// A box that something else has measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measured {
    /// The size of the border box.
    pub size: Size,
    /// Relative to the border box.
    pub content_box: Option<Rect>,
}

/// What layout works from.
#[derive(Clone, Copy)]
#[must_use]
pub struct LayoutContext<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    properties: &'a Properties,
    fonts: &'a FontSet,
    images: &'a Images,
    measured: &'a (dyn Fn(ElementId) -> Option<Measured> + Sync),
}

impl<'a> LayoutContext<'a> {
    /// For a document that `engine` has styled with `properties` in its registry.
    pub fn new(
        dom: &'a Dom,
        engine: &'a Engine,
        properties: &'a Properties,
        fonts: &'a FontSet,
        images: &'a Images,
    ) -> Self {
        Self { dom, engine, properties, fonts, images, measured: &|_| None }
    }

    /// Holds the boxes that `measured` knows to their sizes.
    pub fn with_measured(
        self,
        measured: &'a (dyn Fn(ElementId) -> Option<Measured> + Sync),
    ) -> Self {
        Self { measured, ..self }
    }

    /// A short text in the font of an element, such as the value of a field. Its baseline starts at
    /// the origin, and its white space stays as it is.
    pub fn label(self, target: Target, text: &str) -> Option<TextRun> {
        let style = TextStyle::new(self.engine.style(target)?, self.properties, self.fonts, None);
        Some(TextRun::of_text(target, &style, &inline::transform_text(text, &style, None)))
    }

    /// Lays the document out. A deep one gets a thread of its own, with a stack that is large enough.
    ///
    /// # Panics
    ///
    /// With an [`io::Error`] as the payload, if the elements are hundreds deep and the system has no
    /// memory for that stack.
    pub fn lay_out(self) -> FragmentTree {
        let depth = self.dom.flat_depth(self.engine.flat_tree(self.dom));
        with_stack_for(depth.min(swivel_dom::limits::DEPTH), || solve::solve(tree::build(self)))
    }
}

impl fmt::Debug for LayoutContext<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LayoutContext").finish_non_exhaustive()
    }
}

/// Taffy recurses, so a deep document is laid out on a thread whose stack is sized for it.
fn with_stack_for(depth: usize, lay_out: impl Fn() -> FragmentTree + Sync) -> FragmentTree {
    /// More than an element and its anonymous boxes take, also in a debug build.
    const STACK_PER_LEVEL: usize = 64 << 10;
    const BASE_STACK: usize = 512 << 10;
    /// Up to here about 512 KiB of the caller's stack will do. A new thread, with its cold heap,
    /// slows an ordinary page down.
    const SHALLOW: usize = if cfg!(debug_assertions) { 8 } else { 32 };
    /// Up to here the usual stack of 2 MiB will do.
    const MODERATE: usize = 4 * SHALLOW;
    if depth <= SHALLOW {
        return lay_out();
    }
    let builder = thread::Builder::new().stack_size(BASE_STACK + STACK_PER_LEVEL * (depth + 2));
    thread::scope(|scope| match builder.spawn_scoped(scope, &lay_out) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        // On a platform without threads, the caller's stack is all there is.
        Err(error) if depth <= MODERATE || error.kind() == io::ErrorKind::Unsupported => lay_out(),
        // Unlike a stack overflow, a host can catch this.
        Err(error) => std::panic::panic_any(error),
    })
}

/// A length as Chromium's layout keeps it: in whole 64ths of a pixel, within ±2²⁵ px.
///
/// Sums of such lengths are exact, so equal constraints stay equal as cache keys.
fn snap(length: f64) -> f32 {
    const STEPS_PER_PIXEL: f64 = 64.0;
    /// Keeps a length that `f32` left a hair short, such as 10% of 300, from losing a step.
    const ROUNDING_ERROR: f64 = 1e-2;
    let steps = length * STEPS_PER_PIXEL + ROUNDING_ERROR.copysign(length);
    // The cast saturates, and takes NaN to 0.
    (f64::from(steps as i32) / STEPS_PER_PIXEL) as f32
}

//! Lays out a styled [`Dom`]: its CSS boxes, and the bounding boxes of its SVG elements.
//!
//! `tree` turns styled elements into boxes, and `solve` sizes and places them. What only a
//! font, an image or a full table algorithm could tell is supplied by a [`Guess`].

mod guess;
mod properties;
mod solve;
mod svg;
mod syntax;
mod tree;
mod user_agent;

use std::thread;

use swivel_dom::{Dom, Edge, NodeId};
use swivel_style::geometry::CssBox;
use swivel_style::{ElementId, Engine, Pseudo, Target};
use swivel_values::{Rect, Size};

pub use guess::Guess;
pub use properties::Properties;
pub use svg::{SvgBoxes, SvgProperties, Uses, check_uses};
pub use user_agent::user_agent_sheet;

/// A box that something else has measured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measured {
    /// The size of the border box.
    pub size: Size,
    /// Relative to the border box.
    pub content_box: Option<Rect>,
}

/// Where every CSS box of a document lies.
#[derive(Debug)]
pub struct Layout {
    /// Positions in `boxes`, by [`slot`].
    slots: Vec<Option<u32>>,
    boxes: Vec<CssBox>,
    has_guessed: bool,
}

impl Layout {
    /// Lays out a document that `engine` has styled with `properties` in its registry.
    pub fn compute(
        dom: &Dom,
        engine: &Engine,
        properties: &Properties,
        measured: &(dyn Fn(ElementId) -> Option<Measured> + Sync),
        guess: Guess,
    ) -> Self {
        with_stack_for(dom, || Self::of(&tree::build(dom, engine, properties, measured, guess)))
    }

    fn of(tree: &tree::BoxTree) -> Self {
        let solution = solve::solve(tree);
        let mut slots = Vec::new();
        for (index, target) in tree.targets() {
            let slot = slot(target);
            slots.resize(slots.len().max(slot + 1), None);
            slots[slot] = Some(index);
        }
        Self {
            slots,
            boxes: solution.boxes,
            has_guessed: tree.has_guessed || solution.was_cut_short,
        }
    }

    /// The box of an element or pseudo-element, in the coordinates that geometry asks for.
    pub fn css_box(&self, target: Target) -> Option<CssBox> {
        let index = (*self.slots.get(slot(target))?)?;
        Some(self.boxes[index as usize])
    }

    /// Whether another [`Guess`] could give other boxes.
    pub fn has_guessed(&self) -> bool {
        self.has_guessed
    }
}

/// Taffy recurses, so it runs on a thread whose stack is sized for the document.
fn with_stack_for(dom: &Dom, lay_out: impl Fn() -> Layout + Sync) -> Layout {
    /// More than an element and its anonymous boxes take, also in a debug build.
    const STACK_PER_LEVEL: usize = 64 << 10;
    const BASE_STACK: usize = 512 << 10;
    let depths = dom.traverse(NodeId::DOCUMENT).scan(0, |depth, edge| {
        *depth = if matches!(edge, Edge::Enter(_)) { *depth + 1 } else { *depth - 1 };
        Some(*depth)
    });
    let builder =
        thread::Builder::new().stack_size(BASE_STACK + STACK_PER_LEVEL * depths.max().unwrap_or(0));
    thread::scope(|scope| match builder.spawn_scoped(scope, &lay_out) {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        // On a platform without threads, the caller's stack is all there is.
        Err(_) => lay_out(),
    })
}

fn slot(target: Target) -> usize {
    const PER_ELEMENT: usize = 3;
    let offset = match target.pseudo() {
        None => 0,
        Some(Pseudo::Before) => 1,
        Some(_) => 2,
    };
    target.element().index() * PER_ELEMENT + offset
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

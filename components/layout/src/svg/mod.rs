//! The bounding boxes of SVG elements (SVG 2, section 8.10), and what a point hits in them.

mod bounds;
mod hit;
mod inherited;
mod node;
mod path;
mod properties;
mod settle;
mod shape;
mod text;
mod uses;

use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;
use swivel_dom::Dom;
use swivel_style::geometry::Geometry;
use swivel_style::{ElementId, Engine};
use swivel_values::{Point, Rect, Size};

use bounds::{Bounds, Extent};
use node::Node;
pub use properties::SvgProperties;
pub use uses::{Uses, check_uses};

/// Measures the SVG elements of a styled document, and remembers what it measured.
pub struct SvgBoxes<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    properties: SvgProperties,
    /// Fill boxes that someone else measured, which take the place of ours.
    measured: &'a FxHashMap<ElementId, Rect>,
    is_nudged: bool,
    has_estimated: Cell<bool>,
    uses: OnceCell<Uses>,
    known: RefCell<FxHashMap<(Node, Extent), Bounds>>,
}

/// What one question is answered with.
#[derive(Clone, Copy)]
struct Scene<'a> {
    boxes: &'a SvgBoxes<'a>,
    dom: &'a Dom,
    geometry: &'a Geometry<'a>,
}

impl<'a> SvgBoxes<'a> {
    /// `measured` has fill boxes that take the place of ours.
    pub fn new(
        dom: &'a Dom,
        engine: &'a Engine,
        properties: SvgProperties,
        measured: &'a FxHashMap<ElementId, Rect>,
    ) -> Self {
        Self {
            dom,
            engine,
            properties,
            measured,
            is_nudged: false,
            has_estimated: Cell::new(false),
            uses: OnceCell::new(),
            known: RefCell::default(),
        }
    }

    /// Guesses differently, so that the answers which rest on a guess come out differently.
    pub fn nudged(self) -> Self {
        Self { is_nudged: true, known: RefCell::default(), ..self }
    }

    /// Whether an answer so far needed the size of text, or the natural size of an image.
    pub fn has_estimated(&self) -> bool {
        self.has_estimated.get()
    }

    /// `getBBox()`, for the elements that have it.
    pub fn fill_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.bounding_box(element, Extent::Fill, geometry)
    }

    /// The fill box and what the stroke covers, dashed or not. Markers are left out.
    pub fn stroke_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.bounding_box(element, Extent::Stroke, geometry)
    }

    /// Whether an element is hit at a point of its user space.
    pub fn contains(&self, element: ElementId, point: Point, geometry: &Geometry) -> bool {
        self.scene(geometry).contains(element, kurbo::Point::new(point.x, point.y))
    }

    fn bounding_box(
        &self,
        element: ElementId,
        extent: Extent,
        geometry: &Geometry,
    ) -> Option<Rect> {
        let scene = self.scene(geometry);
        scene.kind(element)?;
        Some(to_euclid(scene.bounds(Node::in_place(element), extent).rect))
    }

    fn scene<'s>(&'s self, geometry: &'s Geometry) -> Scene<'s> {
        Scene { boxes: self, dom: self.dom, geometry }
    }

    /// A guessed length. Each `seed` is nudged by another amount, so that nudges do not cancel.
    fn guess(&self, length: f64, seed: usize) -> f64 {
        const GOLDEN_FRACTION: f64 = 0.618_033_988_749_895;
        self.has_estimated.set(true);
        if self.is_nudged { length + 1.0 + (seed as f64 * GOLDEN_FRACTION).fract() } else { length }
    }
}

fn to_euclid(rect: kurbo::Rect) -> Rect {
    Rect::new(Point::new(rect.x0, rect.y0), Size::new(rect.width(), rect.height()))
}

fn to_kurbo(rect: Rect) -> kurbo::Rect {
    kurbo::Rect::new(rect.min_x(), rect.min_y(), rect.max_x(), rect.max_y())
}

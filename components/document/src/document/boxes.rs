//! Joins layout, SVG bounding boxes and measured sizes into what geometry asks for.

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashMap;
use swivel_layout::{self as layout, Guess, Layout, Measured, SvgBoxes, SvgProperties};
use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::{ElementId, Engine, Registry, Target};
use swivel_values::{Point, Rect};

use crate::Dom;

/// The keys to the properties that boxes depend on.
pub(super) struct BoxProperties {
    layout: layout::Properties,
    svg: SvgProperties,
}

impl BoxProperties {
    pub(super) fn register(registry: &mut Registry) -> Self {
        Self {
            layout: layout::Properties::register(registry),
            svg: SvgProperties::register(registry),
        }
    }
}

/// What a document keeps of its boxes from one query to the next.
#[derive(Default)]
pub(super) struct BoxStore {
    measured: FxHashMap<ElementId, Measured>,
    fill_boxes: FxHashMap<ElementId, Rect>,
    /// One for each [`Guess`].
    layouts: [OnceCell<Layout>; 1 + Guess::BOUNDS.len()],
}

impl BoxStore {
    pub(super) fn invalidate(&mut self) {
        self.layouts = Default::default();
    }

    pub(super) fn set_box(&mut self, element: ElementId, measured: Measured) {
        self.measured.insert(element, measured);
        self.invalidate();
    }

    pub(super) fn set_fill_box(&mut self, element: ElementId, fill_box: Rect) {
        self.fill_boxes.insert(element, fill_box);
    }
}

/// The boxes of a styled document under one guess about fonts and images.
pub(super) struct HostBoxes<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    store: &'a BoxStore,
    guess: Guess,
    /// `None` if the document was loaded without layout.
    sources: Option<(&'a layout::Properties, SvgBoxes<'a>)>,
    has_used_guess: Cell<bool>,
}

impl<'a> HostBoxes<'a> {
    pub(super) fn new(
        dom: &'a Dom,
        engine: &'a Engine,
        store: &'a BoxStore,
        properties: Option<&'a BoxProperties>,
        guess: Guess,
    ) -> Self {
        let sources = properties.map(|properties| {
            let svg = SvgBoxes::new(dom, engine, properties.svg, &store.fill_boxes);
            (&properties.layout, if guess == Guess::Likely { svg } else { svg.nudged() })
        });
        Self { dom, engine, store, guess, sources, has_used_guess: Cell::new(false) }
    }

    /// Whether another guess could have changed an answer so far.
    pub(super) fn has_guessed(&self) -> bool {
        self.has_used_guess.get() || self.svg().is_some_and(SvgBoxes::has_estimated)
    }

    fn svg(&self) -> Option<&SvgBoxes<'a>> {
        self.sources.as_ref().map(|(_, svg)| svg)
    }

    /// Stands for a box that nothing tells: empty, and something else under the other guesses.
    fn unknown_box(&self, element: ElementId) -> Rect {
        self.has_used_guess.set(true);
        let side = if self.guess == Guess::Likely { 0.0 } else { (element.index() + 1) as f64 };
        Rect::new(Point::splat(side), Point::splat(side).to_vector().to_size())
    }

    fn measured_box(&self, target: Target) -> CssBox {
        let unknown = self.unknown_box(target.element());
        let Some(measured) =
            self.store.measured.get(&target.element()).filter(|_| target.pseudo().is_none())
        else {
            return CssBox::new(unknown);
        };
        let border_box = Rect::new(unknown.origin, measured.size);
        let content_box = measured
            .content_box
            .map_or(border_box, |rect| rect.translate(unknown.origin.to_vector()));
        CssBox::new(border_box).with_content_box(content_box)
    }
}

impl Boxes for HostBoxes<'_> {
    fn css_box(&self, target: Target) -> Option<CssBox> {
        let Some((properties, _)) = self.sources else { return Some(self.measured_box(target)) };
        let measured = &self.store.measured;
        let measured = |element| measured.get(&element).copied();
        let layout = self.store.layouts[self.guess as usize].get_or_init(|| {
            Layout::compute(self.dom, self.engine, properties, &measured, self.guess)
        });
        self.has_used_guess.set(layout.has_guessed());
        layout.css_box(target)
    }

    fn fill_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        match self.svg() {
            Some(svg) => svg.fill_box(element, geometry),
            None if !self.dom.is_svg(element) => None,
            None => Some(
                self.store
                    .fill_boxes
                    .get(&element)
                    .copied()
                    .unwrap_or_else(|| self.unknown_box(element)),
            ),
        }
    }

    fn stroke_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.svg().map_or_else(
            || self.fill_box(element, geometry),
            |svg| svg.stroke_box(element, geometry),
        )
    }

    fn shape_contains(&self, element: ElementId, point: Point, geometry: &Geometry) -> bool {
        match self.svg() {
            Some(svg) => svg.contains(element, point, geometry),
            None => self.fill_box(element, geometry).is_some_and(|bounds| bounds.contains(point)),
        }
    }
}

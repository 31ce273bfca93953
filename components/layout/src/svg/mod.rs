//! The bounding boxes of SVG elements, and what a point hits in them.
//!
//! <https://svgwg.org/svg2-draft/coords.html#BoundingBoxes>

mod bounds;
mod drawn;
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
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swivel_dom::Dom;
use swivel_style::geometry::Geometry;
use swivel_style::{ElementId, Engine};
use swivel_values::{Point, Rect, Size};

use crate::fonts::FontSet;
use crate::{Doubt, Images};
use bounds::{Basis, Bounds, Extent};
pub use drawn::SvgNode;
use node::Node;
pub use properties::SvgProperties;
pub use text::{SvgGlyph, SvgText};
pub use uses::{Uses, check_uses};

/// Measures the SVG elements of a styled document, and remembers what it measured.
pub struct SvgBoxes<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    properties: SvgProperties,
    fonts: &'a FontSet,
    images: &'a Images,
    /// The `text` element that was set last, and whether it has a percentage.
    last_text: Cell<Option<(Node, Rc<SvgText>, bool)>>,
    ids: OnceCell<FxHashMap<Box<str>, ElementId>>,
    /// Fill boxes that someone else measured, which take the place of ours.
    measured: &'a FxHashMap<ElementId, Rect>,
    /// What the box that is being measured rests on so far.
    basis: RefCell<Basis>,
    has_doubt: Cell<bool>,
    uses: OnceCell<Uses>,
    known: RefCell<FxHashMap<(Node, Extent), (Bounds, Basis)>>,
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
        fonts: &'a FontSet,
        images: &'a Images,
        measured: &'a FxHashMap<ElementId, Rect>,
    ) -> Self {
        Self {
            dom,
            engine,
            properties,
            fonts,
            images,
            last_text: Cell::default(),
            ids: OnceCell::new(),
            measured,
            basis: RefCell::default(),
            has_doubt: Cell::new(false),
            uses: OnceCell::new(),
            known: RefCell::default(),
        }
    }

    /// Whether no box so far had a doubt of its own.
    pub fn is_exact(&self) -> bool {
        !self.has_doubt.get()
    }

    /// What an element's bounding boxes rest on that is unknown or unsupported. `viewport` is the
    /// doubt about the size that its percentages refer to.
    pub fn doubt(&self, element: ElementId, viewport: &Doubt, geometry: &Geometry) -> Doubt {
        let basis = self.scene(geometry).basis_of(Node::in_place(element));
        if basis.uses_viewport { basis.doubt.and(viewport) } else { basis.doubt }
    }

    /// `getBBox()`, for the elements that have it.
    pub fn fill_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.bounding_box(element, Extent::Fill, geometry)
    }

    /// The fill box and what the stroke covers, dashed or not. Markers are left out.
    pub fn stroke_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.bounding_box(element, Extent::Stroke, geometry)
    }

    /// The glyphs of a `text` element, or of the one that a `tspan` or its kin lies in.
    pub fn text(&self, element: ElementId, geometry: &Geometry) -> Option<Rc<SvgText>> {
        self.scene(geometry).text(&Node::in_place(element))
    }

    /// Whether an element is hit at a point of its user space.
    pub fn contains(&self, element: ElementId, point: Point, geometry: &Geometry) -> bool {
        self.scene(geometry).contains(element, kurbo::Point::new(point.x, point.y))
    }

    /// The outline of a shape in its user space. `None` for any other element.
    pub fn outline(&self, element: ElementId, geometry: &Geometry) -> Option<kurbo::BezPath> {
        let scene = self.scene(geometry);
        (scene.kind(element)? == node::Kind::Shape)
            .then(|| scene.shape(&Node::in_place(element)).into_path())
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

    fn element_by_id(&self, id: &str) -> Option<ElementId> {
        let with_id = |element| Some((self.dom.attribute(element, "id")?.into(), element));
        // Of the elements with one id, the first counts.
        let index =
            || Vec::from_iter(self.dom.elements().filter_map(with_id)).into_iter().rev().collect();
        self.ids.get_or_init(index).get(id).copied()
    }

    /// Notes a doubt about the box that is being measured, and so about all that contain it.
    fn raise(&self, doubt: &Doubt) {
        self.has_doubt.set(self.has_doubt.get() || doubt.is_some());
        self.basis.borrow_mut().doubt.add(doubt);
    }

    /// Notes that the box that is being measured has a percentage of its viewport.
    fn note_percentage(&self) {
        self.basis.borrow_mut().uses_viewport = true;
    }
}

fn to_euclid(rect: kurbo::Rect) -> Rect {
    Rect::new(Point::new(rect.x0, rect.y0), Size::new(rect.width(), rect.height()))
}

fn to_kurbo(rect: Rect) -> kurbo::Rect {
    kurbo::Rect::new(rect.min_x(), rect.min_y(), rect.max_x(), rect.max_y())
}

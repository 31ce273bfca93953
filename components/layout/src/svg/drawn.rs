//! SVG content as a painter needs it.

use std::fmt;
use std::rc::Rc;

use kurbo::BezPath;
use swivel_style::ElementId;
use swivel_style::geometry::{Geometry, SvgViewport};
use swivel_values::{Matrix, Rect, Size};

use super::bounds::Extent;
use super::node::Node;
use super::{Scene, SvgBoxes, SvgText, to_euclid};

/// An SVG element where it stands, or a copy of it that a `use` draws.
#[derive(Clone)]
pub struct SvgNode<'a> {
    scene: Scene<'a>,
    node: Node,
}

impl SvgBoxes<'_> {
    /// An element where it stands.
    pub fn node<'s>(&'s self, element: ElementId, geometry: &'s Geometry<'s>) -> SvgNode<'s> {
        SvgNode { scene: self.scene(geometry), node: Node::in_place(element) }
    }
}

impl<'a> SvgNode<'a> {
    /// The element, or the one that this is a copy of.
    pub fn element(&self) -> ElementId {
        self.node.element
    }

    /// What a container, a `use` or a resource such as a `pattern` draws, in order.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Self> + use<'a> {
        let scene = self.scene;
        scene.children(&self.node).into_iter().map(move |node| Self { scene, node })
    }

    /// Whether only containers lie around it, and [conditional processing](https://svgwg.org/svg2-draft/struct.html#ConditionalProcessing)
    /// lets it and them be drawn.
    pub fn is_drawn_in_place(&self) -> bool {
        let (dom, element) = (self.scene.dom, self.element());
        let is_container = |parent| matches!(dom.local_name(parent), "a" | "g" | "svg" | "switch");
        dom.parent(element).is_some_and(is_container) && self.scene.is_chosen(element)
    }

    /// Its transformation matrix.
    pub fn matrix(&self) -> Matrix {
        let lookup = &mut |(node, extent)| self.scene.bounds(node, extent);
        Matrix::from_2d(self.scene.own_matrix(&self.node, lookup).as_coeffs())
    }

    /// What its children have besides that: the position of a `use`, or a viewport's `viewBox`.
    pub fn content_matrix(&self) -> Matrix {
        let offset = || Matrix::from_2d(self.scene.use_offset(&self.node).as_coeffs());
        self.viewport().map_or_else(offset, |viewport| viewport.matrix())
    }

    /// The viewport that it establishes.
    pub fn viewport(&self) -> Option<SvgViewport> {
        self.scene.own_viewport(&self.node)
    }

    /// What its percentages refer to.
    pub fn viewport_size(&self) -> Size {
        self.scene.viewport_size(&self.node)
    }

    /// Its object bounding box.
    pub fn fill_box(&self) -> Rect {
        to_euclid(self.scene.bounds(self.node.clone(), Extent::Fill).rect)
    }

    /// Its stroke bounding box.
    pub fn stroke_box(&self) -> Rect {
        to_euclid(self.scene.bounds(self.node.clone(), Extent::Stroke).rect)
    }

    /// The equivalent path of a shape. It is empty if the shape is not drawn.
    pub fn outline(&self) -> BezPath {
        let shape = self.scene.shape(&self.node);
        if shape.is_empty() { BezPath::new() } else { shape.into_path() }
    }

    /// The glyphs of a `text` element.
    pub fn text(&self) -> Option<Rc<SvgText>> {
        self.scene.text(&self.node)
    }
}

impl fmt::Debug for SvgNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SvgNode").field(&self.element()).finish()
    }
}

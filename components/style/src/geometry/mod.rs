//! Where things are: reference boxes, matrices, paint order and hit testing.
//!
//! The host describes its layout through [`Boxes`], and asks its questions of a [`Geometry`].
//!
//! | Space | Origin |
//! | --- | --- |
//! | viewport | the top left of the viewport, however far it is scrolled |
//! | local, of a CSS box | the top left of its border box |
//! | local, of an SVG element | its user space; for an `svg` element, that of its children |

mod ancestor_cache;
mod ancestry;
mod attributes;
mod boxes;
mod clip;
mod hit;
mod motion;
mod order;
mod overflow;
mod painting;
mod reference;
mod resource;
mod skipped;
mod space;
mod timeline;
mod viewport;

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt;
use std::rc::Rc;

use euclid::default::Vector2D;
use rustc_hash::FxHashMap;
use swivel_values::svg::MeasuredPath;
use swivel_values::{Matrix, Size};

pub(crate) use attributes::reads_attribute;
pub use attributes::svg_length;
pub use boxes::{Boxes, CssBox};
pub use clip::Clip;
pub use painting::PaintStep;
pub use viewport::SvgViewport;

use crate::{EffectFlags, ElementId, Engine, FlatTree, Target, Tree, namespace};
use ancestor_cache::AncestorCache;
use ancestry::Ancestry;
use space::Facing;

type Vector = Vector2D<f64>;

/// An id, with the host of the shadow tree that it is in.
type ScopedId = (Option<ElementId>, Box<str>);

/// Answers questions about a styled and laid-out tree.
///
/// Making one costs nothing. It remembers what it learns about ancestors, so asking about every
/// element takes linear time at any depth. Make a new one after styles, boxes or scroll offsets
/// change.
pub struct Geometry<'a> {
    engine: &'a Engine,
    tree: FlatTree<'a>,
    boxes: &'a dyn Boxes,
    ancestries: AncestorCache<Ancestry>,
    spaces: AncestorCache<Matrix>,
    facings: AncestorCache<Facing>,
    /// The latest `box_ctm`, which several answers about one target start from.
    last_ctm: Cell<Option<(Target, Matrix)>>,
    scrolls: AncestorCache<Vector>,
    viewport_sizes: AncestorCache<Size>,
    svg_ctms: AncestorCache<Matrix>,
    ids: OnceCell<FxHashMap<ScopedId, ElementId>>,
    measured_shapes: RefCell<FxHashMap<ElementId, Rc<MeasuredPath>>>,
}

impl<'a> Geometry<'a> {
    /// The geometry of `tree`, as `engine` last styled it and as `boxes` lays it out.
    pub fn new(engine: &'a Engine, tree: &'a dyn Tree, boxes: &'a dyn Boxes) -> Self {
        Self {
            engine,
            tree: engine.flat_tree(tree),
            boxes,
            ancestries: AncestorCache::default(),
            spaces: AncestorCache::default(),
            facings: AncestorCache::default(),
            last_ctm: Cell::new(None),
            scrolls: AncestorCache::default(),
            viewport_sizes: AncestorCache::default(),
            svg_ctms: AncestorCache::default(),
            ids: OnceCell::new(),
            measured_shapes: RefCell::default(),
        }
    }

    /// An attribute of an SVG element, as [animations](Engine::animated_attribute) have it.
    pub fn attribute(&self, element: ElementId, name: &str) -> Option<&'a str> {
        self.engine
            .animated_attribute(element, name)
            .or_else(|| self.tree.tree.attribute(element, name))
    }

    fn has(&self, target: impl Into<Target>, flags: EffectFlags) -> bool {
        self.engine.effects(target).has(flags)
    }

    fn parent(&self, target: Target) -> Option<ElementId> {
        match target.pseudo() {
            Some(_) => Some(target.element()),
            None => self.tree.parent(target.element()),
        }
    }

    fn is_html(&self, element: ElementId, local_name: &str) -> bool {
        self.tree.local_name(element) == local_name
            && self.tree.namespace(element) == namespace::HTML
    }

    /// The local name, if the target is an SVG element.
    fn svg_name(&self, target: impl Into<Target>) -> Option<&'a str> {
        let target = target.into();
        let element = target.element();
        (target.pseudo().is_none() && self.tree.namespace(element) == namespace::SVG)
            .then(|| self.tree.tree.local_name(element))
    }

    /// The box of a target that should have one. It is empty if the host has none.
    fn css_box(&self, target: impl Into<Target>) -> CssBox {
        self.boxes.css_box(target.into()).unwrap_or_default()
    }
}

impl fmt::Debug for Geometry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Geometry").finish_non_exhaustive()
    }
}

fn translation(offset: Vector) -> Matrix {
    Matrix::translation(offset.x, offset.y, 0.0)
}

/// What SVG content keeps of a matrix: it has neither depth nor perspective.
fn affine(matrix: Matrix) -> Matrix {
    Matrix::from_2d(matrix.to_2d())
}

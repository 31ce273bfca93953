//! What layout returns: where every box, line and run of text lies.
//!
//! The terms are those of <https://drafts.csswg.org/css-display-3/#intro>: an element generates a
//! box, and a box that is broken across lines has a fragment on each.

mod box_fragment;
mod lines;
mod overflow;
mod text_run;

use std::fmt;
use std::num::NonZeroU32;

use rustc_hash::FxHashMap;
use swivel_style::Target;
use swivel_style::geometry::CssBox;
use swivel_values::euclid::default::Vector2D;
use swivel_values::{Point, Rect, Size};

pub use box_fragment::BoxFragment;
pub(crate) use box_fragment::Edges;
pub use lines::LineFragment;
pub(crate) use lines::{InlineBoxFragment, LineBox, LineLayout};
pub use text_run::{Glyph, TextRun};

use crate::RectDoubt;
use crate::tree::{BoxId, BoxTree};

/// The boxes of a laid-out document.
///
/// All coordinates are those of [`Boxes::css_box`](swivel_style::geometry::Boxes::css_box): from
/// the top left of the document or of a `foreignObject`, as if nothing were transformed or scrolled.
#[derive(Default)]
pub struct FragmentTree {
    /// By [`BoxId`].
    pub(crate) nodes: Vec<Node>,
    /// Few differ, so boxes share them.
    pub(crate) edges: Vec<Edges>,
    /// The boxes of elements, by the element's index. The viewport's box is the only one numbered 0.
    elements: Vec<Option<NonZeroU32>>,
    pseudo_elements: FxHashMap<Target, BoxId>,
    /// The fragments of the inline boxes.
    pub(crate) inline_fragments: FxHashMap<BoxId, Vec<BoxFragment>>,
    /// How far relative positioning moves each inline box, with what is in it.
    pub(crate) inline_shifts: FxHashMap<BoxId, Vector2D<f64>>,
    /// For each table that has captions, its rectangle without them.
    pub(crate) table_grids: FxHashMap<BoxId, Rect>,
    /// Content boxes that something else has measured, relative to their border boxes.
    pub(crate) measured_content: FxHashMap<BoxId, Rect>,
    /// By [`BoxId`], or empty if all boxes are exact.
    pub(crate) doubts: Vec<RectDoubt>,
}

/// What is kept of a box. There can be millions.
pub(crate) struct Node {
    pub(crate) origin: Point,
    pub(crate) size: Size,
    /// A position in [`FragmentTree::edges`].
    pub(crate) edges: u32,
    pub(crate) target: Option<Target>,
    pub(crate) parent: BoxId,
    first_child: Option<NonZeroU32>,
    next_sibling: Option<NonZeroU32>,
    pub(crate) is_out_of_flow: bool,
    pub(crate) is_scroller: bool,
    pub(crate) is_rtl: bool,
    /// Relative to `origin`.
    pub(crate) lines: Option<Box<LineLayout>>,
}

impl Node {
    /// A box that is yet to be placed.
    pub(crate) fn new(tree: &BoxTree, id: BoxId) -> Self {
        let style = tree.style(id);
        Self {
            origin: Point::zero(),
            size: Size::zero(),
            edges: 0,
            target: tree[id].target,
            parent: tree[id].parent,
            first_child: None,
            next_sibling: None,
            is_out_of_flow: style.is_out_of_flow(),
            is_scroller: style.is_scroller(),
            is_rtl: style.taffy.direction.is_rtl(),
            lines: None,
        }
    }
}

impl FragmentTree {
    /// The box of an element or pseudo-element, if it has one.
    pub fn get(&self, target: impl Into<Target>) -> Option<PlacedBox<'_>> {
        let target = target.into();
        let id = match target.pseudo() {
            None => BoxId((*self.elements.get(target.element().index())?)?.get()),
            Some(_) => *self.pseudo_elements.get(&target)?,
        };
        Some(self.placed(id))
    }

    /// The initial containing block, whose child is the box of the root element.
    pub fn viewport(&self) -> PlacedBox<'_> {
        self.placed(BoxId::VIEWPORT)
    }

    /// The boxes that lie in no other: the [viewport](Self::viewport), and an anonymous one around
    /// the content of each `foreignObject`.
    pub fn roots(&self) -> impl Iterator<Item = PlacedBox<'_>> {
        let ids = (0..self.nodes.len() as u32).map(BoxId);
        ids.filter(|&id| self.nodes[id.index()].parent == id).map(|id| self.placed(id))
    }

    /// Whether no box has a [doubt](PlacedBox::doubt).
    pub fn is_exact(&self) -> bool {
        self.doubts.is_empty()
    }

    pub(crate) fn placed(&self, id: BoxId) -> PlacedBox<'_> {
        PlacedBox { tree: self, id }
    }

    /// Files each node under its target and its parent.
    pub(crate) fn link(&mut self) {
        for index in (1..self.nodes.len()).rev() {
            let (id, &Node { target, parent, .. }) = (BoxId(index as u32), &self.nodes[index]);
            if parent != id {
                self.nodes[index].next_sibling = self.nodes[parent.index()].first_child;
                self.nodes[parent.index()].first_child = NonZeroU32::new(id.0);
            }
            match target {
                Some(target) if target.pseudo().is_some() => {
                    self.pseudo_elements.insert(target, id);
                }
                Some(target) => {
                    let slot = target.element().index();
                    self.elements.resize(self.elements.len().max(slot + 1), None);
                    self.elements[slot] = NonZeroU32::new(id.0);
                }
                None => {}
            }
        }
    }
}

impl fmt::Debug for FragmentTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FragmentTree").field("boxes", &self.nodes.len()).finish_non_exhaustive()
    }
}

/// One box of a [`FragmentTree`].
#[derive(Clone, Copy)]
pub struct PlacedBox<'a> {
    pub(crate) tree: &'a FragmentTree,
    pub(crate) id: BoxId,
}

impl<'a> PlacedBox<'a> {
    pub(crate) fn node(self) -> &'a Node {
        &self.tree.nodes[self.id.index()]
    }

    /// The element or pseudo-element that generates the box. `None` for an anonymous box.
    pub fn target(self) -> Option<Target> {
        self.node().target
    }

    /// The boxes directly inside this one, in no stated order.
    ///
    /// A run of inline content has an anonymous block, whose children are all the inline boxes that
    /// start in it, however deeply they nest.
    pub fn children(self) -> impl Iterator<Item = PlacedBox<'a>> {
        let placed = move |id: NonZeroU32| self.tree.placed(BoxId(id.get()));
        std::iter::successors(self.node().first_child.map(placed), move |child| {
            child.node().next_sibling.map(placed)
        })
    }

    /// The bounds of all its fragments. Those of a table include its captions.
    pub fn css_box(self) -> CssBox {
        let whole = self.whole();
        let content_box = match self.tree.measured_content.get(&self.id) {
            Some(measured) => measured.translate(self.node().origin.to_vector()),
            None => whole.content_box(),
        };
        CssBox::new(whole.border_box())
            .with_padding_box(whole.padding_box())
            .with_content_box(content_box)
    }

    /// Where its background and borders go. An inline box has a fragment on each of its lines, and
    /// one for each block inside it. Any other box has one, which for a table leaves out the captions.
    pub fn fragments(self) -> impl Iterator<Item = BoxFragment> + 'a {
        let on_lines = self.tree.inline_fragments.get(&self.id);
        let single = on_lines.is_none().then(|| match self.tree.table_grids.get(&self.id) {
            Some(grid) => {
                let grid = grid.translate(self.node().origin.to_vector());
                BoxFragment::new(grid, self.whole().edges)
            }
            None => self.whole(),
        });
        on_lines.into_iter().flatten().copied().chain(single)
    }

    /// Whether its `direction` is `rtl`.
    pub fn is_right_to_left(self) -> bool {
        self.node().is_rtl
    }

    /// What the numbers of its border box rest on that is unknown or unsupported.
    pub fn doubt(self) -> RectDoubt {
        self.tree.doubts.get(self.id.index()).cloned().unwrap_or_default()
    }

    pub(crate) fn whole(self) -> BoxFragment {
        let node = self.node();
        BoxFragment::new(Rect::new(node.origin, node.size), self.tree.edges[node.edges as usize])
    }
}

impl fmt::Debug for PlacedBox<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PlacedBox")
            .field("target", &self.target())
            .field("border_box", &self.whole().border_box())
            .finish_non_exhaustive()
    }
}

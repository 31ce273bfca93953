//! Whether a point lies on what an element paints, which is `pointer-events: visiblePainted`.

use kurbo::{BezPath, PathEl, Point, Shape as _};
use swivel_style::{ElementId, Overflow};

use super::bounds::Extent;
use super::node::{Kind, Node};
use super::{Scene, path, to_kurbo};

impl Scene<'_> {
    pub(super) fn contains(self, element: ElementId, point: Point) -> bool {
        let mut pending = vec![(Node::in_place(element), point)];
        while let Some((node, point)) = pending.pop() {
            if self.paints(&node, point) {
                return self.is_chosen(element);
            }
            if matches!(self.kind(node.element), Some(Kind::Group | Kind::Hidden | Kind::Use)) {
                let point = self.use_offset(&node).inverse() * point;
                pending.extend(
                    self.children(&node)
                        .into_iter()
                        .filter_map(|child| Some((child.clone(), self.enter(&child, point)?))),
                );
            }
        }
        false
    }

    /// Whether conditional processing lets the element be drawn.
    pub(super) fn is_chosen(self, element: ElementId) -> bool {
        let lineage = std::iter::once(element).chain(self.dom.ancestors(element));
        lineage.take_while(|&element| self.dom.is_svg(element)).all(|element| {
            let choice = self.dom.parent(element).and_then(|parent| self.choice(parent));
            self.is_enabled(element) && choice.is_none_or(|choice| choice == Some(element))
        })
    }

    /// A point of the parent's user space in the node's, unless the node's viewport clips it.
    fn enter(self, node: &Node, point: Point) -> Option<Point> {
        let lookup = &mut |(node, extent)| self.bounds(node, extent);
        let clips =
            !matches!(self.style(node.element)?.overflow_x(), Overflow::Visible | Overflow::Auto);
        let viewport = self.own_viewport(node).filter(|_| clips);
        if viewport.is_some_and(|viewport| {
            !to_kurbo(viewport.rect()).contains(self.own_matrix(node, lookup).inverse() * point)
        }) {
            return None;
        }
        Some(self.to_parent(node, lookup).inverse() * point).filter(|point| point.is_finite())
    }

    fn paints(self, node: &Node, point: Point) -> bool {
        let Some(style) = self.inherited(node).filter(|style| style.is_visible) else {
            return false;
        };
        match self.kind(node.element) {
            Some(Kind::Shape) => {
                let shape = self.shape(node);
                if shape.is_empty() {
                    return false;
                }
                let path = shape.into_path();
                style.fills(closed(&path).winding(point))
                    || self
                        .stroke(node)
                        .is_some_and(|stroke| path::outline(&path, &stroke).contains(point))
            }
            Some(Kind::Frame | Kind::Text) => {
                self.bounds(node.clone(), Extent::Fill).rect.contains(point)
            }
            _ => false,
        }
    }
}

/// The path with each subpath closed, as filling has it.
fn closed(path: &BezPath) -> BezPath {
    let subpaths = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    subpaths.flat_map(|subpath| subpath.iter().copied().chain([PathEl::ClosePath])).collect()
}

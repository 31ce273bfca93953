//! The bounding boxes of nodes. A container's is the union of its children's, each transformed as
//! a rectangle, which is how Chromium has it.

use kurbo::{Affine, Rect};
use swivel_values::computed::TransformBox;

use super::node::{Kind, Node};
use super::settle::settle;
use super::{Scene, to_euclid, to_kurbo};
use crate::Doubt;

/// Which bounding box is meant.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Extent {
    Fill,
    Stroke,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub(super) rect: Rect,
    /// Whether there is anything to draw. If not, the container leaves it out.
    is_drawn: bool,
}

impl From<Option<Rect>> for Bounds {
    fn from(rect: Option<Rect>) -> Self {
        Self { rect: rect.unwrap_or_default(), is_drawn: rect.is_some() }
    }
}

/// What a bounding box rests on, besides what the document says.
#[derive(Clone, Debug, Default)]
pub(super) struct Basis {
    pub(super) doubt: Doubt,
    pub(super) uses_viewport: bool,
}

type Query = (Node, Extent);

impl Scene<'_> {
    pub(super) fn bounds(self, node: Node, extent: Extent) -> Bounds {
        let goal = (node, extent);
        let known = |query: &Query| {
            let known = self.boxes.known.borrow();
            let (bounds, basis) = known.get(query)?;
            let mut open = self.boxes.basis.borrow_mut();
            open.doubt.add(&basis.doubt);
            open.uses_viewport |= basis.uses_viewport;
            Some(*bounds)
        };
        known(&goal).unwrap_or_else(|| {
            settle(goal.clone(), |query| {
                let mut lacking = Vec::new();
                if known(query).is_none() {
                    let outer = self.boxes.basis.take();
                    let bounds = self.measure(query, &mut |part| {
                        known(&part).unwrap_or_else(|| {
                            lacking.push(part);
                            Bounds::default()
                        })
                    });
                    let basis = self.boxes.basis.replace(outer);
                    if lacking.is_empty() {
                        self.boxes.known.borrow_mut().insert(query.clone(), (bounds, basis));
                    }
                }
                lacking
            });
            known(&goal).unwrap_or_default()
        })
    }

    pub(super) fn basis_of(self, node: Node) -> Basis {
        self.bounds(node.clone(), Extent::Fill);
        let known = self.boxes.known.borrow();
        known.get(&(node, Extent::Fill)).map(|(_, basis)| basis.clone()).unwrap_or_default()
    }

    /// Maps a node's user space to that of its parent. `lookup` gives bounds that it depends on.
    pub(super) fn to_parent(self, node: &Node, lookup: &mut dyn FnMut(Query) -> Bounds) -> Affine {
        let viewport = self
            .own_viewport(node)
            .map_or(Affine::IDENTITY, |viewport| Affine::new(viewport.matrix().to_2d()));
        self.own_matrix(node, lookup) * viewport
    }

    pub(super) fn own_matrix(self, node: &Node, lookup: &mut dyn FnMut(Query) -> Bounds) -> Affine {
        let own_box = |which| {
            let extent = match which {
                TransformBox::ContentBox | TransformBox::FillBox => Extent::Fill,
                TransformBox::BorderBox | TransformBox::StrokeBox => Extent::Stroke,
                TransformBox::ViewBox => {
                    self.boxes.note_percentage();
                    return Some(self.viewport_size(node).into());
                }
            };
            let bounds = lookup((node.clone(), extent)).rect;
            Some(to_euclid(self.use_offset(node).inverse().transform_rect_bbox(bounds)))
        };
        Affine::new(self.geometry.matrix_with_boxes(node.element, own_box).to_2d())
    }

    fn measure(self, (node, extent): &Query, lookup: &mut dyn FnMut(Query) -> Bounds) -> Bounds {
        let Some(kind) = self.kind(node.element).filter(|_| self.is_enabled(node.element)) else {
            return Bounds::default();
        };
        let stroke = || {
            let is_unscaled = self.boxes.properties.has_unscaled_stroke(self.style(node.element)?);
            // A `non-scaling-stroke` is left out: its width depends on the transform, which can in
            // turn depend on this box.
            (*extent == Extent::Stroke && !is_unscaled).then(|| self.stroke(node))?
        };
        let measured = self.boxes.measured.get(&node.element).copied().map(to_kurbo);
        let stroked = |rect: Rect| stroke().map_or(rect, |stroke| rect.inset(stroke.width / 2.0));
        match (kind, measured) {
            (Kind::Text, Some(rect)) if rect.is_zero_area() => Bounds { rect, is_drawn: false },
            (Kind::Text | Kind::TextChild | Kind::Shape, Some(rect)) => Some(stroked(rect)).into(),
            (_, Some(rect)) => Some(rect).into(),
            (Kind::Text | Kind::TextChild, None) => self.text_bounds(node).map(stroked).into(),
            (Kind::Shape, None) => {
                let shape = self.shape(node);
                let rect =
                    stroke().map_or_else(|| shape.bounds(), |stroke| shape.stroke_bounds(&stroke));
                Bounds { rect, is_drawn: !shape.is_empty() }
            }
            (Kind::Frame, None) => {
                let rect = self.frame(node);
                Bounds { rect, is_drawn: !rect.is_zero_area() }
            }
            (Kind::Group | Kind::Hidden | Kind::Use, None) => {
                self.union_of_children(node, *extent, lookup).into()
            }
        }
    }

    fn union_of_children(
        self,
        node: &Node,
        extent: Extent,
        lookup: &mut dyn FnMut(Query) -> Bounds,
    ) -> Option<Rect> {
        let offset = self.use_offset(node);
        let placed = self.children(node).into_iter().filter_map(|child| {
            let matrix = offset * self.to_parent(&child, lookup);
            let bounds = lookup((child, extent));
            bounds.is_drawn.then(|| matrix.transform_rect_bbox(bounds.rect))
        });
        placed.filter(Rect::is_finite).reduce(|all, next| all.union(next))
    }
}

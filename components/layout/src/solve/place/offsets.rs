//! Where an in-flow box lies once relative and sticky positioning have moved it.

use swivel_style::Display;
use swivel_values::{Point, Rect, Size};
use taffy::{LengthPercentageAuto, MaybeResolve, Position};

use super::{Placer, Vector, inset, taffy_size, vector};
use crate::solve::state::Placement;
use crate::tree::{BoxId, Formatting};

impl Placer<'_, '_> {
    fn layout(&self, id: BoxId) -> &Placement {
        &self.solver.states[id.index()].layout
    }

    pub(super) fn origin_in_flow(&mut self, id: BoxId) -> Point {
        let tree = self.solver.tree;
        let parent = tree[id].parent;
        let height = self.solver.states[parent.index()].percentage_height;
        // Taffy applies the relative offsets of the boxes that it places.
        let offset = match tree[parent].formatting {
            Formatting::Block | Formatting::Grid => Vector::zero(),
            Formatting::Flex => self.flex_correction(id, parent),
            // The table has placed all its parts relative to itself.
            Formatting::TablePart => {
                self.relative_offset(id, parent, None) - vector(self.layout(parent).location)
            }
            _ => self.relative_offset(id, parent, height),
        };
        let origin =
            self.origin(parent) + vector(self.layout(id).location) + self.shift(id) + offset;
        match tree.style(id).taffy.position {
            Position::Sticky => origin + self.sticky_offset(id, origin),
            _ => origin,
        }
    }

    /// Undoes two things that taffy does and browsers do not: negative automatic margins, and
    /// offsets in percentages of a height that is not definite.
    fn flex_correction(&self, id: BoxId, container: BoxId) -> Vector {
        let tree = self.solver.tree;
        let (specified, used) = (tree.style(id).taffy.margin, self.layout(id).edges().margin);
        let overflow = |specified: LengthPercentageAuto, used: f32| {
            if specified.is_auto() { (-used).max(0.0).into() } else { 0.0 }
        };
        let is_rtl = tree.style(container).taffy.direction.is_rtl();
        let x = if is_rtl {
            -overflow(specified.right, used.right)
        } else {
            overflow(specified.left, used.left)
        };
        let mut correction = Vector::new(x, overflow(specified.top, used.top));

        let request = self.solver.states[container.index()].cache.request();
        if request.is_some_and(|request| {
            request.known_dimensions.height.is_some()
                && !request.known_dimensions_are_definite.height
        }) {
            let height = self.content_box(container).height() as f32;
            correction += self.relative_offset(id, container, None)
                - self.relative_offset(id, container, Some(height));
        }
        correction
    }

    fn insets(&self, id: BoxId, basis: taffy::Size<Option<f32>>) -> taffy::Rect<Option<f64>> {
        let (inset, calc) = (self.solver.tree.style(id).taffy.inset, self.solver.calc());
        let resolve = |side: LengthPercentageAuto, basis: Option<f32>| {
            side.maybe_resolve(basis, calc).map(f64::from)
        };
        taffy::Rect {
            left: resolve(inset.left, basis.width),
            right: resolve(inset.right, basis.width),
            top: resolve(inset.top, basis.height),
            bottom: resolve(inset.bottom, basis.height),
        }
    }

    /// `height` is what vertical percentages refer to.
    pub(super) fn relative_offset(&self, id: BoxId, parent: BoxId, height: Option<f32>) -> Vector {
        let tree = self.solver.tree;
        if tree.style(id).taffy.position != Position::Relative {
            return Vector::zero();
        }
        let insets = self.insets(
            id,
            taffy::Size { width: Some(self.content_box(parent).width() as f32), height },
        );
        let (right, bottom) =
            (insets.right.map(|right| -right), insets.bottom.map(|bottom| -bottom));
        let x = if tree.style(parent).taffy.direction.is_rtl() {
            right.or(insets.left)
        } else {
            insets.left.or(right)
        };
        Vector::new(x.unwrap_or(0.0), insets.top.or(bottom).unwrap_or(0.0))
    }

    fn size(&self, id: BoxId) -> Size {
        let size = self.layout(id).size;
        Size::new(size.width.into(), size.height.into())
    }

    /// What a sticky box may not leave: its containing block, or all that its scroller can show.
    fn sticky_bounds(&mut self, id: BoxId) -> Rect {
        let tree = self.solver.tree;
        let parent = &tree[tree[id].parent];
        let is_passed_over = matches!(parent.formatting, Formatting::Lines(_))
            || parent.display == Display::TableRow;
        let container = if is_passed_over { parent.parent } else { tree[id].parent };
        let mut bounds = self.content_box(container);
        if container == tree[id].ancestors.scroller {
            let end = self.content_ends.get(&container.index()).copied().unwrap_or_else(|| {
                let in_flow = tree[container]
                    .children
                    .iter()
                    .filter(|&&child| !tree.style(child).is_out_of_flow());
                in_flow.map(|&child| self.margin_end(child)).fold(bounds.max(), Point::max)
            });
            self.content_ends.insert(container.index(), end);
            bounds.size = (end - bounds.origin).to_size();
        }
        inset(
            bounds,
            self.solver.edges(id, Some(self.content_box(container).width() as f32)).margin,
        )
    }

    fn margin_end(&self, id: BoxId) -> Point {
        let layout = self.layout(id);
        let margin =
            Vector::new(layout.edges().margin.right.into(), layout.edges().margin.bottom.into());
        self.origin(self.solver.tree[id].parent) + vector(layout.location) + self.size(id) + margin
    }

    /// How far a sticky box moves while nothing is scrolled
    /// (<https://drafts.csswg.org/css-position-3/#stickypos-insets>).
    fn sticky_offset(&mut self, id: BoxId, origin: Point) -> Vector {
        let view = self.content_box(self.solver.tree[id].ancestors.scroller);
        let insets = self.insets(id, taffy_size(view.size).map(Some));
        let (own, bounds) = (Rect::new(origin, self.size(id)), self.sticky_bounds(id));
        let along = |axis: fn(Point) -> f64, start: Option<f64>, end: Option<f64>| {
            let forward = start.map(|start| axis(view.min()) + start - axis(own.min()));
            let back = end.map_or(0.0, |end| (axis(view.max()) - end - axis(own.max())).min(0.0));
            // The start wins where the view is too small for both.
            let wanted = forward.map_or(back, |forward| forward.max(back));
            wanted
                .min((axis(bounds.max()) - axis(own.max())).max(0.0))
                .max((axis(bounds.min()) - axis(own.min())).min(0.0))
        };
        Vector::new(
            along(|point| point.x, insets.left, insets.right),
            along(|point| point.y, insets.top, insets.bottom),
        )
    }
}

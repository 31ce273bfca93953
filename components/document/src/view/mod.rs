//! What scripts can ask about boxes: <https://drafts.csswg.org/cssom-view-1/>.

mod offset;
mod query;
mod resolved;
mod scroll;

use std::fmt;

use swivel_layout::PlacedBox;
use swivel_style::geometry::Geometry;
use swivel_style::{Display, EffectFlags, ElementId, Target};
use swivel_values::{Point, Rect};

pub use scroll::ScrollAlignment;

use crate::Styled;

/// One of the four boxes of the box model.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum BoxEdge {
    /// Around the margins.
    Margin,
    /// Around the borders.
    Border,
    /// Around the padding.
    Padding,
    /// Inside the padding.
    Content,
}

/// The answers of CSSOM View and of `getComputedStyle`, from [`Styled::view`].
///
/// Nothing is rounded, although scripts get `offsetWidth` and its kin as integers.
pub struct View<'a> {
    styled: &'a Styled<'a>,
    pub(crate) geometry: Geometry<'a>,
}

impl<'a> View<'a> {
    pub(crate) fn new(styled: &'a Styled<'a>) -> Self {
        Self { styled, geometry: styled.geometry() }
    }

    /// What `getClientRects()` gives: a rectangle for each fragment, or none if there is no box.
    pub fn client_rects(&self, target: impl Into<Target>) -> Vec<Rect> {
        let target = target.into();
        let (ctm, rects) =
            (self.geometry.box_ctm(target), self.local_rects(target, BoxEdge::Border));
        if rects.len() < 2 {
            return Vec::from_iter(self.geometry.client_rect(target));
        }
        rects.into_iter().map(|rect| ctm.map_rect(rect).unwrap_or_default()).collect()
    }

    /// Where the corners of the border box, or of an SVG element's fill box, are in the viewport,
    /// clockwise from the top left. `None` without a box, or if a corner lies behind the viewer.
    pub fn corners(&self, target: impl Into<Target>) -> Option<[Point; 4]> {
        let target = target.into();
        let rect = match self.styled.engine().effects(target).has(EffectFlags::CSS_BOX) {
            true => local(self.styled.boxes().css_box(target)?.border_box(), None),
            false => self.svg_box(target)?,
        };
        self.quad(target, rect, None)
    }

    /// What `getBoxQuads()` gives: the corners of each fragment, in the viewport or from the top
    /// left of another element's border box.
    ///
    /// <https://drafts.csswg.org/cssom-view-1/#the-geometryutils-interface>
    pub fn box_quads(
        &self,
        target: impl Into<Target>,
        edge: BoxEdge,
        relative_to: Option<ElementId>,
    ) -> Vec<[Point; 4]> {
        let target = target.into();
        let rects = self.local_rects(target, edge).into_iter().chain(self.svg_box(target));
        rects.filter_map(|rect| self.quad(target, rect, relative_to)).collect()
    }

    fn quad(&self, target: Target, rect: Rect, frame: Option<ElementId>) -> Option<[Point; 4]> {
        let (ctm, frame) =
            (self.geometry.box_ctm(target), frame.map(|it| self.geometry.box_ctm(it)));
        let map = |x, y| {
            let seen = ctm.map_point(Point::new(x, y))?;
            frame.map_or(Some(seen), |frame| frame.unmap_point(seen))
        };
        let (min, max) = (rect.min(), rect.max());
        Some([map(min.x, min.y)?, map(max.x, min.y)?, map(max.x, max.y)?, map(min.x, max.y)?])
    }

    /// One edge of each fragment, from the top left of the whole box.
    fn local_rects(&self, target: Target, edge: BoxEdge) -> Vec<Rect> {
        let Some(placed) = self.placed(target) else { return Vec::new() };
        let origin = placed.css_box().border_box().origin;
        let rects = placed.fragments().map(|fragment| match edge {
            BoxEdge::Margin => fragment.border_box().outer_rect(fragment.margin()),
            BoxEdge::Border => fragment.border_box(),
            BoxEdge::Padding => fragment.padding_box(),
            BoxEdge::Content => fragment.content_box(),
        });
        rects.map(|rect| local(rect, Some(origin))).collect()
    }

    fn svg_box(&self, target: Target) -> Option<Rect> {
        let effects = self.styled.engine().effects(target);
        let is_drawn = effects.has(EffectFlags::SVG_CONTENT | EffectFlags::RENDERED)
            && !effects.has(EffectFlags::CSS_BOX);
        is_drawn.then(|| self.styled.boxes().fill_box(target.element(), &self.geometry))?
    }

    fn placed(&self, target: impl Into<Target>) -> Option<PlacedBox<'a>> {
        self.styled.fragments()?.get(target)
    }

    /// Whether the target is an inline box, whose size is that of its lines.
    fn is_inline(&self, target: impl Into<Target>) -> bool {
        let effects = self.styled.engine().effects(target);
        effects.display() == Display::Inline && !effects.has(EffectFlags::REPLACED)
    }

    /// Lengths that are not in the viewport's space come without the target's `zoom`.
    ///
    /// <https://drafts.csswg.org/css-viewport/#zoom-om>
    fn zoom(&self, target: Option<impl Into<Target>>) -> f64 {
        target.and_then(|it| self.styled.engine().style(it)).map_or(1.0, |style| style.zoom())
    }

    fn is_body(&self, element: ElementId) -> bool {
        let dom = self.styled.dom();
        dom.is_html(element)
            && dom.local_name(element) == "body"
            && dom.parent(element) == dom.root()
    }
}

/// `rect` as seen from `origin`, or else from its own top left.
fn local(rect: Rect, origin: Option<Point>) -> Rect {
    rect.translate(-origin.unwrap_or(rect.origin).to_vector())
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("View").field(self.styled).finish()
    }
}

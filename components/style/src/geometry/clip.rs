//! What `overflow` and paint containment cut off.

use swivel_values::{Matrix, Point, Rect};

use super::Geometry;
use super::boxes::{MAX_COORDINATE, clamp_rect};
use crate::tree::children;
use crate::{Display, EffectFlags, ElementId, Overflow, Target, Tree};

/// A rectangle outside which an element shows none of its content.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clip {
    element: ElementId,
    rect: Rect,
    matrix: Matrix,
    follows_corners: bool,
}

impl Clip {
    /// The element that clips.
    pub fn element(&self) -> ElementId {
        self.element
    }

    /// The rectangle. Along an axis that is not clipped, it reaches beyond any box.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// Maps the rectangle to the viewport.
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    /// Whether `border-radius` rounds the rectangle, as it does the padding box.
    pub fn follows_corners(&self) -> bool {
        self.follows_corners
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        self.matrix.unmap_point(point).is_some_and(|local| self.rect.contains(local))
    }
}

impl Geometry<'_> {
    /// The clips of the target's containing blocks, innermost first. An absolute or fixed box
    /// escapes those of the ancestors in between.
    pub fn clips(&self, target: impl Into<Target>) -> impl Iterator<Item = Clip> {
        std::iter::successors(self.containing_block(target), |&block| self.containing_block(block))
            .filter_map(|block| self.clip(block))
    }

    pub(super) fn clip(&self, element: ElementId) -> Option<Clip> {
        let rect = self.clip_rect(element)?;
        let follows_corners =
            self.has(element, EffectFlags::CSS_BOX) && self.clipped_axes(element) == [true; 2];
        Some(Clip { element, rect, matrix: self.box_ctm(element), follows_corners })
    }

    /// What `clip` leaves of an absolutely positioned box.
    /// <https://drafts.fxtf.org/css-masking-1/#clip-property>
    pub(super) fn clip_property(&self, element: ElementId) -> Option<Clip> {
        self.engine.style(element).filter(|style| style.position().is_out_of_flow())?;
        let rect = clamp_rect(self.boxes.clip_property(element)?);
        Some(Clip { element, rect, matrix: self.box_ctm(element), follows_corners: false })
    }

    /// The clip that an element puts on its content, in the space of its [`box_ctm`](Self::box_ctm).
    pub(super) fn clip_rect(&self, element: ElementId) -> Option<Rect> {
        let [clips_x, clips_y] = self.clipped_axes(element);
        if !clips_x && !clips_y {
            return None;
        }
        let mut rect = match self.own_viewport(element) {
            Some(viewport) => viewport.rect(),
            None if self.has(element, EffectFlags::SVG_CONTENT) => self.fill_box(element)?,
            None => self.boxes.css_box(element.into())?.local().padding_box(),
        };
        let reach = |is_clipped| if is_clipped { 0.0 } else { 2.0 * MAX_COORDINATE };
        rect = rect.inflate(reach(clips_x), reach(clips_y));
        Some(rect)
    }

    fn clipped_axes(&self, element: ElementId) -> [bool; 2] {
        let effects = self.engine.effects(element);
        let overflow = self.overflow(element);
        if effects.has(EffectFlags::SVG_CONTENT) {
            // `auto` does not clip in SVG.
            // <https://svgwg.org/svg2-draft/render.html#OverflowAndClipProperties>
            let has_viewport = matches!(self.svg_name(element), Some("svg" | "foreignObject"));
            return [has_viewport && !matches!(overflow[0], Overflow::Visible | Overflow::Auto); 2];
        }
        let contains_paint = effects.has(EffectFlags::CONTAINS_PAINT);
        let is_inline_box =
            effects.display() == Display::Inline && !effects.has(EffectFlags::REPLACED);
        let applies = || {
            !is_inline_box
                && !effects.display().is_table_row_or_group()
                && !self.propagates_overflow(element)
        };
        overflow.map(|overflow| contains_paint || overflow != Overflow::Visible && applies())
    }

    fn overflow(&self, element: ElementId) -> [Overflow; 2] {
        self.engine
            .style(element)
            .map_or_else(Default::default, |style| [style.overflow_x(), style.overflow_y()])
    }

    /// Whether the element's `overflow` applies to the viewport instead.
    ///
    /// <https://drafts.csswg.org/css-overflow-3/#overflow-propagation>
    fn propagates_overflow(&self, element: ElementId) -> bool {
        let is_body = |&element: &ElementId| self.is_html(element, "body");
        self.tree.parent(element).is_none_or(|parent| {
            self.tree.parent(parent).is_none()
                && is_body(&element)
                && self.overflow(parent) == [Overflow::Visible; 2]
                && children(&self.tree, parent).find(is_body) == Some(element)
        })
    }
}

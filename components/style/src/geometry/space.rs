//! The current transformation matrix, and mapping through it.
//!
//! <https://drafts.csswg.org/css-transforms-1/#current-transformation-matrix>
//! <https://drafts.csswg.org/css-transforms-2/#accumulated-3d-transformation-matrix-computation>

use swivel_values::{Matrix, Point, Rect};

use super::boxes::clamp_point;
use super::{Geometry, Vector, affine, translation};
use crate::{EffectFlags, ElementId, Target, Tree};

/// What the viewer sees of an element's plane.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Facing {
    Front,
    /// The plane shows its hidden back, but children that leave the plane may still be seen.
    HiddenBack,
    /// Neither it nor any descendant is painted.
    NotDisplayed,
}

impl Geometry<'_> {
    /// The current transformation matrix: from the target's local space to the viewport.
    ///
    /// Perspective, flattening and scrolling are in it. For an SVG element it is `getScreenCTM()`.
    pub fn ctm(&self, target: impl Into<Target>) -> Matrix {
        let target = target.into();
        match self.svg_name(target) {
            Some("svg") => self.box_ctm(target) * self.viewport_matrix(target.element()),
            _ => self.box_ctm(target),
        }
    }

    /// The [`ctm`](Self::ctm) without the viewport that an `svg` element establishes: the space in
    /// which its border and background are painted.
    pub fn box_ctm(&self, target: impl Into<Target>) -> Matrix {
        let target = target.into();
        if let Some((_, matrix)) = self.last_ctm.get().filter(|&(last, _)| last == target) {
            return matrix;
        }
        let outer = self.space_around(target);
        let matrix = self.place(target, outer, &|target| self.scrolled_origin(target));
        self.last_ctm.set(Some((target, matrix)));
        matrix
    }

    /// What `getBoundingClientRect()` gives, without the part that lies behind the viewer. `None`
    /// if the target is not rendered.
    ///
    /// <https://drafts.csswg.org/cssom-view/#dom-element-getboundingclientrect>
    pub fn client_rect(&self, target: impl Into<Target>) -> Option<Rect> {
        let target = target.into();
        let (matrix, rect) = if self.has(target, EffectFlags::CSS_BOX) {
            (self.box_ctm(target), self.boxes.css_box(target)?.local().border_box())
        } else if self.has(target, EffectFlags::SVG_CONTENT | EffectFlags::RENDERED) {
            (self.ctm(target), self.fill_box(target.element())?)
        } else {
            return None;
        };
        Some(without_noise(matrix.map_rect(rect).unwrap_or_default()))
    }

    /// Maps a point between two local spaces, along the line of sight. `None` stands for the viewport.
    ///
    /// There is no answer for a point behind the viewer, or if `to` is seen edge-on.
    pub fn map_point(
        &self,
        point: Point,
        from: Option<Target>,
        to: Option<Target>,
    ) -> Option<Point> {
        self.ctm_or_viewport(to).unmap_point(self.ctm_or_viewport(from).map_point(point)?)
    }

    /// The bounds of what is visible of a rectangle, mapped as by [`map_point`](Self::map_point).
    pub fn map_rect(&self, rect: Rect, from: Option<Target>, to: Option<Target>) -> Option<Rect> {
        let (source, destination) = (self.ctm_or_viewport(from), self.ctm_or_viewport(to));
        if source.is_2d() && destination.is_2d() {
            // Map in one step: taking the bounding box twice would make it too large.
            return (destination.inverse()? * source).map_rect(rect);
        }
        let seen = source.map_rect(rect)?;
        let bounds = destination.unmap_rect(seen)?;
        let corners = [
            rect.min(),
            Point::new(rect.max_x(), rect.min_y()),
            rect.max(),
            Point::new(rect.min_x(), rect.max_y()),
        ];
        let mapped: Option<Vec<_>> = corners
            .into_iter()
            .map(|corner| destination.unmap_point(source.map_point(corner)?))
            .collect();
        Some(mapped.map_or(bounds, Rect::from_points))
    }

    /// Whether the target is painted. It is not if it has no box, if its CTM or an ancestor's has
    /// no inverse, if it lies in a plane that shows a hidden back face, or if a closed
    /// `details` or `content-visibility: hidden` skips it.
    ///
    /// `visibility` and clipping play no part.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#transform-function-lists>
    pub fn is_displayed(&self, target: impl Into<Target>) -> bool {
        let target = target.into();
        self.has(target, EffectFlags::RENDERED)
            && self.facing(target, self.facing_around(target)) == Facing::Front
    }

    /// Whether the viewer sees the target's back. An ancestor's rotation counts only within a 3D
    /// rendering context.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#backface-visibility>
    pub fn is_back_facing(&self, target: impl Into<Target>) -> bool {
        self.box_ctm(target).is_back_facing()
    }

    fn ctm_or_viewport(&self, target: Option<Target>) -> Matrix {
        target.map_or(Matrix::IDENTITY, |target| self.ctm(target))
    }

    /// Maps the position of the target's box, once scroll offsets are subtracted, to the viewport.
    fn space_around(&self, target: Target) -> Matrix {
        let up = |element| self.tree.parent(element);
        self.spaces.get(self.parent(target), up, Matrix::default, |element, outer| {
            self.enter(element, outer, &|target| self.scrolled_origin(target))
        })
    }

    fn facing_around(&self, target: Target) -> Facing {
        let (up, top) = (|element| self.tree.parent(element), || Facing::Front);
        self.facings
            .get(self.parent(target), up, top, |element, outer| self.facing(element.into(), outer))
    }

    fn facing(&self, target: Target, outer: Facing) -> Facing {
        let flags = self.engine.effects(target).flags();
        match outer {
            _ if self.is_skipped(target) => return Facing::NotDisplayed,
            _ if !flags.contains(EffectFlags::RENDERED) => return outer,
            Facing::Front => {}
            Facing::HiddenBack if self.leaves_parent_plane(target) => {}
            _ => return Facing::NotDisplayed,
        }
        let hides_backface = flags.contains(EffectFlags::HIDES_BACKFACE | EffectFlags::CSS_BOX);
        if !hides_backface && !flags.contains(EffectFlags::TRANSFORMED) {
            return if self.space_around(target).inverse().is_some() {
                Facing::Front
            } else {
                Facing::NotDisplayed
            };
        }
        match self.box_ctm(target) {
            ctm if ctm.inverse().is_none() => Facing::NotDisplayed,
            ctm if hides_backface && ctm.is_back_facing() => Facing::HiddenBack,
            _ => Facing::Front,
        }
    }

    /// The matrix of a target that stands in the space `outer`. `origin` tells where boxes lie in it.
    pub(super) fn place(
        &self,
        target: Target,
        outer: Matrix,
        origin: &dyn Fn(Target) -> Vector,
    ) -> Matrix {
        if self.has(target, EffectFlags::CSS_BOX) {
            outer * translation(origin(target)) * self.matrix(target)
        } else if self.has(target, EffectFlags::TRANSFORMED) {
            outer * affine(self.matrix(target))
        } else {
            outer
        }
    }

    /// The space for the children of an element that stands in the space `outer`.
    pub(super) fn enter(
        &self,
        element: ElementId,
        outer: Matrix,
        origin: &dyn Fn(Target) -> Vector,
    ) -> Matrix {
        let flags = self.engine.effects(element).flags();
        let placed = || self.place(element.into(), outer, origin);
        match self.svg_name(element) {
            Some("svg") => return placed().flatten() * self.viewport_matrix(element),
            Some("foreignObject") => {
                return placed()
                    * translation(self.fill_box(element).unwrap_or_default().origin.to_vector());
            }
            _ if !flags.contains(EffectFlags::CSS_BOX) => return placed(),
            _ => {}
        }
        let flattened = |matrix: Matrix| {
            if flags.contains(EffectFlags::PRESERVES_3D) { matrix } else { matrix.flatten() }
        };
        if flags.intersects(EffectFlags::TRANSFORMED | EffectFlags::PERSPECTIVE) {
            flattened(placed()) * self.perspective(element) * translation(-origin(element.into()))
        } else {
            flattened(outer)
        }
    }

    /// The perspective that an element gives its children, in its local space.
    ///
    /// <https://drafts.csswg.org/css-transforms-2/#perspective-matrix-computation>
    pub(super) fn perspective(&self, element: ElementId) -> Matrix {
        let style =
            self.engine.style(element).filter(|_| self.has(element, EffectFlags::PERSPECTIVE));
        // Browsers take the border box here, whatever `transform-box` says.
        let matrix = style.and_then(|style| {
            style.transforms().perspective_matrix(self.css_box(element).local().border_box())
        });
        matrix.unwrap_or(Matrix::IDENTITY)
    }

    pub(super) fn origin(&self, target: Target) -> Vector {
        self.css_box(target).border_box().origin.to_vector()
    }

    fn scrolled_origin(&self, target: Target) -> Vector {
        let block = self.containing_block(target);
        let inner = |element, outer| {
            let own = clamp_point(self.boxes.scroll_offset(Some(element))).to_vector();
            match self.containing_block(element) {
                // The host's coordinates start afresh in a foreignObject.
                _ if self.has(element, EffectFlags::SVG_CONTENT) => own,
                Some(_) => outer + own,
                None => self.viewport_scroll(element.into()) + own,
            }
        };
        let scrolled =
            self.scrolls.get(block, |element| self.containing_block(element), Vector::zero, inner);
        self.origin(target) - if block.is_some() { scrolled } else { self.viewport_scroll(target) }
    }

    /// How far the viewport scrolls a box that no element contains.
    fn viewport_scroll(&self, target: Target) -> Vector {
        match self.engine.style(target).map(|style| style.position()) {
            Some(crate::Position::Fixed) => Vector::zero(),
            _ => clamp_point(self.boxes.scroll_offset(None)).to_vector(),
        }
    }
}

/// Rounds to a billionth of a pixel. Scripts compare client rectangles exactly, and two turns of
/// 45° leave an error in the last digit that a browser's single precision hides.
fn without_noise(rect: Rect) -> Rect {
    const STEPS_PER_PX: f64 = 1e9;
    let round = |px: f64| px.trunc() + (px.fract() * STEPS_PER_PX).round() / STEPS_PER_PX;
    Rect::new(rect.origin.map(round), rect.size.to_vector().map(round).to_size())
}

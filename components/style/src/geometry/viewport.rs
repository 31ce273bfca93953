//! SVG viewports.
//!
//! <https://svgwg.org/svg2-draft/coords.html#EstablishingANewSVGViewport>

use swivel_values::{Matrix, Point, Rect, Size};

use super::attributes::{PreserveAspectRatio, svg_length, view_box};
use super::{Geometry, affine, translation};
use crate::{EffectFlags, ElementId, Tree};

/// The viewport that an `svg` or `symbol` element establishes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SvgViewport {
    rect: Rect,
    matrix: Matrix,
    size: Size,
}

impl SvgViewport {
    /// The viewport `rect` with the text of these `viewBox` and `preserveAspectRatio` attributes.
    /// That also places the content of a marker, a pattern's tile or an image.
    pub fn new(rect: Rect, view_box: Option<&str>, aspect_ratio: Option<&str>) -> Self {
        let view_box = view_box.and_then(self::view_box);
        let matrix = match view_box {
            Some(view_box) if !rect.is_empty() => aspect_ratio
                .and_then(PreserveAspectRatio::parse)
                .unwrap_or_default()
                .matrix(view_box, rect),
            _ => translation(rect.origin.to_vector()),
        };
        Self { rect, matrix, size: view_box.unwrap_or(rect).size }
    }

    /// Where the viewport lies, before the element's own transform.
    pub fn rect(&self) -> Rect {
        self.rect
    }

    /// Maps the user space of the children to that of [`rect`](Self::rect).
    pub fn matrix(&self) -> Matrix {
        self.matrix
    }

    /// What percentages in the children refer to: the size of the `viewBox`, or else of the viewport.
    pub fn size(&self) -> Size {
        self.size
    }
}

fn scaling(factor: f64) -> Matrix {
    Matrix::scaling(factor, factor, 1.0)
}

impl Geometry<'_> {
    /// What percentages on an SVG element refer to: the size of the nearest viewport around it,
    /// in user units.
    ///
    /// A tree may hold what a `use` element draws as its child. A `symbol` there is a viewport too.
    ///
    /// <https://svgwg.org/svg2-draft/coords.html#Units>
    pub fn viewport_size(&self, element: ElementId) -> Size {
        let up = |element| self.tree.parent(element);
        let top = || self.engine.device().viewport();
        self.viewport_sizes.get(up(element), up, top, |ancestor, outer| {
            let user = up(ancestor).filter(|&parent| self.svg_name(parent) == Some("use"));
            if !matches!(
                (self.svg_name(ancestor), user),
                (Some("svg"), _) | (Some("symbol"), Some(_))
            ) {
                return outer;
            }
            // With a `viewBox`, the size is known without asking the host for layout.
            let declared = self.attribute(ancestor, "viewBox").and_then(view_box);
            declared.map_or_else(|| self.svg_viewport(ancestor, outer, user).size, |rect| rect.size)
        })
    }

    /// The viewport of an `svg` or `symbol` element that stands in one of size `outer`.
    ///
    /// `user` is the `use` element that draws it, if any, whose `width` and `height` take
    /// precedence. The viewport of an outermost `svg` is its content box.
    pub fn svg_viewport(
        &self,
        element: ElementId,
        outer: Size,
        user: Option<ElementId>,
    ) -> SvgViewport {
        let extent = |name, basis| {
            let specified = user
                .into_iter()
                .chain([element])
                .find_map(|source| self.length(source, name, basis));
            specified.unwrap_or(basis).max(0.0)
        };
        let rect = if user.is_none() && self.has(element, EffectFlags::CSS_BOX) {
            self.css_box(element).local().content_box()
        } else {
            let size = Size::new(extent("width", outer.width), extent("height", outer.height));
            Rect::new(self.position(element, outer), size)
        };
        let attribute = |name| self.attribute(element, name);
        // SVG content is in user units, which the zoom of its outermost viewport scales.
        let zoom = self.engine.style(element).map_or(1.0, |style| style.zoom());
        let viewport =
            SvgViewport::new(rect / zoom, attribute("viewBox"), attribute("preserveAspectRatio"));
        if zoom == 1.0 {
            viewport
        } else {
            SvgViewport { rect, matrix: scaling(zoom) * viewport.matrix, ..viewport }
        }
    }

    /// An SVG element's `getCTM()`: its local space to the space around the nearest `svg` element.
    ///
    /// <https://svgwg.org/svg2-draft/types.html#__svg__SVGGraphicsElement__getCTM>
    pub fn svg_ctm(&self, element: ElementId) -> Matrix {
        let is_svg = |element| self.svg_name(element) == Some("svg");
        let step = |element, outer: Matrix| {
            let own = if self.has(element, EffectFlags::CSS_BOX) {
                scaling(self.engine.style(element).map_or(1.0, |style| style.zoom()).recip())
            } else {
                self.matrix(element)
            };
            outer * affine(own) * self.viewport_matrix(element)
        };
        let up = |element| self.tree.parent(element).filter(|_| !is_svg(element));
        let parent =
            self.tree.parent(element).filter(|_| self.has(element, EffectFlags::SVG_CONTENT));
        step(element, self.svg_ctms.get(parent, up, || Matrix::IDENTITY, step))
    }

    /// The viewport of an `svg` element where it stands.
    pub(super) fn own_viewport(&self, element: ElementId) -> Option<SvgViewport> {
        (self.svg_name(element) == Some("svg"))
            .then(|| self.svg_viewport(element, self.viewport_size(element), None))
    }

    pub(super) fn viewport_matrix(&self, element: ElementId) -> Matrix {
        self.own_viewport(element).map_or(Matrix::IDENTITY, |viewport| viewport.matrix)
    }

    /// The `x` and `y` attributes.
    pub(super) fn position(&self, element: ElementId, viewport: Size) -> Point {
        let coordinate = |name, basis| self.length(element, name, basis).unwrap_or(0.0);
        Point::new(coordinate("x", viewport.width), coordinate("y", viewport.height))
    }

    pub(super) fn length(&self, element: ElementId, name: &str, basis: f64) -> Option<f64> {
        let text = self.attribute(element, name)?;
        svg_length(
            text,
            &self.engine.style(element)?.context_for(self.engine.device().viewport(), text),
            basis,
        )
    }
}

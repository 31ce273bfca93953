//! What geometry asks of the host's layout.

use swivel_values::kurbo::BezPath;
use swivel_values::{Point, Rect, Size};

use super::Geometry;
use crate::{ElementId, Target};

/// The largest coordinate taken from a host, which is about where browsers' layout saturates.
pub(super) const MAX_COORDINATE: f64 = (1 << 25) as f64;

/// The host's layout. A method is called only when an answer depends on it, so layout can be lazy.
///
/// Any number is safe to report: NaN and negative sizes count as 0, and everything is clamped to
/// ±2²⁵ px.
pub trait Boxes {
    /// The box of an element or pseudo-element, as if nothing were transformed or scrolled.
    ///
    /// Coordinates start at the top left of the document or, for the content of an SVG
    /// `foreignObject`, at the top left of that. A box in several fragments gives their bounds.
    fn css_box(&self, target: Target) -> Option<CssBox>;

    /// How far a scroll container is scrolled. `None` stands for the viewport.
    fn scroll_offset(&self, _scroller: Option<ElementId>) -> Point {
        Point::zero()
    }

    /// The rectangle of the element's `clip` property in its local space, unless that is `auto`.
    /// Only [`Geometry::paint_steps`] asks.
    fn clip_property(&self, _element: ElementId) -> Option<Rect> {
        None
    }

    /// The element's `border-radius`, clockwise from the top left, with percentages taken of `size`.
    /// A child with `offset-path: border-box` or the like follows these corners, so a change of
    /// them moves it.
    fn corner_radii(&self, _element: ElementId, _size: Size) -> [Size; 4] {
        [Size::zero(); 4]
    }

    /// Whether a point of the border box, in local space, belongs to the box: it may lie beyond a
    /// rounded corner, between fragments or outside a `clip-path`.
    fn box_contains(&self, _target: Target, _point: Point) -> bool {
        true
    }

    /// An SVG element's object bounding box, as `getBBox()` gives it.
    ///
    /// `geometry` has what the box may depend on: the size of the viewport, and the matrices of a
    /// group's children.
    ///
    /// <https://svgwg.org/svg2-draft/coords.html#BoundingBoxes>
    fn fill_box(&self, _element: ElementId, _geometry: &Geometry) -> Option<Rect> {
        None
    }

    /// An SVG element's stroke bounding box.
    fn stroke_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.fill_box(element, geometry)
    }

    /// The outline of an SVG shape in its user space, for `offset-path: url()` and `mpath`. With
    /// `None`, it is that of the `d` attribute, so only a `path` has one.
    fn outline(&self, _element: ElementId, _geometry: &Geometry) -> Option<BezPath> {
        None
    }

    /// Whether an SVG shape, image, text or `use` is hit at a point of its user space.
    fn shape_contains(&self, element: ElementId, point: Point, geometry: &Geometry) -> bool {
        let bounds = self.stroke_box(element, geometry);
        bounds.is_some_and(|bounds| clamp_rect(bounds).contains(point))
    }
}

/// The edges of a CSS box, all in the coordinates that [`Boxes::css_box`] describes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CssBox {
    border: Rect,
    padding: Rect,
    content: Rect,
}

impl CssBox {
    /// A box with neither border nor padding.
    pub fn new(border_box: Rect) -> Self {
        let border = clamp_rect(border_box);
        Self { border, padding: border, content: border }
    }

    /// Sets the padding box, at which overflow is clipped.
    #[must_use]
    pub fn with_padding_box(self, padding_box: Rect) -> Self {
        Self { padding: clamp_rect(padding_box), ..self }
    }

    /// Sets the content box.
    #[must_use]
    pub fn with_content_box(self, content_box: Rect) -> Self {
        Self { content: clamp_rect(content_box), ..self }
    }

    /// The border box.
    pub fn border_box(self) -> Rect {
        self.border
    }

    /// The padding box.
    pub fn padding_box(self) -> Rect {
        self.padding
    }

    /// The content box.
    pub fn content_box(self) -> Rect {
        self.content
    }

    /// The same box in its own local space, which starts at the border box's top left.
    pub(super) fn local(self) -> Self {
        let shift = |rect: Rect| rect.translate(-self.border.origin.to_vector());
        Self {
            border: shift(self.border),
            padding: shift(self.padding),
            content: shift(self.content),
        }
    }
}

pub(super) fn clamp_coordinate(number: f64) -> f64 {
    if number.is_nan() { 0.0 } else { number.clamp(-MAX_COORDINATE, MAX_COORDINATE) }
}

pub(super) fn clamp_point(point: Point) -> Point {
    Point::new(clamp_coordinate(point.x), clamp_coordinate(point.y))
}

pub(super) fn clamp_rect(rect: Rect) -> Rect {
    let size = Size::new(
        clamp_coordinate(rect.width()).max(0.0),
        clamp_coordinate(rect.height()).max(0.0),
    );
    Rect::new(clamp_point(rect.origin), size)
}

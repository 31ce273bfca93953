//! Rectangles with [round corners](https://drafts.csswg.org/css-backgrounds-3/#corners).

use kurbo::{BezPath, Shape as _};
use swivel_values::computed::rounded_rect;
use swivel_values::{Point, Rect, Size};

use crate::convert::to_kurbo;

/// A length for each side, clockwise from the top.
pub(crate) type Widths = [f64; 4];

/// For each corner, clockwise from the top left: the side that is its left or right, and the one
/// that is its top or bottom.
pub(crate) const CORNER_SIDES: [(usize, usize); 4] = [(3, 0), (1, 0), (1, 2), (3, 2)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RoundedRect {
    pub(crate) rect: Rect,
    /// Clockwise from the top left.
    pub(crate) radii: [Size; 4],
}

impl RoundedRect {
    /// Radii that [overlap](https://drafts.csswg.org/css-backgrounds-3/#corner-overlap) are scaled down.
    pub(crate) fn new(rect: Rect, radii: [Size; 4]) -> Self {
        let radii = radii.map(|radius| if radius.is_empty() { Size::zero() } else { radius });
        let [top_left, top_right, bottom_right, bottom_left] = radii;
        let shares = [
            rect.width() / (top_left.width + top_right.width),
            rect.width() / (bottom_left.width + bottom_right.width),
            rect.height() / (top_left.height + bottom_left.height),
            rect.height() / (top_right.height + bottom_right.height),
        ];
        let factor = shares.into_iter().fold(1.0, f64::min);
        Self { rect, radii: radii.map(|radius| radius * factor) }
    }

    pub(crate) fn is_square(&self) -> bool {
        self.radii == [Size::zero(); 4]
    }

    /// Moves each side inwards, or outwards for a negative width. A square corner stays square.
    pub(crate) fn inset(&self, widths: Widths) -> Self {
        let [top, right, bottom, left] = widths;
        let size = Size::new(self.rect.width() - left - right, self.rect.height() - top - bottom);
        let rect = Rect::new(self.rect.origin + Size::new(left, top), size.max(Size::zero()));
        let radius = |corner: usize| {
            let (across, down) = CORNER_SIDES[corner];
            let Size { width, height, .. } = self.radii[corner];
            Size::new(grown(width, -widths[across]), grown(height, -widths[down]))
        };
        Self::new(rect, std::array::from_fn(radius))
    }

    pub(crate) fn outset(&self, width: f64) -> Self {
        self.inset([-width; 4])
    }

    /// Clockwise from the top left.
    pub(crate) fn corners(&self) -> [Point; 4] {
        let (min, max) = (self.rect.min(), self.rect.max());
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }

    pub(crate) fn path(&self) -> BezPath {
        match self.is_square() {
            true => to_kurbo(self.rect).to_path(0.0),
            false => rounded_rect(self.rect, self.radii),
        }
    }

    /// The area between this and `inner`, to be filled by the even-odd rule.
    pub(crate) fn ring(&self, inner: &Self) -> BezPath {
        let hole = (!inner.rect.is_empty()).then(|| inner.path());
        self.path().into_iter().chain(hole.into_iter().flatten()).collect()
    }
}

/// A small radius grows by less: <https://drafts.csswg.org/css-backgrounds-3/#shadow-shape>.
fn grown(radius: f64, spread: f64) -> f64 {
    let share = if spread > radius { 1.0 + (radius / spread - 1.0).powi(3) } else { 1.0 };
    (radius + spread * share).max(0.0)
}

impl From<Rect> for RoundedRect {
    fn from(rect: Rect) -> Self {
        Self { rect, radii: [Size::zero(); 4] }
    }
}

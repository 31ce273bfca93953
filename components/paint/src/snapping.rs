//! Browsers put the edges of boxes on whole pixels before transforms apply.
//!
//! So the painter's geometry is made over boxes whose origins are snapped. Their sizes stay as they
//! are, since percentages in transforms refer to those, and the far edges are snapped in painting.

use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::{ElementId, Target};
use swivel_values::{Point, Rect, Size};

use crate::Page;

#[derive(Clone, Copy)]
pub(crate) struct PixelGrid {
    /// Pixels to the CSS pixel.
    pub(crate) scale: f64,
}

impl PixelGrid {
    pub(crate) fn length(self, length: f64) -> f64 {
        (length * self.scale + 0.5).floor() / self.scale
    }

    /// <https://drafts.csswg.org/css-values-4/#snap-a-length-as-a-border-width>
    pub(crate) fn border(self, width: f64) -> f64 {
        if width > 0.0 { (width * self.scale).floor().max(1.0) / self.scale } else { 0.0 }
    }

    pub(crate) fn point(self, point: Point) -> Point {
        point.map(|coordinate| self.length(coordinate))
    }

    /// A rectangle that is thinner than a pixel keeps one, unless it is next to nothing.
    pub(crate) fn rect(self, rect: Rect) -> Rect {
        const NEGLIGIBLE: f64 = 1.0 / 16.0;
        let (min, max) = (self.point(rect.min()), self.point(rect.max()));
        let side = |snapped: f64, exact: f64| match exact * self.scale > NEGLIGIBLE {
            true => snapped.max(self.scale.recip()),
            false => snapped,
        };
        Rect::new(
            min,
            Size::new(side(max.x - min.x, rect.width()), side(max.y - min.y, rect.height())),
        )
    }
}

pub(crate) struct SnappedBoxes<'a> {
    pub(crate) page: &'a dyn Page,
    pub(crate) grid: PixelGrid,
}

impl Boxes for SnappedBoxes<'_> {
    fn css_box(&self, target: Target) -> Option<CssBox> {
        let exact = self.page.boxes().css_box(target)?;
        let origin = exact.border_box().origin;
        let shift = |rect: Rect| rect.translate(self.grid.point(origin) - origin);
        let snapped = CssBox::new(shift(exact.border_box()));
        Some(
            snapped
                .with_padding_box(shift(exact.padding_box()))
                .with_content_box(shift(exact.content_box())),
        )
    }

    fn scroll_offset(&self, scroller: Option<ElementId>) -> Point {
        self.grid.point(self.page.boxes().scroll_offset(scroller))
    }

    fn clip_property(&self, element: ElementId) -> Option<Rect> {
        let sides = self.page.properties().clipping.clip.get(self.page.engine().style(element)?)?;
        let size = self.css_box(element.into())?.border_box().size;
        let min = Point::new(sides.left.unwrap_or(0.0), sides.top.unwrap_or(0.0));
        let max =
            Point::new(sides.right.unwrap_or(size.width), sides.bottom.unwrap_or(size.height));
        Some(Rect::new(min, (max - min).to_size()))
    }

    fn corner_radii(&self, element: ElementId, size: Size) -> [Size; 4] {
        self.page.boxes().corner_radii(element, size)
    }

    fn outline(&self, element: ElementId, geometry: &Geometry) -> Option<kurbo::BezPath> {
        self.page.boxes().outline(element, geometry)
    }

    fn fill_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.page.boxes().fill_box(element, geometry)
    }

    fn stroke_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.page.boxes().stroke_box(element, geometry)
    }
}

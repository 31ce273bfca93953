//! What CSSOM View asks of fragments: <https://drafts.csswg.org/cssom-view-1/#extension-to-the-element-interface>.

use swivel_style::geometry::Geometry;
use swivel_style::{ElementId, Target};
use swivel_values::{Rect, Size};

use super::Styled;

impl Styled<'_> {
    /// What `getClientRects()` gives: a rectangle for each fragment, or none if there is no box.
    /// `geometry` is that of [`Styled::geometry`].
    pub fn client_rects(&self, target: impl Into<Target>, geometry: &Geometry) -> Vec<Rect> {
        let target = target.into();
        let placed = self.fragments().and_then(|fragments| fragments.get(target));
        let Some(placed) = placed.filter(|placed| placed.fragments().nth(1).is_some()) else {
            return Vec::from_iter(geometry.client_rect(target));
        };
        let (ctm, origin) = (geometry.box_ctm(target), placed.css_box().border_box().origin);
        let local = placed.fragments().map(|part| part.border_box().translate(-origin.to_vector()));
        local.map(|rect| ctm.map_rect(rect).unwrap_or_default()).collect()
    }

    /// What `scrollWidth` and `scrollHeight` give, before rounding. `None` stands for the viewport.
    /// `geometry` is that of [`Styled::geometry`].
    pub fn scroll_size(&self, element: Option<ElementId>, geometry: &Geometry) -> Option<Size> {
        let fragments = self.fragments()?;
        let placed =
            element.map_or(Some(fragments.viewport()), |element| fragments.get(element))?;
        let (own, boxes) = (placed.css_box(), geometry.scrollable_overflow(element)?);
        let (boxes, lines) =
            (boxes.translate(own.border_box().origin.to_vector()), placed.in_flow_overflow());
        let (port, min, max) =
            (own.padding_box(), boxes.min().min(lines.min()), boxes.max().max(lines.max()));
        // Nothing can be scrolled to above the top, or before the side at which lines start.
        let width =
            if placed.is_right_to_left() { port.max_x() - min.x } else { max.x - port.min_x() };
        Some(Size::new(width, max.y - port.min_y()))
    }
}

//! How far boxes can scroll, and scrolling them. Scroll bars take no room.
//!
//! <https://drafts.csswg.org/cssom-view-1/#scrolling>

use std::iter::successors;

use swivel_style::{ElementId, Overflow, Position};
use swivel_values::{Point, Rect, Size};

use super::{View, local};
use crate::{Document, Error};

/// Where `scrollIntoView()` puts a box on one axis.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum ScrollAlignment {
    /// At the top, or at the side where lines start.
    Start,
    /// In the middle.
    Center,
    /// At the other end.
    End,
    /// Wherever it takes the least scrolling.
    Nearest,
}

impl View<'_> {
    /// What an element's `scrollTop` and its kin are about: its own box, or the viewport as `None`.
    ///
    /// <https://drafts.csswg.org/cssom-view-1/#dom-document-scrollingelement>
    pub fn scroller(&self, element: ElementId) -> Option<ElementId> {
        let dom = self.styled.dom();
        let is_viewport =
            if dom.is_quirks_mode() { self.is_body(element) } else { dom.root() == Some(element) };
        (!is_viewport).then_some(element)
    }

    /// `scrollWidth` and `scrollHeight` of a box, or of the viewport.
    pub fn scroll_size(&self, scroller: Option<ElementId>) -> Size {
        self.scrolling_area(scroller).map(|(_, area)| area.size).unwrap_or_default()
            / self.zoom(scroller)
    }

    /// `scrollLeft` and `scrollTop` of a box, or of the viewport.
    pub fn scroll_position(&self, scroller: Option<ElementId>) -> Point {
        self.styled.boxes().scroll_offset(scroller) / self.zoom(scroller)
    }

    /// The scrollport, and the area that can be scrolled into it, from the border box's top left.
    ///
    /// <https://drafts.csswg.org/cssom-view-1/#scrolling-area>
    fn scrolling_area(&self, scroller: Option<ElementId>) -> Option<(Rect, Rect)> {
        let placed = match scroller {
            Some(element) => self.placed(element).filter(|_| !self.is_inline(element))?,
            None => self.styled.fragments()?.viewport(),
        };
        let origin = Some(placed.css_box().border_box().origin);
        let port = local(placed.css_box().padding_box(), origin);
        let boxes = self.geometry.scrollable_overflow(scroller)?;
        let lines = local(placed.in_flow_overflow(), origin);
        let (min, max) = (boxes.min().min(lines.min()), boxes.max().max(lines.max()));
        // Nothing can be scrolled to above the top, or before the side at which lines start.
        let (left, right) =
            if placed.is_right_to_left() { (min.x, port.max_x()) } else { (port.min_x(), max.x) };
        Some((port, Rect::from_points([Point::new(left, port.min_y()), Point::new(right, max.y)])))
    }

    /// <https://drafts.csswg.org/css-overflow-3/#scroll-container>
    fn is_scroll_container(&self, element: ElementId) -> bool {
        let scrolls = |element| {
            let overflow = self.styled.engine().style(element).map(|style| style.overflow_y());
            overflow.is_some_and(|it| !matches!(it, Overflow::Visible | Overflow::Clip))
        };
        // The viewport takes the root's `overflow`, or else the body's.
        let root = self.styled.dom().root();
        scrolls(element)
            && root != Some(element)
            && (!self.is_body(element) || root.is_some_and(scrolls))
    }

    /// The scroll offset nearest to the position `wanted` that the scroller can take, in whole pixels.
    fn clamp(&self, scroller: Option<ElementId>, wanted: Point) -> Point {
        let can_scroll = scroller.is_none_or(|element| self.is_scroll_container(element));
        let Some((port, area)) = can_scroll.then(|| self.scrolling_area(scroller)).flatten() else {
            return Point::zero();
        };
        let (least, most) = (area.min() - port.min(), area.max() - port.max());
        (wanted * self.zoom(scroller)).min(most.to_point()).max(least.to_point()).round()
    }

    /// <https://drafts.csswg.org/cssom-view-1/#determine-the-scroll-into-view-position>
    fn position_to_show(
        &self,
        element: ElementId,
        scroller: Option<ElementId>,
        [block, inline]: [ScrollAlignment; 2],
    ) -> Option<Point> {
        let (port, _) = self.scrolling_area(scroller)?;
        let corners = self.corners(element)?;
        let frame = scroller.map(|scroller| self.geometry.box_ctm(scroller));
        let seen = corners.map(|it| frame.map_or(Some(it), |frame| frame.unmap_point(it)));
        let rect = Rect::from_points(seen.into_iter().flatten());
        let (start, end) = (rect.min() - port.min(), rect.max() - port.max());
        let placed = self.placed(scroller.or(self.styled.dom().root())?)?;
        let x = match placed.is_right_to_left() {
            true => inline.distance(end.x, start.x),
            false => inline.distance(start.x, end.x),
        };
        let now = self.styled.boxes().scroll_offset(scroller);
        Some(Point::new(now.x + x, now.y + block.distance(start.y, end.y)) / self.zoom(scroller))
    }
}

impl ScrollAlignment {
    /// How far to scroll, given how far it is to align the start edges and the end edges.
    fn distance(self, start: f64, end: f64) -> f64 {
        match self {
            Self::Start => start,
            Self::Center => start.midpoint(end),
            Self::End => end,
            // The box is within the scrollport, or covers it.
            Self::Nearest if start * end <= 0.0 => 0.0,
            Self::Nearest if start.abs() < end.abs() => start,
            Self::Nearest => end,
        }
    }
}

impl Document {
    /// Scrolls a box, or the viewport, as near to `position` as it goes. Tells whether it moved.
    ///
    /// # Errors
    /// As [`Document::styled`].
    pub fn scroll_to(
        &mut self,
        scroller: Option<ElementId>,
        position: Point,
    ) -> Result<bool, Error> {
        let styled = self.styled()?;
        let (old, new) =
            (styled.boxes().scroll_offset(scroller), styled.view().clamp(scroller, position));
        self.set_scroll_offset(scroller, new);
        Ok(old != new)
    }

    /// Does what `scrollIntoView()` does, and gives the scrollers that moved, innermost first.
    ///
    /// # Errors
    /// As [`Document::styled`].
    pub fn scroll_into_view(
        &mut self,
        element: ElementId,
        block: ScrollAlignment,
        inline: ScrollAlignment,
    ) -> Result<Vec<Option<ElementId>>, Error> {
        let styled = self.styled()?;
        let view = styled.view();
        let chain =
            Vec::from_iter(successors(Some(element), |&it| view.geometry.containing_block(it)));
        let outermost = chain.last().and_then(|&it| styled.engine().style(it));
        let moves_with_viewport =
            outermost.is_some_and(|style| style.position() != Position::Fixed);
        let boxes =
            chain[1..].iter().filter(|&&it| view.is_scroll_container(it)).map(|&it| Some(it));
        let scrollers: Vec<_> = boxes.chain(moves_with_viewport.then_some(None)).collect();
        let mut moved = Vec::new();
        for scroller in scrollers {
            let position =
                self.styled()?.view().position_to_show(element, scroller, [block, inline]);
            if position.map_or(Ok(false), |position| self.scroll_to(scroller, position))? {
                moved.push(scroller);
            }
        }
        Ok(moved)
    }
}

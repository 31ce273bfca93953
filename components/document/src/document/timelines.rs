//! Scrolling.

use swivel_style::ElementId;
use swivel_values::Point;

use super::Document;

impl Document {
    /// Scrolls a scroll container, or for `None` the viewport. The offset is taken as it is, even
    /// beyond the content. Client rectangles, hit testing and scroll timelines follow it.
    pub fn set_scroll_offset(&mut self, scroller: Option<ElementId>, offset: Point) {
        self.boxes.scroll_offsets.insert(scroller, offset);
    }
}

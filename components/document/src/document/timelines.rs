//! Has the animations that are driven by scrolling follow the document's scroll offsets.

use swivel_style::ElementId;
use swivel_values::Point;

use super::{Document, Styled};
use crate::Warning;

/// An animation may change the layout that its timeline is measured on. Browsers too
/// [look once more](https://drafts.csswg.org/scroll-animations-1/#event-loop), and no further.
const ROUNDS: usize = 2;

impl Document {
    /// Scrolls a scroll container, or for `None` the viewport. The offset is taken as it is, even
    /// beyond the content. Client rectangles, hit testing and scroll timelines follow it.
    pub fn set_scroll_offset(&mut self, scroller: Option<ElementId>, offset: Point) {
        self.boxes.scroll_offsets.insert(scroller, offset);
    }

    /// Runs after a restyle. Only a document with scroll timelines is laid out for it.
    pub(super) fn follow_scroll_timelines(&mut self) {
        for _ in 0..ROUNDS {
            if !self.engine.has_scroll_timelines() {
                return;
            }
            let styled = Styled::new(self);
            let view = styled.view();
            let size = |scroller| styled.fragments().map(|_| view.scroll_size(scroller));
            let timelines = styled.geometry().scroll_timelines(size);
            let is_exact = styled.fragments().is_some_and(|fragments| fragments.is_exact());
            if !self.engine.set_scroll_timelines(timelines) {
                return;
            }
            if !is_exact {
                self.report.warn(Warning::new(
                    "some boxes are only estimated, so animations on a scroll or view timeline may stand elsewhere in a browser",
                ));
            }
            self.restyle_once();
            self.settle_containers();
        }
    }
}

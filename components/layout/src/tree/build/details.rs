//! The two parts of a `details` element: <https://html.spec.whatwg.org/#the-details-and-summary-elements>.

use std::ops::Range;

use swivel_style::Display;
use taffy::Size;

use super::{Builder, Frame};
use crate::tree::anonymous::Child;
use crate::tree::{Affects, BoxId, Formatting};

impl<'a> Builder<'a> {
    /// Puts the summary first, and the other children from `start` on in a block after it. While
    /// the element is closed, that block takes no room, but its content still has boxes.
    pub(super) fn arrange_details(&mut self, id: BoxId, start: usize, frame: &Frame) {
        let mut content = self.children.split_off(start);
        match self.find_summary(&content) {
            Some(summary) => self.children.extend(content.drain(summary)),
            None => self.text("Details", frame),
        }
        let rest = self.grouper.wrap(id, Formatting::Block, Display::Block, &content);
        if self.dom.attribute(frame.target.element(), "open").is_none() {
            let style = self.tree().unshare_style(rest);
            style.taffy.display = taffy::Display::FlowRoot;
            style.contains_size = Size { width: true, height: true };
        }
        if self.part_style(frame.target.element(), self.properties.details_content).is_some() {
            let affects = [Affects::Width, Affects::Height, Affects::Position];
            self.tree().unshare_style(rest).unsupported().add("::details-content", &affects);
        }
        self.children.push(Child::Box(rest));
    }

    fn find_summary(&self, content: &[Child<'a>]) -> Option<Range<usize>> {
        let is_summary = |id: &BoxId| self.is_box_of(*id, "summary");
        let first = content.iter().position(
            |child| matches!(child, Child::Box(id) | Child::Open(id) if is_summary(id)),
        )?;
        let last = content.iter().position(
            |child| matches!(child, Child::Box(id) | Child::Close(id) if is_summary(id)),
        )?;
        Some(first..last + 1)
    }
}

//! Content that has boxes but is not shown: that of a closed `details` element, and that of an
//! element with `content-visibility: hidden`.
//!
//! <https://drafts.csswg.org/css-contain-2/#skips-its-contents>

use super::Geometry;
use crate::properties::{Containment, builtin};
use crate::{Causes, ElementId, Target, Tree};

impl Geometry<'_> {
    /// Whether the target's parent skips it.
    pub(super) fn is_skipped(&self, target: Target) -> bool {
        self.parent(target).is_some_and(|parent| {
            self.hides_content(parent)
                || target.pseudo().is_none() && self.is_in_closed_details(parent, target.element())
        })
    }

    /// Whether the text directly in the target is skipped.
    pub(super) fn skips_own_text(&self, target: Target) -> bool {
        let element = target.element();
        target.pseudo().is_none()
            && (self.hides_content(element) || self.is_closed_details(element))
    }

    fn is_closed_details(&self, element: ElementId) -> bool {
        self.is_html(element, "details") && self.tree.attribute(element, "open").is_none()
    }

    fn hides_content(&self, element: ElementId) -> bool {
        self.engine.effects(element).stacking_causes().contains(Causes::CONTENT_VISIBILITY)
            && self.engine.style(element).is_some_and(|style| {
                style.copied(builtin::CONTENT_VISIBILITY).contains(Containment::SIZE)
            })
    }

    fn is_in_closed_details(&self, parent: ElementId, child: ElementId) -> bool {
        let is_summary = |element| self.is_html(element, "summary");
        let previous = |&element: &ElementId| self.tree.previous_sibling(element);
        self.is_closed_details(parent)
            && (!is_summary(child)
                || std::iter::successors(previous(&child), previous).any(is_summary))
    }
}

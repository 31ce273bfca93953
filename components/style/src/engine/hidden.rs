//! Leaves what is inside `display: none` unstyled, for a host that asks for that.

use super::store::{ElementData, Work};
use super::{Engine, Stale};
use crate::effects::Surroundings;
use crate::tree::inclusive_ancestors;
use crate::{ElementId, Tree};

impl ElementData {
    /// Whether its children can go without styles.
    pub(super) fn hides_children(&self) -> bool {
        !self.is_asked_for
            && self
                .own
                .as_ref()
                .is_some_and(|own| own.effects.for_children.contains(Surroundings::IN_DISPLAY_NONE))
    }
}

impl Engine {
    /// Sets whether the descendants of an element with `display: none` are skipped. They then have no
    /// [style](Self::style) until they are displayed or [asked for](Self::style_hidden). Menus and
    /// dialogs are often a large part of a page. It is off at first.
    pub fn skip_hidden_subtrees(&mut self, skips: bool) {
        if std::mem::replace(&mut self.skips_hidden, skips) != skips {
            self.stale |= Stale::EVERYTHING;
        }
    }

    /// Has `element` styled from the next restyle on, even if it is [skipped](Self::skip_hidden_subtrees).
    /// `getComputedStyle` needs that, and so does an SVG `symbol` or gradient in a hidden `svg`.
    pub fn style_hidden(&mut self, tree: &dyn Tree, element: ElementId) {
        self.refresh_flat_tree(tree);
        let ancestors: Vec<_> =
            inclusive_ancestors(&self.flat_tree(tree), element).skip(1).collect();
        for ancestor in ancestors {
            let data = self.store.entry(ancestor);
            if self.skips_hidden && data.hides_children() {
                self.store.mark(ancestor, Work::MATCH_SUBTREE);
            }
            self.store.entry(ancestor).is_asked_for = true;
        }
    }
}

//! Searches along ancestors or siblings, and remembers those that were long.
//!
//! An entry says whether an element, or any beyond it on the axis, passes the test of one
//! combinator. A search leaves an entry at the start of each stretch that cost [`STRETCH`] steps,
//! those of nested searches included. A later search therefore meets an entry within one stretch,
//! wherever it starts, and the short searches of ordinary pages leave none at all.

use smallvec::SmallVec;

use super::{MatchContext, Matcher, address};
use crate::ElementId;
use crate::selector::Component;

/// Fewer steps than this are cheaper to repeat than to remember.
pub(super) const STRETCH: usize = 16;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Axis {
    Up,
    Earlier,
    Later,
}

#[derive(Eq, Hash, PartialEq)]
pub(super) struct SearchKey {
    combinator: usize,
    element: ElementId,
    context: MatchContext,
    /// Which pseudo-classes enclose the search. Nested rules share their parent's selector, so one
    /// address can stand both inside and outside `:not()` or `:has()`, with different answers.
    enclosed_in: [bool; 3],
}

impl Matcher<'_> {
    pub(super) fn step(&self, axis: Axis, element: ElementId) -> Option<ElementId> {
        match axis {
            _ if self.is_featureless(element) => None,
            Axis::Up => self.tree.parent(element).or(self.context.host),
            Axis::Earlier => self.tree.previous_sibling(element),
            Axis::Later => self.tree.next_sibling(element),
        }
    }

    /// Whether `first`, or an element beyond it, passes the `test` of `combinator`.
    pub(super) fn search(
        &mut self,
        combinator: &Component,
        axis: Axis,
        first: Option<ElementId>,
        mut test: impl FnMut(&mut Self, ElementId) -> bool,
    ) -> bool {
        let mut long_stretches = SmallVec::<[ElementId; 4]>::new();
        let mut stretch = None;
        let mut next = first;
        let found = loop {
            let Some(element) = next else { break false };
            if let Some(known) = self.recall(combinator, element) {
                break known;
            }
            let (start, steps_before) = *stretch.get_or_insert((element, self.steps));
            self.steps += 1;
            let passes = test(self, element);
            if self.steps - steps_before >= STRETCH {
                long_stretches.push(start);
                stretch = None;
            }
            if passes {
                break true;
            }
            next = self.step(axis, element);
        };
        for start in long_stretches {
            self.remember(combinator, start, found);
        }
        found
    }

    pub(super) fn recall(&self, combinator: &Component, element: ElementId) -> Option<bool> {
        if self.searches.is_empty() {
            return None;
        }
        self.searches.get(&self.key(combinator, element)).copied()
    }

    pub(super) fn remember(&mut self, combinator: &Component, element: ElementId, found: bool) {
        self.searches.insert(self.key(combinator, element), found);
    }

    fn key(&self, combinator: &Component, element: ElementId) -> SearchKey {
        SearchKey {
            combinator: address(combinator),
            element,
            context: self.context,
            enclosed_in: [self.nesting > 0, self.in_negation, self.in_has],
        }
    }
}

//! `:has()`, whose arguments are matched from left to right, away from the anchor.
//!
//! <https://drafts.csswg.org/selectors-4/#relational>

use selectors::parser::{Combinator, RelativeSelector};
use smallvec::{SmallVec, smallvec};

use super::Matcher;
use super::search::{Axis, STRETCH};
use crate::ElementId;
use crate::selector::parser::Dialect;
use crate::selector::{Component, SelectorFlags};

impl Matcher<'_> {
    pub(super) fn has(
        &mut self,
        arguments: &[RelativeSelector<Dialect>],
        anchor: ElementId,
    ) -> bool {
        // The parser refuses `:has()` inside `:has()`, but `&` can still bring it there.
        if self.in_has {
            return false;
        }
        self.flag(anchor, SelectorFlags::ANCHOR);
        self.in_has = true;
        self.nesting += 1;
        let matches = arguments.iter().any(|argument| {
            matches!(
                argument.selector.iter_raw_match_order().as_slice(),
                [rest @ .., Component::RelativeSelectorAnchor] if self.relative(rest, anchor)
            )
        });
        self.nesting -= 1;
        self.in_has = false;
        matches
    }

    /// `components` run from right to left, so the last is the combinator that leads from `element`.
    fn relative(&mut self, components: &[Component], element: ElementId) -> bool {
        let Some((place @ Component::Combinator(combinator), rest)) = components.split_last()
        else {
            return true;
        };
        let start = rest.iter().rposition(Component::is_combinator).map_or(0, |at| at + 1);
        let (rest, compound) = rest.split_at(start);
        let test =
            |this: &mut Self, other| this.compound(compound, other) && this.relative(rest, other);
        match combinator {
            Combinator::Descendant => self.search_descendants(place, element, test),
            Combinator::Child => self.search(place, Axis::Later, self.first_child(element), test),
            Combinator::LaterSibling => {
                self.search(place, Axis::Later, self.step(Axis::Later, element), test)
            }
            _ => self.step(Axis::Later, element).is_some_and(|next| test(self, next)),
        }
    }

    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        if self.is_featureless(element) {
            self.tree.first_shadow_child(element)
        } else {
            self.tree.first_child(element)
        }
    }

    /// Whether a descendant of `top` passes `test`. The answer is remembered for every subtree that
    /// was costly to search.
    fn search_descendants(
        &mut self,
        combinator: &Component,
        top: ElementId,
        test: impl Fn(&mut Self, ElementId) -> bool,
    ) -> bool {
        if let Some(known) = self.recall(combinator, top) {
            return known;
        }
        // The elements whose subtrees are being searched, each with the steps taken before.
        let mut open: SmallVec<[_; 8]> = smallvec![(top, self.steps)];
        let mut next = self.first_child(top);
        let mut found = false;
        while let Some(&(parent, steps_before)) = open.last() {
            let Some(element) = next.filter(|_| !found) else {
                open.pop();
                if self.steps - steps_before >= STRETCH {
                    self.remember(combinator, parent, found);
                }
                next = self.tree.next_sibling(parent);
                continue;
            };
            self.steps += 1;
            let known =
                if test(self, element) { Some(true) } else { self.recall(combinator, element) };
            found = known == Some(true);
            next = match known {
                Some(_) => self.tree.next_sibling(element),
                None => {
                    open.push((element, self.steps));
                    self.tree.first_child(element)
                }
            };
        }
        found
    }
}

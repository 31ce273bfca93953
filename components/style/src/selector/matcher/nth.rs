//! `:nth-child()` and its kin.
//!
//! <https://drafts.csswg.org/selectors-4/#child-index>

use std::iter::successors;

use rustc_hash::FxHashMap;
use selectors::parser::NthSelectorData;

use super::search::Axis;
use super::{MatchContext, Matcher, address};
use crate::ElementId;
use crate::selector::{Selector, SelectorFlags};

/// Up to this many siblings on one side are simply counted. With more, all siblings are numbered
/// once and cached, which avoids quadratic time.
const FEW: usize = 8;

/// Which siblings count.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) enum Counted {
    All,
    OfType,
    /// Those that match the selector list at this address.
    Of(usize, MatchContext),
}

/// Both count from 1.
#[derive(Clone, Copy)]
pub(super) struct Position {
    from_start: i32,
    from_end: i32,
}

impl<'a> Matcher<'a> {
    pub(super) fn nth(
        &mut self,
        nth: &NthSelectorData,
        of: &[Selector],
        element: ElementId,
    ) -> bool {
        if !of.is_empty() && !self.any(of, element) {
            return false;
        }
        let counted = match of.first() {
            Some(first) => Counted::Of(address(first), self.context),
            None if nth.ty.is_of_type() => Counted::OfType,
            None => Counted::All,
        };
        let is_edge = counted == Counted::All && (nth.is_simple_edge() || nth.ty.is_only());
        let axes: &[Axis] = match nth.ty {
            kind if kind.is_only() => &[Axis::Earlier, Axis::Later],
            kind if kind.is_from_end() => &[Axis::Later],
            _ => &[Axis::Earlier],
        };
        axes.iter().all(|&axis| {
            if is_edge {
                self.flag_parent(element, SelectorFlags::CHILDREN_SEE_EDGE);
                return self.step(axis, element).is_none();
            }
            let flags = match axis {
                Axis::Later => SelectorFlags::CHILDREN_SEE_LATER,
                _ => SelectorFlags::CHILDREN_SEE_EARLIER,
            };
            self.flag_parent(element, flags);
            let index = self.index(counted, of, axis, element);
            if nth.ty.is_only() { index == 1 } else { nth.an_plus_b.matches_index(index) }
        })
    }

    /// One more than the number of siblings along `axis` that count.
    fn index(&mut self, counted: Counted, of: &[Selector], axis: Axis, element: ElementId) -> i32 {
        if !self.positions.contains_key(&(counted, element)) {
            let siblings = successors(self.step(axis, element), |&other| self.step(axis, other));
            // A selector list may be costly, so it is matched only once against each sibling.
            if of.is_empty() && siblings.clone().nth(FEW).is_none() {
                let kind = self.kind(counted, element);
                return 1 + siblings.filter(|&other| self.kind(counted, other) == kind).count()
                    as i32;
            }
            self.number_siblings(counted, of, element);
        }
        self.positions.get(&(counted, element)).map_or(1, |position| match axis {
            Axis::Later => position.from_end,
            _ => position.from_start,
        })
    }

    fn number_siblings(&mut self, counted: Counted, of: &[Selector], element: ElementId) {
        let tree = self.tree;
        let first = successors(Some(element), |&other| tree.previous_sibling(other)).last();
        let mut totals = FxHashMap::default();
        let mut numbered = Vec::new();
        for sibling in successors(first, |&other| tree.next_sibling(other)) {
            if of.is_empty() || self.any(of, sibling) {
                let total = totals.entry(self.kind(counted, sibling)).or_insert(0);
                *total += 1;
                numbered.push((sibling, *total));
            }
        }
        for (sibling, from_start) in numbered {
            let from_end = totals[&self.kind(counted, sibling)] + 1 - from_start;
            self.positions.insert((counted, sibling), Position { from_start, from_end });
        }
    }

    /// Siblings are numbered among those for which this is the same.
    fn kind(&self, counted: Counted, element: ElementId) -> Option<(&'a str, &'a str)> {
        let tree = self.tree;
        (counted == Counted::OfType).then(|| (tree.local_name(element), tree.namespace(element)))
    }
}

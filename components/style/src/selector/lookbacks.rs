//! Keeps `a ~ b` from taking quadratic time over many siblings.

use std::iter::successors;

use rustc_hash::FxHashMap;
use selectors::Element as _;
use selectors::context::{MatchingContext, QuirksMode};
use selectors::matching::{
    CompoundSelectorMatchingResult, ElementSelectorFlags, matches_compound_selector_from,
    matches_selector,
};
use selectors::parser::{Combinator, NonTSPseudoClass};

use super::element::Element;
use super::parser::Dialect;
use super::{Component, Selector};
use crate::ElementId;

/// Shorter searches are cheaper to repeat than to remember.
const WORTH_KEEPING: usize = 8;

/// For a selector and a parent: a child, and whether that or an earlier one matched.
#[derive(Default)]
pub(super) struct Lookbacks(FxHashMap<(usize, Option<ElementId>), (ElementId, bool)>);

impl Lookbacks {
    /// Whether `element` matches `selector` from the compound at `offset` leftwards.
    pub(super) fn matches(
        &mut self,
        selector: &Selector,
        offset: usize,
        element: Element,
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        let way = way_to_search(selector, offset)
            .filter(|_| !may_have_hover_quirk(selector, offset, context.quirks_mode()));
        let Some((position, combinator)) = way else {
            return matches_selector(selector, offset, None, element, context);
        };
        let compound =
            matches_compound_selector_from(selector, selector.len() - position, context, element);
        if matches!(compound, CompoundSelectorMatchingResult::NotMatched) {
            return false;
        }
        if combinator.is_sibling() {
            element.apply_selector_flags(ElementSelectorFlags::HAS_SLOW_SELECTOR_LATER_SIBLINGS);
        }
        let mut rest_matches = |other| self.matches(selector, position + 1, other, context);
        match combinator {
            Combinator::LaterSibling => self.search(selector, position + 1, element, context),
            Combinator::NextSibling => element.prev_sibling_element().is_some_and(rest_matches),
            Combinator::Child => element.parent_element().is_some_and(rest_matches),
            _ => {
                successors(element.parent_element(), Element::parent_element).any(&mut rest_matches)
            }
        }
    }

    /// Whether an earlier sibling of `element` matches from `offset` leftwards.
    fn search(
        &mut self,
        selector: &Selector,
        offset: usize,
        element: Element,
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        let key = (selector.thin_arc_heap_ptr().addr(), element.document.tree.parent(element.id));
        let known = self.0.get(&key).copied();
        let Some(previous) = element.prev_sibling_element() else { return false };
        let mut searched = 0;
        let found = successors(Some(previous), Element::prev_sibling_element).find_map(|sibling| {
            searched += 1;
            match known {
                Some((id, found)) if id == sibling.id => Some(found),
                _ => matches_selector(selector, offset, None, sibling, context).then_some(true),
            }
        });
        if searched >= WORTH_KEEPING {
            self.0.insert(key, (previous.id, found == Some(true)));
        }
        found == Some(true)
    }
}

/// The first combinator after `offset` with its position, if it leads to a `~`.
///
/// Several searches in one selector are left to the crate, which knows when not to try again.
fn way_to_search(selector: &Selector, offset: usize) -> Option<(usize, Combinator)> {
    let components = selector.iter_raw_match_order().enumerate().skip(offset);
    let mut combinators = components.filter_map(|(position, component): (_, &Component)| {
        Some((position, component.as_combinator()?))
    });
    let first = combinators.clone().next()?;
    let mut descents = 0;
    combinators.find(|&(_, combinator)| {
        descents += usize::from(combinator == Combinator::Descendant);
        combinator == Combinator::LaterSibling
    })?;
    let is_alone = combinators.all(|(_, combinator)| combinator != Combinator::LaterSibling);
    (descents <= 1 && is_alone).then_some(first)
}

/// In quirks mode a lone `:hover` matches only links, which the crate sees to in whole selectors only.
fn may_have_hover_quirk(selector: &Selector, offset: usize, mode: QuirksMode) -> bool {
    mode == QuirksMode::Quirks
        && selector.iter_from(offset).any(|component| {
            matches!(component, Component::NonTSPseudoClass(class) if class.is_active_or_hover())
        })
}

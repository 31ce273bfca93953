//! Matches selectors against one unchanging tree, in bounded time.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;
use selectors::Element as _;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::{
    CompoundSelectorMatchingResult, ElementSelectorFlags, matches_compound_selector_from,
    matches_selector,
};
use selectors::parser::{Combinator, SelectorIter};

use super::element::{Document, Element, opaque};
use super::parser::{Dialect, PseudoClass};
use super::{Component, Marks, Selector};
use crate::{ElementId, Tree};

/// The steps that matching may take in a burst. Each `:is()` around a combinator multiplies them by
/// the depth of the tree.
pub(crate) const MOST_STEPS: usize = 1 << 25;
/// What each match adds to the steps that are left: a walk up the deepest tree.
const STEPS_PER_MATCH: usize = 1 << 12;

/// A match took more than [`MOST_STEPS`].
pub(crate) struct OutOfSteps;

pub(crate) struct Matcher<'a> {
    document: Document<'a>,
    quirks_mode: QuirksMode,
    scope: Option<ElementId>,
    caches: SelectorCaches,
    lookbacks: Lookbacks,
}

impl<'a> Matcher<'a> {
    pub(crate) fn for_query(tree: &'a dyn Tree, scope: Option<ElementId>) -> Self {
        Self {
            document: Document {
                tree,
                is_html: tree.is_html(),
                marks: None,
                steps: Cell::new(MOST_STEPS),
                last_state: Cell::new(None),
            },
            quirks_mode: if tree.is_quirks_mode() {
                QuirksMode::Quirks
            } else {
                QuirksMode::NoQuirks
            },
            scope,
            caches: SelectorCaches::default(),
            lookbacks: Lookbacks::default(),
        }
    }

    pub(crate) fn for_styling(tree: &'a dyn Tree, marks: &'a mut Marks) -> Self {
        let mut matcher = Self::for_query(tree, None);
        matcher.document.marks = Some(RefCell::new(marks));
        matcher
    }

    /// Whether `element` matches `selector` from the compound at `offset` leftwards.
    pub(crate) fn matches(
        &mut self,
        selector: &Selector,
        offset: usize,
        element: ElementId,
    ) -> Result<bool, OutOfSteps> {
        let Self { document, quirks_mode, scope, caches, lookbacks } = self;
        let element = Element { document, id: element };
        if lacks_state(element, selector.iter_from(offset)) {
            return Ok(false);
        }
        document.steps.update(|steps| MOST_STEPS.min(steps + STEPS_PER_MATCH));
        let needs_marks =
            if document.marks.is_some() { NeedsSelectorFlags::Yes } else { NeedsSelectorFlags::No };
        let context = &mut MatchingContext::new(
            MatchingMode::Normal,
            None,
            caches,
            *quirks_mode,
            needs_marks,
            MatchingForInvalidation::No,
        );
        context.scope_element = scope.map(opaque);

        let mut compound = selector.iter_from(offset);
        let combinator = offset + compound.by_ref().count();
        let matches = if compound.next_sequence() == Some(Combinator::LaterSibling) {
            let subject = matches_compound_selector_from(
                selector,
                selector.len() - combinator,
                context,
                element,
            );
            !matches!(subject, CompoundSelectorMatchingResult::NotMatched)
                && lookbacks.has_earlier_match(selector, combinator + 1, element, context)
        } else {
            matches_selector(selector, offset, None, element, context)
        };
        if document.steps.get() == 0 { Err(OutOfSteps) } else { Ok(matches) }
    }
}

/// A quick refusal for `:hover` and its kin, which the crate would test last.
fn lacks_state(element: Element, mut compound: SelectorIter<Dialect>) -> bool {
    compound.any(|component| match component {
        Component::NonTSPseudoClass(PseudoClass::State(_, state)) => {
            !element.state().intersects(*state)
        }
        _ => false,
    })
}

/// Keeps `a ~ b` from taking quadratic time over many siblings.
///
/// For a selector and a parent, it has a child, and whether that or an earlier one matched `a`.
#[derive(Default)]
struct Lookbacks(FxHashMap<(usize, Option<ElementId>), (ElementId, bool)>);

impl Lookbacks {
    /// Shorter searches are cheaper to repeat than to remember.
    const WORTH_KEEPING: usize = 8;

    fn has_earlier_match(
        &mut self,
        selector: &Selector,
        offset: usize,
        element: Element,
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        element.apply_selector_flags(ElementSelectorFlags::HAS_SLOW_SELECTOR_LATER_SIBLINGS);
        let key = (selector.thin_arc_heap_ptr().addr(), element.document.tree.parent(element.id));
        let known = self.0.get(&key).copied();
        let Some(previous) = element.prev_sibling_element() else { return false };
        let mut searched = 0;
        let found = std::iter::successors(Some(previous), Element::prev_sibling_element).find_map(
            |sibling| {
                searched += 1;
                match known {
                    Some((id, found)) if id == sibling.id => Some(found),
                    _ => matches_selector(selector, offset, None, sibling, context).then_some(true),
                }
            },
        );
        if searched >= Self::WORTH_KEEPING {
            self.0.insert(key, (previous.id, found == Some(true)));
        }
        found == Some(true)
    }
}

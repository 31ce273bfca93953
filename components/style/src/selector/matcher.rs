//! Matches selectors against one unchanging tree, in bounded time.

use std::cell::{Cell, RefCell};

use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::parser::SelectorIter;

use super::element::{Document, Element, opaque};
use super::lookbacks::Lookbacks;
use super::parser::{Dialect, PseudoClass};
use super::steps::{OutOfSteps, Steps};
use super::{Component, Marks, Selector};
use crate::{ElementId, Tree};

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
                states_agree: None,
                steps: Steps::new(),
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

    /// Takes each pseudo-class of state to go the selector's way, or against it.
    pub(crate) fn assuming(tree: &'a dyn Tree, states_agree: bool) -> Self {
        let mut matcher = Self::for_query(tree, None);
        matcher.document.states_agree = Some(states_agree);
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
        if document.states_agree.is_none() && lacks_state(element, selector.iter_from(offset)) {
            return Ok(false);
        }
        document.steps.begin_match();
        let context = &mut MatchingContext::new(
            MatchingMode::Normal,
            None,
            caches,
            *quirks_mode,
            NeedsSelectorFlags::Yes,
            MatchingForInvalidation::No,
        );
        context.scope_element = scope.map(opaque);

        let matches = lookbacks.matches(selector, offset, element, context);
        if document.steps.are_used_up() {
            // They hold answers for a tree that ended early.
            (*caches, *lookbacks) = Default::default();
            return Err(OutOfSteps);
        }
        Ok(matches)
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

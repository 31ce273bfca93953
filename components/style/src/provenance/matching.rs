//! Which rules may match an element, in any state.
//!
//! States are not enumerated. Turning a state such as `:hover` on for more elements only makes a
//! selector match more, or only less if the state stands in `:not()`. So two runs bound all cases:
//! one takes every state to be whatever helps the match, the other whatever hinders it. That fails
//! for `:nth-child(… of :hover)`, and a scoped selector needs a root. Those count as possibly
//! matching whatever has the id, class or tag that they ask for.

use cssparser::ToCss;
use rustc_hash::FxHashMap;
use selectors::parser::Combinator;

use super::SourceRule;
use crate::selector::{
    Component, Feature, Matcher, PseudoClass, Selector, for_each_feature, nested_selectors,
};
use crate::{ElementId, State, Tree};

/// The rules of an engine's sheets as they are written, from
/// [`Engine::source_rules`](crate::Engine::source_rules).
#[derive(Debug, Default)]
pub struct SourceRules {
    list: Vec<SourceRule>,
    /// Filed under something that the element must have, or under `None`.
    selectors: FxHashMap<Option<Feature>, Vec<Entry>>,
}

#[derive(Debug)]
struct Entry {
    rule: usize,
    selector: Selector,
    /// Where the selector goes on after its pseudo-elements.
    offset: usize,
    states: State,
    is_decidable: bool,
}

/// A rule that may match an element, from [`SourceRules::may_match`].
#[derive(Clone, Copy, Debug)]
pub struct RuleMatch<'a> {
    entry: &'a Entry,
    is_certain: bool,
}

impl RuleMatch<'_> {
    /// The rule's position in [`SourceRules::list`].
    pub fn rule(&self) -> usize {
        self.entry.rule
    }

    /// Whether it matches the element itself in every state. The rule's
    /// [conditions](SourceRule::conditions) are not judged.
    pub fn is_certain(&self) -> bool {
        self.is_certain
    }

    /// Whether it styles a pseudo-element of the element.
    pub fn is_for_pseudo_element(&self) -> bool {
        self.entry.offset > 0
    }

    /// The selector that may match.
    pub fn selector(&self) -> String {
        self.entry.selector.to_css_string()
    }

    /// The states that the selector tests, on any element.
    pub fn states(&self) -> State {
        self.entry.states
    }
}

impl SourceRules {
    pub(crate) fn new(list: Vec<SourceRule>) -> Self {
        let mut selectors = FxHashMap::<_, Vec<_>>::default();
        for (position, rule) in list.iter().enumerate() {
            let is_scoped = rule.conditions().any(|(name, _)| name == "scope");
            for selector in rule.selectors.iter().flat_map(|list| list.slice()) {
                let offset = originating_offset(selector);
                let (mut states, mut is_decidable) = (State::empty(), !is_scoped);
                find_states(selector, &mut states, &mut is_decidable);
                let feature = selector.iter_from(offset).filter_map(Feature::of).min();
                let selector = selector.clone();
                let entry = Entry { rule: position, selector, offset, states, is_decidable };
                selectors.entry(feature).or_default().push(entry);
            }
        }
        Self { list, selectors }
    }

    /// The rules that have declarations, and all `@keyframes`.
    pub fn list(&self) -> &[SourceRule] {
        &self.list
    }

    /// A function that gives the rules that match an element of `tree`, or one of its
    /// pseudo-elements, in some state. Each comes once, in the order of the list.
    pub fn may_match<'a: 't, 't>(
        &'a self,
        tree: &'t dyn Tree,
    ) -> impl FnMut(ElementId) -> Vec<RuleMatch<'a>> + 't {
        let [mut at_best, mut at_worst] =
            [true, false].map(|states_agree| Matcher::assuming(tree, states_agree));
        move |element| {
            let mut found = Vec::new();
            let mut try_all = |feature| {
                for entry in self.selectors.get(&feature).into_iter().flatten() {
                    let Entry { selector, offset, .. } = entry;
                    let best = match entry.is_decidable {
                        true => Some(at_best.matches(selector, *offset, element)),
                        false => None,
                    };
                    let is_certain = best == Some(true)
                        && *offset == 0
                        && (entry.states.is_empty() || at_worst.matches(selector, 0, element));
                    found.extend((best != Some(false)).then_some(RuleMatch { entry, is_certain }));
                }
            };
            if !self.selectors.is_empty() {
                try_all(None);
                for_each_feature(tree, element, |feature| try_all(Some(feature)));
            }
            found.sort_by_key(|it| (it.rule(), !it.is_certain, it.is_for_pseudo_element()));
            found.dedup_by_key(|it| it.rule());
            found
        }
    }
}

/// Where the selector of the originating element starts; 0 if there is no pseudo-element.
fn originating_offset(selector: &Selector) -> usize {
    let is_boundary = |it: &Component| it.as_combinator() == Some(Combinator::PseudoElement);
    selector.iter_raw_match_order().rposition(is_boundary).map_or(0, |position| position + 1)
}

/// The limit on a selector's depth bounds the recursion.
fn find_states(selector: &Selector, states: &mut State, is_monotonic: &mut bool) {
    for component in selector.iter_raw_match_order() {
        let mut own = match component {
            Component::NonTSPseudoClass(PseudoClass::State(_, state)) => *state,
            _ => State::empty(),
        };
        nested_selectors(component).for_each(|inner| find_states(inner, &mut own, is_monotonic));
        *is_monotonic &= own.is_empty() || !matches!(component, Component::NthOf(_));
        *states |= own;
    }
}

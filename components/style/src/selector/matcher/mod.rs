//! Matches selectors against a tree that does not change meanwhile.
//!
//! <https://drafts.csswg.org/selectors-4/#match-against-element>
//!
//! The `selectors` crate parses them, but its matcher repeats every search: `li:has(~ .x)` and
//! `:is(.x ~ li)` take quadratic time over a list, and each `:is()` around a combinator multiplies
//! the time again. This one [remembers long searches](search), so matching a selector against all
//! elements takes time in proportion to its size times their number.
//!
//! What is remembered must stay true for as long as the matcher lives. So the tree must not change,
//! and whatever else an answer depends on, which is the [`MatchContext`], is part of its key.

mod language;
mod nth;
mod relative;
mod scope;
mod search;
mod simple;

use std::ptr;

pub(crate) use language::has_auto_direction;
use rustc_hash::FxHashMap;
pub(crate) use scope::{ScopeBounds, Scopes};
use selectors::attr::CaseSensitivity;
use selectors::parser::{Combinator, NonTSPseudoClass};
pub(crate) use simple::fits_featureless;

use self::scope::ScopingRoots;
use self::search::{Axis, SearchKey};
use super::mentioned::is_of_lineage;
use super::{Component, Selector, SelectorFlagMap, SelectorFlags};
use crate::{ElementId, State, Tree};

/// Where a selector stands, which decides what `:host`, `:scope` and their kin mean.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub(crate) struct MatchContext {
    /// The host of the shadow tree that the selector is in. Seen from there, it is the parent of the
    /// top-level elements, and [featureless](https://drafts.csswg.org/selectors-4/#featureless).
    pub(crate) host: Option<ElementId>,
    /// What stands to the left of `::slotted()` or `::part()`: the slot, or the part's host.
    pub(crate) originating: Option<ElementId>,
    /// What `:scope` matches, if not the root.
    pub(crate) scope: Option<ElementId>,
}

pub(crate) struct Matcher<'a> {
    tree: &'a dyn Tree,
    is_html: bool,
    is_quirks_mode: bool,
    flags: Option<&'a mut SelectorFlagMap>,
    /// If set, states such as `:hover` are assumed and not read from the tree: true takes each to
    /// be whatever makes the selector match, and false whatever makes it fail.
    states_agree: Option<bool>,

    pub(crate) context: MatchContext,
    /// How many pseudo-classes such as `:is()` enclose what is being matched.
    nesting: usize,
    in_negation: bool,
    in_has: bool,

    /// How many elements searches have visited, by which their cost is measured.
    steps: usize,
    searches: FxHashMap<SearchKey, bool>,
    positions: FxHashMap<(nth::Counted, ElementId), nth::Position>,
    scoping_roots: ScopingRoots,
    /// Whether each element with `dir=auto` is right-to-left.
    auto_directions: FxHashMap<ElementId, bool>,
    /// Many rules in a row ask for the state of one element.
    last_state: Option<(ElementId, State)>,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(tree: &'a dyn Tree) -> Self {
        Self {
            tree,
            is_html: tree.is_html(),
            is_quirks_mode: tree.is_quirks_mode(),
            flags: None,
            states_agree: None,
            context: MatchContext::default(),
            nesting: 0,
            in_negation: false,
            in_has: false,
            steps: 0,
            searches: FxHashMap::default(),
            positions: FxHashMap::default(),
            scoping_roots: ScopingRoots::default(),
            auto_directions: FxHashMap::default(),
            last_state: None,
        }
    }

    /// A matcher that records in `flags` what invalidation needs to know.
    pub(crate) fn for_styling(tree: &'a dyn Tree, flags: &'a mut SelectorFlagMap) -> Self {
        Self { flags: Some(flags), ..Self::new(tree) }
    }

    /// A matcher that takes states such as `:hover` to be whatever makes a selector match if
    /// `states_agree`, and else whatever makes it fail.
    pub(crate) fn assuming(tree: &'a dyn Tree, states_agree: bool) -> Self {
        Self { states_agree: Some(states_agree), ..Self::new(tree) }
    }

    /// Whether `element` matches `selector` from the compound at `offset` leftwards.
    ///
    /// The selector must outlive the matcher, which knows it by its address.
    pub(crate) fn matches(
        &mut self,
        selector: &Selector,
        offset: usize,
        element: ElementId,
    ) -> bool {
        self.complex(&selector.iter_raw_match_order().as_slice()[offset..], element)
    }

    /// False only if no element with the names and attributes of `element` and its ancestors matches.
    /// It tests those as far as child combinators lead, outside of shadow trees and scopes.
    pub(crate) fn lineage_may_match(
        &mut self,
        selector: &Selector,
        offset: usize,
        mut element: ElementId,
    ) -> bool {
        for component in &selector.iter_raw_match_order().as_slice()[offset..] {
            match component {
                Component::Combinator(Combinator::Child) => match self.tree.parent(element) {
                    Some(parent) => element = parent,
                    None => return true,
                },
                Component::Combinator(_) => return true,
                _ if is_of_lineage(component) && !self.simple(component, element) => return false,
                _ => {}
            }
        }
        true
    }

    /// `components` run from right to left.
    fn complex(&mut self, components: &[Component], element: ElementId) -> bool {
        let end = components.iter().position(Component::is_combinator);
        let (compound, rest) = components.split_at(end.unwrap_or(components.len()));
        if !self.compound(compound, element) {
            return false;
        }
        let Some((place @ Component::Combinator(combinator), rest)) = rest.split_first() else {
            return true;
        };
        if combinator.is_sibling() {
            self.flag_parent(element, SelectorFlags::CHILDREN_SEE_EARLIER);
        }
        let axis = if combinator.is_sibling() { Axis::Earlier } else { Axis::Up };
        let next = match combinator {
            Combinator::SlotAssignment | Combinator::Part => self.context.originating,
            Combinator::PseudoElement => None,
            _ => self.step(axis, element),
        };
        match combinator {
            Combinator::Descendant | Combinator::LaterSibling => {
                self.search(place, axis, next, |this, other| this.complex(rest, other))
            }
            _ => next.is_some_and(|next| self.complex(rest, next)),
        }
    }

    fn compound(&mut self, compound: &[Component], element: ElementId) -> bool {
        if self.is_featureless(element) && !fits_featureless(compound) {
            return false;
        }
        compound.iter().all(|component| self.simple(component, element))
            && !self.fails_hover_quirk(compound, element)
    }

    fn is_featureless(&self, element: ElementId) -> bool {
        self.context.host == Some(element)
    }

    /// <https://quirks.spec.whatwg.org/#the-active-and-hover-quirk>
    fn fails_hover_quirk(&mut self, compound: &[Component], element: ElementId) -> bool {
        let is_active_or_hover = |component: &Component| match component {
            Component::NonTSPseudoClass(class) => class.is_active_or_hover(),
            _ => false,
        };
        self.is_quirks_mode
            && self.nesting == 0
            && !compound.is_empty()
            && compound.iter().all(is_active_or_hover)
            && !self.state(element).intersects(State::LINK | State::VISITED)
    }

    /// Whether `element` matches any of the arguments of a pseudo-class.
    fn any(&mut self, selectors: &[Selector], element: ElementId) -> bool {
        self.nesting += 1;
        let matches = selectors.iter().any(|selector| self.matches(selector, 0, element));
        self.nesting -= 1;
        matches
    }

    /// Runs `matches` in another context.
    fn within<T>(&mut self, context: MatchContext, matches: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = matches(self);
        self.context = outer;
        result
    }

    fn state(&mut self, element: ElementId) -> State {
        let known = self.last_state.filter(|&(last, _)| last == element);
        let state = known.map_or_else(|| self.tree.state(element), |(_, state)| state);
        self.last_state = Some((element, state));
        state
    }

    /// How ids and classes are compared.
    fn name_case(&self) -> CaseSensitivity {
        if self.is_quirks_mode {
            CaseSensitivity::AsciiCaseInsensitive
        } else {
            CaseSensitivity::CaseSensitive
        }
    }

    fn flag(&mut self, element: ElementId, flags: SelectorFlags) {
        if let Some(map) = &mut self.flags {
            map.add(element, flags);
        }
    }

    fn flag_parent(&mut self, element: ElementId, flags: SelectorFlags) {
        if let Some(parent) = crate::tree::parent_or_host(self.tree, element) {
            self.flag(parent, flags);
        }
    }
}

/// What stands for a part of a selector in the key of a cache.
fn address<T>(part: &T) -> usize {
    ptr::from_ref(part).addr()
}

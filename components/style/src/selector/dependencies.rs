//! Which elements may match differently when something about one element changes.
//!
//! A selector is read from its subject leftwards. Each compound gets the set of elements whose match
//! it can decide, seen from an element that it tests: in `.a > .b + .c`, toggling `.c` concerns the
//! element itself, `.b` its next sibling, and `.a` its descendants. The sets of all selectors are
//! joined for each id, class, attribute and state. They may be too large, but never too small.
//!
//! Descendants are those of the flat tree, so they cover `:host()`, `::slotted()` and `::part()`.

use rustc_hash::FxHashMap;
use selectors::parser::Combinator;

use super::{Component, Feature, PseudoClass, ScopeBounds, Selector, nested_selectors};
use crate::State;

bitflags::bitflags! {
    /// A set of elements, relative to the one that changed.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct InvalidationScope: u8 {
        const ITSELF = 1 << 0;
        const DESCENDANTS = 1 << 1;
        const NEXT_SIBLING = 1 << 2;
        const LATER_SIBLINGS = 1 << 3;
        /// The descendants of the siblings named by the two flags above.
        const SIBLING_DESCENDANTS = 1 << 4;
        /// All descendants of the parent.
        const FAMILY = 1 << 5;
        /// The elements whose `:has()` may see it, each with [`Dependencies::of_anchors`].
        const ANCHORS = 1 << 6;
        const DOCUMENT = 1 << 7;
    }
}

impl InvalidationScope {
    /// The scope of the compound to the left of `combinator`, given that of the one to its right.
    fn left_of(self, combinator: Combinator) -> Self {
        if self.intersects(Self::ANCHORS | Self::DOCUMENT)
            || combinator == Combinator::PseudoElement
        {
            return self;
        }
        if !combinator.is_sibling() {
            return Self::DESCENDANTS;
        }
        let reaches_further = combinator == Combinator::LaterSibling
            || self.intersects(Self::NEXT_SIBLING | Self::LATER_SIBLINGS);
        let mut scope = self & Self::FAMILY
            | if reaches_further { Self::LATER_SIBLINGS } else { Self::NEXT_SIBLING };
        scope.set(
            Self::SIBLING_DESCENDANTS,
            self.intersects(Self::DESCENDANTS | Self::SIBLING_DESCENDANTS),
        );
        scope
    }

    /// Widens this scope to `wider`. Inside `:has()` that would miss anchors, so the scope becomes
    /// the whole document.
    fn widened_to(self, wider: Self) -> Self {
        if self.intersects(Self::ANCHORS | Self::DOCUMENT) { Self::DOCUMENT } else { wider }
    }
}

/// What the selectors of all rules depend on.
#[derive(Debug, Default)]
pub(crate) struct Dependencies {
    features: FxHashMap<Feature, InvalidationScope>,
    states: FxHashMap<State, InvalidationScope>,
    /// The scope of a change in an element's place among its siblings, or in its emptiness.
    pub(crate) of_structure: InvalidationScope,
    /// The scope of a change in whether an element matches a `:has()`.
    pub(crate) of_anchors: InvalidationScope,
    /// The scope of a change in the text that decides an element's direction.
    pub(crate) of_direction: InvalidationScope,
    /// Whether a `:has()` looks at siblings.
    pub(crate) has_sibling_anchors: bool,
}

impl Dependencies {
    pub(crate) fn add(&mut self, selector: &Selector) {
        self.add_selector(selector, InvalidationScope::ITSELF);
    }

    /// Whether an element is a scoping root or a limit matters to all that is below it.
    pub(crate) fn add_scope(&mut self, bounds: &ScopeBounds) {
        for selector in bounds.start.iter().chain(&bounds.end).flat_map(|list| list.slice()) {
            self.add_selector(selector, InvalidationScope::ITSELF | InvalidationScope::DESCENDANTS);
        }
    }

    pub(crate) fn of_feature(&self, feature: Feature) -> InvalidationScope {
        self.features.get(&feature).copied().unwrap_or_default()
    }

    pub(crate) fn of_state(&self, changed: State) -> InvalidationScope {
        self.states
            .iter()
            .filter(|(state, _)| state.intersects(changed))
            .map(|(_, &scope)| scope)
            .collect()
    }

    fn add_selector(&mut self, selector: &Selector, mut scope: InvalidationScope) {
        for component in selector.iter_raw_match_order() {
            match component.as_combinator() {
                Some(combinator) => {
                    if combinator.is_sibling() {
                        self.of_structure |= scope;
                        self.has_sibling_anchors |= scope.intersects(InvalidationScope::ANCHORS);
                    }
                    scope = scope.left_of(combinator);
                }
                None => self.add_simple(component, scope),
            }
        }
    }

    fn add_simple(&mut self, component: &Component, scope: InvalidationScope) {
        if let Some(feature) = Feature::of(component) {
            *self.features.entry(feature).or_default() |= scope;
        }
        match component {
            Component::NonTSPseudoClass(class) => self.add_pseudo_class(class, scope),
            Component::Empty | Component::Nth(_) | Component::NthOf(_) => {
                self.of_structure |= scope
            }
            Component::Part(_) => {
                self.add_attribute("part", scope);
                self.add_attribute("exportparts", InvalidationScope::DESCENDANTS);
            }
            Component::Has(_) => self.of_anchors |= scope.widened_to(scope),
            _ => {}
        }
        for inner in nested_selectors(component) {
            let inner_scope = match component {
                Component::Has(_) => scope.widened_to(InvalidationScope::ANCHORS),
                Component::NthOf(_) => scope.widened_to(InvalidationScope::FAMILY),
                // In `:has(:is(.a .b))`, `.a` may be above the anchor.
                _ if inner.iter_raw_match_order().any(Component::is_combinator) => {
                    scope.widened_to(scope)
                }
                _ => scope,
            };
            self.add_selector(inner, inner_scope);
        }
    }

    fn add_pseudo_class(&mut self, class: &PseudoClass, scope: InvalidationScope) {
        let inherited = scope.widened_to(scope | InvalidationScope::DESCENDANTS);
        match class {
            PseudoClass::Lang(_) => self.add_attribute("lang", inherited),
            PseudoClass::Dir(_) => {
                self.of_direction |= inherited;
                self.add_attribute("dir", inherited);
                self.add_attribute("type", inherited);
            }
            PseudoClass::State(_, state) => {
                *self.states.entry(*state).or_default() |= scope;
                if !State::INTERACTION.contains(*state) {
                    State::MARKUP_ATTRIBUTES
                        .iter()
                        .for_each(|name| self.add_attribute(name, scope));
                    self.add_attribute("disabled", inherited);
                }
            }
        }
    }

    fn add_attribute(&mut self, name: &str, scope: InvalidationScope) {
        *self.features.entry(Feature::attribute(name)).or_default() |= scope;
    }
}

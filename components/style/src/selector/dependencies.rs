//! Which elements may match differently when something about one element changes.

use rustc_hash::FxHashMap;
use selectors::parser::Combinator;

use super::parser::{PseudoClass, nested_selectors};
use super::{Component, Feature, Selector};
use crate::State;

bitflags::bitflags! {
    /// A set of elements, relative to the one that changed.
    #[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
    pub(crate) struct Scope: u8 {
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

impl Scope {
    /// The scope of the compound to the left of `combinator`, given that of the one to its right.
    fn left_of(self, combinator: Combinator) -> Self {
        if self.intersects(Self::ANCHORS | Self::DOCUMENT) || combinator.is_pseudo_element() {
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

    /// `wider`, which is enough anywhere but inside `:has()`.
    fn widened_to(self, wider: Self) -> Self {
        if self.intersects(Self::ANCHORS | Self::DOCUMENT) { Self::DOCUMENT } else { wider }
    }
}

/// What the selectors of all rules depend on.
#[derive(Debug, Default)]
pub(crate) struct Dependencies {
    features: FxHashMap<Feature, Scope>,
    states: FxHashMap<State, Scope>,
    /// The scope of a change in an element's place among its siblings, or in its emptiness.
    pub(crate) of_structure: Scope,
    /// The scope of a change in whether an element matches a `:has()`.
    pub(crate) of_anchors: Scope,
    /// Whether a `:has()` looks at siblings.
    pub(crate) has_sibling_anchors: bool,
}

impl Dependencies {
    pub(crate) fn add(&mut self, selector: &Selector) {
        self.add_selector(selector, Scope::ITSELF);
    }

    pub(crate) fn of_feature(&self, feature: Feature) -> Scope {
        self.features.get(&feature).copied().unwrap_or_default()
    }

    pub(crate) fn of_state(&self, changed: State) -> Scope {
        self.states
            .iter()
            .filter(|(state, _)| state.intersects(changed))
            .map(|(_, &scope)| scope)
            .collect()
    }

    fn add_selector(&mut self, selector: &Selector, mut scope: Scope) {
        for component in selector.iter_raw_match_order() {
            match component.as_combinator() {
                Some(combinator) => {
                    if combinator.is_sibling() {
                        self.of_structure |= scope;
                        self.has_sibling_anchors |= scope.intersects(Scope::ANCHORS);
                    }
                    scope = scope.left_of(combinator);
                }
                None => self.add_simple(component, scope),
            }
        }
    }

    fn add_simple(&mut self, component: &Component, scope: Scope) {
        if let Some(feature) = Feature::of(component) {
            *self.features.entry(feature).or_default() |= scope;
        }
        match component {
            Component::NonTSPseudoClass(class) => self.add_pseudo_class(class, scope),
            Component::Empty | Component::Nth(_) | Component::NthOf(_) => {
                self.of_structure |= scope
            }
            Component::Has(_) => self.of_anchors |= scope.widened_to(scope),
            _ => {}
        }
        for inner in nested_selectors(component) {
            let inner_scope = match component {
                Component::Has(_) => scope.widened_to(Scope::ANCHORS),
                Component::NthOf(_) => scope.widened_to(Scope::FAMILY),
                // In `:has(:is(.a .b))`, `.a` may be above the anchor.
                _ if inner.iter_raw_match_order().any(Component::is_combinator) => {
                    scope.widened_to(scope)
                }
                _ => scope,
            };
            self.add_selector(inner, inner_scope);
        }
    }

    fn add_pseudo_class(&mut self, class: &PseudoClass, scope: Scope) {
        const FROM_INTERACTION: State = State::HOVER
            .union(State::ACTIVE)
            .union(State::FOCUS)
            .union(State::FOCUS_VISIBLE)
            .union(State::FOCUS_WITHIN)
            .union(State::TARGET);
        let inherited = match class {
            PseudoClass::Lang(_) => "lang",
            PseudoClass::Dir(_) => "dir",
            PseudoClass::State(_, state) => {
                *self.states.entry(*state).or_default() |= scope;
                if FROM_INTERACTION.contains(*state) {
                    return;
                }
                for name in State::MARKUP_ATTRIBUTES {
                    *self.features.entry(Feature::attribute(name)).or_default() |= scope;
                }
                "disabled"
            }
        };
        *self.features.entry(Feature::attribute(inherited)).or_default() |=
            scope.widened_to(scope | Scope::DESCENDANTS);
    }
}

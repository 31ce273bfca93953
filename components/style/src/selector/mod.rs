//! Selectors 4 over the host's [`Tree`]. The `selectors` crate parses them.

mod ancestors;
mod dependencies;
mod flags;
mod matcher;
mod mentioned;
mod name;
mod parser;
mod pseudo;

pub(crate) use ancestors::AncestorFilter;
pub(crate) use dependencies::{Dependencies, InvalidationScope};
pub(crate) use flags::{SelectorFlagMap, SelectorFlags};
pub(crate) use matcher::{
    MatchContext, Matcher, ScopeBounds, Scopes, fits_featureless, has_auto_direction,
};
pub(crate) use mentioned::{ClassLists, MentionedFeatures, sees_only_lineage};
pub(crate) use name::{Feature, for_each_feature, for_each_feature_of};
pub(crate) use parser::{
    Enclosing, Namespaces, SelectorError, is_supported, nested_selectors, parse_scope_bound,
    parse_selectors,
};
pub(crate) use pseudo::{PseudoClass, subject_of};
use swivel_values::ParseError;

use crate::tree::{containing_host, elements, shadow_children, subtree};
use crate::{ElementId, Tree};

pub(crate) type Selector = selectors::parser::Selector<parser::Dialect>;
pub(crate) type Selectors = selectors::SelectorList<parser::Dialect>;
pub(crate) type Component = selectors::parser::Component<parser::Dialect>;

/// The simple selectors from `offset` up to the next combinator.
pub(crate) fn compound_at(selector: &Selector, offset: usize) -> &[Component] {
    let components = &selector.iter_raw_match_order().as_slice()[offset..];
    components.split(Component::is_combinator).next().unwrap_or_default()
}

/// A list of selectors, for `querySelectorAll` and `matches`.
#[derive(Clone, Debug)]
pub struct SelectorList(Selectors);

impl SelectorList {
    /// Parses a list such as `svg > g, .card:hover`.
    ///
    /// # Errors
    ///
    /// If any selector in it is invalid.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        parse_selectors(text, &Namespaces::default(), Enclosing::Nothing)
            .map(Self)
            .map_err(|error| ParseError::new(error.to_string(), error.location()))
    }

    /// Whether one of the selectors matches `element`.
    pub fn matches(&self, tree: &dyn Tree, element: ElementId) -> bool {
        !self.filter(tree, containing_host(tree, element), Some(element), [element]).is_empty()
    }

    /// The descendants of `scope` that match, in document order; without one, all elements that do.
    /// Like `querySelectorAll`, it does not look into shadow trees.
    pub fn select(&self, tree: &dyn Tree, scope: Option<ElementId>) -> Vec<ElementId> {
        match scope {
            Some(top) => {
                self.filter(tree, containing_host(tree, top), scope, subtree(tree, top).skip(1))
            }
            None => self.filter(tree, None, None, elements(tree)),
        }
    }

    /// The elements in the shadow tree of `host` that match, in tree order.
    pub fn select_in_shadow_tree(&self, tree: &dyn Tree, host: ElementId) -> Vec<ElementId> {
        let elements = shadow_children(tree, host).flat_map(|top| subtree(tree, top));
        self.filter(tree, Some(host), None, elements)
    }

    fn filter(
        &self,
        tree: &dyn Tree,
        host: Option<ElementId>,
        scope: Option<ElementId>,
        elements: impl IntoIterator<Item = ElementId>,
    ) -> Vec<ElementId> {
        let mut matcher = Matcher::new(tree);
        matcher.context = MatchContext { host, originating: None, scope };
        let matches = |&element: &ElementId| {
            self.0.slice().iter().any(|selector| matcher.matches(selector, 0, element))
        };
        elements.into_iter().filter(matches).collect()
    }
}

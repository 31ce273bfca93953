//! Selectors 4 over the host's [`Tree`], by way of the `selectors` crate.

mod ancestors;
mod dependencies;
mod element;
mod lookbacks;
mod looks;
mod marks;
mod matcher;
mod name;
mod parser;
mod steps;

pub(crate) use ancestors::AncestorFilter;
pub(crate) use dependencies::{Dependencies, Scope};
pub(crate) use looks::{Looks, sees_only_lineage};
pub(crate) use marks::Marks;
pub(crate) use matcher::Matcher;
pub(crate) use name::{Feature, for_each_feature};
pub(crate) use parser::{
    Namespaces, PseudoClass, SelectorError, is_supported, nested_selectors, parse_selectors,
    subject_of,
};
pub(crate) use steps::{MOST_STEPS, OutOfSteps};
use swivel_values::ParseError;

use crate::tree::{elements, subtree};
use crate::{ElementId, Tree};

pub(crate) type Selector = selectors::parser::Selector<parser::Dialect>;
pub(crate) type Selectors = selectors::SelectorList<parser::Dialect>;
pub(crate) type Component = selectors::parser::Component<parser::Dialect>;

/// A list of selectors, for `querySelectorAll` and `matches`.
///
/// A selector that takes more than 2²⁴ steps for an element does not match it.
#[derive(Clone, Debug)]
pub struct SelectorList(Selectors);

impl SelectorList {
    /// Parses a list such as `svg > g, .card:hover`.
    ///
    /// # Errors
    ///
    /// If any selector in it is invalid.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        parse_selectors(text, &Namespaces::default(), None)
            .map(Self)
            .map_err(|error| ParseError::new(error.to_string(), error.location()))
    }

    /// Whether one of the selectors matches `element`.
    pub fn matches(&self, tree: &dyn Tree, element: ElementId) -> bool {
        self.matches_with(&mut Matcher::for_query(tree, Some(element)), element)
    }

    /// The descendants of `scope` that match, in document order; without one, all elements that do.
    pub fn select(&self, tree: &dyn Tree, scope: Option<ElementId>) -> Vec<ElementId> {
        let mut matcher = Matcher::for_query(tree, scope);
        let matches = |element: &ElementId| self.matches_with(&mut matcher, *element);
        match scope {
            Some(scope) => subtree(tree, scope).skip(1).filter(matches).collect(),
            None => elements(tree).filter(matches).collect(),
        }
    }

    fn matches_with(&self, matcher: &mut Matcher, element: ElementId) -> bool {
        self.0.slice().iter().any(|selector| matcher.matches(selector, 0, element).unwrap_or(false))
    }
}

//! What selectors can see of an element's name and attributes.

use rustc_hash::FxHashMap;
use selectors::parser::Combinator;

use super::parser::nested_selectors;
use super::{Component, Feature, Selector};
use crate::tree::attributes;
use crate::{ElementId, Tree, namespace};

/// How much of an attribute a selector tests.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
enum Detail {
    Presence,
    Value,
}

/// The ids and attributes that some selectors mention.
#[derive(Debug, Default)]
pub(crate) struct Looks(FxHashMap<Feature, Detail>);

impl Looks {
    pub(crate) fn seen_by<'a>(selectors: impl IntoIterator<Item = &'a Selector>) -> Self {
        let mut looks = Self::default();
        selectors.into_iter().for_each(|selector| looks.add(selector));
        looks
    }

    fn add(&mut self, selector: &Selector) {
        for component in selector.iter_raw_match_order() {
            if let Some(feature @ (Feature::Id(_) | Feature::Attribute(_))) = Feature::of(component)
            {
                let detail = match component {
                    Component::AttributeInNoNamespaceExists { .. } => Detail::Presence,
                    _ => Detail::Value,
                };
                let known = self.0.entry(feature).or_insert(detail);
                *known = detail.max(*known);
            }
            nested_selectors(component).for_each(|inner| self.add(inner));
        }
    }

    /// Appends a text that two elements share only if no selector tells their names and attributes
    /// apart.
    pub(crate) fn write(&self, tree: &dyn Tree, element: ElementId, key: &mut Vec<u8>) {
        /// A byte that UTF-8 never has.
        const END: u8 = 0xff;
        let mut write = |text: &str| {
            if !text.is_empty() {
                key.extend_from_slice(text.as_bytes());
            }
            key.push(END);
        };
        // The usual namespace trades places with the empty one, to keep the text short.
        write(match tree.namespace(element) {
            namespace::HTML => "",
            "" => namespace::HTML,
            other => other,
        });
        write(tree.local_name(element));
        for attribute in attributes(tree, element) {
            let detail = match attribute.name {
                "class" => Some(Detail::Value),
                "id" if self.0.contains_key(&Feature::id(attribute.value)) => Some(Detail::Value),
                name => self.0.get(&Feature::attribute(name)).copied(),
            };
            if let Some(detail) = detail {
                write(attribute.namespace);
                write(attribute.name);
                write(if detail == Detail::Value { attribute.value } else { "" });
            }
        }
    }
}

/// Whether `selector` tests nothing but the names and attributes of an element and its ancestors.
pub(crate) fn sees_only_lineage(selector: &Selector) -> bool {
    selector.iter_raw_match_order().all(|component| match component {
        Component::Combinator(combinator) => {
            matches!(
                combinator,
                Combinator::Child | Combinator::Descendant | Combinator::PseudoElement
            )
        }
        Component::Is(_) | Component::Where(_) | Component::Negation(_) => {
            nested_selectors(component).all(sees_only_lineage)
        }
        Component::ExplicitAnyNamespace
        | Component::ExplicitNoNamespace
        | Component::DefaultNamespace(_)
        | Component::Namespace(..)
        | Component::ExplicitUniversalType
        | Component::PseudoElement(_)
        | Component::Root => true,
        _ => Feature::of(component).is_some(),
    })
}

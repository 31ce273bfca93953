//! What selectors can see of an element's name and attributes.

use rustc_hash::FxHashMap;
use selectors::parser::Combinator;

use super::name::attribute_name;
use super::parser::nested_selectors;
use super::{Component, Feature, PseudoClass, Selector};
use crate::name_filter::NameFilter;
use crate::tree::attributes;
use crate::{ElementId, State, Tree, namespace};

/// How much of an attribute a selector tests.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
enum Detail {
    Presence,
    Value,
}

/// The ids, classes, attributes and states that some selector mentions.
#[derive(Debug, Default)]
pub(crate) struct MentionedFeatures {
    details: FxHashMap<Feature, Detail>,
    attributes: NameFilter,
    pub(crate) states: State,
}

/// Gives each value of `class` a number. Values that differ only in classes which no selector
/// mentions get the same one. A page has few distinct values, and a lookup is quicker than
/// splitting.
#[derive(Default)]
pub(crate) struct ClassLists<'a> {
    by_text: FxHashMap<&'a str, u32>,
    /// The number of a list of mentioned classes, by that of the list without its last, and the last.
    by_mentioned: FxHashMap<(u32, &'a str), u32>,
}

impl<'a> ClassLists<'a> {
    /// Unique classes would otherwise each be kept.
    const CAPACITY: usize = 16_384;

    /// 0 if no class is mentioned.
    fn number(&mut self, text: &'a str, mentioned: &MentionedFeatures) -> u32 {
        if let Some(&number) = self.by_text.get(text) {
            return number;
        }
        if self.by_text.len() == Self::CAPACITY {
            self.by_text.clear();
        }
        let classes = text.split_ascii_whitespace();
        let classes = classes.filter(|it| mentioned.details.contains_key(&Feature::class(it)));
        let number = classes.fold(0, |before, class| {
            let next = self.by_mentioned.len() as u32 + 1;
            *self.by_mentioned.entry((before, class)).or_insert(next)
        });
        self.by_text.insert(text, number);
        number
    }
}

impl MentionedFeatures {
    pub(crate) fn add(&mut self, selector: &Selector) {
        for component in selector.iter_raw_match_order() {
            if let Some(feature) =
                Feature::of(component).filter(|it| !matches!(it, Feature::Tag(_)))
            {
                let detail = match component {
                    Component::AttributeInNoNamespaceExists { .. } => Detail::Presence,
                    _ => Detail::Value,
                };
                let known = self.details.entry(feature).or_insert(detail);
                *known = detail.max(*known);
            }
            if let Component::NonTSPseudoClass(PseudoClass::State(_, state)) = component {
                self.states |= *state;
            }
            if let Some(name) = attribute_name(component) {
                self.attributes.insert(name);
            }
            nested_selectors(component).for_each(|inner| self.add(inner));
        }
    }

    /// Appends a text that two elements share only if no selector tells their names and attributes
    /// apart. Part names matter only `with_shadow_trees`.
    pub(crate) fn write<'a>(
        &self,
        tree: &'a dyn Tree,
        element: ElementId,
        with_shadow_trees: bool,
        class_lists: &mut ClassLists<'a>,
        key: &mut Vec<u8>,
    ) {
        // Separators. These bytes never occur in UTF-8, so no name or value can imitate them.
        const END: u8 = 0xff;
        const ID: u8 = 0xfe;
        const HTML: u8 = 0xfd;
        const SVG: u8 = 0xfc;
        let mut classes = 0;
        let mut write = |text: &str, end| {
            if !text.is_empty() {
                key.extend_from_slice(text.as_bytes());
            }
            key.push(end);
        };
        // The usual namespaces take one byte, to keep keys short.
        match tree.namespace(element) {
            namespace::HTML => write("", HTML),
            namespace::SVG => write("", SVG),
            other => write(other, END),
        }
        write(tree.local_name(element), END);
        for attribute in attributes(tree, element) {
            let may_be_mentioned = self.attributes.may_contain(attribute.name);
            let mut detail = may_be_mentioned
                .then(|| self.details.get(&Feature::attribute(attribute.name)).copied())
                .flatten();
            match attribute.name {
                _ if !attribute.namespace.is_empty() => {}
                "class" => classes = class_lists.number(attribute.value, self),
                "id" if self.details.contains_key(&Feature::id(attribute.value)) => {
                    write(attribute.value, ID)
                }
                "part" | "exportparts" if with_shadow_trees => detail = Some(Detail::Value),
                _ => {}
            }
            if let Some(detail) = detail {
                write(attribute.namespace, END);
                write(attribute.name, END);
                write(if detail == Detail::Value { attribute.value } else { "" }, END);
            }
        }
        key.extend(classes.to_ne_bytes());
    }
}

/// Whether `selector` tests nothing but the names and attributes of an element and of its ancestors
/// in the flat tree.
pub(crate) fn sees_only_lineage(selector: &Selector) -> bool {
    selector.iter_raw_match_order().all(is_of_lineage)
}

pub(super) fn is_of_lineage(component: &Component) -> bool {
    match component {
        Component::Combinator(combinator) => {
            !matches!(combinator, Combinator::NextSibling | Combinator::LaterSibling)
        }
        Component::Is(_)
        | Component::Where(_)
        | Component::Negation(_)
        | Component::Host(_)
        | Component::Slotted(_) => nested_selectors(component).all(sees_only_lineage),
        Component::ExplicitAnyNamespace
        | Component::ExplicitNoNamespace
        | Component::DefaultNamespace(_)
        | Component::Namespace(..)
        | Component::ExplicitUniversalType
        | Component::PseudoElement(_)
        | Component::Part(_)
        | Component::Root => true,
        Component::ID(_) | Component::Class(_) | Component::LocalName(_) => true,
        _ => attribute_name(component).is_some(),
    }
}

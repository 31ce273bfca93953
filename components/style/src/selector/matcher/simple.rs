//! Simple selectors.

use std::slice;

use selectors::attr::{
    AttrSelectorOperator, CaseSensitivity, NamespaceConstraint, ParsedAttrSelectorOperation,
    ParsedCaseSensitivity,
};

use super::{MatchContext, Matcher};
use crate::selector::name::{Name, Text};
use crate::selector::{Component, PseudoClass, Selector, SelectorFlags, compound_at};
use crate::tree::attributes;
use crate::{ElementId, namespace};

impl Matcher<'_> {
    pub(super) fn simple(&mut self, component: &Component, element: ElementId) -> bool {
        let tree = self.tree;
        match component {
            Component::ID(id) => {
                tree.attribute(element, "id").is_some_and(|own| self.is_name(own, id))
            }
            Component::Class(class) => {
                let classes = tree.attribute(element, "class").unwrap_or_default();
                classes.split_ascii_whitespace().any(|own| self.is_name(own, class))
            }
            Component::LocalName(tag) => {
                tree.local_name(element) == self.spelling(&tag.name, &tag.lower_name, element)
            }
            Component::AttributeInNoNamespaceExists { .. }
            | Component::AttributeInNoNamespace { .. }
            | Component::AttributeOther(_) => self.attribute(component, element),
            Component::ExplicitUniversalType | Component::ExplicitAnyNamespace => true,
            Component::ExplicitNoNamespace => tree.namespace(element).is_empty(),
            Component::Namespace(_, url) | Component::DefaultNamespace(url) => {
                self.is_featureless(element) || tree.namespace(element) == &*url.0
            }

            Component::NonTSPseudoClass(class) => self.pseudo_class(class, element),
            Component::Root => tree.root() == Some(element),
            Component::Scope | Component::ImplicitScope | Component::ParentSelector => {
                self.context.scope.or_else(|| tree.root()) == Some(element)
            }
            Component::Empty => {
                self.flag(element, SelectorFlags::EMPTINESS);
                tree.first_child(element).is_none() && !tree.has_text(element)
            }
            Component::Nth(nth) => self.nth(nth, &[], element),
            Component::NthOf(nth) => self.nth(nth.nth_data(), nth.selectors(), element),
            Component::Is(list) | Component::Where(list) => self.any(list.slice(), element),
            Component::Negation(list) => {
                self.in_negation ^= true;
                let matches = self.any(list.slice(), element);
                self.in_negation ^= true;
                !matches
            }
            Component::Has(arguments) => self.has(arguments, element),

            Component::Host(argument) => {
                self.is_featureless(element)
                    && argument
                        .as_ref()
                        .is_none_or(|argument| self.in_light_tree(argument, element))
            }
            Component::Slotted(argument) => self.in_light_tree(argument, element),
            // A rule with `::part()` is tried only on elements that have those names.
            Component::Part(_) => self.context.originating.is_some(),

            Component::PseudoElement(_)
            | Component::Combinator(_)
            | Component::RelativeSelectorAnchor
            | Component::Invalid(_) => false,
        }
    }

    /// The argument of `:host()` or `::slotted()` sees the element as it is in its own tree.
    fn in_light_tree(&mut self, argument: &Selector, element: ElementId) -> bool {
        let context = MatchContext { host: None, ..self.context };
        self.within(context, |this| this.any(slice::from_ref(argument), element))
    }

    fn pseudo_class(&mut self, class: &PseudoClass, element: ElementId) -> bool {
        match class {
            PseudoClass::State(_, state) => match self.states_agree {
                Some(agree) if !state.is_empty() => agree != self.in_negation,
                _ => self.state(element).intersects(*state),
            },
            PseudoClass::Lang(ranges) => {
                ranges.iter().any(|range| self.has_language(element, range))
            }
            PseudoClass::Dir(direction) => {
                &**direction == if self.is_right_to_left(element) { "rtl" } else { "ltr" }
            }
        }
    }

    /// <https://drafts.csswg.org/selectors-4/#attribute-selectors>
    fn attribute(&self, component: &Component, element: ElementId) -> bool {
        let (url, name, test) = match component {
            Component::AttributeInNoNamespaceExists { local_name, local_name_lower } => {
                (Some(""), self.spelling(local_name, local_name_lower, element), None)
            }
            Component::AttributeInNoNamespace { local_name, operator, value, case_sensitivity } => {
                (Some(""), &*local_name.0, Some((*operator, value, *case_sensitivity)))
            }
            Component::AttributeOther(other) => {
                let url = match other.namespace() {
                    None => Some(""),
                    Some(NamespaceConstraint::Specific(url)) => Some(&*url.0),
                    Some(NamespaceConstraint::Any) => None,
                };
                let test = match &other.operation {
                    ParsedAttrSelectorOperation::Exists => None,
                    ParsedAttrSelectorOperation::WithValue {
                        operator,
                        case_sensitivity,
                        value,
                    } => Some((*operator, value, *case_sensitivity)),
                };
                (url, self.spelling(&other.local_name, &other.local_name_lower, element), test)
            }
            _ => return false,
        };
        attributes(self.tree, element).any(|attribute| {
            attribute.name == name
                && url.is_none_or(|url| attribute.is_in(url))
                && test.is_none_or(|test| self.value_passes(attribute.value, test, element))
        })
    }

    fn value_passes(
        &self,
        own: &str,
        (operator, value, case): (AttrSelectorOperator, &Text, ParsedCaseSensitivity),
        element: ElementId,
    ) -> bool {
        let case = match case {
            ParsedCaseSensitivity::AsciiCaseInsensitive => CaseSensitivity::AsciiCaseInsensitive,
            ParsedCaseSensitivity::AsciiCaseInsensitiveIfInHtmlElementInHtmlDocument
                if self.ignores_case(element) =>
            {
                CaseSensitivity::AsciiCaseInsensitive
            }
            _ => CaseSensitivity::CaseSensitive,
        };
        operator.eval_str(own, value.as_ref(), case)
    }

    fn is_name(&self, own: &str, name: &Name) -> bool {
        self.name_case().eq(own.as_bytes(), name.0.as_bytes())
    }

    /// The name of a tag or an attribute, in the case that it has on `element`.
    fn spelling<'n>(&self, written: &'n Name, lower: &'n Name, element: ElementId) -> &'n str {
        if written == lower || self.ignores_case(element) { &lower.0 } else { &written.0 }
    }

    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#case-sensitivity-of-selectors>
    fn ignores_case(&self, element: ElementId) -> bool {
        self.is_html && self.tree.namespace(element) == namespace::HTML
    }
}

/// Whether `compound` is one that a featureless host is allowed to match.
///
/// <https://drafts.csswg.org/selectors-4/#featureless>
pub(crate) fn fits_featureless(compound: &[Component]) -> bool {
    let subject_fits = |selector: &Selector| fits_featureless(compound_at(selector, 0));
    let mut names_host = false;
    let all_fit = compound.iter().all(|component| {
        let fits = match component {
            Component::Has(_) | Component::DefaultNamespace(_) => return true,
            Component::Host(_) | Component::Scope | Component::ImplicitScope => true,
            Component::Is(list) | Component::Where(list) => list.slice().iter().any(subject_fits),
            Component::Negation(list) => list.slice().iter().all(subject_fits),
            _ => false,
        };
        names_host |= fits;
        fits
    });
    all_fit && names_host
}

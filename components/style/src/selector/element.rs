//! `selectors::Element` on top of the host's [`Tree`].

use std::cell::{Cell, RefCell};
use std::fmt;
use std::num::NonZeroUsize;
use std::ptr::NonNull;

use selectors::OpaqueElement;
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::bloom::BloomFilter;
use selectors::context::MatchingContext;
use selectors::matching::ElementSelectorFlags;

use super::Marks;
use super::name::{Name, Text};
use super::parser::{Dialect, PseudoClass, PseudoElement};
use super::steps::Steps;
use crate::tree::{attribute_in, attributes, inclusive_ancestors};
use crate::{ElementId, State, Tree, namespace};

pub(super) struct Document<'a> {
    pub(super) tree: &'a dyn Tree,
    pub(super) is_html: bool,
    pub(super) marks: Option<RefCell<&'a mut Marks>>,
    /// Whether all states count as going the selector's way, or none, whatever the tree says.
    pub(super) states_agree: Option<bool>,
    pub(super) steps: Steps,
    /// Many rules in a row ask for the state of one element.
    pub(super) last_state: Cell<Option<(ElementId, State)>>,
}

/// The crate compares these pointers and never follows them, so a number serves.
pub(super) fn opaque(element: ElementId) -> OpaqueElement {
    OpaqueElement::from_ptr(NonNull::without_provenance(
        NonZeroUsize::MIN.saturating_add(element.index()),
    ))
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a, 'b> {
    pub(super) document: &'a Document<'b>,
    pub(super) id: ElementId,
}

impl fmt::Debug for Element<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.id.fmt(f)
    }
}

impl<'b> Element<'_, 'b> {
    fn tree(self) -> &'b dyn Tree {
        self.document.tree
    }

    fn other(self, id: Option<ElementId>) -> Option<Self> {
        Some(Self { id: id?, ..self })
    }

    pub(super) fn state(self) -> State {
        let last = &self.document.last_state;
        let known = last.get().filter(|&(element, _)| element == self.id);
        let state = known.map_or_else(|| self.tree().state(self.id), |(_, state)| state);
        last.set(Some((self.id, state)));
        state
    }

    fn has_language(self, range: &str) -> bool {
        let tree = self.tree();
        let declared = |element| {
            attribute_in(tree, element, namespace::XML, "lang")
                .or_else(|| tree.attribute(element, "lang"))
        };
        let language = inclusive_ancestors(tree, self.id).find_map(declared).unwrap_or_default();
        let mut subtags = language.split('-');
        !language.is_empty()
            && range.split('-').all(|wanted| {
                subtags
                    .next()
                    .is_some_and(|subtag| wanted == "*" || subtag.eq_ignore_ascii_case(wanted))
            })
    }

    fn has_direction(self, direction: &str) -> bool {
        let tree = self.tree();
        let declared =
            inclusive_ancestors(tree, self.id).find_map(|element| tree.attribute(element, "dir"));
        direction
            == if declared.is_some_and(|dir| dir.eq_ignore_ascii_case("rtl")) {
                "rtl"
            } else {
                "ltr"
            }
    }
}

impl selectors::Element for Element<'_, '_> {
    type Impl = Dialect;

    fn opaque(&self) -> OpaqueElement {
        opaque(self.id)
    }

    fn parent_element(&self) -> Option<Self> {
        self.document.steps.take()?;
        self.other(self.tree().parent(self.id))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.document.steps.take_to_previous_sibling()?;
        self.other(self.tree().previous_sibling(self.id))
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.other(self.tree().next_sibling(self.id))
    }

    fn first_element_child(&self) -> Option<Self> {
        self.document.steps.take()?;
        self.other(self.tree().first_child(self.id))
    }

    fn is_html_element_in_html_document(&self) -> bool {
        self.document.is_html && self.has_namespace(namespace::HTML)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.tree().local_name(self.id) == name
    }

    fn has_namespace(&self, url: &str) -> bool {
        self.tree().namespace(self.id) == url
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.has_local_name(self.tree().local_name(other.id))
            && self.has_namespace(self.tree().namespace(other.id))
    }

    fn attr_matches(
        &self,
        url: &NamespaceConstraint<&Name>,
        name: &Name,
        operation: &AttrSelectorOperation<&Text>,
    ) -> bool {
        attributes(self.tree(), self.id).any(|attribute| {
            attribute.name == &*name.0
                && !matches!(url, NamespaceConstraint::Specific(url) if !attribute.is_in(&url.0))
                && operation.eval_str(attribute.value)
        })
    }

    fn has_id(&self, id: &Name, case: CaseSensitivity) -> bool {
        self.tree()
            .attribute(self.id, "id")
            .is_some_and(|own| case.eq(own.as_bytes(), id.0.as_bytes()))
    }

    fn has_class(&self, class: &Name, case: CaseSensitivity) -> bool {
        let classes = self.tree().attribute(self.id, "class").unwrap_or_default();
        classes.split_ascii_whitespace().any(|own| case.eq(own.as_bytes(), class.0.as_bytes()))
    }

    fn match_non_ts_pseudo_class(
        &self,
        class: &PseudoClass,
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        match class {
            PseudoClass::State(_, state) => match self.document.states_agree {
                Some(agree) if !state.is_empty() => agree != context.in_negation(),
                _ => self.state().intersects(*state),
            },
            PseudoClass::Lang(ranges) => ranges.iter().any(|range| self.has_language(range)),
            PseudoClass::Dir(direction) => self.has_direction(direction),
        }
    }

    fn is_link(&self) -> bool {
        self.state().intersects(State::LINK | State::VISITED)
    }

    fn is_empty(&self) -> bool {
        self.tree().first_child(self.id).is_none() && !self.tree().has_text(self.id)
    }

    fn is_root(&self) -> bool {
        self.tree().root() == Some(self.id)
    }

    fn apply_selector_flags(&self, flags: ElementSelectorFlags) {
        self.document.steps.announce(flags);
        let Some(marks) = &self.document.marks else { return };
        marks.borrow_mut().add(self.id, flags.for_self());
        if let Some(parent) = self.tree().parent(self.id) {
            marks.borrow_mut().add(parent, flags.for_parent());
        }
    }

    fn add_element_unique_hashes(&self, _: &mut BloomFilter) -> bool {
        false
    }

    // Pseudo-elements are matched through their element, and there are no shadow trees.

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &PseudoElement, _: &mut MatchingContext<Dialect>) -> bool {
        false
    }

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }
}

//! The tree as the style engine sees it.

use swivel_style::{Attribute, ElementId, State, Tree};

use super::{Dom, NodeKind};
use crate::hints;

impl Tree for Dom {
    fn root(&self) -> Option<ElementId> {
        self.root()
    }

    fn parent(&self, element: ElementId) -> Option<ElementId> {
        self.parent(element)
    }

    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        self.first_child(element)
    }

    fn previous_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.previous_sibling(element)
    }

    fn next_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.next_sibling(element)
    }

    fn local_name(&self, element: ElementId) -> &str {
        self.local_name(element)
    }

    fn namespace(&self, element: ElementId) -> &str {
        self.namespace(element)
    }

    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>> {
        let span = self.elements[element.index()].attributes;
        self.attributes.at(span, index).map(|stored| self.view(stored))
    }

    fn has_text(&self, element: ElementId) -> bool {
        self.child_nodes(element)
            .any(|node| self.kind(node) == NodeKind::Text && self.text(node) != Some(""))
    }

    fn attribute(&self, element: ElementId, name: &str) -> Option<&str> {
        self.attribute(element, name)
    }

    fn state(&self, element: ElementId) -> State {
        let (present, absent) = self.forced_states.get(&element).copied().unwrap_or_default();
        (State::from_markup(self, element) - absent) | present
    }

    fn presentational_hints(&self, element: ElementId) -> Option<String> {
        hints::presentational_hints(self, element)
    }

    fn first_shadow_child(&self, host: ElementId) -> Option<ElementId> {
        self.first_child(self.shadow_root(host)?)
    }

    fn shadow_host(&self, element: ElementId) -> Option<ElementId> {
        self.host(self.parent_node(element)?)
    }

    fn has_rtl_content(&self, element: ElementId) -> bool {
        self.starts_right_to_left(element) == Some(true)
    }

    fn is_html(&self) -> bool {
        self.is_html
    }

    fn is_quirks_mode(&self) -> bool {
        self.quirks
    }
}

//! Finds elements by their ids.

use rustc_hash::FxHashMap;

use crate::{Dom, ElementId};

/// The first element with each id.
pub(super) struct Ids<'a> {
    dom: &'a Dom,
    elements: FxHashMap<&'a str, ElementId>,
}

impl<'a> Ids<'a> {
    pub(super) fn new(dom: &'a Dom) -> Self {
        let mut elements = FxHashMap::default();
        for element in dom.elements() {
            if let Some(id) = dom.attribute(element, "id") {
                elements.entry(id).or_insert(element);
            }
        }
        Self { dom, elements }
    }

    pub(super) fn get(&self, id: &str) -> Option<ElementId> {
        self.elements.get(id).copied()
    }

    /// What an element's `href` names.
    pub(super) fn linked_from(&self, element: ElementId) -> Option<ElementId> {
        self.get(self.dom.href(element)?.trim_ascii().strip_prefix('#')?)
    }
}

//! Labels that tell an element from its siblings.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::{Dom, ElementId};

/// Labels all the children of a parent at once, so that many siblings take linear time.
#[derive(Default)]
pub(super) struct Labels(RefCell<FxHashMap<ElementId, String>>);

impl Labels {
    /// [`Dom::label`]. If a sibling has the same, a class that it lacks follows, or `:nth-child()`.
    pub(super) fn of(&self, dom: &Dom, element: ElementId) -> String {
        let Some(parent) = dom.parent(element) else { return dom.label(element) };
        let mut known = self.0.borrow_mut();
        if !known.contains_key(&element) {
            known.extend(label_children(dom, parent));
        }
        known[&element].clone()
    }
}

fn label_children(dom: &Dom, parent: ElementId) -> Vec<(ElementId, String)> {
    let children: Vec<_> = dom.children(parent).map(|child| (child, dom.label(child))).collect();
    let classes =
        |child| dom.attribute(child, "class").unwrap_or_default().split_ascii_whitespace();
    // How many children have each label: at all, and together with a class.
    let mut counts = FxHashMap::<(&str, Option<&str>), usize>::default();
    for (child, label) in &children {
        for class in classes(*child).map(Some).chain([None]) {
            *counts.entry((label, class)).or_default() += 1;
        }
    }
    let distinct = |(position, (child, label)): (usize, &(ElementId, String))| {
        let is_unique = |class| counts[&(&**label, class)] == 1;
        let suffix = match classes(*child).find(|&class| is_unique(Some(class))) {
            _ if is_unique(None) => String::new(),
            Some(class) => format!(".{class}"),
            None => format!(":nth-child({position})"),
        };
        (*child, format!("{label}{suffix}"))
    };
    (1..).zip(&children).map(distinct).collect()
}

//! What an `RcDom` has no room for: the lines and the depth of its elements.
//!
//! A map by address would miss the cache for each element, so both are kept in the order of use.

use std::rc::Rc;

use markup5ever_rcdom::{Handle, Node};
use rustc_hash::FxHashMap;

use crate::dom::Lines;

/// The lines of the elements, in the order that they were made.
#[derive(Default)]
pub(super) struct LineNotes {
    notes: Vec<(*const Node, Lines)>,
    /// The position after the one that was last asked for.
    expected: usize,
    /// Needed only if error recovery has put elements in another order.
    positions: Option<FxHashMap<*const Node, usize>>,
}

impl LineNotes {
    pub(super) fn push(&mut self, element: &Handle, lines: Lines) {
        self.notes.push((Rc::as_ptr(element), lines));
    }

    /// Quickest in document order. Nothing may be pushed afterwards.
    pub(super) fn get(&mut self, element: &Handle) -> Option<Lines> {
        let (address, mut position) = (Rc::as_ptr(element), self.expected);
        if self.notes.get(position).is_none_or(|note| note.0 != address) {
            let index = || self.notes.iter().map(|note| note.0).zip(0..).collect();
            position = *self.positions.get_or_insert_with(index).get(&address)?;
        }
        self.expected = position + 1;
        Some(self.notes[position].1)
    }

    /// The first lines of the start tags that span several.
    pub(super) fn wrapped_tags(&self) -> Vec<u32> {
        let lines = self.notes.iter().map(|note| note.1);
        lines.filter(|lines| lines.content > lines.tag).map(|lines| lines.tag).collect()
    }
}

/// The element that was attached last, and its ancestors. The next nearly always goes into one of them.
#[derive(Default)]
pub(super) struct OpenPath {
    path: Vec<Handle>,
    /// The `template` element of each content fragment, which stands for it in the path.
    templates: FxHashMap<*const Node, Handle>,
}

impl OpenPath {
    pub(super) fn add_template(&mut self, template: &Handle, content: &Handle) {
        self.templates.insert(Rc::as_ptr(content), template.clone());
    }

    /// Error recovery has moved nodes.
    pub(super) fn forget(&mut self) {
        self.path.clear();
    }

    /// Notes that `element` goes into `parent`. Returns its depth, and the steps that it took to find.
    pub(super) fn attach(&mut self, element: &Handle, parent: &Handle) -> (usize, usize) {
        let parent = self.standing_for(parent).clone();
        let steps = match self.path.iter().rposition(|open| Rc::ptr_eq(open, &parent)) {
            Some(position) => self.path.drain(position + 1..).len(),
            None => {
                let above = |node: &Handle| Some(self.standing_for(&parent_of(node)?).clone());
                self.path = std::iter::successors(Some(parent), above).collect();
                self.path.reverse();
                self.path.len()
            }
        };
        self.path.push(element.clone());
        // The path starts with the document.
        (self.path.len() - 1, steps)
    }

    fn standing_for<'a>(&'a self, node: &'a Handle) -> &'a Handle {
        self.templates.get(&Rc::as_ptr(node)).unwrap_or(node)
    }
}

pub(super) fn parent_of(node: &Handle) -> Option<Handle> {
    let weak = node.parent.take()?;
    let parent = weak.upgrade();
    node.parent.set(Some(weak));
    parent
}

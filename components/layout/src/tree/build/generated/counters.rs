//! The counters that are in scope during a walk of the tree.
//!
//! <https://drafts.csswg.org/css-lists-3/#creating-a-counter>

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(super) const LIST_ITEM: &str = "list-item";

struct Counter {
    value: i32,
    /// The depth in the tree of the element that created it.
    depth: usize,
    is_reversed: bool,
}

#[derive(Default)]
pub(in crate::tree) struct Counters {
    /// By name, outermost first.
    nested: FxHashMap<Arc<str>, Vec<Counter>>,
    /// The depth and name of each, oldest first.
    created: Vec<(usize, Arc<str>)>,
    depth: usize,
}

impl Counters {
    /// Goes on to the next element. The counters of its earlier siblings stay in scope, unless they
    /// hide one of an ancestor.
    pub(super) fn visit(&mut self, depth: usize) {
        self.depth = depth;
        while let Some((_, name)) = self
            .created
            .pop_if(|(own, name)| *own > depth || *own == depth && self.nested[name].len() > 1)
        {
            self.nested.get_mut(&name).and_then(Vec::pop);
        }
    }

    pub(super) fn reset(&mut self, name: &str, value: i32, is_reversed: bool) {
        let (depth, name) = (self.depth, Arc::<str>::from(name));
        let nested = self.nested.entry(name.clone()).or_default();
        if nested.pop_if(|of_sibling| of_sibling.depth == depth).is_none() {
            self.created.push((depth, name));
        }
        nested.push(Counter { value, depth, is_reversed });
    }

    fn innermost(&mut self, name: &str) -> Option<&mut Counter> {
        if self.values(name).next().is_none() {
            self.reset(name, 0, false);
        }
        self.nested.get_mut(name)?.last_mut()
    }

    pub(super) fn increment(&mut self, name: &str, by: i32) {
        if let Some(counter) = self.innermost(name) {
            counter.value = counter.value.saturating_add(by);
        }
    }

    /// <https://drafts.csswg.org/css-lists-3/#list-item-counter>
    pub(super) fn count_list_item(&mut self) {
        let is_reversed = self.innermost(LIST_ITEM).is_some_and(|counter| counter.is_reversed);
        self.increment(LIST_ITEM, if is_reversed { -1 } else { 1 });
    }

    pub(super) fn set(&mut self, name: &str, value: i32) {
        if let Some(counter) = self.innermost(name) {
            counter.value = value;
        }
    }

    /// Outermost first.
    pub(super) fn values(&self, name: &str) -> impl DoubleEndedIterator<Item = i32> {
        self.nested.get(name).into_iter().flatten().map(|counter| counter.value)
    }

    pub(super) fn value(&self, name: &str) -> i32 {
        self.values(name).next_back().unwrap_or(0)
    }
}

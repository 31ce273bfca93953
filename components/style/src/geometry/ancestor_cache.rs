//! Remembers values that each element derives from an ancestor's.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ElementId;

/// A map from elements to values, in pages of consecutive ids: neighbours in the tree tend to be
/// asked for together.
pub(super) struct AncestorCache<T>(RefCell<FxHashMap<usize, Box<Page<T>>>>);

type Page<T> = [Option<T>; PAGE_SIZE];
const PAGE_SIZE: usize = 16;

impl<T> Default for AncestorCache<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T: Copy> AncestorCache<T> {
    /// The value of `start`: `derive` folded over the elements that `up` leads through, outermost
    /// first, beginning with `top`.
    ///
    /// Nothing is borrowed while the closures run, since they may call a host that calls back.
    pub(super) fn get(
        &self,
        start: Option<ElementId>,
        up: impl Fn(ElementId) -> Option<ElementId>,
        top: impl FnOnce() -> T,
        derive: impl Fn(ElementId, T) -> T,
    ) -> T {
        if let Some(value) = start.and_then(|start| self.recall(start)) {
            return value;
        }
        let mut unknown = SmallVec::<[ElementId; 8]>::new();
        let known = std::iter::successors(start, |&element| up(element)).find_map(|element| {
            let value = self.recall(element);
            unknown.extend(value.is_none().then_some(element));
            value
        });
        unknown.into_iter().rfold(known.unwrap_or_else(top), |outer, element| {
            let value = derive(element, outer);
            self.remember(element, value);
            value
        })
    }

    fn recall(&self, element: ElementId) -> Option<T> {
        self.0.borrow().get(&(element.index() / PAGE_SIZE))?[element.index() % PAGE_SIZE]
    }

    fn remember(&self, element: ElementId, value: T) {
        let mut pages = self.0.borrow_mut();
        let page = pages.entry(element.index() / PAGE_SIZE).or_insert_with(|| Box::new([None; _]));
        page[element.index() % PAGE_SIZE] = Some(value);
    }
}

//! Remembers values that each element derives from an ancestor's.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::ElementId;

pub(super) struct Chain<T>(RefCell<FxHashMap<ElementId, T>>);

impl<T> Default for Chain<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T: Copy> Chain<T> {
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
        let mut unknown = SmallVec::<[ElementId; 8]>::new();
        let known = std::iter::successors(start, |&element| up(element)).find_map(|element| {
            let value = self.0.borrow().get(&element).copied();
            unknown.extend(value.is_none().then_some(element));
            value
        });
        unknown.into_iter().rfold(known.unwrap_or_else(top), |outer, element| {
            let value = derive(element, outer);
            self.0.borrow_mut().insert(element, value);
            value
        })
    }
}

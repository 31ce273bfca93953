//! Counts the work of html5ever that can grow faster than its input, and refuses too much of it.

use std::cell::{Cell, RefCell};

use html5ever::{Attribute, LocalName, QualName};
use rustc_hash::FxHashSet;

use crate::{Error, limits};

/// What an element, and an attribute without its value, count as in the size of a tree.
const ELEMENT_BYTES: usize = 64;
const ATTRIBUTE_BYTES: usize = 16;
/// What even the shortest input may use.
const LEAST_TREE_BYTES: usize = 8 << 20;
const LEAST_STEPS: usize = 1 << 28;
/// html5ever interns longer unknown names in a hash table of fixed size, which many of them slow
/// down.
const INLINE_NAME_BYTES: usize = 7;

pub(super) struct Budget {
    tree_bytes: Cell<usize>,
    steps: Cell<usize>,
    long_names: RefCell<FxHashSet<LocalName>>,
}

impl Budget {
    pub(super) fn new(input_bytes: usize) -> Self {
        let allow = |per_byte, least| Cell::new(input_bytes.saturating_mul(per_byte).max(least));
        Self {
            tree_bytes: allow(limits::HTML_GROWTH, LEAST_TREE_BYTES),
            steps: allow(limits::HTML_STEPS, LEAST_STEPS),
            long_names: RefCell::default(),
        }
    }

    pub(super) fn charge_element(
        &self,
        name: &QualName,
        attributes: &[Attribute],
    ) -> Result<(), Error> {
        if attributes.len() > limits::ATTRIBUTES {
            return Err(limits::too_many_attributes());
        }
        let names = attributes.iter().map(|attribute| &attribute.name).chain([name]);
        let mut long_names = self.long_names.borrow_mut();
        for name in names.map(|name| &name.local).filter(|name| name.len() > INLINE_NAME_BYTES) {
            if !long_names.contains(name) {
                long_names.insert(name.clone());
            }
        }
        if long_names.len() > limits::HTML_NAMES {
            return Err(limits::too_many_names());
        }
        let sizes = attributes.iter().map(|attribute| ATTRIBUTE_BYTES + attribute.value.len());
        spend(&self.tree_bytes, ELEMENT_BYTES + sizes.sum::<usize>())
            .ok_or_else(limits::too_many_reopened_tags)
    }

    /// A step is one look at an entry in the parser's lists of open tags. False if none are left.
    #[inline]
    pub(super) fn charge_steps(&self, steps: usize) -> bool {
        spend(&self.steps, steps).is_some()
    }
}

#[inline]
fn spend(left: &Cell<usize>, amount: usize) -> Option<()> {
    left.get().checked_sub(amount).map(|rest| left.set(rest))
}

#[cfg(test)]
mod tests {
    use super::Budget;
    use crate::limits;

    /// Reaching this limit through the parser takes too long in a debug build.
    #[test]
    fn steps_run_out() {
        let budget = Budget::new(2 << 20);
        assert_eq!(budget.steps.replace(1), (2 << 20) * limits::HTML_STEPS);
        assert!(budget.charge_steps(1));
        assert!(!budget.charge_steps(1));
    }
}

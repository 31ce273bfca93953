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
const LEAST_STEPS: i64 = 100_000_000;
/// html5ever interns longer unknown names in a hash table of fixed size, which many of them slow
/// down.
const INLINE_NAME_BYTES: usize = 7;

pub(super) struct Budget {
    tree_bytes: Cell<usize>,
    /// Earned as the input is read, so that a long file cannot spend all at its start.
    steps: Cell<i64>,
    long_names: RefCell<FxHashSet<LocalName>>,
}

impl Budget {
    pub(super) fn new(input_bytes: usize) -> Self {
        let tree_bytes = input_bytes.saturating_mul(limits::HTML_GROWTH).max(LEAST_TREE_BYTES);
        Self {
            tree_bytes: tree_bytes.into(),
            steps: LEAST_STEPS.into(),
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
        let left = self.tree_bytes.get().checked_sub(ELEMENT_BYTES + sizes.sum::<usize>());
        left.map(|left| self.tree_bytes.set(left)).ok_or_else(limits::too_many_reopened_tags)
    }

    pub(super) fn earn_steps(&self, input_bytes: usize) {
        self.steps.update(|left| left + (input_bytes * limits::HTML_STEPS) as i64);
    }

    /// A step is one look at an entry in the parser's lists of open tags. This is the parser's
    /// innermost loop, so it only counts.
    #[inline]
    pub(super) fn charge_steps(&self, steps: usize) {
        self.steps.update(|left| left - steps as i64);
    }

    pub(super) fn has_steps(&self) -> bool {
        self.steps.get() >= 0
    }
}

#[cfg(test)]
mod tests {
    use super::{Budget, LEAST_STEPS};
    use crate::limits;

    /// Reaching this limit through the parser takes too long in a debug build.
    #[test]
    fn only_the_bytes_that_were_read_earn_steps() {
        let budget = Budget::new(2 << 20);
        budget.earn_steps(10);
        budget.charge_steps(LEAST_STEPS as usize + 10 * limits::HTML_STEPS);
        assert!(budget.has_steps());
        budget.charge_steps(1);
        assert!(!budget.has_steps());
    }
}

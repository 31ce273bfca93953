//! Bounds the time of matching. Each `:is()` around a combinator multiplies it by the depth or the
//! width of the tree.

use std::cell::Cell;

use selectors::matching::ElementSelectorFlags;

/// The steps that matching may take at a stretch.
pub(crate) const MOST_STEPS: usize = 1 << 24;
/// What each match adds to the steps that are left: a walk up the deepest tree.
const STEPS_PER_MATCH: usize = 1 << 12;

/// A match took more than [`MOST_STEPS`].
pub(crate) struct OutOfSteps;

/// The crate cannot be told to stop, so once the steps are used up its searches find no further element.
pub(super) struct Steps {
    left: Cell<usize>,
    /// Whether siblings are being searched, and not counted for `:nth-child()`. The crate caches
    /// counts and checks them in debug builds, so they must be free and never cut short.
    searches_siblings: Cell<bool>,
}

impl Steps {
    pub(super) fn new() -> Self {
        Self { left: Cell::new(MOST_STEPS), searches_siblings: Cell::new(false) }
    }

    pub(super) fn begin_match(&self) {
        self.left.update(|left| MOST_STEPS.min(left + STEPS_PER_MATCH));
    }

    pub(super) fn are_used_up(&self) -> bool {
        self.left.get() == 0
    }

    /// `None` if there is no step left.
    pub(super) fn take(&self) -> Option<()> {
        self.left.get().checked_sub(1).map(|left| self.left.set(left))
    }

    pub(super) fn take_to_previous_sibling(&self) -> Option<()> {
        if self.searches_siblings.get() { self.take() } else { Some(()) }
    }

    /// The crate sets flags on an element before it looks at its siblings, and they tell what for.
    pub(super) fn announce(&self, flags: ElementSelectorFlags) {
        self.take();
        let combinator = ElementSelectorFlags::HAS_SLOW_SELECTOR_LATER_SIBLINGS;
        self.searches_siblings.set(flags.bits() == combinator.bits());
    }
}

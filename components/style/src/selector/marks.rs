//! What structural selectors have looked at.

use selectors::matching::ElementSelectorFlags;

use crate::ElementId;

/// For each element, which kinds of structural selector have looked at it or its children. A change
/// to the tree matters only where they have.
#[derive(Debug, Default)]
pub(crate) struct Marks(Vec<u8>);

impl Marks {
    pub(crate) fn has(&self, element: ElementId, flags: ElementSelectorFlags) -> bool {
        self.0.get(element.index()).is_some_and(|&bits| bits & flags.bits() as u8 != 0)
    }

    pub(crate) fn clear(&mut self, element: ElementId) {
        if let Some(bits) = self.0.get_mut(element.index()) {
            *bits = 0;
        }
    }

    /// The flags that invalidation reads are the low eight.
    pub(super) fn add(&mut self, element: ElementId, flags: ElementSelectorFlags) {
        if self.0.len() <= element.index() {
            self.0.resize(element.index() + 1, 0);
        }
        self.0[element.index()] |= flags.bits() as u8;
    }
}

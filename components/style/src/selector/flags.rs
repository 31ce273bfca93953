//! Records which structural selectors have looked at each element.
//!
//! Adding or removing an element can change what `:nth-child()`, `+` or `:empty` match nearby. That
//! needs a restyle only where such a selector has been tried, so matching leaves these flags behind.

use crate::ElementId;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default)]
    pub(crate) struct SelectorFlags: u8 {
        /// A child was matched by its earlier siblings: `+`, `~`, `:nth-child()`.
        const CHILDREN_SEE_EARLIER = 1 << 0;
        /// A child was matched by its later siblings: `:nth-last-child()`.
        const CHILDREN_SEE_LATER = 1 << 1;
        /// A child was tested for being the first or the last.
        const CHILDREN_SEE_EDGE = 1 << 2;
        /// It was tested for `:empty`.
        const EMPTINESS = 1 << 3;
        /// It was tested for `:has()`.
        const ANCHOR = 1 << 4;
    }
}

/// The flags of every element. Those of a shadow root are kept on its host.
#[derive(Debug, Default)]
pub(crate) struct SelectorFlagMap(Vec<SelectorFlags>);

impl SelectorFlagMap {
    pub(crate) fn has(&self, element: ElementId, flags: SelectorFlags) -> bool {
        self.0.get(element.index()).is_some_and(|own| own.intersects(flags))
    }

    pub(crate) fn clear(&mut self, element: ElementId) {
        if let Some(own) = self.0.get_mut(element.index()) {
            *own = SelectorFlags::empty();
        }
    }

    #[cfg(feature = "parallel")]
    pub(crate) fn merge(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), SelectorFlags::empty());
        self.0.iter_mut().zip(&other.0).for_each(|(own, &flags)| *own |= flags);
    }

    pub(super) fn add(&mut self, element: ElementId, flags: SelectorFlags) {
        if self.0.len() <= element.index() {
            self.0.resize((element.index() + 1).next_multiple_of(1024), SelectorFlags::empty());
        }
        self.0[element.index()] |= flags;
    }
}

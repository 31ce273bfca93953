//! What other threads have worked out for the pass.

use std::sync::Arc;

use crate::cascade::Matches;
use crate::{ComputedStyle, ElementId};

#[derive(Clone)]
pub(super) struct Prepared {
    pub(super) element: ElementId,
    pub(super) matches: Arc<Matches>,
    pub(super) style: Option<PreparedStyle>,
}

#[derive(Clone)]
pub(super) struct PreparedStyle {
    pub(super) style: Arc<ComputedStyle>,
    parent: Option<Arc<ComputedStyle>>,
    /// Whether its cascade had diagnostics. The pass then repeats it, to report them in order.
    pub(super) has_reported: bool,
}

impl PreparedStyle {
    #[cfg(feature = "parallel")]
    pub(super) fn new(
        style: Arc<ComputedStyle>,
        parent: Option<&Arc<ComputedStyle>>,
        has_reported: bool,
    ) -> Self {
        Self { style, parent: parent.cloned(), has_reported }
    }

    /// Whether a cascade under `parent` would give the same.
    pub(super) fn holds_under(&self, parent: Option<&Arc<ComputedStyle>>) -> bool {
        match (&self.parent, parent) {
            (Some(assumed), Some(actual)) => {
                Arc::ptr_eq(assumed, actual)
                    || !self.style.inherits_explicitly
                        && Arc::ptr_eq(&assumed.inherited, &actual.inherited)
            }
            (assumed, actual) => assumed.is_none() && actual.is_none(),
        }
    }
}

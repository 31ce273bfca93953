//! The shadow roots of a document, with their sheets.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::flat_tree::SlotAssignment;
use crate::sheet::SheetIdentity;
use crate::{ElementId, Stylesheet};

/// Names a list of sheets. The instances of a component have the same list, and its rules are
/// indexed once for all of them.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct SheetSet(pub(super) u32);

impl SheetSet {
    pub(crate) const DOCUMENT: Self = Self(0);
}

#[derive(Debug, Default)]
pub(crate) struct ShadowRoots {
    by_host: FxHashMap<ElementId, SheetSet>,
    sheets: BTreeMap<SheetSet, Vec<Stylesheet>>,
    by_sheets: FxHashMap<Vec<SheetIdentity>, SheetSet>,
    last_number: u32,
    pub(crate) slots: SlotAssignment,
    /// The hosts whose slots must be assigned again.
    pub(crate) stale: FxHashSet<ElementId>,
}

/// What [`ShadowRoots::set`] found.
#[derive(Eq, PartialEq)]
pub(crate) enum SheetChange {
    None,
    /// Another shadow root has had these sheets.
    Indexed,
    NeedsIndex,
}

impl ShadowRoots {
    pub(crate) fn is_empty(&self) -> bool {
        self.by_host.is_empty()
    }

    /// `None` if `element` is no shadow host.
    pub(crate) fn sheets_of(&self, element: ElementId) -> Option<SheetSet> {
        self.by_host.get(&element).copied()
    }

    pub(crate) fn sets(&self) -> impl Iterator<Item = (SheetSet, &[Stylesheet])> {
        self.sheets.iter().map(|(&set, sheets)| (set, &**sheets))
    }

    pub(crate) fn set(&mut self, host: ElementId, sheets: Vec<Stylesheet>) -> SheetChange {
        self.stale.insert(host);
        let mut change = SheetChange::Indexed;
        let identities = sheets.iter().map(Stylesheet::identity).collect();
        let set = *self.by_sheets.entry(identities).or_insert_with(|| {
            change = SheetChange::NeedsIndex;
            self.last_number += 1;
            self.sheets.insert(SheetSet(self.last_number), sheets);
            SheetSet(self.last_number)
        });
        if self.by_host.insert(host, set) == Some(set) { SheetChange::None } else { change }
    }

    /// Drops what is kept under `element`, since its id may be used again.
    pub(crate) fn forget(&mut self, element: ElementId) {
        self.by_host.remove(&element);
        self.stale.remove(&element);
        self.slots.forget(element);
    }

    pub(crate) fn drop_unused_sheets(&mut self) {
        let used: FxHashSet<_> = self.by_host.values().collect();
        self.sheets.retain(|set, _| used.contains(set));
        self.by_sheets.retain(|_, set| used.contains(set));
    }
}

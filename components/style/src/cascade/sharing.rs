//! Lets elements with the same inputs share one computed style.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Attached, MatchedRules, Matches};
use crate::computed::Inherited;
use crate::{ComputedStyle, Registry, Target, Tree};

/// Documents whose elements all differ would otherwise keep a key for each.
const CAPACITY: usize = 8192;

#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
struct Inputs {
    inherited: usize,
    rules: usize,
    attached: Vec<u8>,
}

struct Entry {
    style: Arc<ComputedStyle>,
    /// The only parent style that it holds for, if it says `inherit` for a property that is not
    /// inherited.
    parent: Option<Arc<ComputedStyle>>,
    /// Keeps the addresses in [`Inputs`] from being used again.
    _owners: (Arc<Inherited>, Arc<Matches>),
}

#[derive(Default)]
pub(crate) struct SharingCache {
    entries: FxHashMap<Inputs, Entry>,
    last_asked: Inputs,
}

impl SharingCache {
    pub(crate) fn get(
        &mut self,
        tree: &dyn Tree,
        registry: &Registry,
        target: Target,
        parent: &Arc<ComputedStyle>,
        rules: &MatchedRules,
    ) -> Option<Arc<ComputedStyle>> {
        let inputs = &mut self.last_asked;
        inputs.inherited = Arc::as_ptr(&parent.inherited).addr();
        inputs.rules = std::ptr::from_ref(rules).addr();
        inputs.attached.clear();
        if target.pseudo().is_none() {
            Attached::write_key(tree, target.element(), registry, &mut inputs.attached);
        }
        let entry = self.entries.get(inputs)?;
        let holds = entry.parent.as_ref().is_none_or(|only| Arc::ptr_eq(only, parent));
        holds.then(|| Arc::clone(&entry.style))
    }

    /// Keeps `style` as the answer to the last [`get`](Self::get).
    pub(crate) fn insert(
        &mut self,
        parent: &Arc<ComputedStyle>,
        matches: &Arc<Matches>,
        style: &Arc<ComputedStyle>,
    ) {
        if self.entries.len() == CAPACITY {
            self.entries.clear();
        }
        let entry = Entry {
            style: Arc::clone(style),
            parent: style.inherits_explicitly.then(|| Arc::clone(parent)),
            _owners: (Arc::clone(&parent.inherited), Arc::clone(matches)),
        };
        self.entries.insert(self.last_asked.clone(), entry);
    }
}

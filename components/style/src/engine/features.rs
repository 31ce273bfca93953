//! Keeps the [`DocumentFeatures`](crate::cascade::DocumentFeatures) in step with the tree.

use super::{Engine, Stale};
use crate::cascade::RuleIndex;
use crate::tree::shadow_children;
use crate::{ElementId, Tree};

impl Engine {
    /// An index of the rules that this document may need.
    pub(super) fn new_index(&mut self, tree: &dyn Tree) -> RuleIndex {
        let mut features = std::mem::take(&mut self.features);
        let elements =
            || tree.root().map_or(Vec::new(), |root| self.shadow_including_subtree(tree, root));
        let index = RuleIndex::new(
            &self.sheets,
            &self.shadow_roots,
            &self.registry,
            &self.device,
            &self.wanted,
            &mut features.sieve(tree, &elements, &self.registry),
        );
        self.features = features;
        index
    }

    /// Takes note of the features of `element`, and of all inside it if it `is_new`.
    pub(super) fn notice_features(&mut self, tree: &dyn Tree, element: ElementId, is_new: bool) {
        if !self.features.keeps_track() {
            return;
        }
        let wakes = match is_new {
            true => self.features.notice(tree, &self.shadow_including_subtree(tree, element)),
            false => self.features.notice(tree, &[element]),
        };
        if wakes {
            self.stale |= Stale::INDEX;
        }
    }

    pub(super) fn notice_new_shadow_trees(&mut self, tree: &dyn Tree) {
        for host in std::mem::take(&mut self.features.new_shadow_hosts) {
            // Otherwise it was removed, and its id may be free.
            if self.shadow_roots.sheets_of(host).is_some() {
                shadow_children(tree, host).for_each(|top| self.notice_features(tree, top, true));
            }
        }
    }
}

//! Shadow roots, and keeping the flat tree in step with the host's.

use super::store::Work;
use super::{Engine, Stale};
use crate::cascade::SheetChange;
use crate::flat_tree::is_slot;
use crate::tree::{containing_host, shadow_children, subtree};
use crate::{ElementId, FlatTree, Stylesheet, Tree};

impl Engine {
    /// Says that `host`, which is in the tree, has a shadow root with these sheets. The engine finds
    /// its elements through [`Tree::first_shadow_child`], and assigns its slots.
    ///
    /// Call it again when the sheets or a [manual assignment](Tree::manually_assigned) change, and
    /// when the host is inserted again: [`removing`](Self::removing) forgets its shadow root. Changes
    /// in a shadow tree take the same notices as any other.
    ///
    /// Give the instances of a component clones of the same sheets, so that they share their work.
    pub fn set_shadow_root(
        &mut self,
        host: ElementId,
        sheets: impl IntoIterator<Item = Stylesheet>,
    ) {
        let sheets = sheets.into_iter().filter(|sheet| self.accepts(sheet)).collect();
        if self.shadow_roots.sheets_of(host).is_none() && self.time().is_some() {
            self.stale |= Stale::TIMELINE;
        }
        if self.shadow_roots.sheets_of(host).is_none() && self.features.keeps_track() {
            self.features.new_shadow_hosts.push(host);
        }
        let change = self.shadow_roots.set(host, sheets);
        if change == SheetChange::NeedsIndex {
            self.stale |= Stale::INDEX;
        }
        if change != SheetChange::None && self.tracks(host) {
            self.store.mark(host, Work::MATCH_SUBTREE);
        }
    }

    /// The flat tree over `tree` as of the last restyle, which is the one to lay out.
    pub fn flat_tree<'a>(&'a self, tree: &'a dyn Tree) -> FlatTree<'a> {
        FlatTree { tree, slots: &self.shadow_roots.slots }
    }

    /// `top` with its descendants, and all that is in their shadow trees.
    pub(super) fn shadow_including_subtree(
        &self,
        tree: &dyn Tree,
        top: ElementId,
    ) -> Vec<ElementId> {
        let mut all: Vec<_> = subtree(tree, top).collect();
        let mut next = if self.shadow_roots.is_empty() { all.len() } else { 0 };
        while let Some(&element) = all.get(next) {
            all.extend(shadow_children(tree, element).flat_map(|top| subtree(tree, top)));
            next += 1;
        }
        all
    }

    /// Notes the slot assignments that inserting or removing `element` and its descendants may
    /// change.
    pub(super) fn slots_may_change_around(&mut self, tree: &dyn Tree, element: ElementId) {
        if self.shadow_roots.is_empty() {
            return;
        }
        let parent = tree.parent(element);
        self.reassign_slots_of(parent);
        if parent.is_none_or(|parent| self.shadow_roots.slots.rearranges(parent))
            || subtree(tree, element).any(|inner| is_slot(tree, inner))
        {
            self.reassign_slots_of(containing_host(tree, element));
        }
    }

    pub(super) fn slots_may_change_by_attribute(
        &mut self,
        tree: &dyn Tree,
        element: ElementId,
        name: &str,
    ) {
        match name {
            _ if self.shadow_roots.is_empty() => {}
            "slot" => self.reassign_slots_of(tree.parent(element)),
            "name" if is_slot(tree, element) => {
                self.reassign_slots_of(containing_host(tree, element))
            }
            _ => {}
        }
    }

    /// Does nothing unless `element` is a shadow host.
    pub(super) fn reassign_slots_of(&mut self, element: Option<ElementId>) {
        let host = element.filter(|&element| self.shadow_roots.sheets_of(element).is_some());
        self.shadow_roots.stale.extend(host);
    }

    /// Assigns the slots that are due, and marks what that moves.
    pub(super) fn refresh_flat_tree(&mut self, tree: &dyn Tree) {
        if self.shadow_roots.stale.is_empty() {
            return;
        }
        let hosts: Vec<_> = self.shadow_roots.stale.drain().collect();
        let changes = self.shadow_roots.slots.update(tree, &hosts);
        for element in changes.moved {
            if self.tracks(element) {
                self.store.mark(element, Work::MATCH_SUBTREE | Work::CONTENT_CHANGED);
            }
        }
        for parent in changes.refilled {
            if self.store.styled(parent.into()).is_some() {
                self.store.mark(parent, Work::CONTENT_CHANGED);
            }
        }
    }
}

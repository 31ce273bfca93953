//! Keeps the [`DocumentFeatures`](crate::cascade::DocumentFeatures) in step with the tree.

use super::restyle::Threads;
use super::{Engine, Stale};
use crate::cascade::{Attached, RuleIndex, Survey};
use crate::declaration::DeclarationCache;
use crate::sheet::SMALLEST_SHEET;
use crate::tree::{elements, shadow_children};
use crate::{ElementId, Stylesheet, Tree};

impl Engine {
    /// Brings the features up to date, if an index is about to be made from them. That may yield
    /// all elements in tree order, which spares the rest of the restyle other walks.
    pub(super) fn refresh_features(
        &mut self,
        tree: &dyn Tree,
        threads: Option<&dyn Threads>,
    ) -> Option<Vec<ElementId>> {
        let is_unstyled = tree.root().is_some_and(|root| self.store.styled(root.into()).is_none());
        if is_unstyled && self.features.forget() {
            self.stale |= Stale::INDEX;
        }
        self.notice_new_shadow_trees(tree);
        let needs_survey = self.stale.contains(Stale::INDEX) && self.features.needs_survey();
        let elements = needs_survey.then(|| self.elements_worth_a_survey(tree))??;
        let survey = threads.map_or_else(|| Survey::of(tree, &elements), |it| it.survey(&elements));
        self.store.expect(elements.len());
        // Finding these references only in the pass would have it start again.
        self.want_references_of(tree, &survey.with_references);
        self.features.set(survey);
        self.shadow_roots.is_empty().then_some(elements)
    }

    /// An index of the rules that this document may need.
    pub(super) fn new_index(&mut self) -> RuleIndex {
        RuleIndex::new(
            &self.sheets,
            &self.shadow_roots,
            &self.registry,
            &self.device,
            &self.wanted,
            self.features.sieve(),
        )
    }

    /// Has the next index keep the custom properties that the attributes of `elements` refer to.
    pub(super) fn want_references_of(&mut self, tree: &dyn Tree, elements: &[ElementId]) {
        let cache = &mut DeclarationCache::default();
        for &element in elements {
            let attached =
                Attached::parse_with(tree, element, &self.registry, cache, &mut Vec::new());
            self.wanted.extend(attached.references().cloned());
        }
    }

    /// All elements, unless parsing all rules costs less than a look at each.
    fn elements_worth_a_survey(&self, tree: &dyn Tree) -> Option<Vec<ElementId>> {
        let in_shadow_trees = self.shadow_roots.sets().flat_map(|(_, sheets)| sheets);
        let bytes: usize = self.sheets.iter().chain(in_shadow_trees).map(Stylesheet::size).sum();
        if bytes < SMALLEST_SHEET {
            return None;
        }
        if !self.shadow_roots.is_empty() {
            return Some(self.shadow_including_subtree(tree, tree.root()?));
        }
        Some(elements(tree).take(bytes).collect::<Vec<_>>()).filter(|found| found.len() < bytes)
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

    fn notice_new_shadow_trees(&mut self, tree: &dyn Tree) {
        for host in std::mem::take(&mut self.features.new_shadow_hosts) {
            // Otherwise it was removed, and its id may be free.
            if self.shadow_roots.sheets_of(host).is_some() {
                shadow_children(tree, host).for_each(|top| self.notice_features(tree, top, true));
            }
        }
    }
}

//! A restyle: brings the rule index up to date, then has a pass do the pending work.

use std::borrow::Cow;
use std::sync::Arc;

use super::pass::Pass;
use super::store::Work;
use super::{Damage, Engine, Stale};
use crate::animation::AnimationEvent;
use crate::cascade::{IndexChange, RuleIndex, Survey, UnknownReference};
use crate::properties::builtin;
use crate::tree::{elements, inclusive_ancestors};
use crate::{ComputedStyle, Diagnostic, ElementId, Target, Tree};

/// What [`Engine::restyle`] did.
#[derive(Clone, Debug, Default)]
pub struct Restyle {
    pub(super) changes: Vec<(Target, Damage)>,
    pub(super) restyled: usize,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) events: Vec<AnimationEvent>,
    pub(super) events_of_removed: Vec<AnimationEvent>,
}

impl Restyle {
    /// All that must be redone, anywhere.
    pub fn damage(&self) -> Damage {
        self.changes.iter().map(|&(_, damage)| damage).collect()
    }

    /// What must be redone for each element that has damage, ancestors first.
    pub fn changes(&self) -> &[(Target, Damage)] {
        &self.changes
    }

    /// The events of animations since the last restyle, in the order in which to dispatch them.
    /// Every target is still in the tree.
    pub fn events(&self) -> &[AnimationEvent] {
        &self.events
    }

    /// The events of the animations that were cancelled by [removing](Engine::removing) their
    /// element. They are of use only to a host that keeps the ids of removed elements.
    pub fn events_of_removed(&self) -> &[AnimationEvent] {
        &self.events_of_removed
    }

    /// How many elements were cascaded again.
    pub fn restyled(&self) -> usize {
        self.restyled
    }

    /// What was dropped from new and changed attributes, and what `var()` made invalid.
    /// A sheet has [its own](crate::Stylesheet::diagnostics).
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// The steps of a restyle that several threads can share.
pub(super) trait Threads {
    fn survey(&self, elements: &[ElementId]) -> Survey;

    /// Runs the pass over all the `elements` of the flat tree. `starts` are those that have work.
    fn run_pass(
        &self,
        engine: &mut Engine,
        elements: &[ElementId],
        starts: &[(usize, ElementId)],
        report: &mut Restyle,
    ) -> Result<(), UnknownReference>;
}

impl Engine {
    /// Brings every style up to date with the tree, the sheets, the device and the clock.
    pub fn restyle(&mut self, tree: &dyn Tree) -> Restyle {
        self.restyle_with(tree, None)
    }

    pub(super) fn restyle_with(
        &mut self,
        tree: &dyn Tree,
        threads: Option<&dyn Threads>,
    ) -> Restyle {
        let mut report =
            Restyle { diagnostics: std::mem::take(&mut self.diagnostics), ..Restyle::default() };
        self.refresh_flat_tree(tree);
        let order = self.refresh_features(tree, threads);
        let order = order.as_deref();
        self.refresh_timeline(tree, &mut report.diagnostics);
        if self.run_pass(tree, order, threads, &mut report).is_err() {
            // An attribute refers to a custom property whose rules were left out. Take in what all
            // attributes refer to, so that the second pass is the last.
            self.want_references_of(tree, &self.all_elements(tree));
            self.stale |= Stale::INDEX | Stale::EVERYTHING;
            _ = self.run_pass(tree, order, threads, &mut report);
        }
        if self.store.has_depth {
            Damage::restack_after_layout(&mut report.changes);
        }
        self.report_unchecked_constraints(tree, &mut report);
        self.report_events(tree, order, &mut report);
        report
    }

    /// `order` has all elements, if they have been listed.
    fn run_pass(
        &mut self,
        tree: &dyn Tree,
        order: Option<&[ElementId]>,
        threads: Option<&dyn Threads>,
        report: &mut Restyle,
    ) -> Result<(), UnknownReference> {
        let Some(root) = tree.root() else { return Ok(()) };
        self.mark_stale_elements(tree, root);
        let starts = self.dirty_elements(tree, root);
        if starts.is_empty() {
            return Ok(());
        }
        let is_whole =
            !self.skips_hidden && self.store.entry(root).work.contains(Work::MATCH_SUBTREE);
        match threads.filter(|_| is_whole) {
            Some(threads) => {
                let elements = order.map_or_else(|| self.all_elements(tree).into(), Cow::from);
                threads.run_pass(self, &elements, &starts, report)
            }
            None => Pass::new(self, tree, report).run(&starts),
        }
    }

    fn mark_stale_elements(&mut self, tree: &dyn Tree, root: ElementId) {
        let stale = std::mem::take(&mut self.stale);
        let mut is_all_stale =
            stale.contains(Stale::EVERYTHING) || self.store.styled(root.into()).is_none();
        if stale.contains(Stale::INDEX) {
            self.shadow_roots.drop_unused_sheets();
            let new = self.new_index();
            let old = std::mem::replace(&mut self.index, new);
            is_all_stale = is_all_stale || !self.mark_rule_changes(tree, &old);
        }
        if is_all_stale {
            self.store.mark(root, Work::MATCH_SUBTREE);
        } else if stale.contains(Stale::VIEWPORT) {
            self.mark_styles(tree, |style| style.uses_viewport);
            self.store.mark(root, Work::CONTENT_CHANGED);
            // A query may have a viewport unit too.
            if self.index.has_container_queries {
                self.store.mark(root, Work::CASCADE_SUBTREE);
            }
            self.animations
                .targets()
                .for_each(|target| _ = self.store.mark(target.element(), Work::CASCADE));
        }
    }

    /// Marks what the new index may style differently. Returns false if that is everything.
    fn mark_rule_changes(&mut self, tree: &dyn Tree, old: &RuleIndex) -> bool {
        let IndexChange::Rules(changed) = self.index.change_from(old) else { return false };
        // Sharing compares inherited values by address. Keep the old initial values, so that new
        // styles can still share with unchanged ones.
        self.index.initial = Arc::clone(&old.initial);
        if !changed.is_empty() {
            for element in self.all_elements(tree) {
                if changed.has_candidate(tree, element) {
                    self.store.mark(element, Work::MATCH);
                }
            }
        }
        let [old, new] = [old, &self.index].map(|index| &index.keyframes);
        let is_changed =
            |name: &str| old.get(name).map(Arc::as_ptr) != new.get(name).map(Arc::as_ptr);
        let names: rustc_hash::FxHashSet<_> =
            old.keys().chain(new.keys()).filter(|name| is_changed(name)).cloned().collect();
        if !names.is_empty() {
            self.mark_styles(tree, |style| {
                style
                    .get(builtin::ANIMATION_NAME)
                    .is_some_and(|own| own.iter().flatten().any(|name| names.contains(name)))
            });
        }
        true
    }

    /// Has the elements cascaded again that have a style which `is_stale`.
    fn mark_styles(&mut self, tree: &dyn Tree, is_stale: impl Fn(&ComputedStyle) -> bool) {
        for element in self.all_elements(tree) {
            if self
                .store
                .targets(element)
                .filter_map(|target| self.store.styled(target))
                .any(|styled| is_stale(&styled.style))
            {
                self.store.mark(element, Work::CASCADE);
            }
        }
    }

    /// Every element, including those in shadow trees.
    fn all_elements(&self, tree: &dyn Tree) -> Vec<ElementId> {
        elements(self.flat_tree(tree).as_tree()).collect()
    }

    /// The elements with work, each with its depth in the flat tree, ancestors first.
    fn dirty_elements(&mut self, tree: &dyn Tree, root: ElementId) -> Vec<(usize, ElementId)> {
        let mut starts = Vec::new();
        for element in std::mem::take(&mut self.store.dirty) {
            // An element that was neither matched nor newly inserted has been removed. The host may
            // have freed its id, so the tree must not be asked about it.
            let data = self.store.entry(element);
            let depth =
                (data.matches.is_some() || data.work.contains(Work::MATCH_SUBTREE)).then(|| {
                    inclusive_ancestors(&self.flat_tree(tree), element)
                        .position(|ancestor| ancestor == root)
                });
            match depth.flatten() {
                Some(depth) => starts.push((depth, element)),
                None => self.store.entry(element).work = Work::empty(),
            }
        }
        starts.sort_unstable();
        starts
    }
}

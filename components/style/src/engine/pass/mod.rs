//! One pass over the elements that have work.

mod animate;
mod geometry_attributes;
mod sample;
mod style;

use std::sync::Arc;

use super::animate::Animations;
use super::store::{Store, Styled, Work, targets};
use super::{Damage, Engine, Restyle};
use crate::cascade::{Environment, Matches, RuleMatcher, SharingCache};
use crate::effects::Surroundings;
use crate::{ComputedStyle, ElementId, Target, Tree};
use style::Job;

/// An attribute refers to a custom property that the rule index took for unreachable.
pub(super) struct UnknownReference;

pub(super) struct Pass<'a> {
    tree: &'a dyn Tree,
    environment: Environment<'a>,
    store: &'a mut Store,
    animations: &'a mut Animations,
    matcher: RuleMatcher<'a>,
    sharing: SharingCache,
    report: &'a mut Restyle,
}

impl<'a> Pass<'a> {
    pub(super) fn new(engine: &'a mut Engine, tree: &'a dyn Tree, report: &'a mut Restyle) -> Self {
        Self {
            tree,
            environment: Environment::new(&engine.registry, &engine.index, &engine.device),
            store: &mut engine.store,
            animations: &mut engine.animations,
            matcher: RuleMatcher::new(tree, &engine.index, &mut engine.marks),
            sharing: SharingCache::default(),
            report,
        }
    }

    pub(super) fn finish(mut self) {
        self.report.diagnostics.append(&mut self.environment.diagnostics);
        self.report.diagnostics.extend(self.matcher.diagnostics());
    }

    /// Does the work of `start`, which has `depth` ancestors, and all that follows from it below.
    pub(super) fn walk(&mut self, start: ElementId, depth: usize) -> Result<(), UnknownReference> {
        // What each ancestor from `start` down asks of its children.
        let mut handed_down: Vec<Work> = Vec::new();
        let mut element = start;
        loop {
            let work = handed_down.last().copied().unwrap_or_default();
            let for_children = self.update(element, depth + handed_down.len(), work)?;
            if !for_children.is_empty()
                && let Some(child) = self.tree.first_child(element)
            {
                handed_down.push(for_children);
                element = child;
                continue;
            }
            element = loop {
                if handed_down.is_empty() {
                    return Ok(());
                }
                if let Some(sibling) = self.tree.next_sibling(element) {
                    break sibling;
                }
                handed_down.pop();
                element = self.tree.parent(element).unwrap_or(start);
            };
        }
    }

    /// Updates `element` and its pseudo-elements, and returns the work for its children.
    fn update(
        &mut self,
        element: ElementId,
        depth: usize,
        handed_down: Work,
    ) -> Result<Work, UnknownReference> {
        let data = self.store.entry(element);
        let mut work = std::mem::take(&mut data.work) | handed_down;
        if data.matches.is_none() && !work.is_empty() {
            work |= Work::MATCH_SUBTREE | Work::CHECK_ATTRIBUTES;
        }
        if work.contains(Work::MATCH) {
            data.matches = Some(self.matcher.matches(element, depth));
            work |= Work::CASCADE;
        }
        let mut for_children = if work.contains(Work::MATCH_DESCENDANTS) {
            Work::MATCH_SUBTREE
        } else {
            Work::empty()
        };
        let has_own_work = work.intersects(Work::CASCADE | Work::SAMPLE | Work::CONTENT_CHANGED);
        let Some(matches) = data.matches.clone().filter(|_| has_own_work) else {
            return Ok(for_children);
        };
        self.report.restyled += usize::from(work.contains(Work::CASCADE));
        for target in targets(element) {
            let consequences = self.update_target(target, &matches, work)?;
            if target.pseudo().is_none() {
                for_children |= consequences;
                work = (work | consequences) - Work::CONTENT_CHANGED;
            }
        }
        Ok(for_children)
    }

    fn update_target(
        &mut self,
        target: Target,
        matches: &Arc<Matches>,
        work: Work,
    ) -> Result<Work, UnknownReference> {
        let old = self.store.styled(target).cloned();
        let new = match matches.of(target.pseudo()) {
            Some(rules) => Some(self.styled(&Job { target, matches, rules, work }, old.as_ref())?),
            None if old.is_none() => return Ok(Work::empty()),
            None => {
                self.animations.cancel_all(target);
                None
            }
        };
        let mut damage = Damage::between(old.as_ref(), new.as_ref(), self.environment.registry);
        if work.contains(Work::CONTENT_CHANGED) {
            damage |= Damage::LAYOUT | Damage::STACKING;
        }
        if !damage.is_empty() {
            self.report.changes.push((target, damage));
        }
        let consequences = match (&old, &new) {
            (Some(old), Some(new)) => self.work_for_children(target.element(), old, new),
            _ => Work::empty(),
        };
        self.store.set_styled(target, new);
        Ok(consequences)
    }

    fn work_for_children(&mut self, element: ElementId, old: &Styled, new: &Styled) -> Work {
        let has_explicit_heir = self.store.entry(element).has_explicit_heir;
        let differs = |old: &Arc<ComputedStyle>, new: &Arc<ComputedStyle>| {
            !Arc::ptr_eq(&old.inherited, &new.inherited) && old.inherited != new.inherited
                || has_explicit_heir && !Arc::ptr_eq(old, new) && old != new
        };
        let is_inherited_anew = differs(&old.style, &new.style)
            || (old.animated.is_some() || new.animated.is_some())
                && differs(old.unanimated(), new.unanimated());
        let surroundings = old.effects.for_children ^ new.effects.for_children;
        if is_inherited_anew || surroundings.contains(Surroundings::IN_DISPLAY_NONE) {
            Work::CASCADE
        } else if surroundings.is_empty() {
            Work::empty()
        } else {
            Work::SAMPLE
        }
    }
}

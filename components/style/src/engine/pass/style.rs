//! The style of one element or pseudo-element: cascaded, animated, and with its effects.

use std::sync::Arc;

use super::{Pass, UnknownReference};
use crate::animation::StyleChange;
use crate::cascade::{Attached, Cascade, MatchedRules, Matches, candidates};
use crate::effects::{ElementCategory, Subject, Surroundings};
use crate::engine::store::{Styled, Work};
use crate::{Causes, ComputedStyle, Diagnostic, Display, Target};

pub(super) struct Job<'a> {
    pub(super) target: Target,
    /// What holds `rules`.
    pub(super) matches: &'a Arc<Matches>,
    pub(super) rules: &'a MatchedRules,
    pub(super) work: Work,
}

impl Pass<'_> {
    pub(super) fn styled(
        &mut self,
        job: &Job,
        old: Option<&Styled>,
    ) -> Result<Styled, UnknownReference> {
        let (target, element) = (job.target, job.target.element());
        let parent_element =
            target.pseudo().map_or_else(|| self.tree.parent(element), |_| Some(element));
        let parent = parent_element.and_then(|parent| self.store.styled(parent.into())).cloned();
        let surroundings =
            parent.as_ref().map_or(Surroundings::ROOT, |parent| parent.effects.for_children);
        let parent = parent.as_ref().map(|parent| &parent.style);

        let old_base =
            old.map(|old| Arc::clone(self.animations.base_style(target).unwrap_or(&old.style)));
        let base = match &old_base {
            Some(base) if !job.work.contains(Work::CASCADE) => Arc::clone(base),
            _ => self.cascade(job, parent)?,
        };
        let mut needs_parent = base.inherits_explicitly;
        let (style, animated) = if self.animations.is_still(target, old_base.as_deref(), &base) {
            (base, Causes::empty())
        } else {
            let change = StyleChange {
                target,
                style: &base,
                parent: parent.map(Arc::as_ref),
                is_displayed: !surroundings.contains(Surroundings::IN_DISPLAY_NONE)
                    && base.specified_display() != Display::None,
                viewport: self.environment.device.viewport(),
                index: self.environment.index,
            };
            if old.is_none() || job.work.contains(Work::CASCADE) {
                let was_displayed = old.is_some_and(|old| {
                    !old.effects.for_children.contains(Surroundings::IN_DISPLAY_NONE)
                });
                // Keyframes may say `inherit` too.
                needs_parent |=
                    self.animations.follow(old_base.as_deref().filter(|_| was_displayed), &change);
            }
            let varied = self.with_animated_variables(job, change);
            self.animations.apply(target, base, varied, self.environment.device.viewport())
        };
        if let Some(parent) = parent_element.filter(|_| needs_parent) {
            self.store.entry(parent).has_explicit_heir = true;
        }

        let category = target.pseudo().map_or_else(
            || ElementCategory::of(self.tree, element),
            |_| ElementCategory::Generated,
        );
        let effects = Subject { style: &style, category, surroundings, animated }.effects();
        Ok(Styled { style, effects })
    }

    fn cascade(
        &mut self,
        job: &Job,
        parent: Option<&Arc<ComputedStyle>>,
    ) -> Result<Arc<ComputedStyle>, UnknownReference> {
        let Job { target, matches, rules, work } = *job;
        if let Some(parent) = parent
            && let Some(style) =
                self.sharing.get(self.tree, &self.environment, target, parent, rules)
        {
            return Ok(style);
        }
        let mut mistakes = Vec::new();
        let attached = self.attached(target, &mut mistakes);
        if !attached.references().all(|name| self.environment.index.reachable.contains(name)) {
            self.store.mark(target.element(), work);
            return Err(UnknownReference);
        }
        let candidates = candidates(rules, &attached);
        let style =
            Arc::new(Cascade::run(&mut self.environment, &candidates, parent.map(Arc::as_ref)));
        // Each element reports its own mistakes, so a style that has some is not shared.
        if let Some(parent) = parent.filter(|_| mistakes.is_empty()) {
            self.sharing.insert(parent, matches, &candidates, &style);
        }
        if work.contains(Work::CHECK_ATTRIBUTES) {
            self.environment.diagnostics.append(&mut mistakes);
        }
        Ok(style)
    }

    /// Any value may refer to an animated custom property, those of keyframes included, so a
    /// target that has one is cascaded again for each frame.
    fn with_animated_variables(&mut self, job: &Job, change: StyleChange) -> Option<ComputedStyle> {
        let variables = self.animations.stack(job.target)?.sample_variables(change.style)?;
        let mut attached = self.attached(job.target, &mut Vec::new());
        for (name, value) in variables {
            attached.animate(&name, value, self.environment.registry);
        }
        let mut style =
            Cascade::run(&mut self.environment, &candidates(job.rules, &attached), change.parent);
        let stack = self.animations.stack(job.target)?;
        stack.compute_transforms(&StyleChange { style: &style, ..change });
        // In both Chromium and Firefox, the value beneath an animation does not see them.
        for property in
            stack.properties_in_effect().filter(|&property| !style.important.contains(property))
        {
            style.transforms.set(change.style.transforms.get(property));
        }
        Some(style)
    }

    fn attached(&self, target: Target, mistakes: &mut Vec<Diagnostic>) -> Attached {
        match target.pseudo() {
            None => {
                Attached::parse(self.tree, target.element(), self.environment.registry, mistakes)
            }
            Some(_) => Attached::default(),
        }
    }
}

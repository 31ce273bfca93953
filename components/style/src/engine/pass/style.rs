//! The style of one element or pseudo-element: cascaded, animated, and with its effects.

use std::sync::Arc;

use super::animate::Outcome;
use super::{Pass, UnknownReference};
use crate::cascade::{Attached, MatchedRules, Matches};
use crate::effects::{ElementCategory, Subject, Surroundings};
use crate::engine::store::{Styled, Work};
use crate::flat_tree::Placement;
use crate::{ComputedStyle, Diagnostic, Pseudo, Target, Tree};

pub(super) struct Job<'a> {
    pub(super) target: Target,
    /// The shared list that `rules` is a part of. Its address is a key for style sharing.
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
            target.pseudo().map_or_else(|| self.flat.parent(element), |_| Some(element));
        let parent = parent_element.and_then(|parent| self.store.styled(parent.into())).cloned();
        let mut surroundings =
            parent.as_ref().map_or(Surroundings::ROOT, |parent| parent.effects.for_children);
        if self.flat.placement(element) == Placement::LeftOut {
            surroundings |= Surroundings::IN_DISPLAY_NONE;
        }

        let base = match old {
            Some(old) if !job.work.contains(Work::CASCADE) => Arc::clone(old.base()),
            _ => self.cascade(job, parent.as_ref().map(|parent| &parent.style))?,
        };
        let inherits_explicitly = base.inherits_explicitly;
        let Outcome { style, animated, causes, reads_parent } =
            self.animate(job, old, parent.as_ref(), base)?;
        let needs_parent = inherits_explicitly || reads_parent;
        if let Some(parent) = parent_element.filter(|_| needs_parent) {
            self.store.entry(parent).has_explicit_heir = true;
        }

        let category = match target.pseudo() {
            None => ElementCategory::of(self.tree, element),
            Some(Pseudo::Before | Pseudo::After) => ElementCategory::Generated,
            Some(_) => ElementCategory::Ordinary,
        };
        let effects = Subject { style: &style, category, surroundings, animated: causes }.effects();
        Ok(Styled { style, effects, animated })
    }

    pub(super) fn cascade(
        &mut self,
        job: &Job,
        parent: Option<&Arc<ComputedStyle>>,
    ) -> Result<Arc<ComputedStyle>, UnknownReference> {
        let style = self.share_or_cascade(job, parent)?;
        Ok(match job.target.pseudo() {
            None => self.containers.establish(job.target.element(), style),
            Some(_) => style,
        })
    }

    fn share_or_cascade(
        &mut self,
        job: &Job,
        parent: Option<&Arc<ComputedStyle>>,
    ) -> Result<Arc<ComputedStyle>, UnknownReference> {
        let Job { target, matches, rules, work } = *job;
        let prepared = self.prepared_style.take().filter(|it| it.holds_under(parent));
        let prepared = match prepared {
            Some(prepared) if !prepared.has_reported => return Ok(prepared.style),
            other => other,
        };
        let (tree, environment, mut mistakes) = (self.tree, &mut self.environment, Vec::new());
        let style =
            self.sharing.style(tree, environment, target, (matches, rules), parent, &mut mistakes);
        let style = style.inspect_err(|_| _ = self.store.mark(target.element(), work))?;
        if !mistakes.is_empty() && work.contains(Work::CHECK_ATTRIBUTES) {
            self.environment.diagnostics.extend(mistakes);
        }
        // This cascade ran only for its diagnostics. Keep the prepared style, since the children's
        // prepared styles are valid only under that very one.
        Ok(prepared.map_or(style, |prepared| prepared.style))
    }

    pub(super) fn attached(&self, target: Target, mistakes: &mut Vec<Diagnostic>) -> Attached {
        match target.pseudo() {
            None => {
                Attached::parse(self.tree, target.element(), self.environment.registry, mistakes)
            }
            Some(_) => Attached::default(),
        }
    }
}

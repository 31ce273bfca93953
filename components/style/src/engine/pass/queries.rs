//! Judges the `@container` rules around the rules that match an element.
//!
//! That happens before each cascade and not in matching, so a container that changes its size has
//! its descendants cascaded again, but not matched.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::{Context, Size};

use super::Pass;
use crate::cascade::Matches;
use crate::declaration::{CustomName, Keyword};
use crate::properties::builtin;
use crate::sheet::{Axes, ContainerCondition, QueryContainer};
use crate::tree::inclusive_ancestors;
use crate::{ComputedStyle, ElementId, Tree};

/// A pass styles a container before anything that asks it, so these hold until the pass ends.
#[derive(Default)]
pub(super) struct QueryCache {
    /// By the address of a condition, and its container.
    answers: FxHashMap<(usize, ElementId), bool>,
    /// By the address of all that matched, and the verdict on each rule.
    judged: FxHashMap<(usize, Vec<bool>), Arc<Matches>>,
}

impl Pass<'_> {
    /// The rules among `matches` whose queries hold. A pseudo-element can query its own element, so
    /// its rules are left out unless that `is_styled`.
    pub(super) fn judge_queries(
        &mut self,
        element: ElementId,
        matches: &Arc<Matches>,
        is_styled: bool,
    ) -> Arc<Matches> {
        let all = matches.unjudged.as_ref().unwrap_or(matches);
        let parent = self.flat.parent(element);
        let verdicts = all.container_queries().map(|(is_pseudo, rules)| {
            let nearest = if is_pseudo { Some(element).filter(|_| is_styled) } else { parent };
            rules
                .iter()
                .all(|rule| rule.conditions.iter().any(|condition| self.holds(condition, nearest)))
        });
        let key = (Arc::as_ptr(all).addr(), verdicts.collect());
        let entry = self.queries.judged.entry(key);
        Arc::clone(entry.or_insert_with_key(|(_, verdicts)| Arc::new(all.judged(verdicts))))
    }

    /// <https://drafts.csswg.org/css-conditional-5/#container-rule>
    fn holds(&mut self, condition: &ContainerCondition, nearest: Option<ElementId>) -> bool {
        let flat = self.flat;
        let mut ancestors =
            nearest.into_iter().flat_map(|nearest| inclusive_ancestors(&flat, nearest));
        let found = ancestors.find_map(|element| {
            let style = &*self.store.styled(element.into())?.style;
            let names = style.get(builtin::CONTAINER_NAME);
            (Axes::of(style.container_type(), style.is_vertical()).contains(condition.axes)
                && condition
                    .name
                    .as_ref()
                    .is_none_or(|name| names.is_some_and(|names| names.contains(name))))
            .then_some((element, style))
        });
        let Some((element, style)) = found else { return false };
        let key = (std::ptr::from_ref(condition).addr(), element);
        if let Some(&known) = self.queries.answers.get(&key) {
            return known;
        }
        let holds = condition.holds_for(&Container { pass: self, element, style });
        self.queries.answers.insert(key, holds);
        holds
    }
}

struct Container<'a, 'p> {
    pass: &'a Pass<'p>,
    element: ElementId,
    style: &'a ComputedStyle,
}

impl QueryContainer for Container<'_, '_> {
    fn size(&self) -> Option<(Size, bool)> {
        self.pass.containers.size(self.element).map(|size| (size, self.style.is_vertical()))
    }

    fn lengths(&self) -> Context {
        // The container's size is kept without its zoom.
        self.style.context(self.pass.environment.device.viewport()).with_zoom(1.0)
    }

    fn custom(&self, name: &CustomName) -> Option<&str> {
        self.style.custom(name).map(|text| &**text)
    }

    fn custom_for_keyword(&self, name: &CustomName, keyword: Keyword) -> Option<&str> {
        let Pass { environment, flat, store, .. } = self.pass;
        let inherits = match keyword {
            Keyword::Unset => {
                environment.index.registered.get(name).is_none_or(|rule| rule.inherits)
            }
            other => other == Keyword::Inherit,
        };
        let parent = flat.parent(self.element).and_then(|parent| store.styled(parent.into()));
        match parent.filter(|_| inherits) {
            Some(parent) => parent.style.custom(name),
            None => environment.index.initial.custom.get(name),
        }
        .map(|text| &**text)
    }

    fn compute(&self, name: &CustomName, text: String) -> Option<Arc<str>> {
        self.pass.environment.index.custom_value(name, Some(text), &self.lengths(), || None)
    }
}

/// Whether a query could tell the two styles of a container apart.
pub(super) fn differ_for_queries(old: &ComputedStyle, new: &ComputedStyle) -> bool {
    old.inherited != new.inherited
        || old.own_custom != new.own_custom
        || old.container_type() != new.container_type()
        || old.get(builtin::CONTAINER_NAME) != new.get(builtin::CONTAINER_NAME)
}

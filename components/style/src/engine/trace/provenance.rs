//! The engine's side of [`provenance`](crate::provenance).

use rustc_hash::FxHashSet;

use super::{Fate, TracedDeclaration};
use crate::provenance::{Dependencies, SourceRules};
use crate::tree::inclusive_ancestors;
use crate::{ElementId, Engine, Origin, Tree};

impl Engine {
    /// The rules of the author's and the user's sheets as they are written: with declarations of
    /// any property, and under any condition.
    pub fn source_rules(&self) -> SourceRules {
        let sheets = self.sheets.iter().enumerate();
        let sheets = sheets.filter(|(_, sheet)| sheet.origin() != Origin::UserAgent);
        let rules = sheets.flat_map(|(at, sheet)| sheet.source_rules(at, &self.registry));
        SourceRules::new(rules.collect())
    }

    /// What the cascaded value of the longhand `name` depended on at the last restyle. Animations
    /// are left out.
    pub fn dependencies(&self, tree: &dyn Tree, element: ElementId, name: &str) -> Dependencies {
        if let Some(winner) = self.winner(tree, element, name) {
            return self.dependencies_of_value(tree, element, winner.text());
        }
        let longhand = self.registry.grammars(name).first().and_then(|it| it.longhands.first());
        match longhand.and_then(|&id| self.registry.behavior(id)) {
            Some(behavior) if behavior.inherited => Dependencies::PARENT,
            _ => Dependencies::empty(),
        }
    }

    /// What `value` would depend on if it were declared for `element`, also by way of `var()`.
    pub fn dependencies_of_value(
        &self,
        tree: &dyn Tree,
        element: ElementId,
        value: &str,
    ) -> Dependencies {
        let (mut pending, mut seen) = (Vec::new(), FxHashSet::default());
        let mut found = Dependencies::with_references(value, &mut pending);
        while let Some(name) = pending.pop() {
            if !seen.insert(name.clone()) {
                continue;
            }
            if self.index.registered.is_empty() {
                let text = self.style(element).and_then(|style| style.custom_property(&name));
                found |= Dependencies::of(text.unwrap_or_default());
                continue;
            }
            // A registered property computes to px, so only its declaration shows the units.
            let mut ancestors = inclusive_ancestors(tree, element);
            if let Some(winner) = ancestors.find_map(|it| self.winner(tree, it, &name)) {
                found |= Dependencies::with_references(winner.text(), &mut pending);
            }
        }
        found
    }

    fn winner(&self, tree: &dyn Tree, element: ElementId, name: &str) -> Option<TracedDeclaration> {
        self.trace(tree, element, name).into_iter().find(|it| *it.fate() == Fate::Won)
    }
}

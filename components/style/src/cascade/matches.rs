//! The rules that match an element.

use super::RuleIndex;
use super::index::IndexedRule;
use crate::Pseudo;
use crate::declaration::Key;
use crate::properties::builtin;

/// The rules that match one element or pseudo-element, from the weakest to the strongest.
/// Elements that match the same rules share one list.
#[derive(Debug, Default)]
pub(crate) struct MatchedRules(Vec<IndexedRule>);

impl MatchedRules {
    pub(crate) fn iter(&self) -> std::slice::Iter<'_, IndexedRule> {
        self.0.iter()
    }
}

/// The rules of an element and of its pseudo-elements.
#[derive(Debug, Default)]
pub(crate) struct Matches {
    pub(crate) element: MatchedRules,
    pseudos: [Option<MatchedRules>; Pseudo::ALL.len()],
}

impl Matches {
    pub(super) fn new(index: &RuleIndex, positions: &[u32]) -> Self {
        let rules_of = |pseudo| {
            let rules = positions.iter().map(|&position| &index.rules[position as usize]);
            MatchedRules(rules.filter(|rule| rule.pseudo == pseudo).cloned().collect())
        };
        let pseudos =
            Pseudo::ALL.map(|pseudo| Some(rules_of(Some(pseudo))).filter(is_worth_a_style));
        Self { element: rules_of(None), pseudos }
    }

    /// `None` for a pseudo-element that gets no style.
    pub(crate) fn of(&self, pseudo: Option<Pseudo>) -> Option<&MatchedRules> {
        pseudo.map_or(Some(&self.element), |pseudo| self.pseudos[pseudo as usize].as_ref())
    }
}

/// Resets such as `*::before { box-sizing: border-box }` match everywhere and generate nothing.
fn is_worth_a_style(rules: &MatchedRules) -> bool {
    rules.iter().flat_map(|rule| &rule.block.declarations).any(|declaration| {
        matches!(declaration.key, Key::Longhand(id) if id == builtin::HAS_CONTENT.id() || builtin::transform_property(id).is_some())
    })
}

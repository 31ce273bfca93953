//! The rules that match an element.

use std::cmp::Reverse;
use std::ops::Deref;
use std::sync::Arc;

use smallvec::SmallVec;

use super::indexed_rule::IndexedRule;
use super::{Level, RuleIndex};
use crate::sheet::ContainerRule;
use crate::{Origin, Pseudo};

/// A rule that matches: its position in the index, and the two cascade criteria that depend on the
/// element, which are the encapsulation context and the scope proximity.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(super) struct Match {
    pub(super) position: u32,
    pub(super) context: i32,
    pub(super) proximity: u32,
}

/// A rule of the index, as it applies to one element.
#[derive(Clone, Debug)]
pub(crate) struct MatchedRule {
    rule: Arc<IndexedRule>,
    pub(crate) level: Level,
    /// How far the scoping root is from the element.
    pub(crate) proximity: u32,
}

impl Deref for MatchedRule {
    type Target = IndexedRule;

    fn deref(&self) -> &IndexedRule {
        &self.rule
    }
}

/// The rules that match one element or pseudo-element, from the weakest to the strongest.
/// Elements that match the same rules share one list.
#[derive(Debug, Default)]
pub(crate) struct MatchedRules(Vec<MatchedRule>);

impl MatchedRules {
    pub(crate) fn iter(&self) -> std::slice::Iter<'_, MatchedRule> {
        self.0.iter()
    }
}

/// The rules of an element and of its pseudo-elements.
#[derive(Debug, Default)]
pub(crate) struct Matches {
    pub(crate) element: MatchedRules,
    pseudos: Vec<(Pseudo, MatchedRules)>,
    /// Whether a selector under `@container` matched. Its query is judged before each cascade.
    pub(crate) has_container_queries: bool,
    /// If container queries have filtered these rules, the unfiltered ones, so that the queries can
    /// be evaluated again without matching.
    pub(crate) unjudged: Option<Arc<Self>>,
}

impl Matches {
    /// `found` is in the order of the index.
    pub(super) fn new(index: &RuleIndex, found: &[Match]) -> Self {
        let rule = |found: &Match| &index.rules[found.position as usize];
        let styled = found.iter().map(rule).filter(|rule| rule.needs_style);
        let styled: SmallVec<[_; 4]> = styled.filter_map(|rule| rule.pseudo).collect();
        let is_used = |found: &&Match| rule(found).pseudo.is_none_or(|it| styled.contains(&it));
        let mut rules = Vec::with_capacity(found.iter().filter(is_used).count());
        rules.extend(found.iter().filter(is_used).map(|found| {
            let (rule, mut level) = (Arc::clone(rule(found)), rule(found).level);
            if level.origin == Origin::Author {
                level.context = found.context;
            }
            MatchedRule { rule, level, proximity: found.proximity }
        }));
        // <https://drafts.csswg.org/css-cascade-6/#cascade-sort>
        rules
            .sort_by_key(|rule| (rule.level, rule.selector.specificity(), Reverse(rule.proximity)));
        Self::from_rules(rules)
    }

    fn from_rules(mut rules: Vec<MatchedRule>) -> Self {
        let has_container_queries = rules.iter().any(|rule| !containers_of(rule).is_empty());
        let mut pseudos: Vec<(Pseudo, MatchedRules)> = Vec::new();
        for rule in rules.extract_if(.., |rule| rule.pseudo.is_some()) {
            match pseudos.iter_mut().find(|(pseudo, _)| Some(*pseudo) == rule.pseudo) {
                Some((_, list)) => list.0.push(rule),
                None => {
                    pseudos.extend(rule.pseudo.map(|pseudo| (pseudo, MatchedRules(vec![rule]))))
                }
            }
        }
        pseudos.retain(|(_, rules)| rules.iter().any(|rule| rule.needs_style));
        pseudos.sort_by_key(|&(pseudo, _)| pseudo);
        Self { element: MatchedRules(rules), pseudos, has_container_queries, unjudged: None }
    }

    /// `None` for a pseudo-element that gets no style.
    pub(crate) fn of(&self, pseudo: Option<Pseudo>) -> Option<&MatchedRules> {
        let Some(pseudo) = pseudo else { return Some(&self.element) };
        self.pseudos.iter().find(|&&(other, _)| other == pseudo).map(|(_, rules)| rules)
    }

    pub(crate) fn pseudos(&self) -> impl Iterator<Item = Pseudo> {
        self.pseudos.iter().map(|&(pseudo, _)| pseudo)
    }

    /// For each rule, whether it is a pseudo-element's, and the `@container` rules around it.
    pub(crate) fn container_queries(&self) -> impl Iterator<Item = (bool, &[Arc<ContainerRule>])> {
        self.rules().map(|rule| (rule.pseudo.is_some(), containers_of(rule)))
    }

    /// Only the rules for which `verdicts`, in the order of [`Self::container_queries`], is true.
    pub(crate) fn judged(self: &Arc<Self>, verdicts: &[bool]) -> Self {
        let kept = self.rules().zip(verdicts).filter(|&(_, &holds)| holds);
        let kept = Self::from_rules(kept.map(|(rule, _)| rule.clone()).collect());
        Self { has_container_queries: true, unjudged: Some(Arc::clone(self)), ..kept }
    }

    fn rules(&self) -> impl Iterator<Item = &MatchedRule> {
        self.element.iter().chain(self.pseudos.iter().flat_map(|(_, rules)| rules.iter()))
    }
}

fn containers_of(rule: &IndexedRule) -> &[Arc<ContainerRule>] {
    rule.conditions.as_ref().map_or(&[], |conditions| &conditions.containers)
}

//! Finds the rules that match an element.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::RuleIndex;
use super::index::IndexedRule;
use crate::declaration::Key;
use crate::properties::builtin;
use crate::selector::{
    AncestorFilter, Component, Feature, MOST_STEPS, Marks, Matcher, OutOfSteps, Selector,
    for_each_feature,
};
use crate::{Diagnostic, DiagnosticKind, ElementId, Pseudo, Tree};

/// Rule positions, filed under what their rightmost compound needs.
#[derive(Debug, Default)]
pub(crate) struct Buckets {
    by_feature: FxHashMap<Feature, Vec<u32>>,
    universal: Vec<u32>,
}

impl Buckets {
    pub(super) fn of<'a>(rules: impl IntoIterator<Item = &'a IndexedRule>) -> Self {
        let mut buckets = Self::default();
        for (position, rule) in (0..).zip(rules) {
            match required_features(&rule.selector, rule.offset) {
                Some(features) => {
                    features.into_iter().for_each(|feature| {
                        buckets.by_feature.entry(feature).or_default().push(position)
                    });
                }
                None => buckets.universal.push(position),
            }
        }
        buckets
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_feature.is_empty() && self.universal.is_empty()
    }

    pub(crate) fn has_candidate(&self, tree: &dyn Tree, element: ElementId) -> bool {
        let mut found = false;
        self.for_each_candidate(tree, element, |_| found = true);
        found
    }

    fn for_each_candidate(&self, tree: &dyn Tree, element: ElementId, mut visit: impl FnMut(u32)) {
        self.universal.iter().copied().for_each(&mut visit);
        for_each_feature(tree, element, |feature| {
            if let Some(bucket) = self.by_feature.get(&feature) {
                bucket.iter().copied().for_each(&mut visit);
            }
        });
    }
}

/// Features of which an element must have one to match the compound at `offset`.
fn required_features(selector: &Selector, offset: usize) -> Option<SmallVec<[Feature; 1]>> {
    let of_component = |component: &Component| match component {
        Component::Is(list) | Component::Where(list) => {
            list.slice().iter().try_fold(SmallVec::new(), |mut features, inner| {
                features.extend(required_features(inner, 0)?);
                Some(features)
            })
        }
        _ => Feature::of(component).map(|feature| smallvec![feature]),
    };
    selector
        .iter_from(offset)
        .filter_map(of_component)
        .min_by_key(|features| features.iter().max().copied())
}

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
    fn new(index: &RuleIndex, positions: &[u32]) -> Self {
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

pub(crate) struct RuleMatcher<'a> {
    tree: &'a dyn Tree,
    index: &'a RuleIndex,
    matcher: Matcher<'a>,
    ancestors: AncestorFilter,
    positions: Vec<u32>,
    shared: FxHashMap<Box<[u32]>, Arc<Matches>>,
    /// The first rule that ran out of steps.
    too_slow: Option<&'a IndexedRule>,
}

impl<'a> RuleMatcher<'a> {
    pub(crate) fn new(tree: &'a dyn Tree, index: &'a RuleIndex, marks: &'a mut Marks) -> Self {
        let matcher = Matcher::for_styling(tree, marks);
        Self {
            tree,
            index,
            matcher,
            ancestors: AncestorFilter::default(),
            positions: Vec::new(),
            shared: FxHashMap::default(),
            too_slow: None,
        }
    }

    /// Says which rule was left out for taking too long to match, if any was.
    pub(crate) fn diagnostic(&self) -> Option<Diagnostic> {
        let block = &self.too_slow?.block;
        let reason = format!("matching its selector exceeds the limit of {MOST_STEPS} steps");
        Some(block.source.dropped(block.declarations.first()?, DiagnosticKind::Limit, &reason))
    }

    /// The rules of `element`, which has `depth` ancestors.
    pub(crate) fn matches(&mut self, element: ElementId, depth: usize) -> Arc<Matches> {
        self.ancestors.move_to(self.tree, element, depth);
        self.positions.clear();
        self.index.buckets.for_each_candidate(self.tree, element, |position| {
            let rule = &self.index.rules[position as usize];
            if !self.ancestors.may_match(&rule.ancestors) {
                return;
            }
            match self.matcher.matches(&rule.selector, rule.offset, element) {
                Ok(true) => self.positions.push(position),
                Ok(false) => {}
                Err(OutOfSteps) => _ = self.too_slow.get_or_insert(rule),
            }
        });
        self.positions.sort_unstable();
        self.positions.dedup();
        if let Some(matches) = self.shared.get(&*self.positions) {
            return Arc::clone(matches);
        }
        let matches = Arc::new(Matches::new(self.index, &self.positions));
        self.shared.insert(self.positions.as_slice().into(), Arc::clone(&matches));
        matches
    }
}

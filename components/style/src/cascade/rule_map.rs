//! Narrows the rules that may match an element down to a few.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::indexed_rule::IndexedRule;
use crate::selector::{Component, Feature, Selector, for_each_feature};
use crate::{ElementId, Tree};

/// Positions of rules, filed under what their rightmost compound needs.
#[derive(Debug, Default)]
pub(crate) struct RuleMap {
    by_feature: FxHashMap<Feature, SmallVec<[u32; 4]>>,
    universal: Vec<u32>,
}

impl RuleMap {
    pub(super) fn reserve(&mut self, features: usize) {
        self.by_feature.reserve(features);
    }

    pub(super) fn insert(&mut self, position: u32, rule: &IndexedRule) {
        match required_features(&rule.selector, rule.offset) {
            Some(features) => {
                for feature in features {
                    self.by_feature.entry(feature).or_default().push(position);
                }
            }
            None => self.universal.push(position),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_feature.is_empty() && self.universal.is_empty()
    }

    pub(crate) fn has_candidate(&self, tree: &dyn Tree, element: ElementId) -> bool {
        let mut found = false;
        self.for_each_candidate(tree, element, |_| found = true);
        found
    }

    pub(super) fn for_each_candidate(
        &self,
        tree: &dyn Tree,
        element: ElementId,
        mut visit: impl FnMut(u32),
    ) {
        self.universal.iter().copied().for_each(&mut visit);
        if self.by_feature.is_empty() {
            return;
        }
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
        Component::Host(Some(inner)) | Component::Slotted(inner) => required_features(inner, 0),
        _ => Feature::of(component).map(|feature| smallvec![feature]),
    };
    selector
        .iter_from(offset)
        .filter_map(of_component)
        .min_by_key(|features| features.iter().max().copied())
}

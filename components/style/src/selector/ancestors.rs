//! A Bloom filter of an element's ancestors, which rules out most descendant selectors at once.
//!
//! It may hold more than the ancestors that a selector sees, as it does along the flat tree.

use selectors::bloom::BloomFilter;
use selectors::matching::selector_may_match;
use selectors::parser::AncestorHashes;

use super::for_each_feature;
use super::name::hash;
use crate::tree::inclusive_ancestors;
use crate::{ElementId, Tree};

#[derive(Default)]
pub(crate) struct AncestorFilter {
    filter: BloomFilter,
    /// The ancestors from the root down, each with the position of its first hash.
    path: Vec<(ElementId, usize)>,
    hashes: Vec<u32>,
    entering: Vec<ElementId>,
}

impl AncestorFilter {
    /// Makes this the filter for `element`, which has `depth` ancestors.
    pub(crate) fn move_to(&mut self, tree: &dyn Tree, element: ElementId, depth: usize) {
        let mut shared = depth;
        for ancestor in inclusive_ancestors(tree, element).skip(1).take(depth) {
            if self.path.get(shared - 1).is_some_and(|&(known, _)| known == ancestor) {
                break;
            }
            self.entering.push(ancestor);
            shared -= 1;
        }
        if let Some(&(_, first_hash)) = self.path.get(shared) {
            self.hashes.drain(first_hash..).for_each(|hash| self.filter.remove_hash(hash));
            self.path.truncate(shared);
        }
        while let Some(ancestor) = self.entering.pop() {
            self.push(tree, ancestor);
        }
    }

    pub(crate) fn may_match(&self, hashes: &AncestorHashes) -> bool {
        selector_may_match(hashes, &self.filter)
    }

    fn push(&mut self, tree: &dyn Tree, ancestor: ElementId) {
        let first_hash = self.hashes.len();
        self.path.push((ancestor, first_hash));
        self.hashes.push(hash(tree.namespace(ancestor)));
        for_each_feature(tree, ancestor, |feature| self.hashes.push(feature.bits()));
        self.hashes[first_hash..].iter().for_each(|&hash| self.filter.insert_hash(hash));
    }
}

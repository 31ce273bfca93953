//! Which ids, classes, attributes and tags a document has, so that rules which need others can stay
//! [unparsed](crate::sheet::DeferredRule).
//!
//! What must hold: every feature of every element is known before a restyle, or else no rule waits
//! for it. Features are never forgotten, since a rule too many does no harm.

use rustc_hash::FxHashSet;

use crate::selector::{Feature, for_each_feature, for_each_new_feature};
use crate::sheet::{DeferredRule, Rule};
use crate::{ElementId, Registry, Tree};

/// Gives what a deferred rule stands for, or nothing if the document cannot need it.
pub(crate) type Sieve<'s> = dyn FnMut(&DeferredRule) -> &[Rule] + 's;

/// Each time a feature appears that a deferred rule waits for, the index is rebuilt. After this
/// many rebuilds all rules are parsed, which bounds the cost for a page that keeps changing.
const MOST_WAKINGS: u8 = 16;

#[derive(Debug, Default)]
pub(crate) struct DocumentFeatures {
    /// `None` until there is a deferred rule to judge.
    present: Option<FxHashSet<Feature>>,
    /// For each selector that the index left out, a feature that it lacks.
    awaited: FxHashSet<Feature>,
    wakings: u8,
    /// The hosts whose shadow trees came without a notice for their elements.
    pub(crate) new_shadow_hosts: Vec<ElementId>,
}

impl DocumentFeatures {
    /// Whether changes must be [noticed](Self::notice). If no rule waits, what is known is dropped
    /// instead, and found again when one does.
    pub(crate) fn keeps_track(&mut self) -> bool {
        if self.awaited.is_empty() {
            self.present = None;
        }
        self.present.is_some()
    }

    /// Takes note of new or changed elements. Returns whether the index must be made again.
    pub(crate) fn notice(&mut self, tree: &dyn Tree, elements: &[ElementId]) -> bool {
        let Some(present) = &mut self.present else { return false };
        let mut wakes = false;
        for &element in elements {
            for_each_feature(tree, element, |feature| {
                wakes |= present.insert(feature) && self.awaited.contains(&feature);
            });
        }
        if wakes {
            self.awaited.clear();
            self.wakings += 1;
        }
        wakes
    }

    /// Forgets all features, since the tree was replaced. Returns whether the index must be
    /// rebuilt.
    pub(crate) fn forget(&mut self) -> bool {
        self.present = None;
        !self.awaited.is_empty()
    }

    /// Judges the deferred rules for a new index. `elements` gives all of the document's.
    pub(crate) fn sieve<'a>(
        &'a mut self,
        tree: &'a dyn Tree,
        elements: &'a dyn Fn() -> Vec<ElementId>,
        registry: &'a Registry,
    ) -> impl FnMut(&DeferredRule) -> &[Rule] {
        self.awaited.clear();
        move |rule| {
            let is_needed = self.wakings >= MOST_WAKINGS || {
                let present = self.present.get_or_insert_with(|| {
                    let mut present = FxHashSet::default();
                    let mut class_lists = FxHashSet::default();
                    for element in elements() {
                        let is_new = |classes| class_lists.insert(classes);
                        for_each_new_feature(tree, element, is_new, |feature| {
                            _ = present.insert(feature)
                        });
                    }
                    present
                });
                rule.may_match(|feature| {
                    present.contains(&feature) || {
                        self.awaited.insert(feature);
                        false
                    }
                })
            };
            if is_needed { rule.rules(registry) } else { &[] }
        }
    }
}

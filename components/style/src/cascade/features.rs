//! Which ids, classes, attributes, tags and states a document has, so that rules which need others
//! can stay [unparsed](crate::sheet::DeferredRules) and out of the index.
//!
//! What must hold: every feature of every element is known before a restyle, or else no rule waits
//! for it. Features are never forgotten, since a rule too many does no harm.

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::selector::{Feature, for_each_feature, for_each_feature_of};
use crate::tree::attributes;
use crate::{ElementId, State, Tree};

/// Each time a feature appears that a deferred rule waits for, the index is rebuilt. After this
/// many rebuilds all rules are parsed, which bounds the cost for a page that keeps changing.
const MOST_WAKINGS: u8 = 16;

#[derive(Debug, Default)]
pub(crate) struct DocumentFeatures {
    /// `None` while no rule has to wait.
    present: Option<FxHashSet<Feature>>,
    /// For each selector that the index left out, the [bits](Feature::bits) of a feature that it lacks.
    awaited: Vec<u32>,
    /// Whether `awaited` is, which only a change needs.
    is_sorted: bool,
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
        self.add(|add| {
            for &element in elements {
                for_each_feature(tree, element, &mut *add);
                Feature::interactions(tree.state(element)).for_each(&mut *add);
            }
        })
    }

    /// The same for states that an element has gained or lost. The tree need not show that yet.
    pub(crate) fn notice_states(&mut self, changed: State) -> bool {
        self.add(|add| Feature::interactions(changed).for_each(add))
    }

    fn add(&mut self, visit_features: impl FnOnce(&mut dyn FnMut(Feature))) -> bool {
        let Some(present) = &mut self.present else { return false };
        if !std::mem::replace(&mut self.is_sorted, true) {
            self.awaited.sort_unstable();
            self.awaited.dedup();
        }
        let mut wakes = false;
        visit_features(&mut |feature| {
            wakes |= present.insert(feature) && self.awaited.binary_search(&feature.bits()).is_ok();
        });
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

    /// Whether a new index would be smaller after a [`Survey`].
    pub(crate) fn needs_survey(&self) -> bool {
        self.present.is_none() && self.wakings < MOST_WAKINGS
    }

    /// Takes a survey of all of the document's elements.
    pub(crate) fn set(&mut self, survey: Survey) {
        self.present = Some(survey.present);
    }

    /// Whether it is known that no element has this tag.
    pub(crate) fn lacks_tag(&self, name: &str) -> bool {
        self.present.as_ref().is_some_and(|present| !present.contains(&Feature::tag(name)))
    }

    /// Starts to judge the rules for a new index.
    pub(crate) fn sieve(&mut self) -> Sieve<'_> {
        self.awaited.clear();
        self.is_sorted = false;
        let present = self.present.as_ref().filter(|_| self.wakings < MOST_WAKINGS);
        Sieve { present, awaited: &mut self.awaited, last_lacking: None }
    }
}

/// What one look at some elements finds.
#[derive(Default)]
pub(crate) struct Survey {
    present: FxHashSet<Feature>,
    /// Those whose style attribute may have `var()`.
    pub(crate) with_references: Vec<ElementId>,
}

impl Survey {
    pub(crate) fn of(tree: &dyn Tree, elements: &[ElementId]) -> Self {
        let expected = elements.len().min(256);
        let mut present = FxHashSet::with_capacity_and_hasher(expected, FxBuildHasher);
        let mut class_lists = FxHashSet::with_capacity_and_hasher(expected / 2, FxBuildHasher);
        let (mut states, mut with_references) = (State::empty(), Vec::new());
        let reference = memchr::memmem::Finder::new("var(");
        for &element in elements {
            states |= tree.state(element);
            present.insert(Feature::tag(tree.local_name(element)));
            for attribute in attributes(tree, element) {
                match (attribute.name, attribute.value) {
                    ("class", list) if !class_lists.insert(list) => continue,
                    ("style", style) if reference.find(style.as_bytes()).is_some() => {
                        with_references.push(element)
                    }
                    _ => {}
                }
                for_each_feature_of(attribute, |feature| _ = present.insert(feature));
            }
        }
        present.extend(Feature::interactions(states));
        Self { present, with_references }
    }

    #[cfg(feature = "parallel")]
    pub(crate) fn join(mut self, other: Self) -> Self {
        self.present.extend(other.present);
        self.with_references.extend(other.with_references);
        self
    }
}

/// Holds back the rules and selectors that need a feature which the document lacks.
pub(crate) struct Sieve<'a> {
    /// `None` lets all pass.
    present: Option<&'a FxHashSet<Feature>>,
    awaited: &'a mut Vec<u32>,
    /// Rules in a row often lack the same.
    last_lacking: Option<Feature>,
}

impl Sieve<'_> {
    #[inline]
    pub(super) fn has(&mut self, feature: Feature) -> bool {
        if self.last_lacking == Some(feature) {
            return false;
        }
        let has = self.present.is_none_or(|present| present.contains(&feature));
        if !has {
            self.awaited.push(feature.bits());
            self.last_lacking = Some(feature);
        }
        has
    }
}

//! Finds the rules that match an element, and shares that work among elements that look alike.
//!
//! An element's *lineage* is all that most selectors can see: its name and attributes, and those of
//! its ancestors. Only the ids, classes and attributes that some selector mentions count. The rows
//! of a table mostly have one lineage, and so do their cells.
//!
//! What must hold: two elements get the same lineage only if every selector that
//! [sees only lineage](crate::selector::sees_only_lineage) gives the same answer on both. Those
//! selectors are then matched once for each lineage. The others, which test states, siblings,
//! descendants or scopes, are narrowed down once and tried on each element.
//!
//! A lineage is known by the number of the parent's lineage and the element's own features, so
//! finding it takes one lookup. Ancestors are those of the flat tree. They include the element's
//! own ancestors, its hosts and its slots, so the argument covers shadow trees too, once the key also
//! says how the element hangs from its parent and which sheets its shadow root has.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::encapsulation::{Encapsulation, RuleSource};
use super::indexed_rule::IndexedRule;
use super::matches::Match;
use super::{Matches, RuleIndex, ShadowRoots};
use crate::selector::{
    AncestorFilter, ClassLists, Feature, MatchContext, Matcher, Scopes, SelectorFlagMap,
};
use crate::{ElementId, FlatTree, Tree};

/// Documents whose elements all differ would otherwise keep a lineage for each.
const MOST_LINEAGES: usize = 16_384;

/// What holds for all elements of one lineage.
#[derive(Clone)]
struct Lineage {
    number: usize,
    /// Its parts of the matcher's two lists.
    certain: Range<usize>,
    uncertain: Range<usize>,
    /// The answer if none of the uncertain rules matches.
    matches: Arc<Matches>,
}

pub(crate) struct RuleMatcher<'a> {
    trees: Encapsulation<'a>,
    matcher: Matcher<'a>,
    ancestors: AncestorFilter,
    lineages: FxHashMap<SmallVec<[u8; 32]>, Lineage>,
    /// The rules that match all elements of a lineage, if it has uncertain ones to add to them.
    certain: Vec<Match>,
    /// The rules that must be tried on each element, as (index of the rule source, position in the
    /// rule index).
    uncertain: Vec<(u32, u32)>,
    class_lists: ClassLists<'a>,
    key: Vec<u8>,
    next_number: usize,
    /// The element that was last matched at each depth, with the number of its lineage.
    last_at_depth: Vec<Option<(ElementId, usize)>>,
    found: Vec<Match>,
    /// Elements of different lineages often match the same rules, and can then share a style.
    shared: FxHashMap<Box<[Match]>, Arc<Matches>>,
}

impl<'a> RuleMatcher<'a> {
    pub(crate) fn new(
        tree: &'a dyn Tree,
        roots: &'a ShadowRoots,
        index: &'a RuleIndex,
        flags: &'a mut SelectorFlagMap,
    ) -> Self {
        Self {
            trees: Encapsulation { flat: FlatTree { tree, slots: &roots.slots }, roots, index },
            matcher: Matcher::for_styling(tree, flags),
            ancestors: AncestorFilter::default(),
            lineages: FxHashMap::default(),
            certain: Vec::new(),
            uncertain: Vec::new(),
            class_lists: ClassLists::default(),
            key: Vec::new(),
            next_number: 0,
            last_at_depth: Vec::new(),
            found: Vec::new(),
            shared: FxHashMap::default(),
        }
    }

    pub(crate) fn with_capacity(mut self, lineages: usize) -> Self {
        self.lineages.reserve(lineages);
        self.shared.reserve(lineages);
        self
    }

    /// The rules of `element`, which has `depth` ancestors in the flat tree.
    pub(crate) fn matches(&mut self, element: ElementId, depth: usize) -> Arc<Matches> {
        let lineage = self.lineage(element, depth);
        self.found.clear();
        if !lineage.uncertain.is_empty() {
            let sources = self.trees.sources(element);
            for index in lineage.uncertain {
                let (source, position) = self.uncertain[index];
                self.try_rule(&sources[source as usize], position, element);
            }
        }
        if self.found.is_empty() {
            return lineage.matches;
        }
        self.found.extend(&self.certain[lineage.certain]);
        self.shared_matches()
    }

    /// Takes note of an element whose rules are not asked for, since those of its children will be.
    #[cfg(feature = "parallel")]
    pub(crate) fn pass_through(&mut self, element: ElementId, depth: usize) {
        self.lineage(element, depth);
    }

    fn lineage(&mut self, element: ElementId, depth: usize) -> Lineage {
        if self.last_at_depth.len() <= depth {
            self.last_at_depth.resize(depth + 1, None);
        }
        let parent = self.parent_lineage(element, depth);
        let Encapsulation { flat, roots, index } = self.trees;
        self.key.clear();
        self.key.extend(parent.to_ne_bytes());
        if !roots.is_empty() {
            self.key.push(flat.placement(element) as u8);
            self.key.extend(roots.sheets_of(element).map_or(0, |set| set.0).to_ne_bytes());
        }
        index.mentioned.write(
            flat.tree,
            element,
            !roots.is_empty(),
            &mut self.class_lists,
            &mut self.key,
        );
        let known = self.lineages.get(&*self.key).cloned();
        let lineage = known.unwrap_or_else(|| self.add_lineage(element, depth));
        self.last_at_depth[depth] = Some((element, lineage.number));
        lineage
    }

    /// A parent that was not matched in this pass counts as unlike any other.
    fn parent_lineage(&mut self, element: ElementId, depth: usize) -> usize {
        let (Some(parent), Some(above)) = (self.trees.flat.parent(element), depth.checked_sub(1))
        else {
            // Only the root has no parent, and a thread may come by it many times.
            return 0;
        };
        match self.last_at_depth[above] {
            Some((last, number)) if last == parent => number,
            _ => {
                let number = self.new_number();
                self.last_at_depth[above] = Some((parent, number));
                number
            }
        }
    }

    fn new_number(&mut self) -> usize {
        self.next_number += 1;
        self.next_number
    }

    fn add_lineage(&mut self, element: ElementId, depth: usize) -> Lineage {
        let Encapsulation { flat, index, .. } = self.trees;
        self.ancestors.move_to(flat.as_tree(), element, depth);
        self.found.clear();
        if self.lineages.len() == MOST_LINEAGES {
            self.lineages.clear();
            self.certain.clear();
            self.uncertain.clear();
        }
        let (first_certain, first_uncertain) = (self.certain.len(), self.uncertain.len());
        let tag = Feature::tag(flat.tree.local_name(element));
        for (number, source) in (0..).zip(&self.trees.sources(element)) {
            source.rules.for_each_candidate(flat.tree, element, |position| {
                let rule = &index.rules[position as usize];
                if rule.originating.is_some_and(|only| only != tag)
                    || !self.ancestors.may_match(&rule.ancestors)
                    || !source.admits(rule)
                {
                    return;
                }
                if rule.sees_only_lineage {
                    self.try_rule(source, position, element);
                } else if self.may_match_alike(source, rule, element) {
                    self.uncertain.push((number, position));
                }
            });
        }
        let matches = self.shared_matches();
        if self.uncertain.len() > first_uncertain {
            self.certain.extend(&self.found);
        }
        let lineage = Lineage {
            number: self.new_number(),
            certain: first_certain..self.certain.len(),
            uncertain: first_uncertain..self.uncertain.len(),
            matches,
        };
        self.lineages.insert(SmallVec::from_slice(&self.key), lineage.clone());
        lineage
    }

    /// Whether `rule` may match an element with the lineage of `element`.
    fn may_match_alike(
        &mut self,
        source: &RuleSource,
        rule: &IndexedRule,
        element: ElementId,
    ) -> bool {
        self.matcher.context = source.matching;
        source.matching != MatchContext::default()
            || rule.conditions.is_some()
            || self.matcher.lineage_may_match(&rule.selector, rule.offset, element)
    }

    /// Adds the rule at `position` to those found, if it matches.
    fn try_rule(&mut self, source: &RuleSource, position: u32, element: ElementId) {
        let IndexedRule { selector, offset, conditions, .. } =
            &*self.trees.index.rules[position as usize];
        self.matcher.context = source.matching;
        let proximity = match conditions
            .as_deref()
            .filter(|conditions| !conditions.scopes.is_empty())
        {
            Some(conditions) => {
                let scopes =
                    Scopes { bounds: &conditions.scopes, implicit_root: conditions.implicit_root };
                self.matcher.proximity(scopes, selector, *offset, element)
            }
            None => {
                self.matcher.matches(selector, *offset, element).then_some(IndexedRule::UNSCOPED)
            }
        };
        self.found.extend(proximity.map(|proximity| Match {
            position,
            context: source.context,
            proximity,
        }));
    }

    /// The rules that were found, which it puts in order.
    fn shared_matches(&mut self) -> Arc<Matches> {
        self.found.sort_unstable();
        self.found.dedup();
        if let Some(matches) = self.shared.get(&*self.found) {
            return Arc::clone(matches);
        }
        let matches = Arc::new(Matches::new(self.trees.index, &self.found));
        self.shared.insert(self.found.as_slice().into(), Arc::clone(&matches));
        matches
    }
}

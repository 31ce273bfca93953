//! Finds the rules that match an element.
//!
//! Most selectors see only the names and attributes of an element and its ancestors: its lineage.
//! Those are matched once for each lineage, and only the others for each element.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Matches, RuleIndex};
use crate::selector::{AncestorFilter, MOST_STEPS, Marks, Matcher, OutOfSteps};
use crate::{Diagnostic, DiagnosticKind, ElementId, Tree};

/// Documents whose elements all differ would otherwise keep a lineage for each.
const MOST_LINEAGES: usize = 16_384;

/// What holds for all elements that look alike, in parents of one lineage.
struct Lineage {
    number: usize,
    /// The positions of the rules that match, in order.
    certain: Box<[u32]>,
    /// Those of the rules that depend on more, such as states or siblings.
    uncertain: Box<[u32]>,
    /// The answer if none of the uncertain rules matches.
    matches: Arc<Matches>,
}

pub(crate) struct RuleMatcher<'a> {
    tree: &'a dyn Tree,
    index: &'a RuleIndex,
    matcher: Matcher<'a>,
    ancestors: AncestorFilter,
    /// By the number of the parent's lineage, followed by the element's own looks.
    lineages: FxHashMap<Box<[u8]>, Rc<Lineage>>,
    key: Vec<u8>,
    next_number: usize,
    /// The element that was last matched at each depth, with the number of its lineage.
    last_at_depth: Vec<Option<(ElementId, usize)>>,
    positions: Vec<u32>,
    shared: FxHashMap<Box<[u32]>, Arc<Matches>>,
    /// The positions of the rules that ran out of steps, which are not tried again.
    too_slow: BTreeSet<u32>,
}

impl<'a> RuleMatcher<'a> {
    pub(crate) fn new(tree: &'a dyn Tree, index: &'a RuleIndex, marks: &'a mut Marks) -> Self {
        Self {
            tree,
            index,
            matcher: Matcher::for_styling(tree, marks),
            ancestors: AncestorFilter::default(),
            lineages: FxHashMap::default(),
            key: Vec::new(),
            next_number: 0,
            last_at_depth: Vec::new(),
            positions: Vec::new(),
            shared: FxHashMap::default(),
            too_slow: BTreeSet::new(),
        }
    }

    /// The rules of `element`, which has `depth` ancestors.
    pub(crate) fn matches(&mut self, element: ElementId, depth: usize) -> Arc<Matches> {
        let lineage = self.lineage(element, depth);
        self.positions.clear();
        for &position in &lineage.uncertain {
            self.try_rule(position, element);
        }
        if self.positions.is_empty() {
            return Arc::clone(&lineage.matches);
        }
        self.positions.extend(&lineage.certain);
        self.shared_matches()
    }

    /// Says which rules were left out for taking too long to match.
    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.too_slow.iter().filter_map(|&position| {
            let block = &self.index.rules[position as usize].block;
            let reason = format!("matching its selector exceeds the limit of {MOST_STEPS} steps");
            Some(block.source.dropped(block.declarations.first()?, DiagnosticKind::Limit, &reason))
        })
    }

    fn lineage(&mut self, element: ElementId, depth: usize) -> Rc<Lineage> {
        if self.last_at_depth.len() <= depth {
            self.last_at_depth.resize(depth + 1, None);
        }
        let parent = self.parent_lineage(element, depth);
        self.key.clear();
        self.key.extend(parent.to_ne_bytes());
        self.index.looks.write(self.tree, element, &mut self.key);
        let known = self.lineages.get(&*self.key).cloned();
        let lineage = known.unwrap_or_else(|| self.add_lineage(element, depth));
        self.last_at_depth[depth] = Some((element, lineage.number));
        lineage
    }

    /// A parent that was not matched in this pass counts as unlike any other.
    fn parent_lineage(&mut self, element: ElementId, depth: usize) -> usize {
        let (Some(parent), Some(above)) = (self.tree.parent(element), depth.checked_sub(1)) else {
            return self.new_number();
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

    fn add_lineage(&mut self, element: ElementId, depth: usize) -> Rc<Lineage> {
        let index = self.index;
        self.ancestors.move_to(self.tree, element, depth);
        self.positions.clear();
        let mut uncertain = Vec::new();
        index.buckets.for_each_candidate(self.tree, element, |position| {
            let rule = &index.rules[position as usize];
            if !self.ancestors.may_match(&rule.ancestors) {
                return;
            }
            if rule.sees_only_lineage {
                self.try_rule(position, element);
            } else {
                uncertain.push(position);
            }
        });
        let matches = self.shared_matches();
        let lineage = Rc::new(Lineage {
            number: self.new_number(),
            certain: self.positions.as_slice().into(),
            uncertain: uncertain.into(),
            matches,
        });
        if self.lineages.len() == MOST_LINEAGES {
            self.lineages.clear();
        }
        self.lineages.insert(self.key.as_slice().into(), Rc::clone(&lineage));
        lineage
    }

    /// Adds `position` to the positions if its rule matches.
    fn try_rule(&mut self, position: u32, element: ElementId) {
        if self.too_slow.contains(&position) {
            return;
        }
        let rule = &self.index.rules[position as usize];
        match self.matcher.matches(&rule.selector, rule.offset, element) {
            Ok(true) => self.positions.push(position),
            Ok(false) => {}
            Err(OutOfSteps) => _ = self.too_slow.insert(position),
        }
    }

    /// The rules at the positions, which it puts in order.
    fn shared_matches(&mut self) -> Arc<Matches> {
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

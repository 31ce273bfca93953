//! The trees whose rules can reach an element, and how they rank.
//!
//! <https://drafts.csswg.org/css-cascade-5/#cascade-context>
//!
//! | Rules | From | [Context](super::Level::context) |
//! | --- | --- | --- |
//! | `::part()` | each tree that the part is exported to | 1, 2, … outwards |
//! | ordinary ones, and `:host::part()` | the element's own tree | 0 |
//! | `::slotted()` | the tree of its slot, of that slot's slot, and so on | -1, -2, … |
//! | `:host` | its own shadow tree | below all those |

use smallvec::SmallVec;

use super::index::TreeRules;
use super::indexed_rule::IndexedRule;
use super::rule_map::RuleMap;
use super::{RuleIndex, ShadowRoots};
use crate::flat_tree::is_slot;
use crate::selector::MatchContext;
use crate::tree::containing_host;
use crate::{ElementId, FlatTree, Origin};

/// Some rules to try on an element.
pub(super) struct RuleSource<'a> {
    pub(super) rules: &'a RuleMap,
    pub(super) context: i32,
    pub(super) matching: MatchContext,
    filter: Filter<'a>,
}

enum Filter<'a> {
    All,
    /// The document's author rules do not reach into shadow trees.
    NotAuthor,
    /// The element's part names, as the rules' tree knows them.
    Parts(Vec<&'a str>),
}

impl RuleSource<'_> {
    pub(super) fn admits(&self, rule: &IndexedRule) -> bool {
        match &self.filter {
            Filter::All => true,
            Filter::NotAuthor => rule.level.origin != Origin::Author,
            Filter::Parts(names) => {
                let mut wanted = rule.selector.parts().into_iter().flatten();
                wanted.all(|part| names.contains(&part.as_ref()))
            }
        }
    }
}

pub(super) type RuleSources<'a> = SmallVec<[RuleSource<'a>; 1]>;

#[derive(Clone, Copy)]
pub(super) struct Encapsulation<'a> {
    pub(super) flat: FlatTree<'a>,
    pub(super) roots: &'a ShadowRoots,
    pub(super) index: &'a RuleIndex,
}

impl<'a> Encapsulation<'a> {
    /// Elements of one lineage get the same sources in the same order, but for their hosts and slots.
    pub(super) fn sources(self, element: ElementId) -> RuleSources<'a> {
        let mut sources = RuleSources::new();
        let mut add = |rules: &'a RuleMap, context, host, originating, filter| {
            if !rules.is_empty() {
                let matching = MatchContext { host, originating, scope: None };
                sources.push(RuleSource { rules, context, matching, filter });
            }
        };
        let (tree, document) = (self.flat.tree, &self.index.document);
        let host = if self.roots.is_empty() { None } else { containing_host(tree, element) };
        add(&document.elements, 0, None, None, host.map_or(Filter::All, |_| Filter::NotAuthor));
        if self.roots.is_empty() {
            return sources;
        }
        if let Some(rules) = host.and(self.rules_in(host)) {
            add(&rules.elements, 0, host, None, Filter::All);
        }

        // A slot in a shadow tree is replaced by what is assigned to it, so it is never slotted itself.
        let mut slot =
            self.flat.assigned_slot(element).filter(|_| host.is_none() || !is_slot(tree, element));
        let mut context = -1;
        while let Some(current) = slot {
            let host = containing_host(tree, current);
            if let Some(rules) = self.rules_in(host) {
                add(&rules.slotted, context, host, slot, Filter::All);
            }
            (slot, context) = (self.flat.assigned_slot(current), context - 1);
        }
        if let Some(rules) = self.rules_in(Some(element)) {
            add(&rules.host, context, Some(element), None, Filter::All);
        }

        let part = host.and_then(|_| tree.attribute(element, "part")).unwrap_or_default();
        let mut names: Vec<_> = part.split_ascii_whitespace().collect();
        let (mut inner, mut context) = (host, 0);
        while let Some(host) = inner.filter(|_| !names.is_empty()) {
            let outer = containing_host(tree, host);
            // The first is for `:host::part()`.
            for (seen_from, context) in [(inner, context), (outer, context + 1)] {
                if let Some(rules) = self.rules_in(seen_from) {
                    add(&rules.parts, context, seen_from, inner, Filter::Parts(names.clone()));
                }
            }
            names = exported(tree.attribute(host, "exportparts").unwrap_or_default(), &names);
            (inner, context) = (outer, context + 1);
        }
        sources
    }

    /// The rules of the shadow tree of `host`, or of the document.
    fn rules_in(self, host: Option<ElementId>) -> Option<&'a TreeRules> {
        match host {
            Some(host) => self.index.shadows.get(&self.roots.sheets_of(host)?),
            None => Some(&self.index.document),
        }
    }
}

/// What an `exportparts` attribute calls `names` outside its element.
///
/// <https://drafts.csswg.org/css-shadow-parts-1/#parsing-mapping-list>
fn exported<'a>(mappings: &'a str, names: &[&str]) -> Vec<&'a str> {
    let is_name = |name: &str| {
        !name.is_empty() && !name.contains(|c: char| c == ':' || c.is_ascii_whitespace())
    };
    let pairs =
        mappings.split(',').map(|mapping| mapping.split_once(':').unwrap_or((mapping, mapping)));
    pairs
        .map(|(inner, outer)| (inner.trim_ascii(), outer.trim_ascii()))
        .filter(|(inner, outer)| names.contains(inner) && is_name(outer))
        .map(|(_, outer)| outer)
        .collect()
}

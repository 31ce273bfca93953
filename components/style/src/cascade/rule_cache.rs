//! Reuses what a list of rules computes to, under another parent or with a style attribute on top.
//!
//! One inline `color` gives an element a style of its own, and all below it new values to inherit.
//! [Sharing](super::sharing) fails for them all, though their rules mostly compute to what they did
//! elsewhere. So the cascade of the rules alone is kept, with a [log](CascadeLog) of what it looked at.
//!
//! What must hold: the result equals that of a full cascade. An entry therefore serves
//! - a parent with the same fonts, containers and custom properties, and the same value of each
//!   property that the cascade read. Its other values only pass through.
//! - a style attribute whose declarations all win, and which no value of the rules was computed from.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::order::with_candidates;
use super::{Attached, Candidate, Cascade, Environment, Level, MatchedRules, Matches};
use crate::computed::Inherited;
use crate::declaration::{Block, Declared, Key, Keyword};
use crate::properties::{Stage, builtin};
use crate::{ComputedStyle, LonghandId, Registry};

/// Documents whose elements all differ would otherwise keep an entry for each.
const CAPACITY: usize = 8192;

type Ids = SmallVec<[LonghandId; 4]>;

/// What one cascade read and set, which decides where its result can be reused.
#[derive(Debug, Default)]
pub(crate) struct CascadeLog {
    /// The element's own longhands that other values were computed from.
    pub(crate) read: Ids,
    pub(crate) read_from_parent: Ids,
    /// The inherited ones that it gave a value of its own.
    pub(super) overridden: Ids,
    /// Those with a declaration that beats the style attribute.
    pub(super) outranking: Ids,
    /// Whether it depended on more than the above, or had something to report.
    pub(super) is_incomplete: bool,
}

/// How many unlike parents one key has entries for.
const MOST_PARENTS: usize = 4;

struct Entry {
    style: Arc<ComputedStyle>,
    parent: Arc<ComputedStyle>,
    log: CascadeLog,
    /// Keeps the address of the rules from being used again.
    _matches: Arc<Matches>,
}

/// Keyed by the address of the matched rules, the address of the parent's custom properties, and
/// the parent's font size.
#[derive(Default)]
pub(super) struct RuleCache(FxHashMap<(usize, usize, u64), Vec<Entry>>);

impl RuleCache {
    pub(super) fn reserve(&mut self, entries: usize) {
        self.0.reserve(entries);
    }

    /// The style of an element with the `rules` from `matches`, unless it needs a full cascade. It
    /// comes with whether the cache has kept that very style just now.
    pub(super) fn style(
        &mut self,
        environment: &mut Environment,
        (matches, rules): (&Arc<Matches>, &MatchedRules),
        attached: &Attached,
        parent: &Arc<ComputedStyle>,
    ) -> Option<(Arc<ComputedStyle>, bool)> {
        let inline = attached.inline.first();
        if !attached.hints.is_empty()
            || !inline.is_none_or(|block| is_plain(block, environment.registry))
        {
            return None;
        }
        if self.0.len() == CAPACITY {
            self.0.clear();
        }
        let custom = parent.inherited.custom.address();
        let key = (std::ptr::from_ref(rules).addr(), custom, parent.font().size().to_bits());
        let entries = self.0.entry(key).or_default();
        let found =
            entries.iter().position(|entry| entry.log.is_incomplete || entry.serves(parent));
        let position = found.unwrap_or_else(|| {
            entries.truncate(MOST_PARENTS - 1);
            entries.reserve_exact(1);
            entries.push(Entry::new(environment, matches, rules, parent));
            entries.len() - 1
        });
        let entry = Some(&entries[position]).filter(|entry| !entry.log.is_incomplete)?;
        let Some(block) = inline.filter(|block| !block.declarations.is_empty()) else {
            return Some((entry.under(parent), found.is_none()));
        };
        let is_decisive = |id| !entry.log.read.contains(id) && !entry.log.outranking.contains(id);
        if !block
            .declarations
            .iter()
            .all(|it| matches!(&it.key, Key::Longhand(id) if is_decisive(id)))
        {
            return None;
        }
        let level = Level::STYLE_ATTRIBUTE;
        let declarations = block.declarations.iter().rev();
        let inline: SmallVec<[_; 8]> =
            declarations.map(|declaration| Candidate { declaration, block, level }).collect();
        let style = Cascade::overlay(environment, &entry.under(parent), &inline, parent);
        Some((Arc::new(style), false))
    }
}

/// Whether each declaration sets one physical longhand, which lengths do not depend on, to a value
/// that needs no other declaration.
fn is_plain(block: &Block, registry: &Registry) -> bool {
    let is_plain_longhand = |id| {
        let behavior = registry.behavior(id);
        !builtin::is_font(id)
            && id != builtin::ZOOM.id()
            && behavior.is_some_and(|it| it.stage != Stage::Font && it.physical.is_none())
    };
    block.declarations.iter().all(|declaration| match (&declaration.key, &declaration.value) {
        (&Key::Longhand(id), Declared::Specified(specified)) => {
            !declaration.important
                && !declaration.uses_font_metrics
                && !matches!(specified.keyword(), Some(Keyword::Revert | Keyword::RevertLayer))
                && is_plain_longhand(id)
        }
        _ => false,
    })
}

impl Entry {
    fn new(
        environment: &mut Environment,
        matches: &Arc<Matches>,
        rules: &MatchedRules,
        parent: &Arc<ComputedStyle>,
    ) -> Self {
        environment.log = Some(RefCell::default());
        let style = with_candidates(rules, &Attached::default(), |all| {
            Cascade::run(environment, all, Some(parent))
        });
        let mut log = environment.log.take().unwrap_or_default().into_inner();
        // Another zoom changes every inherited length.
        log.is_incomplete |= style.zoom() != parent.zoom();
        Self {
            style: Arc::new(style),
            parent: Arc::clone(parent),
            log,
            _matches: Arc::clone(matches),
        }
    }

    fn serves(&self, parent: &ComputedStyle) -> bool {
        let (old, new) = (&self.parent.inherited, &parent.inherited);
        let inherits_alike = || {
            let Inherited { font, metrics, root_metrics, container_sizes, custom, values } = &**old;
            *font == new.font
                && (metrics, root_metrics) == (&new.metrics, &new.root_metrics)
                && (container_sizes, custom) == (&new.container_sizes, &new.custom)
                && self.log.read.iter().all(|&id| values.get(id) == new.values.get(id))
        };
        (Arc::ptr_eq(old, new) || inherits_alike())
            && self.log.read_from_parent.iter().all(|&id| self.parent.value(id) == parent.value(id))
    }

    /// The style under a parent that the entry [serves](Self::serves).
    fn under(&self, parent: &ComputedStyle) -> Arc<ComputedStyle> {
        let (own, old, new) = (&self.style.inherited, &self.parent.inherited, &parent.inherited);
        if Arc::ptr_eq(old, new) {
            return Arc::clone(&self.style);
        }
        let inherited = if Arc::ptr_eq(own, old) && self.log.overridden.is_empty() {
            Arc::clone(new)
        } else {
            let mut values = new.values.clone();
            self.log.overridden.iter().for_each(|&id| values.set(id, own.values.get(id).cloned()));
            let inherited = own.with_values(values);
            if inherited == **new { Arc::clone(new) } else { Arc::new(inherited) }
        };
        Arc::new(ComputedStyle { inherited, ..ComputedStyle::clone(&self.style) })
    }
}

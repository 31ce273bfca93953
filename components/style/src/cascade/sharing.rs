//! Lets elements with the same inputs share one computed style.
//!
//! A style is a function of three things: the rules that match, the attributes that hold
//! declarations, and what the parent hands down. [Matching](super::matching) gives elements with the
//! same rules one list, and a cascade that changes nothing inherited keeps its parent's pointer. So
//! two addresses and a short text say whether a style is known, for cousins as well as siblings.
//!
//! What must hold:
//! - The key has all that the cascade reads. A style that took more from its parent, by `inherit`
//!   on a property that is not inherited, is kept for that parent alone.
//! - An address in a key must not be reused by a new allocation, so each entry keeps the matched
//!   rules and the inherited values alive.
//! - Each element reports the mistakes in its own attributes, so a style with any is not kept.
//!
//! Elements often differ only in a transform of their own: the shapes of a drawing, or the items that
//! a script places. The key leaves that value out, and they get a copy of one style with it replaced.
//! Where sharing fails, the [rule cache](super::rule_cache) may still spare most of the cascade.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use swivel_values::Property;

use super::attached_key::{OwnTransform, write_key};
use super::order::with_candidates;
use super::rule_cache::RuleCache;
use super::{Attached, Candidate, Cascade, Environment, MatchedRules, Matches};
use crate::computed::Inherited;
use crate::declaration::{DeclarationCache, Key};
use crate::properties::builtin;
use crate::{Causes, ComputedStyle, Diagnostic, Target, Tree};

/// Documents whose elements all differ would otherwise keep a key for each.
const CAPACITY: usize = 8192;

/// An attribute refers to a custom property that the rule index took for unreachable.
pub(crate) struct UnknownReference;

/// The addresses of the inherited values and of the rules, and then the names and texts of the
/// attributes with declarations. Most have no such attribute, and need no allocation.
type Inputs = SmallVec<[u8; 32]>;

struct Entry {
    style: Arc<ComputedStyle>,
    /// The only parent style that it holds for, if any.
    parent: Option<Arc<ComputedStyle>>,
    has_reported: bool,
    _owners: (Arc<Inherited>, Arc<Matches>),
}

#[derive(Default)]
pub(crate) struct SharingCache {
    entries: FxHashMap<Inputs, Entry>,
    inputs: Vec<u8>,
    rule_cache: RuleCache,
    declarations: DeclarationCache,
}

impl SharingCache {
    pub(crate) fn with_capacity(styles: usize) -> Self {
        let mut cache = Self::default();
        cache.entries.reserve(styles / 2);
        cache.rule_cache.reserve(styles);
        cache
    }

    /// The cascaded style of `target`, which has the `rules` from `matches`.
    pub(crate) fn style(
        &mut self,
        tree: &dyn Tree,
        environment: &mut Environment,
        target: Target,
        (matches, rules): (&Arc<Matches>, &MatchedRules),
        parent: Option<&Arc<ComputedStyle>>,
        mistakes: &mut Vec<Diagnostic>,
    ) -> Result<Arc<ComputedStyle>, UnknownReference> {
        let element = target.pseudo().is_none().then_some(target.element());
        let inherited = parent.map_or(0, |parent| Arc::as_ptr(&parent.inherited).addr());
        let key = &mut self.inputs;
        key.clear();
        key.extend_from_slice(&inherited.to_ne_bytes());
        key.extend_from_slice(&std::ptr::from_ref(rules).addr().to_ne_bytes());
        let own = element.and_then(|element| write_key(tree, element, environment.registry, key));
        if let Some(style) = parent.and_then(|parent| self.get(environment, parent, own.as_ref())) {
            return Ok(style);
        }

        let parse = |element| {
            Attached::parse_with(
                tree,
                element,
                environment.registry,
                &mut self.declarations,
                mistakes,
            )
        };
        let attached = element.map(parse).unwrap_or_default();
        if !attached.references().all(|name| environment.index.reachable.contains(name)) {
            return Err(UnknownReference);
        }
        environment.has_reported = false;
        let cached = parent
            .and_then(|it| self.rule_cache.style(environment, (matches, rules), &attached, it));
        let (style, own_wins) = match cached {
            // Most styles of a small page come once, and the rule cache has them for a second time.
            Some((style, true)) => return Ok(style),
            // The rule cache answers only if the attribute beats all rules, so the transform can
            // lose only to another of the element's own declarations.
            Some((style, false)) => (
                style,
                own.is_none_or(|own| {
                    with_candidates(&MatchedRules::default(), &attached, |all| own.wins_among(all))
                }),
            ),
            None => with_candidates(rules, &attached, |candidates| {
                let style = Cascade::run(environment, candidates, parent.map(Arc::as_ref));
                (Arc::new(style), own.is_none_or(|own| own.wins_among(candidates)))
            }),
        };
        if let Some(parent) = parent.filter(|_| own_wins && mistakes.is_empty()) {
            if self.entries.len() == CAPACITY {
                self.entries.clear();
            }
            let entry = Entry {
                style: Arc::clone(&style),
                parent: style.inherits_explicitly.then(|| Arc::clone(parent)),
                has_reported: environment.has_reported,
                _owners: (Arc::clone(&parent.inherited), Arc::clone(matches)),
            };
            self.entries.insert(Inputs::from_slice(&self.inputs), entry);
        }
        Ok(style)
    }

    fn get(
        &self,
        environment: &mut Environment,
        parent: &Arc<ComputedStyle>,
        own: Option<&OwnTransform>,
    ) -> Option<Arc<ComputedStyle>> {
        let entry = self.entries.get(&*self.inputs)?;
        if entry.parent.as_ref().is_some_and(|only| !Arc::ptr_eq(only, parent)) {
            return None;
        }
        environment.has_reported = entry.has_reported;
        let Some(own) = own else { return Some(Arc::clone(&entry.style)) };
        let mut style = ComputedStyle::clone(&entry.style);
        style
            .transforms
            .set(own.value.compute(&style.lengths(environment.device.viewport(), false)));
        style.causes.set(Causes::TRANSFORM, !style.transforms.transform().is_none());
        Some(Arc::new(style))
    }
}

impl OwnTransform {
    fn wins_among(&self, candidates: &[Candidate]) -> bool {
        let key = Key::Longhand(builtin::transform_id(Property::Transform));
        let strongest = candidates.iter().find(|candidate| candidate.declaration.key == key);
        strongest.is_some_and(|Candidate { declaration, level, .. }| {
            *level == self.level && !declaration.important && declaration.range.start == self.start
        })
    }
}

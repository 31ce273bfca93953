//! Lets elements with the same inputs share one computed style.
//!
//! Elements often differ only in a transform of their own: the shapes of a drawing, or the items
//! that a script places. They get a copy of one style with that value replaced.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::{Property, SpecifiedValue};

use super::attached::{Role, for_each_text};
use super::{Candidate, Environment, Level, MatchedRules, Matches};
use crate::computed::Inherited;
use crate::declaration::{Key, may_use_viewport};
use crate::font_metrics::may_use_font_metrics;
use crate::properties::builtin;
use crate::{Causes, ComputedStyle, ElementId, Registry, Target, Tree};

/// Documents whose elements all differ would otherwise keep a key for each.
const CAPACITY: usize = 8192;

// Bytes that UTF-8 never has.
const END: u8 = 0xff;
const ANY_TRANSFORM: u8 = 0xfe;

#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
struct Inputs {
    inherited: usize,
    rules: usize,
    /// The names and texts of the attributes with declarations.
    attached: Vec<u8>,
}

struct Entry {
    style: Arc<ComputedStyle>,
    /// The only parent style that it holds for, if it says `inherit` for a property that is not
    /// inherited.
    parent: Option<Arc<ComputedStyle>>,
    /// Keeps the addresses in [`Inputs`] from being used again.
    _owners: (Arc<Inherited>, Arc<Matches>),
}

/// An attribute that declares a valid `transform` and nothing else.
struct OwnTransform {
    value: SpecifiedValue,
    level: Level,
}

#[derive(Default)]
pub(crate) struct SharingCache {
    entries: FxHashMap<Inputs, Entry>,
    last_asked: Inputs,
    /// What [`ANY_TRANSFORM`] stands for in `last_asked`.
    own_transform: Option<OwnTransform>,
}

impl SharingCache {
    pub(crate) fn get(
        &mut self,
        tree: &dyn Tree,
        environment: &Environment,
        target: Target,
        parent: &Arc<ComputedStyle>,
        rules: &MatchedRules,
    ) -> Option<Arc<ComputedStyle>> {
        self.last_asked.inherited = Arc::as_ptr(&parent.inherited).addr();
        self.last_asked.rules = std::ptr::from_ref(rules).addr();
        self.last_asked.attached.clear();
        self.own_transform = None;
        if target.pseudo().is_none() {
            self.read_attributes(tree, target.element(), environment.registry);
        }
        let Entry { style, parent: only_parent, .. } = self.entries.get(&self.last_asked)?;
        if only_parent.as_ref().is_some_and(|only| !Arc::ptr_eq(only, parent)) {
            return None;
        }
        let Some(own) = &self.own_transform else { return Some(Arc::clone(style)) };
        let mut style = ComputedStyle::clone(style);
        style
            .transforms
            .set(own.value.compute(&style.lengths(environment.device.viewport(), false)));
        style.causes.set(Causes::TRANSFORM, !style.transforms.transform().is_none());
        Some(Arc::new(style))
    }

    /// Keeps `style`, which `candidates` gave, as the answer to the last [`get`](Self::get).
    pub(crate) fn insert(
        &mut self,
        parent: &Arc<ComputedStyle>,
        matches: &Arc<Matches>,
        candidates: &[Candidate],
        style: &Arc<ComputedStyle>,
    ) {
        if self.own_transform.as_ref().is_some_and(|own| !own.wins_among(candidates)) {
            return;
        }
        if self.entries.len() == CAPACITY {
            self.entries.clear();
        }
        let entry = Entry {
            style: Arc::clone(style),
            parent: style.inherits_explicitly.then(|| Arc::clone(parent)),
            _owners: (Arc::clone(&parent.inherited), Arc::clone(matches)),
        };
        self.entries.insert(self.last_asked.clone(), entry);
    }

    fn read_attributes(&mut self, tree: &dyn Tree, element: ElementId, registry: &Registry) {
        let key = &mut self.last_asked.attached;
        for_each_text(tree, element, registry, |role, name, text| {
            key.extend_from_slice(name.as_bytes());
            key.push(END);
            if self.own_transform.is_none()
                && let Some(own) = OwnTransform::parse(role, text, registry)
            {
                self.own_transform = Some(own);
                key.push(ANY_TRANSFORM);
            } else {
                key.extend_from_slice(text.as_bytes());
                key.push(END);
            }
        });
    }
}

impl OwnTransform {
    fn parse(role: Role, text: &str, registry: &Registry) -> Option<Self> {
        let (value, level) = match role {
            // A host that has registered the name too reads the declaration for itself.
            Role::Style if registry.grammars("transform").len() == 1 => {
                (Self::parse_declaration(text)?, Level::STYLE_ATTRIBUTE)
            }
            Role::Transform(Property::Transform) => (
                SpecifiedValue::parse_attribute(Property::Transform, text).ok()?,
                Level::ATTRIBUTES,
            ),
            _ => return None,
        };
        Some(Self { value, level })
    }

    fn parse_declaration(text: &str) -> Option<SpecifiedValue> {
        let value = text.trim_ascii().strip_prefix("transform:")?;
        // Inside a bracket or a comment that was left open, a semicolon ends nothing.
        let is_closed = |value: &&str| {
            value.matches('(').count() == value.matches(')').count() && !value.contains("/*")
        };
        let value = value.strip_suffix(';').filter(is_closed).unwrap_or(value);
        SpecifiedValue::parse_str(Property::Transform, value)
            .ok()
            .filter(|_| !may_use_viewport(value) && !may_use_font_metrics(value))
    }

    /// Only the host's hints share its level, and they beat it only if they are important.
    fn wins_among(&self, candidates: &[Candidate]) -> bool {
        let key = Key::Longhand(builtin::transform_id(Property::Transform));
        let strongest = candidates.iter().find(|candidate| candidate.declaration.key == key);
        strongest.is_some_and(|best| best.level == self.level && !best.declaration.important)
    }
}

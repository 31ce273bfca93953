//! The rules that apply on a device, in cascade order and ready for lookup.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::active::{ActiveRules, StyleRule};
use super::indexed_rule::IndexedRule;
use super::reach::Reachable;
use super::rule_map::RuleMap;
use super::shadow_roots::{ShadowRoots, SheetSet};
use super::{CustomProperties, Sieve};
use crate::computed::{Inherited, Values};
use crate::declaration::CustomName;
use crate::selector::{
    Component, Dependencies, MentionedFeatures, Selector, compound_at, fits_featureless,
};
use crate::sheet::{KeyframesRule, PropertyRule};
use crate::{Device, Font, Registry, State, Stylesheet};

pub(crate) type KeyframesByName = FxHashMap<Box<str>, Arc<KeyframesRule>>;

/// The rules of the document or of a shadow tree, by what they select.
#[derive(Debug, Default)]
pub(super) struct TreeRules {
    /// For the elements of that tree.
    pub(super) elements: RuleMap,
    pub(super) host: RuleMap,
    pub(super) slotted: RuleMap,
    pub(super) parts: RuleMap,
    pub(super) keyframes: KeyframesByName,
}

impl TreeRules {
    fn insert(&mut self, position: u32, rule: &IndexedRule) {
        let subject = compound_at(&rule.selector, rule.offset);
        if rule.selector.is_slotted() {
            self.slotted.insert(position, rule);
        } else if rule.selector.is_part() {
            self.parts.insert(position, rule);
        } else {
            if fits_featureless(subject) {
                self.host.insert(position, rule);
            }
            if !subject.iter().any(Component::is_host) {
                self.elements.insert(position, rule);
            }
        }
    }
}

#[derive(Debug)]
pub(crate) struct RuleIndex {
    /// Those of each set of sheets together, from the weakest to the strongest.
    pub(super) rules: Vec<Arc<IndexedRule>>,
    /// With the user agent's and the user's rules, which apply in shadow trees too.
    pub(super) document: TreeRules,
    pub(super) shadows: FxHashMap<SheetSet, TreeRules>,
    pub(super) mentioned: MentionedFeatures,
    /// Made when the first change needs them.
    dependencies: OnceLock<Dependencies>,
    pub(crate) reachable: Reachable,
    pub(crate) keyframes: KeyframesByName,
    pub(crate) registered: FxHashMap<CustomName, Arc<PropertyRule>>,
    pub(crate) has_container_queries: bool,
    /// What the root inherits.
    pub(crate) initial: Arc<Inherited>,
}

/// Which elements a new index may style differently.
pub(crate) enum IndexChange {
    Everything,
    /// Those with a candidate in this map.
    Rules(RuleMap),
}

impl RuleIndex {
    pub(crate) fn empty(device: &Device) -> Self {
        Self::without_rules(FxHashMap::default(), device)
    }

    fn without_rules(
        registered: FxHashMap<CustomName, Arc<PropertyRule>>,
        device: &Device,
    ) -> Self {
        Self {
            rules: Vec::new(),
            document: TreeRules::default(),
            shadows: FxHashMap::default(),
            mentioned: MentionedFeatures::default(),
            dependencies: OnceLock::new(),
            reachable: Reachable::default(),
            keyframes: KeyframesByName::default(),
            has_container_queries: false,
            initial: Arc::new(initial_values(&registered, device)),
            registered,
        }
    }

    /// `wanted` names the custom properties that something other than the sheets refers to.
    pub(crate) fn new(
        sheets: &[Stylesheet],
        shadow_roots: &ShadowRoots,
        registry: &Registry,
        device: &Device,
        wanted: &FxHashSet<CustomName>,
        mut sieve: Sieve,
    ) -> Self {
        let document = registry.user_agent_sheet.into_iter().chain(sheets);
        let sieve = &mut sieve;
        let mut trees = vec![(SheetSet::DOCUMENT, ActiveRules::of(document, device, sieve))];
        trees.extend(
            shadow_roots
                .sets()
                .map(|(set, sheets)| (set, ActiveRules::of(sheets.iter(), device, sieve))),
        );
        let containers = || trees.iter().flat_map(|(_, active)| &active.containers);
        // A registered property can transition, so its old value must be known before anything uses it.
        let reachable = Reachable::find(
            wanted
                .iter()
                .chain(trees[0].1.properties.iter().map(|(_, rule)| &rule.name))
                .chain(containers().flat_map(|rule| &rule.references)),
            trees.iter().flat_map(|(_, active)| active.blocks()),
        );
        // As in browsers, only the document registers properties.
        let registered = trees[0].1.properties.iter();
        let registered =
            registered.map(|&(_, rule)| (rule.name.clone(), Arc::clone(rule))).collect();
        let has_container_queries = containers().next().is_some();
        let mut index =
            Self { reachable, has_container_queries, ..Self::without_rules(registered, device) };
        for (set, active) in &trees {
            index.add_tree(*set, active, registry, sieve);
        }
        index
    }

    fn add_tree(
        &mut self,
        set: SheetSet,
        active: &ActiveRules,
        registry: &Registry,
        sieve: &mut Sieve,
    ) {
        let first = self.rules.len();
        self.rules.reserve(2 * active.styles.len());
        for rule in &active.styles {
            if rule.block.declarations.iter().any(|declaration| self.reachable.needs(declaration)) {
                self.add_rule(set, rule, registry, sieve);
            }
        }
        self.rules[first..].sort_by_cached_key(|rule| (rule.level, rule.selector.specificity()));
        let mut tree = TreeRules::default();
        tree.elements.reserve((self.rules.len() - first) / 2);
        for (position, rule) in (0..).zip(&self.rules).skip(first) {
            tree.insert(position, rule);
        }
        let keyframes =
            active.keyframes.iter().map(|&(_, rule)| (rule.name.clone(), Arc::clone(rule)));
        if set == SheetSet::DOCUMENT {
            self.keyframes = keyframes.collect();
            self.document = tree;
        } else {
            self.shadows.insert(set, TreeRules { keyframes: keyframes.collect(), ..tree });
        }
    }

    fn add_rule(
        &mut self,
        set: SheetSet,
        rule: &StyleRule,
        registry: &Registry,
        sieve: &mut Sieve,
    ) {
        let add = |selector: &Selector| {
            let Some(indexed) = IndexedRule::new(selector, rule, set, registry) else { return };
            self.mentioned.add(selector);
            self.rules.push(Arc::new(indexed));
        };
        rule.selectors.for_each_needed(|feature| sieve.has(feature), add);
    }

    pub(crate) fn dependencies(&self) -> &Dependencies {
        self.dependencies.get_or_init(|| {
            let mut dependencies = Dependencies::default();
            for rule in &self.rules {
                let scopes = rule.conditions.iter().flat_map(|conditions| &conditions.scopes);
                scopes.for_each(|bounds| dependencies.add_scope(bounds));
                dependencies.add(&rule.selector);
            }
            dependencies
        })
    }

    /// The states that some selector tests.
    pub(crate) fn states(&self) -> State {
        self.mentioned.states
    }

    /// The `@keyframes` of a shadow tree with these sheets.
    pub(crate) fn shadow_keyframes(&self, set: SheetSet) -> Option<&KeyframesByName> {
        self.shadows.get(&set).map(|tree| &tree.keyframes)
    }

    /// A set of sheets that only one index has is left out: its hosts are styled again anyway.
    pub(crate) fn change_from(&self, old: &Self) -> IndexChange {
        let has_same_keyframes = |(set, tree): (&SheetSet, &TreeRules)| {
            old.shadows.get(set).is_none_or(|old| are_same(&old.keyframes, &tree.keyframes))
        };
        if !are_same(&self.registered, &old.registered)
            || !self.shadows.iter().all(has_same_keyframes)
            || self.reachable != old.reachable
            || self.initial != old.initial
        {
            return IndexChange::Everything;
        }
        let [(kept, added), (stayed, removed)] =
            [(self, old), (old, self)].map(|(index, other)| {
                let in_other: FxHashSet<_> =
                    other.rules.iter().map(|rule| rule.identity()).collect();
                (index.rules.iter().map(Arc::as_ref))
                    .filter(|rule| {
                        rule.set == SheetSet::DOCUMENT || other.shadows.contains_key(&rule.set)
                    })
                    .partition::<Vec<_>, _>(|rule| in_other.contains(&rule.identity()))
            });
        if !kept
            .into_iter()
            .map(IndexedRule::identity)
            .eq(stayed.into_iter().map(IndexedRule::identity))
        {
            return IndexChange::Everything;
        }
        let mut changed = RuleMap::default();
        added.into_iter().chain(removed).for_each(|rule| changed.insert(0, rule));
        IndexChange::Rules(changed)
    }
}

fn are_same<K: Eq + std::hash::Hash, V>(
    a: &FxHashMap<K, Arc<V>>,
    b: &FxHashMap<K, Arc<V>>,
) -> bool {
    a.len() == b.len()
        && a.iter().all(|(key, rule)| b.get(key).is_some_and(|other| Arc::ptr_eq(rule, other)))
}

fn initial_values(
    registered: &FxHashMap<CustomName, Arc<PropertyRule>>,
    device: &Device,
) -> Inherited {
    let font = Font::default();
    let metrics = device.font_metrics(&font);
    let mut initial = Inherited {
        font,
        metrics: metrics.clone(),
        root_metrics: metrics,
        container_sizes: [None; 2],
        custom: CustomProperties::default(),
        values: Values::default(),
    };
    let context = initial.context(device.viewport(), false);
    let values = registered
        .iter()
        .map(|(name, rule)| (name.clone(), rule.initial_value(&context).map(Arc::from)));
    initial.custom = initial.custom.with(values);
    initial
}

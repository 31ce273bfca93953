//! The rules that apply on a device, in cascade order and ready for lookup.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use selectors::context::QuirksMode;
use selectors::parser::AncestorHashes;

use super::buckets::Buckets;
use super::layers::{LayerId, Layers};
use super::reach::Reachable;
use super::{CustomProperties, Level};
use crate::computed::{Inherited, Values};
use crate::declaration::{Block, CustomName};
use crate::selector::{Dependencies, Looks, Selector, Selectors, sees_only_lineage, subject_of};
use crate::sheet::{KeyframesRule, PropertyRule, Rule, media_matches};
use crate::{Device, Font, Origin, Pseudo, Stylesheet};

/// One selector of a style rule.
#[derive(Clone, Debug)]
pub(crate) struct IndexedRule {
    pub(crate) selector: Selector,
    pub(crate) block: Arc<Block>,
    pub(crate) level: Level,
    pub(super) pseudo: Option<Pseudo>,
    /// Where the selector goes on after its pseudo-element.
    pub(super) offset: usize,
    pub(super) ancestors: AncestorHashes,
    pub(super) sees_only_lineage: bool,
}

impl IndexedRule {
    fn identity(&self) -> (usize, usize, Level) {
        (self.selector.thin_arc_heap_ptr().addr(), Arc::as_ptr(&self.block).addr(), self.level)
    }
}

#[derive(Debug)]
pub(crate) struct RuleIndex {
    /// From the weakest to the strongest.
    pub(super) rules: Vec<IndexedRule>,
    pub(super) buckets: Buckets,
    pub(super) looks: Looks,
    pub(crate) dependencies: Dependencies,
    pub(crate) reachable: Reachable,
    pub(crate) keyframes: FxHashMap<Box<str>, Arc<KeyframesRule>>,
    pub(crate) registered: FxHashMap<CustomName, Arc<PropertyRule>>,
    /// What the root inherits.
    pub(crate) initial: Arc<Inherited>,
}

/// Which elements a new index may style differently.
pub(crate) enum IndexChange {
    Everything,
    /// Those with a candidate in these buckets.
    Rules(Buckets),
}

impl RuleIndex {
    /// `wanted` names the custom properties that something other than the sheets refers to.
    pub(crate) fn new(
        sheets: &[Stylesheet],
        device: &Device,
        wanted: &FxHashSet<CustomName>,
    ) -> Self {
        let active = ActiveRules::of(sheets, device);
        let keyframe_blocks = active
            .keyframes
            .iter()
            .flat_map(|(_, rule)| &rule.keyframes)
            .map(|keyframe| &keyframe.block);
        // A registered property can transition, so its old value must be known before anything uses it.
        let mut wanted = wanted.clone();
        wanted.extend(active.properties.iter().map(|(_, rule)| rule.name.clone()));
        let reachable = Reachable::find(
            &wanted,
            active.styles.iter().map(|(_, (_, block))| &***block).chain(keyframe_blocks),
        );
        let rules = cascade_ordered(&active.styles, &reachable);
        let mut dependencies = Dependencies::default();
        rules.iter().for_each(|rule| dependencies.add(&rule.selector));
        let registered = active
            .properties
            .iter()
            .map(|&(_, rule)| (rule.name.clone(), Arc::clone(rule)))
            .collect();
        Self {
            buckets: Buckets::of(&rules),
            looks: Looks::seen_by(rules.iter().map(|rule| &rule.selector)),
            rules,
            dependencies,
            reachable,
            keyframes: active
                .keyframes
                .iter()
                .map(|&(_, rule)| (rule.name.clone(), Arc::clone(rule)))
                .collect(),
            initial: Arc::new(initial_values(&registered, device)),
            registered,
        }
    }

    pub(crate) fn change_from(&self, old: &Self) -> IndexChange {
        let registers_alike = self.registered.len() == old.registered.len()
            && self.registered.iter().all(|(name, rule)| {
                old.registered.get(name).is_some_and(|old| Arc::ptr_eq(old, rule))
            });
        if !registers_alike || self.reachable != old.reachable || self.initial != old.initial {
            return IndexChange::Everything;
        }
        let [(kept, added), (stayed, removed)] =
            [(self, old), (old, self)].map(|(index, other)| {
                let in_other: FxHashSet<_> =
                    other.rules.iter().map(IndexedRule::identity).collect();
                index
                    .rules
                    .iter()
                    .partition::<Vec<_>, _>(|rule| in_other.contains(&rule.identity()))
            });
        if kept
            .into_iter()
            .map(IndexedRule::identity)
            .eq(stayed.into_iter().map(IndexedRule::identity))
        {
            IndexChange::Rules(Buckets::of(added.into_iter().chain(removed)))
        } else {
            IndexChange::Everything
        }
    }
}

type StyleRule<'a> = (&'a Selectors, &'a Arc<Block>);

fn cascade_ordered(styles: &[(Level, StyleRule)], reachable: &Reachable) -> Vec<IndexedRule> {
    let mut rules = Vec::new();
    for &(level, (selectors, block)) in styles {
        if !block.declarations.iter().any(|declaration| reachable.needs(declaration)) {
            continue;
        }
        rules.extend(selectors.slice().iter().filter_map(|selector| {
            let (pseudo, offset) = subject_of(selector)?;
            // Our hashes ignore case, so they hold in quirks mode too.
            let ancestors = AncestorHashes::new(selector, QuirksMode::NoQuirks);
            Some(IndexedRule {
                selector: selector.clone(),
                block: Arc::clone(block),
                level,
                pseudo,
                offset,
                ancestors,
                sees_only_lineage: sees_only_lineage(selector),
            })
        }));
    }
    rules.sort_by_key(|rule| (rule.level, rule.selector.specificity()));
    rules
}

fn initial_values(
    registered: &FxHashMap<CustomName, Arc<PropertyRule>>,
    device: &Device,
) -> Inherited {
    let font = Font::default();
    let metrics = device.font_metrics(&font);
    let mut initial = Inherited {
        font,
        metrics,
        root_metrics: metrics,
        custom: CustomProperties::default(),
        values: Values::default(),
    };
    let context = initial.context(device.viewport());
    let values = registered
        .iter()
        .map(|(name, rule)| (name.clone(), rule.initial_value(&context).map(Arc::from)));
    initial.custom = initial.custom.with(values);
    initial
}

/// The rules whose media queries match. In each list, the last of a name wins.
#[derive(Default)]
struct ActiveRules<'a> {
    styles: Vec<(Level, StyleRule<'a>)>,
    keyframes: Vec<(Level, &'a Arc<KeyframesRule>)>,
    properties: Vec<(Level, &'a Arc<PropertyRule>)>,
}

impl<'a> ActiveRules<'a> {
    fn of(sheets: &'a [Stylesheet], device: &Device) -> Self {
        let mut active = Self::default();
        for origin in [Origin::UserAgent, Origin::User, Origin::Author] {
            let (mut layers, mut rules) = (Layers::default(), Vec::new());
            for sheet in std::iter::once(Stylesheet::user_agent())
                .chain(sheets)
                .filter(|sheet| sheet.origin() == origin)
            {
                flatten(sheet.rules(), Layers::ROOT, device, &mut layers, &mut rules);
            }
            let ranks = layers.ranks();
            for (layer, rule) in rules {
                let level = Level { origin, layer: ranks[layer] };
                match rule {
                    Rule::Style(selectors, block) => {
                        active.styles.push((level, (selectors, block)))
                    }
                    Rule::Keyframes(rule) => active.keyframes.push((level, rule)),
                    Rule::Property(rule) => active.properties.push((level, rule)),
                    Rule::Media(..) | Rule::Layer(..) | Rule::Host(..) => {}
                }
            }
        }
        active.keyframes.sort_by_key(|&(level, rule)| (!rule.is_prefixed, level));
        active.properties.sort_by_key(|&(level, _)| level);
        active
    }
}

fn flatten<'a>(
    rules: &'a [Rule],
    layer: LayerId,
    device: &Device,
    layers: &mut Layers<'a>,
    flat: &mut Vec<(LayerId, &'a Rule)>,
) {
    for rule in rules {
        match rule {
            Rule::Media(media, rules) => {
                if !rules.is_empty() && media_matches(media, device) {
                    flatten(rules, layer, device, layers, flat);
                }
            }
            Rule::Layer(name, rules) => {
                flatten(rules, layers.declare(layer, name), device, layers, flat)
            }
            Rule::Style(..) | Rule::Keyframes(_) | Rule::Property(_) => flat.push((layer, rule)),
            Rule::Host(..) => {}
        }
    }
}

//! The rules of one tree's sheets whose media queries match, each with its layer.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::layers::{LayerId, Layers};
use super::{Level, Sieve};
use crate::declaration::{Block, DeclarationCache};
use crate::selector::ScopeBounds;
use crate::sheet::{
    ContainerRule, KeyframesRule, PropertyRule, Rule, RuleSelectors, media_matches,
};
use crate::{Device, ElementId, Origin, Stylesheet};

/// The rules around a style rule that are judged for each element, outermost first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conditions {
    pub(crate) scopes: Vec<Arc<ScopeBounds>>,
    /// The root of an `@scope` that names none.
    pub(crate) implicit_root: Option<ElementId>,
    pub(crate) containers: Vec<Arc<ContainerRule>>,
}

pub(super) struct StyleRule<'a> {
    pub(super) level: Level,
    pub(super) selectors: &'a RuleSelectors,
    pub(super) block: &'a Arc<Block>,
    pub(super) conditions: Option<Arc<Conditions>>,
}

/// The rules by kind. Of two `@keyframes` or `@property` rules with one name, the later in its list
/// wins.
#[derive(Default)]
pub(super) struct ActiveRules<'a> {
    pub(super) styles: Vec<StyleRule<'a>>,
    pub(super) keyframes: Vec<(Level, &'a Arc<KeyframesRule>)>,
    pub(super) properties: Vec<(Level, &'a Arc<PropertyRule>)>,
    pub(super) containers: Vec<&'a ContainerRule>,
}

impl<'a> ActiveRules<'a> {
    pub(super) fn of(
        sheets: impl Iterator<Item = &'a Stylesheet> + Clone,
        device: &Device,
        sieve: &mut Sieve,
    ) -> Self {
        let mut active = Self::default();
        for origin in [Origin::UserAgent, Origin::User, Origin::Author] {
            let mut walk = Walk {
                device,
                sieve,
                queries: FxHashMap::default(),
                declarations: DeclarationCache::default(),
                layers: Layers::default(),
                found: Vec::new(),
                root: None,
            };
            for sheet in sheets.clone().filter(|sheet| sheet.origin() == origin) {
                walk.root = sheet.scope_root();
                walk.flatten(sheet.rules(), Layers::ROOT, None);
            }
            let ranks = walk.layers.ranks();
            for (layer, conditions, rule) in walk.found {
                let level = Level { origin, context: 0, layer: ranks[layer] };
                match rule {
                    Rule::Style(selectors, block) => {
                        active.styles.push(StyleRule { level, selectors, block, conditions });
                    }
                    Rule::Keyframes(rule) => active.keyframes.push((level, rule)),
                    Rule::Property(rule) => active.properties.push((level, rule)),
                    Rule::Container(rule, _) => active.containers.push(rule),
                    _ => {}
                }
            }
        }
        active.keyframes.sort_by_key(|&(level, rule)| (!rule.is_prefixed, level));
        active.properties.sort_by_key(|&(level, _)| level);
        active
    }

    /// The blocks that may name a custom property.
    pub(super) fn blocks(&self) -> impl Iterator<Item = &Block> {
        let keyframes = self.keyframes.iter().filter(|(_, rule)| rule.may_have_custom_names());
        let keyframes = keyframes.flat_map(|(_, rule)| rule.keyframes());
        self.styles
            .iter()
            .map(|rule| &**rule.block)
            .chain(keyframes.map(|keyframe| &keyframe.block))
    }
}

struct Walk<'a, 'd, 's> {
    sieve: &'d mut Sieve<'s>,
    device: &'d Device,
    /// Sheets repeat a few media queries many times.
    queries: FxHashMap<&'a str, bool>,
    /// It goes with the walk, so that styling can have its memory.
    declarations: DeclarationCache,
    layers: Layers<'a>,
    found: Vec<(LayerId, Option<Arc<Conditions>>, &'a Rule)>,
    /// The current sheet's [`Conditions::implicit_root`].
    root: Option<ElementId>,
}

impl<'a> Walk<'a, '_, '_> {
    fn flatten(&mut self, rules: &'a [Rule], layer: LayerId, conditions: Option<&Arc<Conditions>>) {
        let inner = || conditions.map(|outer| Conditions::clone(outer)).unwrap_or_default();
        for rule in rules {
            match rule {
                Rule::Media(media, rules) => {
                    let matches = || media_matches(media, self.device);
                    if !rules.is_empty() && *self.queries.entry(media).or_insert_with(matches) {
                        self.flatten(rules, layer, conditions);
                    }
                }
                Rule::Layer(name, rules) => {
                    let layer = self.layers.declare(layer, name);
                    self.flatten(rules, layer, conditions);
                }
                Rule::Scope(bounds, rules) => {
                    let mut inner = Conditions { implicit_root: self.root, ..inner() };
                    inner.scopes.push(Arc::clone(bounds));
                    self.flatten(rules, layer, Some(&Arc::new(inner)));
                }
                Rule::Container(container, rules) => {
                    let mut inner = inner();
                    inner.containers.push(Arc::clone(container));
                    self.found.push((layer, None, rule));
                    self.flatten(rules, layer, Some(&Arc::new(inner)));
                }
                Rule::Style(..) | Rule::Keyframes(_) | Rule::Property(_) => {
                    self.found.push((layer, conditions.cloned(), rule));
                }
                Rule::Deferred(rules) => {
                    let needed =
                        rules.needed(|feature| self.sieve.has(feature), &mut self.declarations);
                    self.found.extend(needed.map(|rule| (layer, conditions.cloned(), rule)));
                }
                Rule::Host(..) => {}
            }
        }
    }
}

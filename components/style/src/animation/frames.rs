//! Keyframes from either source, and the tracks that they make on an element.

use rustc_hash::FxHashSet;
use swivel_values::{Composite, Easing};

use super::stops::{Stop, Stops};
use super::track::Track;
use super::{AnimatedProperty, AnimationValue, Priority, StyleContext};
use crate::declaration::{Block, Budget, Declaration, Declared, Key, Keyword, Specified};
use crate::properties::Stage;
use crate::units::RareUnits;

pub(super) struct Frame<'a> {
    pub(super) offset: f64,
    pub(super) easing: Easing,
    pub(super) composite: Composite,
    pub(super) block: &'a Block,
}

pub(super) struct Frames<'a> {
    /// In order of offset.
    pub(super) list: Vec<Frame<'a>>,
    /// Eases the way from the underlying value, where that stands in for a first keyframe.
    pub(super) implicit_easing: Easing,
    /// Whether keyframes that are alike but for their values cascade, as those of `@keyframes` do.
    pub(super) merges_repeated: bool,
}

impl Frames<'_> {
    /// The [computed keyframes](https://drafts.csswg.org/web-animations-1/#calculating-computed-keyframes)
    /// of each property whose priority is `earliest` or later.
    pub(super) fn tracks(&self, context: &StyleContext, earliest: Priority) -> Vec<Track> {
        let mut seen = FxHashSet::default();
        let declarations = self.list.iter().flat_map(|frame| effective(frame.block));
        let keys = declarations.map(|declaration| physical(&declaration.key, context));
        let track = |key: Key| {
            let property = context.property(&key)?;
            let priority = Some(Priority::of(property)).filter(|&own| own >= earliest)?;
            let stops = self.stops(&key, property, context);
            Some(Track::new(key, priority, stops))
        };
        keys.filter(|key| seen.insert(key.clone())).filter_map(track).collect()
    }

    pub(super) fn may_read_parent(&self, context: &StyleContext) -> bool {
        let is_dependent =
            |id| context.registry.behavior(id).is_some_and(|it| it.stage == Stage::Dependent);
        self.list.iter().flat_map(|frame| effective(frame.block)).any(|each| {
            match (&each.key, &each.value) {
                (&Key::Longhand(id), Declared::Specified(Specified::Value(_))) => is_dependent(id),
                (_, Declared::Specified(specified)) => {
                    specified.keyword() == Some(Keyword::Inherit)
                }
                (key, _) => matches!(key, Key::Longhand(_)),
            }
        })
    }

    fn stops(
        &self,
        key: &Key,
        property: AnimatedProperty,
        context: &StyleContext,
    ) -> Stops<AnimationValue> {
        let mut stops: Vec<Stop<_>> = Vec::new();
        for Frame { offset, easing, composite, block } in &self.list {
            let Some(declaration) =
                effective(block).rfind(|each| physical(&each.key, context) == *key)
            else {
                continue;
            };
            stops.pop_if(|last| {
                self.merges_repeated
                    && (last.offset, &last.easing, last.composite) == (*offset, easing, *composite)
            });
            let measures_fonts = uses_font_metrics(declaration, context);
            let value = property.compute(
                &declaration.key,
                &declaration.value,
                &StyleContext { measures_fonts, ..*context },
            );
            stops.push(Stop {
                composite: *composite,
                ..Stop::new(*offset, Some(value), easing.clone())
            });
        }
        Stops::new(stops, &self.implicit_easing)
    }
}

/// Whether a value may have a unit such as `ch`, in itself or from a `var()`.
fn uses_font_metrics(declaration: &Declaration, context: &StyleContext) -> bool {
    let Declared::Pending(pending) = &declaration.value else {
        return declaration.uses_font_metrics;
    };
    let text = pending
        .template
        .substitute(|name| context.style.custom(name).map(|text| &**text), &mut Budget::default());
    text.is_ok_and(|text| RareUnits::of(&text).font_metrics)
}

fn physical(key: &Key, context: &StyleContext) -> Key {
    match *key {
        Key::Longhand(id) => Key::Longhand(context.physical(id)),
        Key::Custom(_) => key.clone(),
    }
}

/// The valid declarations of a keyframe. [Important ones are ignored](https://drafts.csswg.org/css-animations-1/#keyframes).
fn effective(block: &Block) -> impl DoubleEndedIterator<Item = &Declaration> {
    let counts = |each: &&Declaration| {
        !each.important && !matches!(each.value, Declared::Invalid(_) | Declared::Unsupported(_))
    };
    block.declarations.iter().filter(counts)
}

/// What a keyframe declares for a property.
pub(crate) fn declared_in<'a>(block: &'a Block, key: &Key) -> Option<&'a Declared> {
    effective(block).rfind(|each| each.key == *key).map(|declaration| &declaration.value)
}
